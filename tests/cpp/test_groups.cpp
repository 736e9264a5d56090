// Groups whose edges would not fit in any memory.
#include <doctest/doctest.h>

#include <numeric>

#include "api/core.hpp"

namespace {

using repstab::Vertex, repstab::Vertices;
using Graph = repstab::v1::Graph;

TEST_CASE("a huge group, with edges beside it") {
  constexpr Vertex n = 1'000'000;
  Vertices all(n);
  std::iota(all.begin(), all.end(), 0);
  const Graph graph = Graph::from_groups(n + 1, {all}, {{0, 1}, {0, n}});
  CHECK(graph.m() == std::int64_t{n} * (n - 1) / 2 + 1);
  CHECK(solve(graph).value == 2);
  CHECK(min_vertex_cover(graph).value == n - 1);
  CHECK_THROWS_AS(max_clique(graph), std::invalid_argument);
  CHECK_THROWS_AS(Graph::from_groups(3, {}, {{0, 3}}), std::invalid_argument);
}

TEST_CASE("a search that cannot end stops for memory, once its small parts are solved") {
  // Each item is in two neighbouring groups of a ring of five. So two
  // items fit, while the LP takes five halves. Further groups keep them from being twins.
  constexpr Vertex n = 400'000, kFurther = 1000;
  std::vector<Vertices> groups(5 + 2 * kFurther);
  for (Vertex v = 0; v < n; ++v) {
    for (int group : {v % 5, (v + 1) % 5, 5 + v / 5 % kFurther, 5 + kFurther + v / 5 / kFurther})
      groups[group].push_back(v);
  }
  std::vector<repstab::Edge> ring;
  for (Vertex i = 0; i < 7; ++i) ring.emplace_back(n + i, n + (i + 1) % 7);
  repstab::Options options;
  options.weights.assign(n + 7, 100);
  options.weights[0] = 101;
  options.threads = 1;
  repstab::Hooks hooks;
  hooks.threshold_divisor = 16;
  const repstab::Result result = solve_problem(
      repstab::Problem::stable, Graph::from_groups(n + 7, groups, ring), options, hooks);
  CHECK(result.status == repstab::Status::memory_limit);
  CHECK(result.value == 201 + 300);
  CHECK(result.bound <= 252 + 300);
}

}  // namespace
