#pragma once

#include "graph/graph.hpp"
#include "reduce/lifting.hpp"

namespace repstab {

// What splitting or reducing leaves of a graph. Its optimum is the offset plus the optima of the
// parts, or if those are joined, the largest of them.
struct Kernel {
  struct Part {
    Graph graph;
    Weights weights;
    Vertices names;  // What the lifting calls each vertex.
  };

  std::vector<Part> parts{};  // Smallest first.
  Weight offset = 0;
  Lifting lifting{};
  Vertex first_order = 0;  // Of the graph that it was made from.
  Vertex name_limit = 0;
  bool joined = false;   // Each vertex is adjacent to all those of the other parts.
  bool reduced = false;  // No reduction fits the parts, and they are connected.

  std::int64_t order() const {
    std::int64_t sum = 0;
    for (const Part& part : parts) sum += part.graph.n();
    return sum;
  }

  // Joins the stable sets set_of(0), set_of(1), ... of the parts into one of the first graph.
  template <class SetOf>
  Vertices lift(SetOf set_of) const {
    std::vector<char> chosen(name_limit);
    for (std::size_t i = 0; i < parts.size(); ++i) {
      for (Vertex v : set_of(i)) chosen[parts[i].names[v]] = 1;
    }
    return lifting.lift(std::move(chosen), first_order);
  }
};

}  // namespace repstab
