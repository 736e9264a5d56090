#include "lanes/orbits/quotient.hpp"

#include <numeric>

namespace repstab::orbits {
namespace {

void list_cycle(const Permutation& image, Vertex first, Vertices& cycle) {
  cycle = {first};
  for (Vertex v = image[first]; v != first; v = image[v]) cycle.push_back(v);
}

// A proper divisor of the length of a random vertex's cycle.
int random_exponent(const Permutation& image, Random& random) {
  Vertices cycle;
  list_cycle(image, random.below(static_cast<int>(image.size())), cycle);
  const auto length = static_cast<int>(cycle.size());
  std::vector<int> divisors{1};
  for (int divisor = 2; 2 * divisor <= length; ++divisor) {
    if (length % divisor == 0) divisors.push_back(divisor);
  }
  return divisors[random.below(static_cast<int>(divisors.size()))];
}

}  // namespace

// All vertices of an orbit are alike, so here and below the neighbours of one speak for all.
Orbits orbits_of_power(const Graph& graph, const Weights& weights, const Permutation& image,
                       Random& random, Meter& meter) {
  constexpr Vertex kUnseen = -2;
  const int exponent = random_exponent(image, random);
  Orbits orbits{Vertices(graph.n(), kUnseen), {}, {}};
  Vertices cycle;
  for (Vertex first = 0; first < graph.n(); ++first) {
    if (orbits.of[first] != kUnseen) continue;
    // The power cuts this cycle into `count` orbits, which are stable all or none.
    list_cycle(image, first, cycle);
    const auto length = static_cast<int>(cycle.size());
    const int count = std::gcd(length, exponent);
    bool stable = true;
    for (int i = count; stable && 2 * i <= length; i += count) {
      stable = !graph.adjacent(first, cycle[i]);
      meter.spend(40);
    }
    const auto known = static_cast<Vertex>(orbits.weights.size());
    for (int i = 0; i < length; ++i) orbits.of[cycle[i]] = stable ? known + i % count : -1;
    for (int i = 0; stable && i < count; ++i) {
      orbits.representatives.push_back(cycle[i]);
      orbits.weights.push_back(weights[first] * (length / count));
    }
    meter.spend(30 + 8 * length);
  }
  return orbits;
}

Graph quotient(const Graph& graph, const Orbits& orbits, Meter& meter) {
  const auto n = static_cast<Vertex>(orbits.weights.size());
  Vertices seen_from(n);
  const auto for_each_arc = [&](auto visit) {
    std::ranges::fill(seen_from, -1);
    for (Vertex orbit = 0; orbit < n; ++orbit) {
      const std::span<const Vertex> neighbours = graph.neighbours(orbits.representatives[orbit]);
      for (Vertex u : neighbours) {
        const Vertex other = orbits.of[u];
        if (other >= 0 && std::exchange(seen_from[other], orbit) != orbit) visit(orbit, other);
      }
      if (meter.spend(20 + 3 * std::ssize(neighbours))) return false;
    }
    return true;
  };
  // Each arc is written into the list of its far end, so the lists come out sorted.
  std::vector<std::size_t> offsets(n + 1);
  if (!for_each_arc([&](Vertex orbit, Vertex) { ++offsets[orbit + 1]; })) return {};
  std::partial_sum(offsets.begin(), offsets.end(), offsets.begin());
  Vertices targets(offsets.back());
  std::vector<std::size_t> next = offsets;
  if (!for_each_arc([&](Vertex orbit, Vertex other) { targets[next[other]++] = orbit; })) return {};
  return {std::move(offsets), std::move(targets)};
}

}  // namespace repstab::orbits
