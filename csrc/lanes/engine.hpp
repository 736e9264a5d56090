#pragma once

#include <optional>
#include <vector>

#include "frontier/frontier.hpp"
#include "graph/graph.hpp"
#include "run/context.hpp"
#include "schedule/incumbent.hpp"
#include "schedule/lane.hpp"

namespace repstab {

// A tree that others can finish, with the graph that it refers to.
struct Handover {
  Graph graph;
  bool clique;
  Weights weights;
  Tree tree;
};

// A lane that is an exact search for a maximum weight stable set of one graph, with positive
// weights. Making one is cheap: anything slow happens in `advance`.
class Engine : public Lane {
 public:
  // The bounds of the independent subproblems that may still beat the incumbent, in any order.
  virtual std::vector<Weight> open_bounds() const { return {bound()}; }

  // The open work, between calls and after a stop, but not after an exception. An engine that
  // cannot describe its progress gives its bound alone.
  virtual Frontier frontier() const { return {bound()}; }

  // Goes on from the frontier of an engine of the same kind and graph. It is called before the
  // first `advance`, once the incumbent is as good as it was then.
  virtual void resume(Frontier) {}

  // Its best tree, once that is worth sharing out: planned with care, and far from its end.
  virtual std::optional<Handover> hand_over() const { return {}; }

  // Whether the work that cannot be handed over is worth a thread beside those who have that tree.
  virtual bool deserves_thread() const { return false; }
};

}  // namespace repstab
