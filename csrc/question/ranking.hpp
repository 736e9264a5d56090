// Breaks ties in a single search, where 62 bits allow it. The search maximises a combined score:
// the first score times a factor, plus the second. The factor exceeds all that the second can add
// up to. Checkpoints hold a digest of these scores. Where they do not fit, see ties/ties.hpp.
#pragma once

#include <optional>

#include "question/scaling.hpp"

namespace repstab {

class Ranking {
 public:
  // `first` must be exact, and zero for a vertex that is not free. Nothing if the bits are too few.
  static std::optional<Ranking> of(const Weights& first, const Numbers& second,
                                   const std::vector<char>& free);

  // Only to resume a checkpoint of an earlier release, which took a factor that was too small if no
  // other fitted. A set with the best such score is the answer if no set has a better first score.
  static std::optional<Ranking> squeezed(const Weights& first, const Scale& scale,
                                         const Numbers& weights, const Numbers& second,
                                         const std::vector<char>& free);
  bool is_squeezed() const { return squeezed_; }

  const Weights& combined() const { return combined_; }

  // A bound on the first score, from one on the combined.
  Weight first_bound(Weight bound) const;

  // By how much rounding can misjudge the difference between two sets' second weights.
  double error() const { return error_; }

 private:
  void add_vertex(Weight first, Weight combined);

  Weights combined_;
  Weight divisor_ = 1;  // The first scores are divided by this,
  Weight factor_ = 1;   // and multiplied by this.
  Weight deficit_ = 0;  // The most that a set's combined score lacks of that product.
  double error_ = 0;
  bool squeezed_ = false;
};

}  // namespace repstab
