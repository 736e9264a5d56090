#include "graph/graph.hpp"

#include <numeric>
#include <stdexcept>
#include <string>

#include "graph/large.hpp"

namespace repstab {

Graph Graph::from_edges(Vertex n, std::span<const Vertex> ends) {
  if (n < 0) throw std::invalid_argument("the number of vertices is negative");
  auto offsets = large_vector<std::size_t>(static_cast<std::size_t>(n) + 1);
  for (Vertex v : ends) {
    if (v < 0 || v >= n) {
      throw std::invalid_argument("vertex " + std::to_string(v) + " is outside a graph of " +
                                  std::to_string(n) + " vertices");
    }
    ++offsets[v];
  }
  std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());

  // Filling each list from its end leaves offsets[v] at its start, and sorted input sorted.
  Vertices targets = large_vector<Vertex>(ends.size());
  for (std::size_t i = ends.size(); i >= 2; i -= 2) {
    for (std::size_t end = 0; end < 2 && i > 64; ++end) {
      prefetch(&offsets[ends[i - 64 + end]]);
      prefetch(targets.data() + offsets[ends[i - 32 + end]] - 1);
    }
    targets[--offsets[ends[i - 1]]] = ends[i - 2];
    targets[--offsets[ends[i - 2]]] = ends[i - 1];
  }

  std::size_t size = 0;
  for (Vertex v = 0; v < n; ++v) {
    const auto first = targets.begin() + offsets[v], last = targets.begin() + offsets[v + 1];
    if (!std::is_sorted(first, last)) std::sort(first, last);
    offsets[v] = size;
    Vertex previous = -1;
    for (auto it = first; it != last; ++it) {
      const Vertex u = *it;
      if (u != v && u != previous) targets[size++] = u;
      previous = u;
    }
  }
  offsets[n] = size;
  targets.resize(size);
  targets.shrink_to_fit();
  return {std::move(offsets), std::move(targets)};
}

bool Graph::is_solution(std::span<const Vertex> vertices, bool clique) const {
  std::vector<char> member(n());
  for (Vertex v : vertices) {
    if (v < 0 || v >= n() || member[v]) return false;
    member[v] = true;
  }
  return std::all_of(vertices.begin(), vertices.end(), [&](Vertex v) {
    std::size_t inside = 0;
    for (Vertex u : neighbours(v)) inside += member[u];
    return inside == (clique ? vertices.size() - 1 : 0);
  });
}

Graph Graph::induced(std::span<const Vertex> vertices, Vertices& position) const {
  const auto size = static_cast<Vertex>(vertices.size());
  for (Vertex i = 0; i < size; ++i) position[vertices[i]] = i;
  Graph part = from_lists(size, 0, [&](Vertex i, Vertices& targets) {
    for (Vertex u : neighbours(vertices[i])) {
      if (position[u] >= 0) targets.push_back(position[u]);
    }
    return false;
  });
  for (Vertex v : vertices) position[v] = -1;
  return part;
}

Graph Graph::induced(std::span<const Vertex> vertices) const {
  Vertices position(n(), -1);
  Graph part = induced(vertices, position);
  if (!groups_) return part;
  for (Vertex i = 0; i < part.n(); ++i) position[vertices[i]] = i;
  Groups kept;
  for (int i = 0; i < groups_->size(); ++i) {
    Vertices group = gather(position, (*groups_)[i]);
    std::erase(group, -1);
    kept.add(group);
  }
  part.set_groups(std::move(kept));
  return part;
}

Graph Graph::complement() const {
  const std::size_t size = n();
  return from_lists(n(), size * size - size - targets_.size(), [&](Vertex v, Vertices& targets) {
    const auto list = neighbours(v);
    auto next = list.begin();
    for (Vertex u = 0; u < n(); ++u) {
      if (next != list.end() && *next == u) {
        ++next;
      } else if (u != v) {
        targets.push_back(u);
      }
    }
    return false;
  });
}

}  // namespace repstab
