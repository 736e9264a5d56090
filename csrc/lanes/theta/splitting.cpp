#include "lanes/theta/splitting.hpp"

#include <algorithm>
#include <functional>

namespace repstab::theta {
namespace {

// The norm of the slack is about n^1.5 times that of X. A penalty below that ratio favours the
// dual, which is the side that gives bounds.
constexpr double kPenalty = 0.2;
constexpr float kOverRelaxation = 1.6f;

// What to take off each value, so that their positive parts add up to 1.
float level_of(std::vector<float> values) {
  std::ranges::sort(values, std::greater());
  double sum = -1, level = -INFINITY;
  for (int count = 0; float value : values) level = std::max(level, (sum += value) / ++count);
  return static_cast<float>(level);
}

bool is_tame(const std::vector<float>& matrix) {
  return std::ranges::all_of(matrix, [](float entry) { return std::abs(entry) < 1e6f; });
}

}  // namespace

Splitting::Splitting(const BitMatrix& graph, const Weights& weights)
    : graph_(graph),
      unit_(std::accumulate(weights.begin(), weights.end(), 0.0) / graph.n()),
      penalty_(static_cast<float>(kPenalty * std::pow(graph.n(), 1.5))),
      matrix_(row_start(graph.n())) {
  for (Vertex v = 0; v < graph.n(); ++v) {
    roots_.push_back(static_cast<float>(std::sqrt(static_cast<double>(weights[v]) / unit_)));
    matrix_[row_start(v) + v] = 1.0f / static_cast<float>(graph.n());
  }
}

std::vector<float> Splitting::dual(const std::vector<float>& positive) const {
  std::vector<float> dual(matrix_.size());
  for (Vertex u = 0, k = 0; u < graph_.n(); ++u) {
    for (Vertex v = 0; v < u; ++v, ++k) {
      const float entry = penalty_ * (matrix_[k] - positive[k]);
      dual[k] = graph_.adjacent(u, v) ? entry : std::max(roots_[u] * roots_[v], entry);
    }
    dual[k++] = roots_[u] * roots_[u];
  }
  return dual;
}

// Each diagonal entry of the slack suggests a value, and this is their median.
float Splitting::dual_objective(const std::vector<float>& positive) const {
  std::vector<float> values;
  for (Vertex v = 0; v < graph_.n(); ++v) {
    const std::size_t k = row_start(v) + v;
    values.push_back(roots_[v] * roots_[v] - penalty_ * (matrix_[k] - positive[k]));
  }
  if (!is_tame(values)) return INFINITY;
  std::ranges::nth_element(values, values.begin() + graph_.n() / 2);
  return values[graph_.n() / 2];
}

// The reflection in the cone, moved along the objective, is projected on the other constraints.
bool Splitting::step(const std::vector<float>& positive) {
  if (!is_tame(positive)) return false;
  std::vector<float> residual(matrix_.size()), diagonal;
  for (Vertex u = 0, k = 0; u < graph_.n(); ++u) {
    const float pull = roots_[u] / penalty_;
    const auto reflected = [&](Vertex v) {
      return 2 * positive[k] - matrix_[k] + pull * roots_[v];
    };
    for (Vertex v = 0; v < u; ++v, ++k) {
      const float allowed = !graph_.adjacent(u, v);
      residual[k] = kOverRelaxation * (allowed * std::max(reflected(v), 0.0f) - positive[k]);
    }
    diagonal.push_back(reflected(u));
    ++k;
  }
  const float level = level_of(diagonal);
  for (Vertex v = 0; v < graph_.n(); ++v) {
    const std::size_t k = row_start(v) + v;
    residual[k] = kOverRelaxation * (std::max(diagonal[v] - level, 0.0f) - positive[k]);
  }
  anderson_.step(matrix_, std::move(residual));
  return is_tame(matrix_);
}

}  // namespace repstab::theta
