#include "graph/grouped_graph.hpp"

#include <utility>

#include "graph/first_copies.hpp"

namespace repstab {
namespace {

// Up to this many pairs, the estimate of the edges is the number of pairs.
constexpr double kMostPairsUnsampled = 1e6;
// Each sample gives a ratio between 0 and 1, so their mean is off by 0.06 at most, as a rule.
constexpr int kDegreeSamples = 64;

// Below this part of the vertices, sorting a subgraph's memberships beats a pass over all.
constexpr std::size_t kSmallSubgraph = 16;

// Lists the neighbours of one vertex after another, in no order. Each vertex may be asked for once.
class NeighbourLister {
 public:
  explicit NeighbourLister(const GroupedGraph& graph)
      : graph_(graph), seen_from_(graph.n(), -1), found_(graph.n() + std::size_t{1}) {}

  std::span<const Vertex> operator()(Vertex v) {
    std::size_t count = 0;
    seen_from_[v] = v;
    for (int group : graph_.homes()[v]) {
      for (Vertex u : graph_.groups()[group]) {
        found_[count] = u;
        count += std::exchange(seen_from_[u], v) != v;
      }
    }
    for (Vertex u : graph_.plain_edges().neighbours(v)) found_[count++] = u;
    return std::span(found_).first(count);
  }

 private:
  const GroupedGraph& graph_;
  Vertices seen_from_, found_;
};

}  // namespace

double pairs_in(const Groups& groups) {
  double pairs = 0;
  for (int i = 0; i < groups.size(); ++i) {
    const auto size = static_cast<double>(groups[i].size());
    pairs += size * (size - 1) / 2;
  }
  return pairs;
}

GroupedGraph::GroupedGraph(Groups groups, Graph plain)
    : groups_(std::move(groups)), homes_(groups_.by_vertex(plain.n())), plain_(std::move(plain)) {
  if (plain_.m() == 0) return;
  Vertices held_by(groups_.size(), -1);
  plain_ = Graph::from_lists(n(), 0, [&](Vertex v, Vertices& targets) {
    for (int group : homes_[v]) held_by[group] = v;
    const auto holds_v = [&](int group) { return held_by[group] == v; };
    for (Vertex u : plain_.neighbours(v)) {
      if (homes_[v].empty() || std::ranges::none_of(homes_[u], holds_v)) targets.push_back(u);
    }
    return false;
  });
}

bool GroupedGraph::share_group(Vertex u, Vertex v) const {
  auto fewer = homes_[u], more = homes_[v];
  if (fewer.size() > more.size()) std::swap(fewer, more);
  return std::ranges::any_of(fewer,
                             [&](int group) { return std::ranges::binary_search(more, group); });
}

bool GroupedGraph::is_stable(std::span<const Vertex> vertices) const {
  if (!plain_.is_solution(vertices, false)) return false;
  std::vector<char> taken(groups_.size());
  return std::ranges::none_of(vertices, [&](Vertex v) {
    return std::ranges::any_of(homes_[v], [&](int group) { return taken[group]++; });
  });
}

GroupedGraph GroupedGraph::induced(std::span<const Vertex> vertices) const {
  const auto size = static_cast<Vertex>(vertices.size());
  Groups kept;
  Vertices group;
  if (vertices.size() * kSmallSubgraph > static_cast<std::size_t>(n())) {
    Vertices position(n(), -1);
    Graph plain = plain_.induced(vertices, position);
    for (Vertex i = 0; i < size; ++i) position[vertices[i]] = i;
    for (int number = 0; number < groups_.size(); ++number) {
      group.clear();
      for (Vertex v : groups_[number]) {
        if (position[v] >= 0) group.push_back(position[v]);
      }
      kept.add(group);
    }
    return {std::move(kept), std::move(plain)};
  }

  std::vector<std::pair<int, Vertex>> memberships;
  for (Vertex i = 0; i < size; ++i) {
    for (int number : homes_[vertices[i]]) memberships.emplace_back(number, i);
  }
  std::ranges::sort(memberships);
  for (auto next = memberships.begin(); next != memberships.end();) {
    group.clear();
    for (const int number = next->first; next != memberships.end() && next->first == number; ++next)
      group.push_back(next->second);
    kept.add(group);
  }
  return {std::move(kept), Graph::from_lists(size, 0, [&](Vertex i, Vertices& targets) {
            for (Vertex u : plain_.neighbours(vertices[i])) {
              const auto place = std::ranges::lower_bound(vertices, u);
              if (place != vertices.end() && *place == u)
                targets.push_back(static_cast<Vertex>(place - vertices.begin()));
            }
            return false;
          })};
}

Vertices GroupedGraph::first_twins() const {
  return first_copies(
      n(), [&](Vertex v) { return hash_of(plain_.neighbours(v), ~hash_of(homes_[v])); },
      [&](Vertex u, Vertex v) {
        return std::ranges::equal(homes_[u], homes_[v]) &&
               std::ranges::equal(plain_.neighbours(u), plain_.neighbours(v));
      });
}

std::int64_t GroupedGraph::degree_bound(Vertex v) const {
  std::int64_t bound = plain_.degree(v);
  for (int group : homes_[v]) bound += std::ssize(groups_[group]) - 1;
  return bound;
}

// The sample takes vertices in proportion to their bounds, and finds what part of those is real.
double GroupedGraph::estimated_edges() const {
  const double pairs = pairs_in(groups_) + static_cast<double>(plain_.m());
  if (pairs <= kMostPairsUnsampled) return pairs;
  NeighbourLister neighbours(*this);
  const double stride = 2 * pairs / kDegreeSamples;
  double passed = stride / 2, edges = 0;
  for (Vertex v = 0; v < n(); ++v) {
    const auto bound = static_cast<double>(degree_bound(v));
    const auto samples = static_cast<int>((passed += bound) / stride);
    if (samples == 0) continue;
    passed -= samples * stride;
    edges += samples * stride / 2 * static_cast<double>(neighbours(v).size()) / bound;
  }
  return edges;
}

// One pass counts the neighbours, and a second enters each vertex in the lists of its neighbours,
// which so come out sorted.
std::optional<Graph> GroupedGraph::expanded(const Poll& poll) const {
  auto offsets = large_vector<std::size_t>(n() + std::size_t{1});
  std::size_t ends = 0;
  NeighbourLister counter(*this);
  for (Vertex v = 0; v < n(); ++v) {
    offsets[v] = ends += counter(v).size();
    if (poll(10 + degree_bound(v))) return {};
  }
  offsets[n()] = ends;

  // Clearing gigabytes takes seconds, so the poll is asked meanwhile.
  constexpr std::size_t kEndsPerPoll = 1 << 20;
  require_room(ends * sizeof(Vertex));
  Vertices targets;
  reserve_large(targets, ends);
  while (targets.size() < ends) {
    const std::size_t more = std::min(ends - targets.size(), kEndsPerPoll);
    targets.resize(targets.size() + more);
    if (poll(static_cast<std::int64_t>(more))) return {};
  }
  NeighbourLister neighbours(*this);
  for (Vertex v = n(); v-- > 0;) {
    const auto list = neighbours(v);
    for (Vertex u : list) targets[--offsets[u]] = v;
    if (poll(10 + degree_bound(v) + 3 * std::ssize(list))) return {};
  }
  Graph graph(std::move(offsets), std::move(targets));
  graph.set_groups(groups_);
  return graph;
}

}  // namespace repstab
