#include "polytope/point.hpp"

#include "run/random.hpp"

namespace repstab::polytope {
namespace {

Vertices by_value(Vertices vertices, const std::vector<double>& values, std::uint64_t salt) {
  Random random(salt);
  std::vector<std::pair<std::uint64_t, Vertex>> keyed;
  keyed.reserve(vertices.size());
  for (Vertex v : vertices) {
    // Values that differ by the LP's noise count as equal, except at 0 and 1.
    const double value = values[v];
    const std::uint64_t rank = value >= 1   ? 0
                               : value <= 0 ? (1 << 20) - 1000 * std::max(value, -1000.0)
                                            : 1.5 + (1 - value) * 720'720;
    keyed.emplace_back(rank << 32 | random.next() >> 32, v);
  }
  std::sort(keyed.begin(), keyed.end());
  for (std::size_t i = 0; i < keyed.size(); ++i) vertices[i] = keyed[i].second;
  return vertices;
}

}  // namespace

Point::Point(const WholeGraph& whole, Vertices vertices, const std::vector<double>& values,
             std::uint64_t salt)
    : Subgraph(whole.induced(by_value(std::move(vertices), values, salt))), x(gather(values, ids)) {
  for (double& value : x) {
    value = std::max(value, 0.0);
    ones += value >= 1;
    support += value > 0;
  }
}

}  // namespace repstab::polytope
