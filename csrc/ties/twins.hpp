#pragma once

#include "question/question.hpp"

namespace repstab {

// Of twins in unexpanded groups, unflags those that the best of them could replace in any optimum
// at no loss by the tie-break. A large group then leaves few ties, which may get their edges. The
// members of `optimum` keep their flags.
void drop_lesser_twins(std::vector<char>& flags, const Question& question, const Vertices& optimum);

}  // namespace repstab
