// A vertex is good to branch on if both children cut off much of the LP solution: it is far from 0
// and from 1, and its neighbours, which one child loses, carry much weight. Neighbours at zero
// count a little, since that child's LP is smaller without them.
#include "lanes/cut/branching.hpp"

namespace repstab::cut {
namespace {

constexpr double kPerNeighbour = 0.05;
constexpr double kIntegral = 1e-9;  // An integral solution may be short of a proof by rounding.

}  // namespace

Vertex branching_vertex(const WholeGraph& whole, const Point& point) {
  const Weights weights = gather(whole.weights(), point.ids);
  Vertex best = 0;
  double best_score = -1;
  for (Vertex v = 0; v < point.n(); ++v) {
    double around = 0;
    for (Vertex u : point.neighbours(v)) around += (point.x[u] + kPerNeighbour) * weights[u];
    const double score = (point.x[v] * (1 - point.x[v]) + kIntegral) * around;
    if (score > best_score) {
      best_score = score;
      best = v;
    }
  }
  return point.ids[best];
}

}  // namespace repstab::cut
