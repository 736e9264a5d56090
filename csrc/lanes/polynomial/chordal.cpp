#include "lanes/polynomial/chordal.hpp"

#include <cmath>
#include <stdexcept>

namespace repstab::polynomial {
namespace {

// A graph is nearly chordal if at most one vertex in so many loses an edge, and the subgraph has
// so many edges for each vertex: any sparse graph has a large subgraph that is a tree.
constexpr std::int64_t kVerticesPerFlaw = 4, kLeastEdgesPerVertex = 2;
constexpr std::int64_t kGrace = 64;  // The vertices before those two count.

}  // namespace

// Tarjan and Yannakakis's maximum cardinality search: the next vertex is one with the most placed
// neighbours. Just if the graph is chordal, those neighbours are a clique every time.
bool ChordalSubgraph::try_add(Vertex start, Edges wanted, Meter& meter) {
  state_.resize(graph_.n());
  const std::size_t first = order_.size(), lost_before = left_out_.size();
  // No clique is larger, and the queue gives the lowest key first.
  const auto most = static_cast<Vertex>(std::sqrt(2.0 * graph_.m())) + 2;
  Vertices places;
  for (queue_.push(start, most); !queue_.empty();) {
    const Vertex count = most - queue_.top_key(), v = queue_.pop();
    if (state_[v] != count) continue;
    places.clear();
    for (Vertex u : graph_.neighbours(v)) {
      if (state_[u] < 0) places.push_back(~state_[u]);
    }
    Work work = 40 + Work{8} * graph_.degree(v);
    const auto kept = static_cast<Vertex>(partition_clique(places, work));
    const bool whole = kept == std::ssize(places);
    if (kept < count && wanted == Edges::kNearlyAll && !meter.spend(work)) {
      // An edge that will be left out must not bring the vertex forward.
      queue_.push(v, most - (state_[v] = kept));
      continue;
    }
    for (Vertex u : graph_.neighbours(v)) {
      if (state_[u] >= 0 && state_[u] < most) queue_.push(u, most - ++state_[u]);
    }
    for (Vertex u : std::span(places).subspan(kept)) left_out_.emplace_back(u, order_.size());
    state_[v] = ~static_cast<Vertex>(order_.size());
    order_.push_back(v);
    marks_.push_back(-1);
    earlier_.insert(earlier_.end(), places.begin(), places.begin() + kept);
    starts_.push_back(earlier_.size());

    flaws_ += !whole;
    const std::int64_t n = std::ssize(order_);
    const bool near = kVerticesPerFlaw * flaws_ <= n + kGrace &&
                      std::ssize(earlier_) >= kLeastEdgesPerVertex * (n - kGrace);
    if (meter.spend(work) || !(wanted == Edges::kAll ? whole : near)) {
      while (!queue_.empty()) queue_.pop();
      left_out_.resize(lost_before);
      order_.resize(first);
      marks_.resize(first);
      starts_.resize(first + 1);
      earlier_.resize(starts_.back());
      return false;
    }
  }
  return true;
}

void ChordalSubgraph::mark_clique_of(Vertex place) {
  marks_[place] = place;
  for (Vertex u : earlier(place)) marks_[u] = place;
}

// Moves a clique to the front of a vertex's earlier neighbours, and returns its size. It is one of
// them, with others that are earlier neighbours of that one. Only the latest can keep them all.
std::ptrdiff_t ChordalSubgraph::partition_clique(Vertices& places, Work& work) {
  if (places.size() < 2) return std::ssize(places);
  const auto kept_by = [&](Vertex parent) {
    mark_clique_of(parent);
    work += std::ssize(earlier(parent)) + std::ssize(places);
    return std::ranges::count_if(places, [&](Vertex u) { return marks_[u] == parent; });
  };
  if (kept_by(std::ranges::max(places)) == std::ssize(places)) return std::ssize(places);
  const Vertex parent = std::ranges::max(places, {}, kept_by);
  mark_clique_of(parent);
  const auto is_kept = [&](Vertex u) { return marks_[u] == parent; };
  return std::partition(places.begin(), places.end(), is_kept) - places.begin();
}

// Frank's algorithm. From the last vertex to the first, each prices the clique of itself and its
// earlier neighbours at the weight that is still unpaid. A greedy pass over the vertices that did
// so, the other way round, then meets each priced clique, and so weighs as much as all the prices.
std::vector<char> ChordalSubgraph::best_set(Weights weights, Losses* losses) const {
  const auto n = static_cast<Vertex>(order_.size());
  Weights unpaid = weights;
  Weight gap = 0;
  for (Vertex v = n; v-- > 0;) {
    if (unpaid[v] <= 0) continue;
    gap += unpaid[v];
    for (Vertex u : earlier(v)) unpaid[u] -= unpaid[v];
  }
  std::vector<char> chosen(n);
  for (Vertex v = 0; v < n; ++v) {
    chosen[v] =
        unpaid[v] > 0 && std::ranges::none_of(earlier(v), [&](Vertex u) { return chosen[u]; });
    gap -= chosen[v] * weights[v];
  }
  if (gap != 0) throw std::logic_error("internal error: a chordal graph's set misses its bound");
  if (losses) *losses = find_losses(unpaid);
  return chosen;
}

// The outward pass of dynamic programming on the tree of cliques. A set holds at most one vertex of
// a clique. So if it avoids the earlier neighbours of v, it avoids the whole clique of the latest
// of them, or holds one of the other vertices in that.
ChordalSubgraph::Losses ChordalSubgraph::find_losses(const Weights& unpaid) const {
  const auto n = static_cast<Vertex>(order_.size());
  Losses losses{Weights(n), Weights(n)};
  Weights avoiding(n);  // The loss of avoiding a vertex and all its earlier neighbours.
  Vertices seen_by(n, -1);
  for (Vertex v = 0; v < n; ++v) {
    Weight free = 0, blocked = kMaxTotalWeight;  // With none of those neighbours, and with one.
    if (!earlier(v).empty()) {
      Vertex parent = 0;
      for (Vertex u : earlier(v)) {
        seen_by[u] = v;
        parent = std::max(parent, u);
        blocked = std::min(blocked, losses.with[u]);
      }
      free = avoiding[parent];
      for (Vertex u : earlier(parent)) {
        if (seen_by[u] != v) free = std::min(free, losses.with[u]);
      }
    }
    losses.with[v] = free + std::max<Weight>(-unpaid[v], 0);
    avoiding[v] = free + std::max<Weight>(unpaid[v], 0);
    losses.without[v] = std::min(avoiding[v], blocked);
  }
  return losses;
}

}  // namespace repstab::polynomial
