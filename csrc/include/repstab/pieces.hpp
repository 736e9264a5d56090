// The decomposition and the cuts by themselves. They need no LP solver, and their results do not
// depend on `threads`, where zero means the CPUs that the process may use.
#pragma once

#include <limits>

#include "repstab/repstab.hpp"

namespace repstab {
inline namespace v1 {

// The stable sets that hold the representative, and otherwise only some of the vertices: the later
// ones that are not adjacent to it.
struct Subproblem {
  Vertex representative = 0;
  std::vector<Vertex> vertices;
  Weight bound = 0;                        // The weight of the representative, and all the prices.
  std::vector<std::vector<Vertex>> cover;  // Cliques, whose prices pay for each vertex's weight.
  std::vector<Weight> prices;
};

struct Decomposition {
  std::vector<Vertex> order;
  std::vector<Vertex> dominated;  // These need represent no set.
  std::vector<Subproblem>
      subproblems;  // One for each other. The best of their optima is the graph's.
};

// No weights means all ones, and a negative one counts as zero.
Decomposition decompose(const Graph& graph, const std::vector<Weight>& weights = {},
                        int threads = 0);

enum class Family { clique, odd_cycle, rank };

// In every stable set, the coefficients of these vertices add up to at most `rhs`.
struct Cut {
  std::vector<Vertex> vertices;
  std::vector<int> coefficients;
  int rhs = 0;
  Family family = Family::clique;
  double violation = 0;
};

struct SeparationOptions {
  std::vector<Family> families = {Family::clique, Family::odd_cycle, Family::rank};
  std::size_t limit = std::numeric_limits<std::size_t>::max();
  int threads = 0;
};

// Cuts that x violates by about 0.02 or more, the most violated first. The search is heuristic. x
// has a value from 0 to 1 for each vertex.
std::vector<Cut> separate(const Graph& graph, const std::vector<double>& x,
                          const SeparationOptions& options = {});

}  // namespace v1
}  // namespace repstab
