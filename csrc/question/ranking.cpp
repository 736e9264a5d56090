#include "question/ranking.hpp"

#include <bit>
#include <cmath>
#include <numeric>

namespace repstab {
namespace {

constexpr Weight kRoom = kMaxTotalWeight;

// A float is off by up to 2^-53 of itself, or 2^8 units in a total of 2^61. Sums that differ by so
// little are ties, so a real difference in the second scores must count for more.
constexpr Weight kAboveNoise = 1 << 10;

// Divides by the common factor, and returns the sum of the magnitudes.
Weight reduce_to_lowest_terms(Weights& scores) {
  Weight divisor = 0, total = 0;
  for (Weight score : scores) divisor = std::gcd(divisor, score);
  for (Weight& score : scores) total += std::abs(score /= std::max<Weight>(divisor, 1));
  return total;
}

Scaled scores_of(const Numbers& numbers, const std::vector<char>& free) {
  const auto only_free = [&](auto values) {
    for (std::size_t v = 0; v < free.size(); ++v) values[v] *= free[v];
    return values;
  };
  if (const auto* integers = std::get_if<Weights>(&numbers)) return {only_free(*integers), {}};
  const Reals reals = only_free(std::get<Reals>(numbers));
  double largest = 0;
  for (double value : reals) largest = std::max(largest, std::abs(value));
  return scaled(reals, largest, static_cast<Vertex>(free.size()));
}

}  // namespace

Ranking::Ranking(const Weights& first, const Scale& scale, const Numbers& weights,
                 const Numbers& second, const std::vector<char>& free)
    : combined_(first) {
  Scaled given = scores_of(second, free);
  second_ = std::move(given.scores);
  const Weight range = reduce_to_lowest_terms(second_);
  const auto n = static_cast<Weight>(first.size());
  Weights leading = first;  // The part of the combined score that comes from the first.
  Weight multiple = 1;      // Of the second.

  if (scale.error == 0) {
    const Weight total = std::max<Weight>(reduce_to_lowest_terms(leading), 1);
    if (range > kRoom - total) return;
    const auto some = std::ranges::max_element(leading);
    divisor_ = n > 0 && *some > 0 ? first[some - leading.begin()] / *some : 1;
    factor_ = std::min(range + 1, (kRoom - range) / total);
    for (Weight& score : leading) score *= factor_;
  } else {
    // Rounded first scores would tell ties apart, so the floats are taken with all their bits.
    const auto total = static_cast<std::uint64_t>(std::reduce(first.begin(), first.end()) + n);
    const int more_bits = 61 - static_cast<int>(std::bit_width(total));
    multiple = given.scale.error == 0 ? kAboveNoise + n : 1;
    if (more_bits < 0 || range > kRoom / 4 / multiple) return;
    factor_ = Weight{1} << more_bits;
    for (Weight v = 0; v < n; ++v) {
      leading[v] =
          free[v] ? std::llrint(std::ldexp(std::get<Reals>(weights)[v], scale.bits + more_bits))
                  : 0;
    }
  }
  for (Weight v = 0; v < n; ++v) {
    combined_[v] = std::max<Weight>(leading[v] + multiple * second_[v], 0);
    deficit_ += std::max<Weight>(first[v] / divisor_ * factor_ - combined_[v], 0);
  }
  is_combined_ = true;
}

Weight Ranking::first_bound(Weight bound) const {
  const auto units = (static_cast<std::uint64_t>(bound) + deficit_) / factor_;
  return static_cast<Weight>(std::min<std::uint64_t>(units, kMaxTotalWeight / divisor_)) * divisor_;
}

}  // namespace repstab
