#include "best_sets/scores.hpp"

#include <cmath>
#include <stdexcept>

#include "best_sets/remainder.hpp"

namespace repstab::best {

Scores::Scores(const Numbers& weights, const Vertices& free, Vertex n) : scores_(n) {
  Weights counted(free.size(), 1);
  if (const auto* reals = std::get_if<Reals>(&weights)) {
    const Reals given = gather(*reals, free);
    // Unlike the optimum, the median is not swayed by a few huge prizes or penalties.
    median_ = median_magnitude(given);
    Scaled result = scaled(given, median_, static_cast<Vertex>(free.size()));
    counted = std::move(result.scores);
    scale_ = result.scale;
  } else if (const auto* integers = std::get_if<Weights>(&weights)) {
    counted = gather(*integers, free);
  }
  factor_ = divide_by_common_factor(counted);
  for (std::size_t i = 0; i < free.size(); ++i) scores_[free[i]] = counted[i];
}

Weight Scores::distance(Number weight) const {
  const auto* whole = std::get_if<Weight>(&weight);
  if (whole && scale_.digits == 0 && scale_.bits == 0 && scale_.error == 0) return *whole / factor_;
  // The float of a decimal such as 0.3 may lie a little below it.
  const double given = as_double(weight);
  const long double units = scale_.to_units(given + std::ldexp(given, -52)) + 2 * scale_.error;
  return static_cast<Weight>(std::min(units / factor_, 0x1.8p62L));
}

void Scores::require_precision(const Numbers& weights, const Vertices& answer) const {
  if (scale_.error == 0) return;
  const double size = std::max(median_, magnitude(std::get<Reals>(weights), answer));
  if (2 * scale_.error <= kTolerance * scale_.to_units(size)) return;
  throw std::invalid_argument(
      "the weights span too wide a range to put the sets in order; round them, or exclude the "
      "vertices whose weights are huge");
}

}  // namespace repstab::best
