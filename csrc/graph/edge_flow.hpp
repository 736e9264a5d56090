// A flow along single edges: each vertex sends up to its supply to its neighbours, and receives up
// to its room. On a bipartite graph this is a weighted matching, and gives a best stable set.
//
// It is Goldberg and Tarjan's push-relabel method, in the form of Ahuja, Orlin, Stein and Tarjan
// for bipartite networks: a sender that finds a receiver full takes the place of another sender,
// which gets its supply back. So the flow is a valid one at every moment.
#pragma once

#include <deque>

#include "graph/graph.hpp"
#include "run/budget.hpp"

namespace repstab {

class EdgeFlow {
 public:
  static std::size_t bytes_for(std::int64_t n, std::int64_t m) { return 72 * n + 32 * m; }

  // The graph must outlive the flow. If the meter runs out here, it is of no use.
  EdgeFlow(const Graph& graph, Weights supply, Weights room, Meter& meter);

  // Works until the meter is over. True once the flow is a largest one.
  bool advance(Meter& meter);

  Weight value() const { return value_; }

  // What is left.
  Weight supply(Vertex v) const { return supply_[v]; }
  Weight room(Vertex v) const { return room_[v]; }

  // What v receives from each of its neighbours, in their order.
  const Weight* received(Vertex v) const { return flow_.data() + graph_.offset(v); }

  // Of a largest flow: the vertices that could send more if their neighbours had room. All that
  // those neighbours receive comes from them. It is incomplete if the meter runs out.
  Vertices blocked_senders(Meter& meter) const;

 private:
  // At most how many senders must be displaced, one by the other, before flow finds room.
  using Distance = std::uint32_t;
  static constexpr Distance kNever = 1u << 31;
  static constexpr std::uint32_t kCarries = 1u << 31;

  void send_greedily(Meter& meter);
  Work discharge(Vertex v);
  Work displace(Vertex v, std::size_t arc);
  void send(Vertex v, std::size_t arc, Weight amount);
  void measure_distances(Meter& meter);

  const Graph& graph_;
  Weights supply_, room_;
  Weight value_ = 0;

  // These two have an entry for each entry of the graph's lists.
  Weights flow_;  // In the receiver's list.
  // The place of the list's owner in the neighbour's list, and kCarries if it sends flow there.
  std::vector<std::uint32_t> mirror_;

  std::vector<Distance> of_sender_, of_receiver_;
  Vertices next_receiver_, next_sender_;  // In each list, the first entry that may still be of use.
  std::deque<Vertex> active_;             // Senders with supply that may yet find room.
  Work since_measuring_ = 0;
};

}  // namespace repstab
