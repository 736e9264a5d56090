// The maximal sets that a question allows: they hold the included vertices, and no vertex that is
// not excluded can join them.
#pragma once

#include "listing/maximal_sets.hpp"
#include "question/solver.hpp"

namespace repstab {

class Maximal {
 public:
  // The solver must outlive it. Throws std::invalid_argument for a cover, or too large a graph.
  Maximal(Solver& solver, std::optional<Number> at_least);

  // Fills two empty lists with up to `count` more sets, each ascending, and where each ends. It
  // stops early if some take long to find. With none, the list has ended or the solver is stopped.
  void next(std::size_t count, Vertices& members, std::vector<std::size_t>& ends);

  Work work() const { return spent_; }  // Counted so far.

 private:
  void set_threshold(Number at_least);
  bool is_refuted();

  Solver& solver_;
  Vertices names_;  // Of the free vertices.
  Weights scores_;
  Weight least_ = -kMaxTotalWeight;
  std::optional<MaximalSets> sets_;
  Work spent_ = 0;
  bool some_exist_ = false;  // Or the engines cannot rule that out.
};

}  // namespace repstab
