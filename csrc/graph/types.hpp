// The vocabulary that every layer shares.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

namespace repstab {

using Vertex = std::int32_t;
using Vertices = std::vector<Vertex>;

// Engines see positive weights whose sum is at most kMaxTotalWeight.
using Weight = std::int64_t;
using Weights = std::vector<Weight>;
inline constexpr Weight kMaxTotalWeight = Weight{1} << 62;

inline bool is_unit(const Weights& weights) {
  return std::all_of(weights.begin(), weights.end(), [](Weight w) { return w == 1; });
}

inline Weight weight_of(std::span<const Vertex> vertices, const Weights& weights) {
  Weight sum = 0;
  for (Vertex v : vertices) sum += weights[v];
  return sum;
}

// values[v] for each v of `vertices`: restricts weights, or renames a set.
template <class T>
std::vector<T> gather(const std::vector<T>& values, std::span<const Vertex> vertices) {
  std::vector<T> picked;
  picked.reserve(vertices.size());
  for (Vertex v : vertices) picked.push_back(values[v]);
  return picked;
}

}  // namespace repstab
