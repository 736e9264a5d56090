// Each vertex sends up to its weight to its neighbours, and receives up to its weight: a weighted
// matching of the bipartite double cover, and the dual of the LP over edges. A stable set whose
// neighbours are all filled, by this set alone, is a crown: it can replace whatever part of those
// neighbours an optimum holds.
// The senders that a largest flow leaves blocked are one (Nemhauser and Trotter), and each further
// crown is a part of the graph on which the LP has an integral optimum too.
#include "lanes/reduce/crown.hpp"

namespace repstab {

Vertices CrownFinder::take_crown(Meter& meter) {
  gone_.resize(graph_.n());
  steps_left_ = 8 * (graph_.n() + graph_.m()) + 4096;
  keep(flow_.blocked_senders(meter));
  for (Vertex v = 0; v < graph_.n() && steps_left_ > 0 && !meter.over(); ++v) {
    if (!gone_[v]) grow_crown(v, meter);
  }
  return meter.over() ? Vertices{} : std::move(crown_);
}

// Keeps the smallest crown that holds `start`, if there is one.
void CrownFinder::grow_crown(Vertex start, Meter& meter) {
  senders_.reset(graph_.n());
  receivers_.reset(graph_.n());
  senders_.add(start);
  queue_.assign(1, start);
  for (std::size_t head = 0; head < queue_.size(); ++head) {
    for (Vertex u : graph_.neighbours(queue_[head])) {
      if (gone_[u] || !receivers_.add(u)) continue;
      steps_left_ -= graph_.degree(u);
      if (meter.spend(10 + Work{4} * graph_.degree(u)) || flow_.room(u) > 0 || senders_.has(u))
        return;
      const Weight* received = flow_.received(u);
      for (Vertex x : graph_.neighbours(u)) {
        if (*received++ == 0) continue;
        if (gone_[x] || receivers_.has(x)) return;
        if (senders_.add(x)) queue_.push_back(x);
      }
    }
  }
  keep(queue_);
}

void CrownFinder::keep(const Vertices& crown) {
  for (Vertex v : crown) {
    crown_.push_back(v);
    gone_[v] = true;
    for (Vertex u : graph_.neighbours(v)) gone_[u] = true;
  }
}

}  // namespace repstab
