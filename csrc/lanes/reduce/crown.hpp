#pragma once

#include "graph/edge_flow.hpp"
#include "graph/marks.hpp"

namespace repstab {

// Finds a stable set that some optimum contains, by a flow. If a meter runs out, it is of no use.
class CrownFinder {
 public:
  // The graph must outlive it.
  CrownFinder(const Graph& graph, const Weights& weights, Meter& meter)
      : graph_(graph), flow_(graph, weights, weights, meter) {}

  // Works on the flow until the meter is over. True once it is finished.
  bool advance(Meter& meter) { return flow_.advance(meter); }

  // The crown that the flow shows.
  Vertices take_crown(Meter& meter);

 private:
  void keep(const Vertices& crown);
  void grow_crown(Vertex start, Meter& meter);

  const Graph& graph_;
  EdgeFlow flow_;
  Vertices queue_, crown_;
  Marks senders_, receivers_;
  std::vector<char> gone_;
  std::int64_t steps_left_ = 0;
};

}  // namespace repstab
