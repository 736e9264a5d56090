// One score for each vertex that holds both weights, where 62 bits cannot make the first outweigh
// all that the second can add up to. It is a Lagrangian relaxation of "as heavy as the optimum": if
// the set with the best score is an optimum of the first weights, then it is the best of them by
// the second, up to rounding. That is the usual case, as a unit of the first seldom buys much.
#pragma once

#include "question/question.hpp"

namespace repstab {

class Blend {
 public:
  // On some `vertices` of the question. `optimum` is one among them, and shows how fine a float
  // tie-break must be. Nothing if the bits are too few.
  static std::optional<Blend> of(const Question& question, const Vertices& vertices,
                                 const Vertices& optimum);

  // In the order of those vertices. They may be negative, and their magnitudes add up to 2^61 at
  // most.
  const Weights& scores() const { return scores_; }

  // Of two sets that tie by the first weights, the better by the second scores at most this much
  // less.
  Weight error() const { return error_; }

  // Whether that error does not matter, given an optimum with the best score.
  bool decides(const Vertices& optimum) const;

 private:
  Weights scores_;
  Weight error_ = 0;
  const Reals* reals_ = nullptr;  // The second weights, if they are floats.
  long double unit_ = 0;          // The second weight that one unit of score stands for.
  long double smallest_ = 0;      // The least magnitude of a second weight, other than zero.
};

}  // namespace repstab
