// Tells the question of a checkpoint from any other. Saved files rely on these digests, so a new
// term gets a part of its own, which a question without that term leaves out.
#pragma once

#include <map>
#include <string>

#include "question/question.hpp"

namespace repstab {

using Fingerprint = std::map<std::string, std::string>;  // By the name of the part.

Fingerprint fingerprint_of(const Question& question);

// What a saved fingerprint is for, in words, unless it is for the same question as ours.
std::optional<std::string> difference(Fingerprint saved, Fingerprint ours);

}  // namespace repstab
