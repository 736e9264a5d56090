// The cutting-plane method on one node, in short steps, so that it can pause anywhere and keep its
// LP. Rounds of cuts go on while each closes a fair fraction of the gap to the incumbent.
#pragma once

#include "lanes/cut/enumerator.hpp"
#include "lanes/cut/separator.hpp"
#include "schedule/incumbent.hpp"

namespace repstab::cut {

class Worker {
 public:
  enum class Step { kGoOn, kClosed, kBranch };

  Worker(const WholeGraph& whole, Context& context, CutPool& pool, Incumbent& incumbent)
      : whole_(whole),
        context_(context),
        incumbent_(incumbent),
        lp_(whole, context),
        separator_(whole, context, pool),
        enumerator_(whole, context) {}

  // `thorough` is for a root that all the search hangs on.
  void take(Node node, bool thorough);

  // The meter must be over only at a stop. `allowance` is the work after which an LP pauses.
  Step step(Work allowance, Meter& meter);

  // After kBranch: the child that holds the branching vertex. The node itself stays as it is.
  Node child_with() const;

  // After kBranch: turns the node into its other child, which goes on in the LP at hand.
  void become_child_without();

  const Node& node() const { return node_; }
  std::int64_t lps() const { return lps_; }  // How many it has solved.

 private:
  enum class Phase { kLoad, kFollow, kSolve };

  Weight wanted() const { return incumbent_.value() + 1; }
  Step begin(Meter& meter);
  Step solve(Work allowance, Meter& meter);
  Point rounded_point(Meter& meter);  // Offers its rounding.
  Step cut_or_branch(Meter& meter);
  std::vector<SharedCut> next_cuts(const Point& point, double gap, Meter& meter);
  void judge_costly_round(bool paid);
  bool close_if_decided();
  void fix_by_reduced_cost();

  const WholeGraph& whole_;
  Context& context_;
  Incumbent& incumbent_;
  Relaxation lp_;
  Separator separator_;
  Enumerator enumerator_;

  // Subproblems overlap, so each root starts from the last root's cuts and basis.
  std::shared_ptr<const Basis> root_basis_;

  Node node_;
  Phase phase_ = Phase::kLoad;
  bool thorough_ = false;
  Vertex branch_ = 0;
  std::int64_t lps_ = 0;
  std::uint64_t salt_ = context_.settings.seed;

  // The progress of the node's rounds.
  double last_value_ = 0;
  Work lp_work_ = 0;  // Since the last rounding.
  Work node_work_ = 0;
  int stalls_ = 0;
  bool was_costly_ = false;
  int counts_left_ = 1;  // Tries at a cardinality cut.

  // The costly families sit out twice as many chances each time that they fail.
  int rest_ = 0, resting_ = 0;
};

}  // namespace repstab::cut
