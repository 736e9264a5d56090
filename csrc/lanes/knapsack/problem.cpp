#include "lanes/knapsack/problem.hpp"

#include <cmath>
#include <numeric>

#include "lanes/knapsack/surrogate.hpp"

namespace repstab::knapsack {
namespace {

// The ladder begins with three prices up to the slope, and then its distance from the slope grows
// by this factor. So many rungs lie between the slope and the middle.
constexpr std::array kPartsOfSlope{0.0, 0.7, 1.0};
constexpr double kRung = 1.35;
constexpr int kRungsBelow = 7;
constexpr double kAboutEqual = 0.95;  // The mean, as a part of the largest.

// For the order: adjacency to all vertices counts as so many times the heaviest weight.
constexpr double kDegreeBesideWeight = 3;

// The search covers the vertices in this order, and branches on the last ones: the heavy vertices,
// and among like weights those that leave few others.
Vertices search_order(const BitMatrix& graph, const Weights& weights) {
  const auto heaviest = static_cast<double>(std::ranges::max(weights));
  std::vector<double> key;
  for (Vertex v = 0; v < graph.n(); ++v) {
    key.push_back(weights[v] / heaviest + kDegreeBesideWeight * graph.degree(v) / graph.n());
  }
  Vertices order(graph.n());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](Vertex v) { return key[v]; });
  return order;
}

// How fast weight rises with size, by least squares. A price of that much takes the spread out of
// the reduced weights, so the bound is most sensitive to prices near it.
double slope_of(const Weights& weights, const Weights& sizes) {
  const double mean = std::accumulate(sizes.begin(), sizes.end(), 0.0) / std::ssize(sizes);
  double covariance = 0, variance = 0;
  for (std::size_t v = 0; v < sizes.size(); ++v) {
    covariance += (sizes[v] - mean) * weights[v];
    variance += (sizes[v] - mean) * (sizes[v] - mean);
  }
  return variance > 1e-9 * mean * mean ? std::max(covariance / variance, 0.0) : 0;
}

}  // namespace

Problem::Problem(const BitMatrix& given, const Weights& given_weights, const Limits& given_limits,
                 Meter& meter)
    : place(given.n()) {
  const Surrogate surrogate = surrogate_of(given, given_weights, given_limits, meter);
  names = search_order(given, given_weights);
  for (Vertex v = 0; v < given.n(); ++v) place[names[v]] = v;
  graph = given.induced(names);
  weights = gather(given_weights, names);
  sizes = gather(surrogate.sizes, names);
  capacity = surrogate.capacity;
  for (const Limit& limit : given_limits) {
    std::vector<std::pair<Vertex, Weight>> terms;
    for (std::size_t i = 0; i < limit.vertices.size(); ++i) {
      terms.emplace_back(place[limit.vertices[i]], limit.sizes[i]);
    }
    std::ranges::sort(terms);
    Limit& renamed = limits.emplace_back(Limit{{}, {}, limit.capacity});
    for (const auto& [v, size] : terms)
      renamed.vertices.push_back(v), renamed.sizes.push_back(size);
    by_size_.push_back(sorted_by_size(renamed));
  }
  uses = Uses(limits, n());

  // Where the limits hardly bind the whole graph, the ladder must still reach the prices of nodes
  // with little room. Those are about the weight for each unit of size.
  const auto total = static_cast<double>(std::reduce(weights.begin(), weights.end()));
  const double ratio = total / (1 + std::accumulate(sizes.begin(), sizes.end(), 0.0));
  shift = std::max(60 - static_cast<int>(std::ceil(std::log2(total + 1))), 0);
  const double slope = std::min(slope_of(weights, sizes), ratio);
  set_prices(slope, std::max(surrogate.price - slope, (ratio - slope) / 2));
  meter.spend(5000 + Work{n()} * (200 + 8 * graph.words()) + 100 * uses.size());
}

void Problem::set_prices(double slope, double above) {
  // At this price, no product of a price and a room can overflow.
  const double most = 0x1p61 / static_cast<double>(capacity + 1);
  rough_reduced.resize(n());
  for (int k = 0; k < kPrices; ++k) {
    const int rung = k - static_cast<int>(kPartsOfSlope.size());
    const double price =
        rung < 0 ? kPartsOfSlope[k] * slope : slope + above * std::pow(kRung, rung - kRungsBelow);
    prices[k] = static_cast<Weight>(std::min(std::ldexp(price, shift), most));
    rough_prices[k] = static_cast<float>(prices[k]);
    positive[k].resize(graph.words());
    for (Vertex v = 0; v < n(); ++v) {
      const bool counts = k > kSlopeRung && per_vertex > 0;
      reduced[k].push_back(counts ? per_vertex - (prices[k] - prices[kSlopeRung]) * sizes[v]
                                  : (weights[v] << shift) - prices[k] * sizes[v]);
      rough_reduced[v][k] = static_cast<float>(std::max<Weight>(reduced[k][v], 0));
      if (reduced[k][v] > 0) set_bit(positive[k].data(), v);
    }
    if (k != kSlopeRung) continue;
    const Weight largest = std::ranges::max(reduced[k]);
    const double mean = std::accumulate(reduced[k].begin(), reduced[k].end(), 0.0) / n();
    if (largest > 0 && mean >= kAboutEqual * largest) per_vertex = largest;
  }
}

Problem::BySize Problem::sorted_by_size(const Limit& limit) const {
  std::vector<int> order(limit.sizes.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, std::greater(), [&](int i) { return limit.sizes[i]; });
  BySize sorted{gather(limit.vertices, order), gather(limit.sizes, order), {}};
  // A short limit is not worth a set of all vertices.
  if (std::ssize(order) < kStride * graph.words()) return sorted;
  Bits so_far(graph.words());
  for (std::size_t i = 0; i < order.size(); ++i) {
    set_bit(so_far.data(), sorted.vertices[i]);
    if ((i + 1) % kStride > 0) continue;
    sorted.first_ones.insert(sorted.first_ones.end(), so_far.begin(), so_far.end());
  }
  return sorted;
}

void Problem::drop_too_large(Vertex v, const Rooms& rooms, Word* candidates) const {
  const int words = graph.words();
  for (const auto& use : uses[v]) {
    const auto& [vertices, by_size, first_ones] = by_size_[use.limit];
    const Weight room = rooms[use.limit];
    if (by_size[0] <= room) continue;
    const auto end = std::ranges::lower_bound(by_size, room, std::greater()) - by_size.begin();
    const auto strides = first_ones.empty() ? 0 : end / kStride;
    for (int i = 0; strides > 0 && i < words; ++i) {
      candidates[i] &= ~first_ones[(strides - 1) * words + i];
    }
    for (auto i = strides * kStride; i < end; ++i) clear_bit(candidates, vertices[i]);
  }
}

}  // namespace repstab::knapsack
