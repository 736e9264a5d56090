// Graph colouring and clique cover, with a proven bound. Needs C++17.
#pragma once

#include "repstab/repstab.hpp"

namespace repstab {
inline namespace v1 {

struct Colouring {
  std::vector<Vertex> colours;  // By vertex, from 0. They are checked against the graph.
  Vertex value = 0;             // The number of colours.
  Vertex bound = 0;             // Proven: no colouring has fewer.
  Status status = Status::stopped;
  Statistics stats;
};

// The fields mean what those of Options do.
struct ColouringOptions {
  std::optional<double> time_limit;
  int threads = 0;
  std::uint64_t seed = 0;

  // Stop at so few colours, or at the proof that more are needed.
  std::optional<Vertex> target;

  // A colour from 0 to n - 1 for each vertex.
  std::optional<std::vector<Vertex>> initial;

  std::function<bool(const Colouring&)> callback;
  const std::atomic<bool>* cancel = nullptr;
};

// These divide the vertices into the fewest stable sets, or the fewest cliques. They throw as
// `solve` does.
Colouring colour(const Graph& graph, const ColouringOptions& options = {});
Colouring clique_cover(const Graph& graph, const ColouringOptions& options = {});

inline Colouring color(const Graph& graph, const ColouringOptions& options = {}) {
  return colour(graph, options);
}

}  // namespace v1
}  // namespace repstab
