#pragma once

#include <limits>

#include "graph/types.hpp"
#include "run/budget.hpp"

namespace repstab {

inline constexpr double kUnknownWork = std::numeric_limits<double>::infinity();

// In a gap of under a tenth, a cover by cliques says much about where the best sets are.
constexpr bool is_narrow_gap(Weight value, Weight bound) { return bound - value <= bound / 10; }

// What a lane can tell of its own prospects. Its gains are for the scheduler to measure.
struct Outlook {
  enum State {
    kIdle,       // It has no use for a turn now.
    kStarting,   // It has not yet shown what it can do.
    kRunning,    //
    kStalled,    // It gains little any more, and leaves the lead to the next best.
    kPromising,  // It has its own reason to expect to end the search.
    kUrgent,     // Its work is short or needed by the others, and goes first.
    kFinished,   // It will never have a use for a turn again.
  };

  State state = kRunning;
  double work_left = kUnknownWork;  // Until it has proven the optimum.
  bool parallel = false;            // It can keep several threads busy.
  bool first_sets = false;          // Its search for sets is young, and so still gains much.
};

// Anything that takes turns at one graph: an exact engine, a local search, a bound, the search for
// symmetry. It is made with a Context and an Incumbent that outlive it, and that the other lanes of
// the graph share. One thread at a time calls its methods.
class Lane {
 public:
  virtual ~Lane() = default;

  // No stable set weighs more than the larger of this and the incumbent. It never rises, and it
  // holds at any moment between calls: before the first, after a stop, and after an exception.
  virtual Weight bound() const { return kMaxTotalWeight; }

  // Works until bound() < max(lambda, incumbent + 1), until the budget is spent, or until the solve
  // is stopped. All that it finds is in the incumbent when it returns. A later call goes on from
  // there, with any lambda; calls make progress however small their budgets are.
  virtual void advance(Weight lambda, Budget& budget) = 0;

  virtual Outlook outlook() const { return {}; }
};

}  // namespace repstab
