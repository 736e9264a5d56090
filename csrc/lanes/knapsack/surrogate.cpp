#include "lanes/knapsack/surrogate.hpp"

#include <cmath>
#include <numeric>

#include "limits/rooms.hpp"

namespace repstab::knapsack {
namespace {

constexpr Weight kCoarseCapacity = 1 << 22;
constexpr double kSurrogateCapacity = 0x1p40;
constexpr int kSteps = 24;

// A limit that is slack for the whole graph may bind further down. So each keeps this part of the
// mean price.
constexpr double kLeastPart = 0.02;

// Partitions the vertices of positive reduced weight greedily into cliques, the heaviest first, and
// gives the heaviest of each.
Vertices leaders_of_cliques(const BitMatrix& graph, const std::vector<double>& reduced,
                            Meter& meter) {
  Vertices order, leaders;
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (reduced[v] > 0) order.push_back(v);
  }
  std::ranges::stable_sort(order, std::greater(), [&](Vertex v) { return reduced[v]; });
  const int words = graph.words();
  Bits joinable;  // For each clique, the vertices that are adjacent to all of it.
  for (Vertex v : order) {
    std::size_t clique = 0;
    while (clique < leaders.size() && !test_bit(&joinable[clique * words], v)) ++clique;
    if (clique == leaders.size()) {
      leaders.push_back(v);
      joinable.resize(joinable.size() + words, ~Word{0});
    }
    for (int i = 0; i < words; ++i) joinable[clique * words + i] &= graph.row(v)[i];
    meter.spend(50 + words + clique);
  }
  return leaders;
}

// The price of each limit's whole capacity. It is multiplied by a factor that goes by how much the
// leaders overfill the limit, and that shrinks from step to step.
std::vector<double> prices_of_limits(const BitMatrix& graph, const Weights& weights,
                                     const Limits& limits, Meter& meter) {
  const Uses uses(limits, graph.n());
  const auto part = [&](const Uses::Use& use) {
    return static_cast<double>(use.size) / static_cast<double>(limits[use.limit].capacity);
  };
  // At first, the limits together take all the weight of the vertices that they hold.
  double held = 0, parts = 0;
  for (Vertex v = 0; v < graph.n(); ++v) {
    held += uses[v].empty() ? 0 : static_cast<double>(weights[v]);
    for (const auto& use : uses[v]) parts += part(use);
  }
  std::vector<double> prices(limits.size(), held / parts), best = prices, reduced(graph.n());
  double least = INFINITY;
  for (int step = 0; step < kSteps && !meter.spend(10 * uses.size()); ++step) {
    for (Vertex v = 0; v < graph.n(); ++v) {
      reduced[v] = static_cast<double>(weights[v]);
      for (const auto& use : uses[v]) reduced[v] -= prices[use.limit] * part(use);
    }
    double bound = std::reduce(prices.begin(), prices.end());
    std::vector<double> loads(limits.size());
    for (Vertex v : leaders_of_cliques(graph, reduced, meter)) {
      bound += reduced[v];
      for (const auto& use : uses[v]) loads[use.limit] += part(use);
    }
    if (bound < least) least = bound, best = prices;
    for (std::size_t i = 0; i < limits.size(); ++i) {
      prices[i] *= std::exp(std::pow(0.82, step) * std::clamp(3 * (loads[i] - 1), -1.0, 1.0));
    }
  }
  return best;
}

}  // namespace

Surrogate surrogate_of(const BitMatrix& graph, const Weights& weights, const Limits& limits,
                       Meter& meter) {
  Surrogate surrogate{Weights(graph.n())};
  if (limits.empty()) return surrogate;
  std::vector<double> prices = prices_of_limits(graph, weights, limits, meter);
  const double total = std::reduce(prices.begin(), prices.end());
  for (std::size_t i = 0; i < limits.size(); ++i) {
    const Limit coarse = coarsened(limits[i], kCoarseCapacity);
    const double share = std::max(prices[i] / total, kLeastPart / std::ssize(limits));
    const auto multiplier = static_cast<Weight>(share * kSurrogateCapacity / coarse.capacity);
    surrogate.capacity += multiplier * coarse.capacity;
    for (std::size_t k = 0; k < coarse.vertices.size(); ++k) {
      surrogate.sizes[coarse.vertices[k]] += multiplier * coarse.sizes[k];
    }
  }
  surrogate.price = total / kSurrogateCapacity;
  return surrogate;
}

}  // namespace repstab::knapsack
