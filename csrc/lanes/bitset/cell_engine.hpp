#pragma once

#include <functional>

#include "graph/bit_matrix.hpp"
#include "lanes/engine.hpp"

namespace repstab {

// Gives the graph whose stable sets are the solutions among some vertices, in the order given.
using Conflicts = std::function<BitMatrix(const Vertices&)>;

// The graph must outlive the function.
Conflicts conflicts_from_lists(const Graph& graph, bool clique);

// Searches the cells of a tree one after another, with no planning and no other lane. It speaks
// only of solutions in those cells, and its bound never falls below the tree's floor or a lambda
// that it was given. The weights must outlive it.
std::unique_ptr<Engine> make_cell_engine(Conflicts conflicts, const Weights& weights, Tree tree,
                                         Context& context, Incumbent& incumbent);

}  // namespace repstab
