// The bit-parallel branch-and-bound, as the rest of the core sees it.
#pragma once

#include <memory>

#include "engines/engine.hpp"
#include "graph/bit_matrix.hpp"

namespace repstab {

// The full engine, with its local search and its choice of ordering.
std::unique_ptr<Engine> make_bitset_engine(BitMatrix graph, Weights weights, Context& context,
                                           Incumbent& incumbent);

// Solves many small graphs one after another on the calling thread, reusing its memory.
class SmallSolver {
 public:
  struct Answer {
    bool complete;      // False if the budget or a stop cut the search short.
    Weight value;       // Of `vertices`; the floor if nothing heavier was found.
    Vertices vertices;  // Empty if nothing heavier than the floor was found.
    std::int64_t nodes;
  };

  explicit SmallSolver(Context& context);
  ~SmallSolver();

  // Looks for a heaviest stable set among those that weigh more than `floor`, which is at least 0.
  // A set that weighs `enough` ends the search.
  Answer solve(const BitMatrix& graph, const Weights& weights, Weight floor, Budget& budget,
               Weight enough = kMaxTotalWeight);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace repstab
