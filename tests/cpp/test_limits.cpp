// The C++ forms of limits. The fuzzer holds their answers against a brute force.
#include <doctest/doctest.h>

#include <repstab/repstab.hpp>

namespace {

using Set = std::vector<repstab::Vertex>;
const repstab::Graph kOneEdge(4, {{0, 1}});

TEST_CASE("decimal sizes fill a capacity exactly") {
  repstab::fractional::Options options;
  options.weights = {1.5, 1, 1, 1};
  options.limits = {{{0, 1, 2, 3}, {0.2, 0.1, 0.1, 0.1}, 0.3}};
  CHECK(repstab::fractional::solve(kOneEdge, options).vertices == Set{1, 2, 3});
}

TEST_CASE("a problem with no solution says so") {
  repstab::Options options;
  options.exactly_one = {{0}, {1}};
  const repstab::Result result = repstab::solve(kOneEdge, options);
  CHECK(result.status == repstab::Status::infeasible);
  CHECK(!result.has_solution());
  CHECK(repstab::max_clique(kOneEdge, options).has_solution());
}

TEST_CASE("a limit that cannot be used is named") {
  const auto check = [](repstab::Limit limit, const char* message) {
    repstab::Options options;
    options.limits = {{{0}, {}, 1}, limit};
    CHECK_THROWS_WITH(repstab::solve(kOneEdge, options), message);
  };
  check({{4}, {}, 1}, "limit 1 names vertex 4, which is not in the graph");
  check({{2, 2}, {}, 1}, "limit 1 names vertex 2 twice");
  check({{2, 3}, {1}, 1}, "limit 1 has 1 sizes for 2 vertices");
  check({{2}, {-1}, 1}, "limit 1 gives vertex 2 a size that is negative");
}

TEST_CASE("covers and maximal sets refuse limits") {
  repstab::Options options;
  options.max_size = 1;
  const auto visit = [](const Set&) { return false; };
  CHECK_THROWS_AS(repstab::min_vertex_cover(kOneEdge, options), std::invalid_argument);
  CHECK_THROWS_AS(repstab::maximal_sets(kOneEdge, repstab::Problem::stable, {}, visit, options),
                  std::invalid_argument);
}

}  // namespace
