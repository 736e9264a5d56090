#pragma once

#include <memory>

#include "graph/bit_matrix.hpp"
#include "graph/flagged_set.hpp"
#include "run/context.hpp"

namespace repstab {

// Solves many small graphs one after another on the calling thread, reusing its memory.
class SmallSolver {
 public:
  struct Answer {
    bool complete;      // False if the budget or a stop cut the search short.
    Weight value;       // Of `vertices`; the floor if nothing heavier was found.
    Vertices vertices;  // Empty if nothing heavier than the floor was found.
    std::int64_t nodes;
  };

  // A witness is for an audit, and must belong to each graph that is then given.
  explicit SmallSolver(Context& context, const FlaggedSet* witness = nullptr);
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
