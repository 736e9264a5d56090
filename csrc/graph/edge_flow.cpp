#include "graph/edge_flow.hpp"

namespace repstab {

EdgeFlow::EdgeFlow(const Graph& graph, Weights supply, Weights room, Meter& meter)
    : graph_(graph), supply_(std::move(supply)), room_(std::move(room)) {
  flow_.reserve(2 * graph.m());
  for (Vertex v = 0; v < graph.n(); ++v) {
    first_.push_back(flow_.size());
    flow_.resize(flow_.size() + graph.degree(v));
    if (supply_[v] > 0) sources_.push_back(v);
    if (meter.spend(5 + 4 * graph.degree(v))) return;
  }
  fed_by_.resize(graph.n());
  relieves_.resize(graph.n());
  root_.resize(graph.n());
}

Weight& EdgeFlow::flow(Vertex from, Vertex to) {
  const auto list = graph_.neighbours(to);
  return flow_[first_[to] + (std::ranges::lower_bound(list, from) - list.begin())];
}

bool EdgeFlow::augment(Meter& meter) {
  senders_.reset(graph_.n());
  receivers_.reset(graph_.n());
  queue_.clear();
  std::erase_if(sources_, [&](Vertex v) { return supply_[v] == 0; });
  for (Vertex v : sources_) {
    senders_.add(v);
    queue_.push_back(root_[v] = v);
  }
  bool pushed = false;
  for (std::size_t head = 0; head < queue_.size(); ++head) {
    const Vertex v = queue_[head];
    for (Vertex u : graph_.neighbours(v)) {
      if (supply_[root_[v]] == 0) break;
      if (!receivers_.add(u)) continue;
      if (meter.spend(30 + 6 * graph_.degree(u))) return false;
      fed_by_[u] = v;
      if (room_[u] > 0) pushed |= push(u, meter);
      if (room_[u] > 0) continue;
      const Weight* received = flow_.data() + first_[u];
      for (Vertex x : graph_.neighbours(u)) {
        if (*received++ == 0 || !senders_.add(x)) continue;
        relieves_[x] = u;
        root_[x] = root_[v];
        queue_.push_back(x);
      }
    }
  }
  return pushed;
}

bool EdgeFlow::push(Vertex end, Meter& meter) {
  const Vertex root = root_[fed_by_[end]];
  Weight amount = std::min(room_[end], supply_[root]);
  for (Vertex v = fed_by_[end]; v != root && amount > 0; v = fed_by_[relieves_[v]]) {
    amount = std::min(amount, flow(v, relieves_[v]));
    meter.spend(40);
  }
  if (amount == 0) return false;
  room_[end] -= amount;
  supply_[root] -= amount;
  for (Vertex u = end;;) {
    const Vertex v = fed_by_[u];
    flow(v, u) += amount;
    if (v == root) return true;
    u = relieves_[v];
    flow(v, u) -= amount;
  }
}

}  // namespace repstab
