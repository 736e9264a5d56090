// Some optimum holds either v or a stable set of its neighbours that is heavier than v. So the
// weight of v is gained, and N[v] gives way to a clique with one vertex for each such set, which
// weighs the excess and inherits the set's neighbours. This is the extended struction of Gellner,
// Lamm, Schulz, Strash and Zavalnij. It is applied where the graph loses vertices by it, which
// covers folding at degree two, funnels, and vertices heavier than any stable set around them.
#pragma once

#include "graph/marks.hpp"
#include "lanes/reduce/shrinking_graph.hpp"

namespace repstab {

class Struction {
 public:
  static constexpr Vertex kMaxDegree = 32;

  // With `unit`, no vertex is made that weighs more than one.
  explicit Struction(bool unit) : unit_(unit) {}

  // Reads about `reach` list entries at most. A twin of v, if given, counts as a part of v.
  bool apply(ShrinkingGraph& graph, Vertex v, std::int64_t reach, Vertex twin = -1);

 private:
  using Mask = std::uint32_t;
  struct Choice {
    Mask members;
    Weight excess;
  };

  bool enumerate(ShrinkingGraph& graph, Mask members, Mask candidates, Weight excess);
  bool collect_neighbours(ShrinkingGraph& graph, Vertex v, Vertex twin, std::int64_t reach);
  void replace(ShrinkingGraph& graph, Vertex v, Vertex twin, Weight weight);

  const bool unit_;
  Vertices around_, made_, members_;
  std::array<Mask, kMaxDegree> conflicts_{};
  int steps_left_ = 0;
  std::vector<Choice> choices_;
  std::array<Vertices, kMaxDegree> lists_;
  Marks seen_;
};

}  // namespace repstab
