// One round of separation for one worker: which families run, and which of their cuts become rows.
#pragma once

#include "lanes/cut/cut_pool.hpp"
#include "lanes/cut/relaxation.hpp"
#include "polytope/separate/families.hpp"

namespace repstab::cut {

class Separator {
 public:
  Separator(const WholeGraph& whole, Context& context, CutPool& pool)
      : whole_(whole), context_(context), pool_(pool), solver_(context) {}

  // Greedy cliques and the rows of limits, which cost less than any LP.
  std::vector<SharedCut> cheap(const Node& node, const Point& point, Meter& meter);

  // The pool, exact cliques, odd cycles, rank cuts, zero-half cuts, and covers of limits.
  std::vector<SharedCut> costly(const Node& node, const Point& point, const Relaxation& lp,
                                Meter& meter);

 private:
  using Family = Cuts (*)(const Scope&);

  // Runs a family, on all free threads if the point is large.
  Cuts run(Family family, const Point& point, Meter& meter);

  const WholeGraph& whole_;
  Context& context_;
  CutPool& pool_;
  SmallSolver solver_;
  std::uint64_t rounds_ = 0;
};

}  // namespace repstab::cut
