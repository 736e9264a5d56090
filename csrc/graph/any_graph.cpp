#include "graph/any_graph.hpp"

#include <mutex>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "formats/limits.hpp"

namespace repstab {
namespace {

bool never_ends(std::int64_t) { return false; }

void require_room_for_edges(const GroupedGraph& graph) {
  try {
    formats::require_edges(graph.estimated_edges());
  } catch (const std::invalid_argument& error) {
    throw std::invalid_argument(std::string("cliques, colourings, maximal sets, limits, the "
                                            "paper's methods and lists of edges need an "
                                            "edge for each pair in a group; by estimate, ") +
                                error.what());
  }
}

}  // namespace

Graph expand(const GroupedGraph& graph) {
  require_room_for_edges(graph);
  return *graph.expanded(never_ends);
}

struct AnyGraph::Storage {
  std::optional<Graph> lists;
  std::optional<GroupedGraph> grouped;
  std::optional<Vertices> degrees;
  std::mutex mutex;  // For what is made of the groups at first need.
};

AnyGraph::AnyGraph() {
  static const Graph empty;
  lists_ = &empty;
}

AnyGraph::AnyGraph(Graph&& lists)
    : storage_(std::make_shared<Storage>()), lists_(&storage_->lists.emplace(std::move(lists))) {}

AnyGraph::AnyGraph(GroupedGraph grouped)
    : storage_(std::make_shared<Storage>()),
      grouped_(&storage_->grouped.emplace(std::move(grouped))) {}

const Graph& AnyGraph::expansion() const {
  const std::lock_guard lock(storage_->mutex);
  return storage_->lists ? *storage_->lists : storage_->lists.emplace(expand(*grouped_));
}

AnyGraph AnyGraph::expanded() const {
  AnyGraph whole(lists());
  whole.storage_ = storage_;
  return whole;
}

bool AnyGraph::has_room_for_lists() const {
  try {
    if (grouped_) require_room_for_edges(*grouped_);
    return true;
  } catch (const std::invalid_argument&) {
    return false;
  }
}

bool AnyGraph::is_solution(std::span<const Vertex> vertices, bool clique) const {
  if (lists_) return lists_->is_solution(vertices, clique);
  if (!clique || vertices.empty()) return grouped_->is_stable(vertices);
  Vertices sorted(vertices.begin(), vertices.end());
  std::ranges::sort(sorted);
  if (sorted.front() < 0 || sorted.back() >= n()) return false;
  if (std::ranges::adjacent_find(sorted) != sorted.end()) return false;
  return std::ranges::min(*grouped_->induced(sorted).degrees(never_ends)) == std::ssize(sorted) - 1;
}

AnyGraph AnyGraph::induced(std::span<const Vertex> vertices) const {
  return lists_ ? AnyGraph(lists_->induced(vertices)) : AnyGraph(grouped_->induced(vertices));
}

std::optional<Vertices> AnyGraph::degrees(const Poll& poll) const {
  if (lists_) {
    Vertices all(n());
    for (Vertex v = 0; v < n(); ++v) all[v] = lists_->degree(v);
    return all;
  }
  std::unique_lock lock(storage_->mutex);
  if (storage_->degrees) return storage_->degrees;
  lock.unlock();  // The poll may wait for a thread that wants the lock.
  std::optional<Vertices> all = grouped_->degrees(poll);
  lock.lock();
  if (all) storage_->degrees = all;
  return all;
}

std::int64_t AnyGraph::m() const {
  if (lists_) return lists_->m();
  const Vertices all = *degrees(never_ends);
  return std::accumulate(all.begin(), all.end(), std::int64_t{0}) / 2;
}

double AnyGraph::most_edges() const {
  if (lists_) return static_cast<double>(lists_->m());
  return pairs_in(grouped_->groups()) + static_cast<double>(grouped_->plain_edges().m());
}

std::int64_t AnyGraph::most_degree() const {
  std::int64_t most = 0;
  for (Vertex v = 0; v < n(); ++v)
    most = std::max<std::int64_t>(most, lists_ ? lists_->degree(v) : grouped_->degree_bound(v));
  return most;
}

// Each vertex goes to its largest group, and each of those holds one member at most.
Vertex AnyGraph::most_in_stable_set() const {
  if (lists_) return n();
  const Groups& groups = grouped_->groups();
  std::vector<char> used(groups.size());
  Vertex most = 0;
  for (Vertex v = 0; v < n(); ++v) {
    const auto homes = grouped_->homes()[v];
    const auto size = [&](int group) { return groups[group].size(); };
    most += homes.empty() || !std::exchange(used[std::ranges::max(homes, {}, size)], true);
  }
  return most;
}

std::vector<double> AnyGraph::weights_around(const std::vector<double>& weights) const {
  std::vector<double> around(n());
  const Graph& edges = lists_ ? *lists_ : grouped_->plain_edges();
  for (Vertex v = 0; v < n(); ++v) {
    for (Vertex u : edges.neighbours(v)) around[v] += weights[u];
  }
  // The members before and those after. A total less the vertex's own weight could cancel to zero.
  for (int number = 0; grouped_ && number < grouped_->groups().size(); ++number) {
    const auto group = grouped_->groups()[number];
    double before = 0, after = 0;
    for (std::size_t i = 0, j = group.size() - 1; i < group.size(); ++i, --j) {
      around[group[i]] += before, before += weights[group[i]];
      around[group[j]] += after, after += weights[group[j]];
    }
  }
  return around;
}

}  // namespace repstab
