#include <doctest/doctest.h>

#include "frontier/codec.hpp"
#include "lanes/spec.hpp"
#include "portfolio/auto_engine.hpp"

namespace repstab {
namespace {

// Two assignment problems side by side, with a group for each row and each column.
Graph two_squares(Vertex side) {
  Groups groups;
  Vertices ends;
  for (int line = 0; line < 4 * side; ++line) {
    const Vertex first = line < 2 * side ? 0 : side * side, i = line / 2 % side;
    Vertices group;
    for (Vertex j = 0; j < side; ++j) {
      const Vertex v = first + (line % 2 ? side * i + j : side * j + i);
      for (Vertex u : group) ends.insert(ends.end(), {u, v});
      group.push_back(v);
    }
    groups.add(group);
  }
  Graph graph = Graph::from_edges(2 * side * side, ends);
  graph.set_groups(std::move(groups));
  return graph;
}

TEST_CASE("the parts of a resumed kernel have their groups again") {
  const Graph graph = two_squares(12);
  const Weights weights(graph.n(), 1);
  Settings settings;
  settings.disabled = all_lanes_but("reductions");
  Context context(settings);
  Incumbent best;
  const auto race = [&] {
    return make_race(std::make_unique<GraphForms>(graph, weights), {}, context, best);
  };
  const auto first = race(), second = race();
  while (!first->frontier().kernel) {
    Budget budget(1);
    first->advance(0, budget);
  }
  second->resume(decode(encode(first->frontier()), graph.n()));
  const std::shared_ptr<const Kernel> kernel = second->frontier().kernel;
  REQUIRE(kernel->parts.size() == 2);
  for (const Kernel::Part& part : kernel->parts) {
    REQUIRE(part.graph.groups());
    CHECK(part.graph.groups()->size() == 24);
  }
}

}  // namespace
}  // namespace repstab
