#pragma once

#include "graph/types.hpp"

namespace repstab {

// A set of vertices as one flag per vertex, with its weight.
struct FlaggedSet {
  static FlaggedSet of(std::span<const Vertex> vertices, const Weights& weights) {
    FlaggedSet set{std::vector<char>(weights.size()), weight_of(vertices, weights)};
    for (Vertex v : vertices) set.holds[v] = true;
    return set;
  }

  // Its part in the graph whose vertex i is vertices[i], and weighs weights[i].
  FlaggedSet within(std::span<const Vertex> vertices, const Weights& weights) const {
    FlaggedSet part{gather(holds, vertices), 0};
    for (std::size_t i = 0; i < vertices.size(); ++i) part.weight += part.holds[i] * weights[i];
    return part;
  }

  // Ascending.
  Vertices vertices() const {
    Vertices members;
    for (Vertex v = 0; v < std::ssize(holds); ++v) {
      if (holds[v]) members.push_back(v);
    }
    return members;
  }

  std::vector<char> holds;
  Weight weight = 0;
};

}  // namespace repstab
