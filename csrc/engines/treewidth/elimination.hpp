#pragma once

#include <optional>

#include "graph/graph.hpp"
#include "run/budget.hpp"
#include "run/random.hpp"

namespace repstab::treewidth {

// A tree decomposition. The bag of a vertex holds its neighbours at the time of its elimination,
// earliest first; the first of them is its parent.
struct Elimination {
  Vertices order;  // Each subtree in one piece, its root last.
  std::vector<Vertices> bags;
  double entries = 0;  // An estimate of the number of stable subsets of all bags.
};

// Which vertex goes next: the one with the fewest neighbours, the one that adds the fewest edges,
// or the next of a front that crosses the graph, as suits lattices.
enum class Strategy { kDegree, kFill, kFront };

// Nothing if the entries of one bag or of all pass their limit, or if the meter runs out.
std::optional<Elimination> eliminate(const Graph& graph, Strategy strategy, double most_in_bag,
                                     double most_in_all, Random& random, Meter& meter);

}  // namespace repstab::treewidth
