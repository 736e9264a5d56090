#include <doctest/doctest.h>

#include <numeric>
#include <set>

#include "lanes/orbits/orbit_lane.hpp"
#include "lanes/orbits/quotient.hpp"
// After the core's headers, whose names it makes ambiguous.
#include "fuzz/lane_case.hpp"

namespace fuzz {
namespace {

using namespace repstab::orbits;

// Copies of a random graph in a ring, each joined to the next in the same way, and shuffled. With
// weights, a copy's vertices differ, and sometimes one vertex breaks the symmetry.
LaneCase ring_of_copies(Random& random, bool weighted) {
  const Shape part = random_shape(random, between(random, 1, 3));
  const int copies = between(random, 2, std::max(2, 40 / part.n));
  Shape ring{part.n * copies, {}};
  Vertices names(ring.n);
  std::iota(names.begin(), names.end(), 0);
  random.shuffle(names);
  std::vector<Edge> edges = part.edges;
  for (int i = 0; i < 2 * part.n; ++i) {
    edges.emplace_back(random.below(part.n), random.below(ring.n));
  }
  Weights weights(ring.n, 1);
  for (Vertex first = 0; first < ring.n; first += part.n) {
    const auto name = [&](Vertex v) { return names[(first + v) % ring.n]; };
    for (const auto& [u, v] : edges) ring.edges.emplace_back(name(u), name(v));
    for (Vertex v = 0; weighted && v < part.n; ++v) weights[name(v)] = (Weight{1} << 50) * (2 + v);
  }
  if (weighted && one_in(random, 8)) ++weights[0];
  return {ring, weights};
}

LaneCase any_graph(Random& random, bool weighted) {
  if (one_in(random, 2)) return ring_of_copies(random, weighted);
  const Shape shape = random_shape(random, between(random, 1, 20));
  Weights weights(shape.n, 1);
  for (Weight& weight : weights) weight += weighted && one_in(random, 8);
  return {shape, weights};
}

bool keeps_graph(const LaneCase& c, const Permutation& image) {
  bool kept = std::set(image.begin(), image.end()).size() == c.weights.size();
  for (Vertex u = 0; u < c.graph.n(); ++u) {
    kept &= c.weights[u] == c.weights[image[u]];
    for (Vertex v = 0; v < u; ++v) kept &= c.adjacent[u][v] == c.adjacent[image[u]][image[v]];
  }
  return kept;
}

// The quotient by its definition, from every pair of vertices.
void check_quotient(LaneCase& c, const Permutation& image, const Orbits& orbits) {
  std::vector<Set> expected(orbits.weights.size()), found(expected);
  Weights weights(expected.size());
  for (Vertex u = 0; u < c.graph.n(); ++u) {
    if (orbits.of[u] < 0) {
      bool holds_edge = false;
      for (Vertex v = image[u]; v != u; v = image[v]) holds_edge |= c.adjacent[u][v];
      CHECK(holds_edge);
      continue;
    }
    weights[orbits.of[u]] += c.weights[u];
    for (Vertex v = 0; v < c.graph.n(); ++v) {
      if (c.adjacent[u][v] && orbits.of[v] >= 0) expected[orbits.of[u]].set(orbits.of[v]);
    }
  }
  const repstab::core::Graph merged = quotient(c.graph, orbits, c.meter);
  for (Vertex orbit = 0; orbit < merged.n(); ++orbit) {
    const auto list = merged.neighbours(orbit);
    CHECK(std::ranges::adjacent_find(list, std::greater_equal{}) == list.end());
    CHECK(!expected[orbit][orbit]);
    for (Vertex other : list) found[orbit].set(other);
  }
  CHECK(found == expected);
  CHECK(weights == orbits.weights);
}

TEST_CASE("what is drawn is an automorphism, and its quotient is as defined") {
  int symmetric = 0;
  for (int seed = 0; seed < 600; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    LaneCase c = any_graph(random, seed % 2);
    Automorphisms group(c.graph, c.weights);
    while (group.is_searching()) group.search(random, c.meter);
    symmetric += !group.empty();
    for (int i = 0; i < 3 && !group.empty(); ++i) {
      const Permutation& image = group.draw(random, c.meter);
      REQUIRE(keeps_graph(c, image));
      check_quotient(c, image, orbits_of_power(c.graph, c.weights, image, random, c.meter));
    }
  }
  CHECK(symmetric > 270);
}

TEST_CASE("vertices that refinement cannot tell apart are not taken for symmetric") {
  // A triangle, a square and a pentagon.
  Shape rings{12, {}};
  for (const auto& [first, size] : {std::pair{0, 3}, {3, 4}, {7, 5}}) {
    for (int i = 0; i < size; ++i) rings.edges.emplace_back(first + i, first + (i + 1) % size);
  }
  LaneCase c(rings, Weights(12, 1));
  Random random(1);
  Automorphisms group(c.graph, c.weights);
  while (group.is_searching()) group.search(random, c.meter);
  REQUIRE(!group.empty());
  std::set<Vertex> images;
  for (int i = 0; i < 100; ++i) images.insert(group.draw(random, c.meter)[7]);
  CHECK(images == std::set<Vertex>{7, 8, 9, 10, 11});
}

TEST_CASE("sets made of orbits are stable, and often optimal") {
  int optimal = 0;
  for (int seed = 0; seed < 200; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    LaneCase c = ring_of_copies(random, seed % 2);
    c.run(*make_orbit_lane(c.graph, c.weights, c.context, c.best), 1'000'000, random);
    CHECK(c.has_set(c.best.vertices(), c.best.value()));
    optimal += c.best.value() == c.optimum();
  }
  CHECK(optimal > 120);
}

TEST_CASE("without symmetry, the search for orbits ends after a few passes over the graph") {
  // Three random rings through all vertices: the degrees tell next to nothing.
  Random random(2);
  Shape shape{400, {}};
  Vertices ring(shape.n);
  std::iota(ring.begin(), ring.end(), 0);
  for (int i = 0; i < 3; ++i) {
    random.shuffle(ring);
    for (Vertex v = 0; v < shape.n; ++v) shape.edges.emplace_back(ring[v], ring[(v + 1) % shape.n]);
  }
  LaneCase c(shape, Weights(shape.n, 1));
  const auto lane = make_orbit_lane(c.graph, c.weights, c.context, c.best);
  CHECK(c.run(*lane, 100'000'000, random) < 1'000'000);
  CHECK(c.best.value() == 0);
}

}  // namespace
}  // namespace fuzz
