#include "heuristic/mixing.hpp"

#include "graph/edge_flow.hpp"

namespace repstab {

void mix_into(FlaggedSet& set, const FlaggedSet& other, const Graph& graph, const Weights& weights,
              Meter& meter) {
  Vertices differing;
  Weights supply, room;
  Work work = Work{3} * graph.n();
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (set.holds[v] == other.holds[v]) continue;
    differing.push_back(v);
    supply.push_back(other.holds[v] ? weights[v] : 0);
    room.push_back(set.holds[v] ? weights[v] : 0);
    work += 30 + Work{3} * graph.degree(v);
  }
  const Graph between = graph.induced(differing);
  const MemoryClaim claim(EdgeFlow::bytes_for(between.n(), between.m()));
  if (meter.spend(work) || !claim) return;
  EdgeFlow flow(between, std::move(supply), std::move(room), meter);
  if (meter.over() || !flow.advance(meter)) return;
  const Vertices entering = flow.blocked_senders(meter);
  if (meter.over()) return;
  for (Vertex i : entering) {
    set.holds[differing[i]] = true;
    set.weight += weights[differing[i]];
    for (Vertex j : between.neighbours(i)) {
      if (std::exchange(set.holds[differing[j]], false)) set.weight -= weights[differing[j]];
    }
  }
}

}  // namespace repstab
