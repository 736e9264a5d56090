#include <doctest/doctest.h>

#include "heuristic/refill_annealer.hpp"
#include "lanes/improve/population.hpp"
// After the core's headers, whose names it makes ambiguous.
#include "fuzz/lane_case.hpp"

namespace fuzz {
namespace {

using repstab::BitMatrix;
using repstab::RefillAnnealer;

// Equal, small, large, or adding up to nearly the most that is allowed.
Weights uneven_weights(Random& random, Vertex n) {
  const Weight most[] = {1, 5, 1'000'000, repstab::kMaxTotalWeight / n};
  const Weight limit = most[random.below(4)];
  Weights weights(n);
  for (Weight& weight : weights) weight = 1 + random.next() % limit;
  return weights;
}

TEST_CASE("a move with a refill keeps the set stable, and loses nothing when cold") {
  for (int seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Shape shape = uniform_shape(random, between(random, 1, 200), 1 << between(random, 4, 9));
    Weights weights = uneven_weights(random, shape.n);
    std::ranges::sort(weights, std::greater{});
    LaneCase c(shape, weights);
    const BitMatrix matrix(c.graph);
    RefillAnnealer annealer(matrix, c.weights, seed);
    Vertices earlier;
    bool right = true;
    for (int move = 0; move < 300; ++move) {
      const Weight before = annealer.value();
      const bool cold = one_in(random, 2);
      annealer.try_move(cold ? 0 : static_cast<double>(weights[0]), between(random, 1, 7));
      right &= c.has_set(annealer.set(), annealer.value()) && (!cold || annealer.value() >= before);
      if (move == 100) earlier = annealer.set();
      if (move != 200) continue;
      annealer.load(earlier, c.meter);
      CHECK(annealer.set() == earlier);
    }
    CHECK(right);
  }
}

TEST_CASE("one move trades a large bid for the best of the small ones") {
  // All conflict with 0, and 1 with 2 and 3. A greedy refill would take 1.
  LaneCase c({5, {{0, 1}, {0, 2}, {0, 3}, {0, 4}, {1, 2}, {1, 3}}}, {10, 5, 4, 4, 3});
  const BitMatrix matrix(c.graph);
  for (int seed = 0; seed < 30; ++seed) {
    RefillAnnealer annealer(matrix, c.weights, seed);
    annealer.load({0}, c.meter);
    annealer.try_move(0, 1);
    const Vertex tried = Random(seed).below(5);
    CHECK(annealer.value() == (tried >= 2 ? 11 : 10));
  }
}

TEST_CASE("the population finds the optimum of small graphs") {
  for (int seed = 0; seed < 150; ++seed) {
    CAPTURE(seed);
    Random random(seed);
    const Shape shape = uniform_shape(random, between(random, 1, 70), between(random, 30, 1000));
    LaneCase c(shape, uneven_weights(random, shape.n));
    if (one_in(random, 2)) c.best.offer(c.weights[0], {0});
    c.run(*make_population(BitMatrix(c.graph), c.weights, c.context, c.best), 4'000'000, random);
    CHECK(c.has_set(c.best.vertices(), c.best.value()));
    CHECK(c.best.value() == c.optimum());
  }
}

}  // namespace
}  // namespace fuzz
