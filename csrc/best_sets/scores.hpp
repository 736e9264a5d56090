#pragma once

#include "question/scaling.hpp"

namespace repstab::best {

// The caller's weights as integers of any sign. Those of a `Question` will not do: they only have
// to tell the optimum, and drop whatever no optimum holds.
class Scores {
 public:
  // Only the vertices in `free` count.
  Scores(const Numbers& weights, const Vertices& free, Vertex n);

  const Weights& all() const { return scores_; }
  Weight of(std::span<const Vertex> set) const { return weight_of(set, scores_); }

  // The most by which two sets' scores can differ if their weights are at most so far apart.
  Weight distance(Number weight) const;

  // Throws std::invalid_argument if rounding could put this answer in the wrong place in the list.
  void require_precision(const Numbers& weights, const Vertices& answer) const;

 private:
  Weights scores_;
  Scale scale_;
  Weight factor_ = 1;  // Of the scale's units, in a score of one.
  double median_ = 0;  // Of the floats' magnitudes.
};

}  // namespace repstab::best
