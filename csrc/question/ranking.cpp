#include "question/ranking.hpp"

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
    const Weight product = major[v] * ranking.factor_;
    ranking.combined_.push_back(std::max<Weight>(product + minor[v], 0));
    ranking.deficit_ += std::max<Weight>(product - ranking.combined_[v], 0);
  }
  return ranking;
}

Weight Ranking::first_bound(Weight bound) const {
  const auto units = (static_cast<std::uint64_t>(bound) + deficit_) / factor_;
  return static_cast<Weight>(std::min<std::uint64_t>(units, kMaxTotalWeight / divisor_)) * divisor_;
}

}  // namespace repstab
