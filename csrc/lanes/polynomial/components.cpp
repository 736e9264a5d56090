#include "lanes/polynomial/components.hpp"

namespace repstab::polynomial {
namespace {

// Other components are walked through, to get past them, up to the size of the easy ones so far
// and one part in so many of the graph.
constexpr std::int64_t kPartToSkip = 256;

}  // namespace

EasyComponents::EasyComponents(const Graph& graph, Meter& meter)
    : graph_(graph), kinds_(graph.n(), kOther), chordal_(graph) {
  // A large component most likely owns the entry in the middle of all the lists.
  if (graph.m() > 0 && !classify(graph.target(graph.m()), meter)) return;
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (kind(v) == kOther && !classify(v, meter)) return;
  }
}

// False if the search should end.
bool EasyComponents::classify(Vertex start, Meter& meter) {
  if (try_two_colours(start, meter)) {
    has_bipartite_ = true;
    for (Vertex v : queue_) size_ += 1 + graph_.degree(v);
    return true;
  }
  for (Vertex v : queue_) kinds_[v] = kOther;
  const std::size_t first = chordal_.order().size();
  if (!chordal_.try_add(start, ChordalSubgraph::Edges::kAll, meter)) return skip(start, meter);
  for (Vertex v : std::span(chordal_.order()).subspan(first)) {
    kinds_[v] = kChordal;
    size_ += 1 + graph_.degree(v);
  }
  return true;
}

bool EasyComponents::try_two_colours(Vertex start, Meter& meter) {
  queue_.assign(1, start);
  kinds_[start] = kLeft;
  for (std::size_t head = 0; head < queue_.size(); ++head) {
    const Vertex v = queue_[head];
    if (head + 8 < queue_.size()) graph_.fetch(queue_[head + 8]);
    if (meter.spend(15 + Work{3} * graph_.degree(v))) return false;
    for (Vertex u : graph_.neighbours(v)) {
      if (kind(u) == kind(v)) return false;
      if (kind(u) != kOther) continue;
      kinds_[u] = kind(v) == kLeft ? kRight : kLeft;
      queue_.push_back(u);
    }
  }
  return true;
}

bool EasyComponents::skip(Vertex start, Meter& meter) {
  const std::int64_t most = size_ + (graph_.n() + 2 * graph_.m()) / kPartToSkip;
  queue_.assign(1, start);
  kinds_[start] = kSeen;
  for (std::size_t head = 0; head < queue_.size(); ++head) {
    const Vertex v = queue_[head];
    skipped_ += 1 + graph_.degree(v);
    if (skipped_ > most || meter.spend(15 + Work{3} * graph_.degree(v))) return false;
    for (Vertex u : graph_.neighbours(v)) {
      if (std::exchange(kinds_[u], kSeen) == kOther) queue_.push_back(u);
    }
  }
  return true;
}

}  // namespace repstab::polynomial
