#include "engines/cut/branching.hpp"
#include <cmath>

namespace repstab::cut {

Vertex branching_vertex(const Host& host, const Point& point) {
  const Weights& weights = host.weights();
  Vertex best = 0;
  double best_score = -1;
  for (Vertex v = 0; v < point.n(); ++v) {
    const double x = point.x[v];
    double around = 0;
    for (Vertex u : point.neighbours(v)) around += (point.x[u] + 0.05) * weights[point.ids[u]];
    const double score = (std::pow(x * (1 - x), 1) + 1e-9) * std::pow(around, 1);
    if (score > best_score) {
      best_score = score;
      best = v;
    }
  }
  return point.ids[best];
}

}  // namespace repstab::cut
