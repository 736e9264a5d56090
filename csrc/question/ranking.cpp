#include "question/ranking.hpp"

#include <bit>
#include <cmath>

namespace repstab {
namespace {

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

std::optional<Ranking> Ranking::of(const Weights& first, const Numbers& second,
                                   const std::vector<char>& free) {
  auto [minor, scale] = scores_of(second, free);
  Weights major = first;
  Ranking ranking;
  ranking.divisor_ = divide_by_common_factor(major);
  divide_by_common_factor(minor);
  const Weight range = magnitude(minor), total = std::max<Weight>(magnitude(major), 1);
  if ((kMaxTotalWeight - range) / total <= range) return {};
  ranking.factor_ = range + 1;
  ranking.error_ = scale.to_weight(2 * scale.error);
  for (std::size_t v = 0; v < major.size(); ++v) {
    ranking.add_vertex(first[v], major[v] * ranking.factor_ + minor[v]);
  }
  return ranking;
}

// Stored files rely on every step.
std::optional<Ranking> Ranking::squeezed(const Weights& first, const Scale& scale,
                                         const Numbers& weights, const Numbers& second,
                                         const std::vector<char>& free) {
  auto [minor, minor_scale] = scores_of(second, free);
  divide_by_common_factor(minor);
  const Weight range = magnitude(minor), n = std::ssize(first);
  Weights major = first;
  Weight multiple = 1;  // Of the second scores.
  Ranking ranking;
  if (scale.error == 0) {
    ranking.divisor_ = divide_by_common_factor(major);
    ranking.factor_ = (kMaxTotalWeight - range) / std::max<Weight>(magnitude(major), 1);
    if (ranking.factor_ < 1) return {};
    for (Weight& score : major) score *= ranking.factor_;
  } else {
    // The floats are taken with all their bits, and the second scores lifted above their noise.
    const int more_bits =
        61 - static_cast<int>(std::bit_width(std::uint64_t(magnitude(first) + n)));
    multiple = minor_scale.error == 0 ? 1024 + n : 1;
    if (more_bits < 0 || range > kMaxTotalWeight / 4 / multiple) return {};
    ranking.factor_ = Weight{1} << more_bits;
    for (Weight v = 0; v < n; ++v) {
      major[v] = free[v]
                     ? std::llrint(std::ldexp(std::get<Reals>(weights)[v], scale.bits + more_bits))
                     : 0;
    }
  }
  for (Weight v = 0; v < n; ++v) ranking.add_vertex(first[v], major[v] + multiple * minor[v]);
  ranking.error_ = minor_scale.to_weight(2 * minor_scale.error);
  ranking.squeezed_ = true;
  return ranking;
}

void Ranking::add_vertex(Weight first, Weight combined) {
  combined_.push_back(std::max<Weight>(combined, 0));
  deficit_ += std::max<Weight>(first / divisor_ * factor_ - combined_.back(), 0);
}

Weight Ranking::first_bound(Weight bound) const {
  const auto units = (static_cast<std::uint64_t>(bound) + deficit_) / factor_;
  return static_cast<Weight>(std::min<std::uint64_t>(units, kMaxTotalWeight / divisor_)) * divisor_;
}

}  // namespace repstab
