// Each vertex sends up to its weight to its neighbours, and receives up to its weight: a weighted
// matching of the bipartite double cover, and the dual of the LP over edges. A stable set whose
// neighbours are all filled, by this set alone, is a crown: it can replace whatever part of those
// neighbours an optimum holds. That is true of any flow, so the search for one may end early.
#include "reduce/crown.hpp"

#include "graph/marks.hpp"

namespace repstab {
namespace {

class CrownFinder {
 public:
  CrownFinder(const Graph& graph, const Weights& weights, Meter& meter)
      : graph_(graph), meter_(meter), supply_(weights), room_(weights) {}

  Vertices run() {
    constexpr int kMostPhases = 64;
    for (Vertex v = 0; v < graph_.n(); ++v) {
      first_.push_back(flow_.size());
      flow_.resize(flow_.size() + graph_.degree(v));
      if (meter_.spend(5 + 4 * graph_.degree(v))) return {};
    }
    fed_by_.resize(graph_.n());
    relieves_.resize(graph_.n());
    root_.resize(graph_.n());
    for (int phase = 0; phase < kMostPhases && augment();) ++phase;

    gone_.resize(graph_.n());
    steps_left_ = 8 * (graph_.n() + graph_.m()) + 4096;
    for (bool spare : {true, false}) {
      for (Vertex v = 0; v < graph_.n() && steps_left_ > 0 && !meter_.over(); ++v) {
        if (!gone_[v] && (supply_[v] > 0) == spare) grow_crown(v);
      }
    }
    return meter_.over() ? Vertices{} : std::move(crown_);
  }

 private:
  Weight& flow(Vertex from, Vertex to) {
    const auto list = graph_.neighbours(to);
    return flow_[first_[to] + (std::ranges::lower_bound(list, from) - list.begin())];
  }

  // Grows a forest from all vertices with supply, and pushes along each path that finds room.
  bool augment() {
    senders_.reset(graph_.n());
    receivers_.reset(graph_.n());
    queue_.clear();
    for (Vertex v = 0; v < graph_.n(); ++v) {
      if (supply_[v] == 0) continue;
      senders_.add(v);
      queue_.push_back(root_[v] = v);
    }
    bool pushed = false;
    for (std::size_t head = 0; head < queue_.size(); ++head) {
      const Vertex v = queue_[head];
      for (Vertex u : graph_.neighbours(v)) {
        if (supply_[root_[v]] == 0) break;
        if (!receivers_.add(u)) continue;
        if (meter_.spend(10 + 5 * graph_.degree(u))) return false;
        fed_by_[u] = v;
        if (room_[u] > 0) pushed |= push(u);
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

  bool push(Vertex end) {
    const Vertex root = root_[fed_by_[end]];
    Weight amount = std::min(room_[end], supply_[root]);
    for (Vertex v = fed_by_[end]; v != root && amount > 0; v = fed_by_[relieves_[v]]) {
      amount = std::min(amount, flow(v, relieves_[v]));
      meter_.spend(40);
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

  // Keeps the smallest crown that holds `start`, if there is one.
  void grow_crown(Vertex start) {
    senders_.reset(graph_.n());
    receivers_.reset(graph_.n());
    senders_.add(start);
    queue_.assign(1, start);
    for (std::size_t head = 0; head < queue_.size(); ++head) {
      for (Vertex u : graph_.neighbours(queue_[head])) {
        if (gone_[u] || !receivers_.add(u)) continue;
        steps_left_ -= graph_.degree(u);
        if (meter_.spend(10 + 4 * graph_.degree(u)) || room_[u] > 0 || senders_.has(u)) return;
        const Weight* received = flow_.data() + first_[u];
        for (Vertex x : graph_.neighbours(u)) {
          if (*received++ == 0) continue;
          if (gone_[x] || receivers_.has(x)) return;
          if (senders_.add(x)) queue_.push_back(x);
        }
      }
    }
    for (Vertex v : queue_) {
      crown_.push_back(v);
      gone_[v] = true;
      for (Vertex u : graph_.neighbours(v)) gone_[u] = true;
    }
  }

  const Graph& graph_;
  Meter& meter_;
  Weights supply_, room_;
  std::vector<std::size_t> first_;
  Weights flow_;  // What each vertex receives from each neighbour, from first_[vertex] on.
  Vertices fed_by_, relieves_, root_, queue_, crown_;
  Marks senders_, receivers_;
  std::vector<char> gone_;
  std::int64_t steps_left_ = 0;
};

}  // namespace

Vertices find_crown(const Graph& graph, const Weights& weights, Meter& meter) {
  return CrownFinder(graph, weights, meter).run();
}

}  // namespace repstab
