// A flow along single edges: each vertex sends up to its supply to its neighbours, and receives up
// to its room. On a bipartite graph this is a weighted matching, and gives a best stable set.
#pragma once

#include "graph/graph.hpp"
#include "graph/marks.hpp"
#include "run/budget.hpp"

namespace repstab {

class EdgeFlow {
 public:
  // The graph must outlive the flow. If the meter runs out here, it is of no use.
  EdgeFlow(const Graph& graph, Weights supply, Weights room, Meter& meter);

  // Grows a forest from all vertices with supply, and pushes along each path that finds room. False
  // if there was none, so that the flow is a largest one, or if the meter ran out.
  bool augment(Meter& meter);

  // What is left.
  Weight supply(Vertex v) const { return supply_[v]; }
  Weight room(Vertex v) const { return room_[v]; }

  // What v receives from each of its neighbours, in their order.
  const Weight* received(Vertex v) const { return flow_.data() + first_[v]; }

  // Of a largest flow: the vertices that could send more if their neighbours had room. All that
  // those neighbours receive comes from them.
  const Vertices& blocked_senders() const { return queue_; }

 private:
  Weight& flow(Vertex from, Vertex to);
  bool push(Vertex end, Meter& meter);

  const Graph& graph_;
  Weights supply_, room_;
  std::vector<std::size_t> first_;
  Weights flow_;
  Vertices fed_by_, relieves_, root_, queue_, sources_;
  Marks senders_, receivers_;
};

}  // namespace repstab
