// A graph with limits, prepared for the knapsack search. Vertices are renumbered to its order.
//
// The bound works with one limit, the surrogate: a weighted sum of all. With a price on it, what
// remains is a plain stable set problem on reduced weights. So any bound on that, plus the price of
// the room that is left, is a bound. The best price differs from node to node, and each picks one
// from a fixed ladder.
#pragma once

#include <array>

#include "graph/bit_matrix.hpp"
#include "limits/rooms.hpp"
#include "run/budget.hpp"

namespace repstab::knapsack {

inline constexpr int kPrices = 16;
inline constexpr int kSlopeRung = 2;  // Its price is how fast weight rises with size.

// A number for each price. Floats only steer the choice of a price, and never a bound.
using ByPrice = std::array<float, kPrices>;

struct Problem {
  Problem(const BitMatrix& given, const Weights& given_weights, const Limits& given_limits,
          Meter& meter);

  Vertex n() const { return graph.n(); }

  // Takes out of `candidates` the vertices that no longer fit, now that `rooms` holds v.
  void drop_too_large(Vertex v, const Rooms& rooms, Word* candidates) const;

  Vertices names, place;  // A vertex's number in the given graph, and the reverse.
  BitMatrix graph;
  Weights weights;
  Limits limits;
  Uses uses{{}, 0};

  Weights sizes;  // In the surrogate limit.
  Weight capacity = 0;

  // Prices and reduced weights are in units of 2^-shift of a weight.
  int shift = 0;
  std::array<Weight, kPrices> prices{};
  std::array<Weights, kPrices> reduced;
  std::array<Bits, kPrices> positive;  // The vertices whose reduced weight is.
  // If the reduced weights at the slope are all about equal, the largest. The higher rungs take
  // them all as that, and so bound the number of vertices, which is whole (Martello and Toth,
  // 1997).
  Weight per_vertex = 0;
  ByPrice rough_prices{};
  std::vector<ByPrice> rough_reduced;  // By vertex, and never below zero.

 private:
  // A limit's vertices by falling size. After every kStride of them there is a set of all so far.
  struct BySize {
    Vertices vertices;
    Weights sizes;
    Bits first_ones;
  };
  static constexpr int kStride = 8;

  void set_prices(double slope, double above);  // The ladder's middle is their sum.
  BySize sorted_by_size(const Limit& limit) const;

  std::vector<BySize> by_size_;
};

}  // namespace repstab::knapsack
