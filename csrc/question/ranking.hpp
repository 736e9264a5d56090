// Breaks ties by a second set of weights. The search maximises one combined score: the first score
// times a factor, plus the second. If the factor exceeds all that the second can add up to, that is
// all. If 62 bits cannot hold such a factor, a smaller one is used, and the best set is the answer
// once it has been shown to be an optimum of the first scores: see question/settle.hpp.
#pragma once

#include "question/scaling.hpp"

namespace repstab {

class Ranking {
 public:
  // `first` has the scores of the `weights`, by that scale. Both are zero for a vertex that is not
  // free.
  Ranking(const Weights& first, const Scale& scale, const Numbers& weights, const Numbers& second,
          const std::vector<char>& free);

  const Weights& combined() const { return combined_; }

  // Whether the combined scores hold the second at all.
  bool is_combined() const { return is_combined_; }

  // A bound on the first score, from one on the combined.
  Weight first_bound(Weight bound) const;

  Weight second_score(std::span<const Vertex> set) const { return weight_of(set, second_); }

 private:
  Weights second_, combined_;
  Weight divisor_ = 1,
         factor_ = 1;   // The first scores are divided by one, and multiplied by the other.
  Weight deficit_ = 0;  // The most that a set's combined score lacks of that product.
  bool is_combined_ = false;
};

}  // namespace repstab
