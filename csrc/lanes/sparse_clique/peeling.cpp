#include "lanes/sparse_clique/peeling.hpp"

#include <numeric>

#include "graph/large.hpp"

namespace repstab {
namespace {

// On a large graph the time goes to cache misses, so what the coming vertices of a queue need is
// fetched early: the place of each list, the list, and the values of its first entries.
void fetch_ahead(const Graph& graph, const Vertices& queue, std::size_t head,
                 const Vertices& values) {
  if (head + 24 >= queue.size()) return;
  graph.fetch(queue[head + 24]);
  prefetch(graph.neighbours(queue[head + 16]).data());
  const auto list = graph.neighbours(queue[head + 8]);
  for (Vertex u : list.first(std::min<std::size_t>(list.size(), 16))) prefetch(&values[u]);
}

// The vertices of the core, and their degrees in it. The degree of any other is below `least`.
Vertices find_k_core(const Graph& graph, Vertex least, Vertices& degree, Meter& meter) {
  Vertices doomed;
  for (Vertex v = 0; v < graph.n() && !meter.spend(4); ++v) {
    degree.push_back(graph.degree(v));
    if (degree[v] < least) doomed.push_back(v);
  }
  for (std::size_t head = 0; head < doomed.size() && !meter.over(); ++head) {
    fetch_ahead(graph, doomed, head, degree);
    for (Vertex u : graph.neighbours(doomed[head])) {
      if (degree[u]-- == least) doomed.push_back(u);
    }
    meter.spend(10 + Work{4} * graph.degree(doomed[head]));
  }
  Vertices core;
  for (Vertex v = 0; v < std::ssize(degree); ++v) {
    if (degree[v] >= least) core.push_back(v);
  }
  return core;
}

}  // namespace

Peeling::Peeling(const Graph& graph, Vertex least_core, Meter& meter) {
  Vertices degree;
  reserve_large(degree, graph.n());
  const Vertices core = find_k_core(graph, least_core, degree, meter);
  if (meter.over() || core.empty()) return;

  // The vertices yet to go are sorted by degree; those of degree d begin at start[d] or at once.
  Vertices start, place = large_vector<Vertex>(graph.n(), -1);
  std::size_t ends = 0;
  for (Vertex v : core) {
    if (degree[v] >= std::ssize(start)) start.resize(degree[v] + 1);
    ++start[degree[v]];
    ends += degree[v];
  }
  std::partial_sum(start.begin(), start.end(), start.begin());
  names_.resize(core.size());
  for (Vertex v : core) {
    names_[place[v] = --start[degree[v]]] = v;
    if (meter.spend(8)) return;
  }
  targets_.reserve(ends / 2);
  offsets_.reserve(core.size() + 1);
  for (Vertex i = 0; i < n(); ++i) {
    fetch_ahead(graph, names_, i, place);
    for (Vertex u : graph.neighbours(names_[i])) {
      if (place[u] <= i) continue;
      targets_.push_back(u);
      Vertex& first = start[degree[u]--];
      first = std::max(first, i + 1);
      const Vertex other = names_[first++];
      std::swap(names_[place[u]], names_[place[other]]);
      std::swap(place[u], place[other]);
    }
    offsets_.push_back(targets_.size());
    if (meter.spend(10 + Work{6} * graph.degree(names_[i]))) return;
  }
  for (Vertex& u : targets_) {
    u = place[u];
    if (meter.spend(2)) return;
  }
}

Peeling::Peeling(const Graph& graph, Vertices names, Meter& meter) : names_(std::move(names)) {
  Vertices place(graph.n(), -1);
  for (Vertex i = 0; i < n(); ++i) place[names_[i]] = i;
  for (Vertex i = 0; i < n(); ++i) {
    for (Vertex u : graph.neighbours(names_[i])) {
      if (place[u] > i) targets_.push_back(place[u]);
    }
    offsets_.push_back(targets_.size());
    if (meter.spend(10 + Work{4} * graph.degree(names_[i]))) return;
  }
}

BitMatrix Peeling::conflicts(std::span<const Vertex> members, Vertices& place, Meter& meter) const {
  if (std::ssize(members) > BitMatrix::kMaxVertices) throw std::bad_alloc();
  BitMatrix matrix(static_cast<Vertex>(members.size()));
  for (Vertex i = 0; i < matrix.n(); ++i) place[members[i]] = i;
  for (Vertex i = 0; i < matrix.n(); ++i) {
    for (Vertex u : later(members[i])) {
      if (place[u] >= 0) matrix.add_edge(i, place[u]);
    }
    if (meter.spend(10 + 2 * std::ssize(later(members[i])))) break;
  }
  for (Vertex v : members) place[v] = -1;
  matrix.invert();
  return matrix;
}

}  // namespace repstab
