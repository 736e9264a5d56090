// For the tests of single lanes: one of the fuzzer's graphs, in every form that they need.
#pragma once

#include "lanes/engine.hpp"
// After the core's headers, whose names it makes ambiguous.
#include "fuzz/graphs.hpp"
#include "fuzz/oracle.hpp"

namespace fuzz {

struct LaneCase {
  LaneCase(const Shape& shape, Weights given)
      : weights(std::move(given)), adjacent(conflicts(shape, false)) {
    Vertices ends;
    for (const auto& [u, v] : shape.edges) ends.insert(ends.end(), {u, v});
    graph = repstab::core::Graph::from_edges(shape.n, ends);
  }

  // Whether the set is stable, and has that weight. It asks nothing of the library.
  bool has_set(const Vertices& set, Weight weight) const {
    Set seen;
    for (Vertex v : set) {
      if (seen[v] || (seen & adjacent[v]).any()) return false;
      seen.set(v);
      weight -= weights[v];
    }
    return weight == 0;
  }

  Weight optimum() const {
    return repstab::weight_of(heaviest(adjacent, weights).value(), weights);
  }

  // Gives the lane so much work in all, in slices of random length. Returns what it took.
  static repstab::Work run(repstab::Lane& lane, repstab::Work allowed, Random& random) {
    repstab::Budget all(allowed);
    while (!all.exhausted() && lane.outlook().state != repstab::Outlook::kFinished) {
      repstab::Budget slice(all, 1 << random.below(17));
      lane.advance(0, slice);
    }
    return all.spent();
  }

  Weights weights;
  std::vector<Set> adjacent;
  repstab::core::Graph graph;
  repstab::Context context{{}};
  repstab::Incumbent best;
  repstab::Budget budget;
  repstab::Meter meter{context.control, budget};
};

}  // namespace fuzz
