#include "limits/limits.hpp"

#include <numeric>

namespace repstab {
namespace {

std::vector<char> flags_of(std::span<const Vertex> set, std::size_t n) {
  std::vector<char> flags(n);
  for (Vertex v : set) flags[v] = true;
  return flags;
}

WideSum load_of(const Limit& limit, const std::vector<char>& inside) {
  WideSum load = 0;
  for (std::size_t i = 0; i < limit.vertices.size(); ++i) {
    if (inside[limit.vertices[i]]) load += limit.sizes[i];
  }
  return load;
}

// Adds the limit with each vertex v renamed to name(v), or left out if that is negative.
void add_if_binding(Limits& limits, const Limit& limit, Weight capacity, const auto& name) {
  Limit rest{{}, {}, capacity};
  for (std::size_t i = 0; i < limit.vertices.size(); ++i) {
    const Vertex v = name(limit.vertices[i]);
    if (v < 0) continue;
    rest.vertices.push_back(v);
    rest.sizes.push_back(limit.sizes[i]);
  }
  if (rest.total() > capacity) limits.push_back(std::move(rest));
}

}  // namespace

WideSum Limit::total() const { return std::accumulate(sizes.begin(), sizes.end(), WideSum{0}); }

int first_broken(const Limits& limits, std::span<const Vertex> set, Vertex n) {
  const std::vector<char> inside = flags_of(set, n);
  for (int i = 0; i < std::ssize(limits); ++i) {
    if (load_of(limits[i], inside) > limits[i].capacity) return i;
  }
  return -1;
}

Limits after_choosing(const Limits& limits, std::span<const Vertex> chosen,
                      std::vector<char>& flags) {
  if (limits.empty()) return {};
  const std::vector<char> inside = flags_of(chosen, flags.size());
  Weights rooms;
  for (const Limit& limit : limits) {
    rooms.push_back(limit.capacity - static_cast<Weight>(load_of(limit, inside)));
    for (std::size_t i = 0; i < limit.vertices.size(); ++i) {
      if (limit.sizes[i] > rooms.back()) flags[limit.vertices[i]] = false;
    }
  }
  Limits left;
  for (std::size_t i = 0; i < limits.size(); ++i) {
    add_if_binding(left, limits[i], rooms[i], [&](Vertex v) { return flags[v] ? v : -1; });
  }
  return left;
}

Limits restricted_to(const Limits& limits, std::span<const Vertex> vertices, Vertex n) {
  if (limits.empty()) return {};
  Vertices position(n, -1);
  for (Vertex i = 0; i < std::ssize(vertices); ++i) position[vertices[i]] = i;
  Limits left;
  for (const Limit& limit : limits) {
    add_if_binding(left, limit, limit.capacity, [&](Vertex v) { return position[v]; });
  }
  return left;
}

Limit coarsened(const Limit& limit, Weight most) {
  int shift = 0;
  while (limit.capacity >> shift > most) ++shift;
  Limit coarse{{}, {}, limit.capacity >> shift};
  for (std::size_t i = 0; i < limit.vertices.size(); ++i) {
    if (limit.sizes[i] >> shift == 0) continue;
    coarse.vertices.push_back(limit.vertices[i]);
    coarse.sizes.push_back(limit.sizes[i] >> shift);
  }
  return coarse;
}

}  // namespace repstab
