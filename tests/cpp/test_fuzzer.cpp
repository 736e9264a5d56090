// The fuzzer is only worth its count if its oracle is right and it notices a wrong solver.
#include <doctest/doctest.h>

#include "fuzz/graphs.hpp"
#include "fuzz/judge.hpp"
#include "fuzz/oracle.hpp"

namespace fuzz {
namespace {

Weight heaviest_subset(const Shape& graph, const Weights& weights) {
  Weight best = 0;
  for (unsigned set = 0; set < 1u << graph.n; ++set) {
    const auto inside = [&](Edge e) { return (set >> e.first & set >> e.second & 1) != 0; };
    if (std::any_of(graph.edges.begin(), graph.edges.end(), inside)) continue;
    Weight sum = 0;
    for (Vertex v = 0; v < graph.n; ++v) sum += (set >> v & 1) * weights[v];
    best = std::max(best, sum);
  }
  return best;
}

TEST_CASE("the oracle agrees with trying every subset") {
  Random random(1);
  for (int round = 0; round < 500; ++round) {
    const Shape graph = uniform_shape(random, random.below(12), random.below(1000));
    Weights weights(graph.n);
    for (Weight& weight : weights) weight = between(random, -2, 9);
    REQUIRE(repstab::weight_of(heaviest(conflicts(graph, false), weights).value(), weights) ==
            heaviest_subset(graph, weights));
  }
}

TEST_CASE("a false proof is caught, and shrinks to a few vertices") {
  const Solver blind_to_weights = [](repstab::Problem problem, const repstab::v1::Graph& graph,
                                     const repstab::Options& options, const repstab::Hooks& hooks) {
    repstab::Result result = repstab::solve_problem(problem, graph, {}, hooks);
    if (!options.weights.empty()) {
      result.value = result.bound = repstab::weight_of(result.vertices, options.weights);
    }
    return result;
  };
  const auto fails = [&](const Case& c) {
    return judge(c, blind_to_weights).fault == "the bound cuts off the optimum";
  };

  Random random(2);
  Case c;
  c.graph = uniform_shape(random, 30, 700);
  for (Vertex v = 0; v < 30; ++v) c.weights.push_back(between(random, 1, 1000));
  c.weights[0] = 100'000;  // The optimum, and in no largest set.
  for (Vertex v = 1; v < 30; ++v) c.graph.edges.emplace_back(0, v);
  REQUIRE(judge(c).fault.empty());
  REQUIRE(fails(c));

  const Case small = shrink(c, fails);
  CHECK(fails(small));
  CHECK(small.graph.n <= 3);
  CHECK(small.graph.edges.size() <= 2);
}

}  // namespace
}  // namespace fuzz
