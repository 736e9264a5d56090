// Shares the work on one graph between lanes. It knows each only by its row of run/policy.cpp, by
// its outlook, and by what it is seen to gain.
//
// The next turn goes to the lane that is furthest behind its share, where the cost of starting
// counts as work already had. A lane's standing picks its share from its row: it leads while it
// holds the best bound or would pass it with as much work as its holder has had, or, if it proves
// nothing, while it finds sets. It is promising when its forecast, or the fall of its bound, says
// that it will finish soon.
//
// The lane with the least forecast is the favourite, and each of the others is capped at a small
// part of the work that this foretells. A lane may use that part early. So it slows a proof by no
// more than its cap, and still gets time at once on a graph that the favourite will never finish.
//
// When a time limit is near and there is no favourite, a young search for sets goes first.
#pragma once

#include <functional>
#include <memory>
#include <mutex>
#include <optional>

#include "run/context.hpp"
#include "schedule/gains.hpp"
#include "schedule/incumbent.hpp"

namespace repstab {

class Scheduler {
 public:
  // Makes a lane, with its handle on the incumbent. It may give none.
  using Maker = std::function<std::unique_ptr<Lane>(Incumbent&)>;

  // Lanes that share any state but the incumbent must take turns.
  enum class Mode { kInTurn, kSideBySide };

  Scheduler(Mode mode, Weight bound, Context& context, Incumbent& incumbent)
      : mode_(mode), context_(context), incumbent_(incumbent), bound_(bound) {}

  // Adds a lane that is made at its first turn. Until then, its outlook is `state`. A negative cost
  // is a head start.
  void add(LaneKind kind, Work start_cost, Maker make, Outlook::State state = Outlook::kStarting);

  // Adds a lane and makes it at once.
  Lane& add_now(LaneKind kind, Work start_cost, const Maker& make);

  // The same for SomeLane(incumbent, arguments...).
  template <class SomeLane, class... Arguments>
  SomeLane& emplace(LaneKind kind, Work start_cost, Arguments&... arguments) {
    return static_cast<SomeLane&>(add_now(kind, start_cost, [&](Incumbent& finds) {
      return std::make_unique<SomeLane>(finds, arguments...);
    }));
  }

  // A lane that is set aside gets no turns.
  void set_aside(LaneKind kind, bool aside);

  void limit_start_cost(LaneKind kind, Work most);

  // Drops all lanes.
  void clear() {
    entries_.clear();
    leader_ = nullptr;
  }

  // As Lane::advance, but it also returns when a lane has finished, so that the owner can add and
  // remove lanes. With no lane left to run, it only uses up the budget.
  void advance(Weight lambda, Budget& budget);

  bool is_open(Weight lambda) const {
    return bound_ >= std::max(lambda, incumbent_.value() + 1) && !context_.control.stopped();
  }
  Weight bound() const { return bound_; }
  void tighten(Weight proven) { bound_ = std::min(bound_, proven); }

  // Whether some lane looks set to end the search.
  bool has_proof_in_sight() const;

  // That of all lanes together.
  Outlook outlook() const;

  // Of the lanes that have begun, the one that now has the largest share.
  std::optional<LaneKind> foremost() const;

  // Null until the lane is made.
  Lane* lane(LaneKind kind) const;
  bool is_pending(LaneKind kind) const;  // It is there, and has not finished.

  Work total() const { return total_; }
  Work spent(LaneKind kind) const;

  // Takes up the accounts of an earlier run.
  void restore_total(Work total) { total_ = timed_ = total; }
  void restore_spent(LaneKind kind, Work spent);

 private:
  struct Entry {
    Entry(LaneKind lane_kind, Incumbent& shared) : kind(lane_kind), finds(&shared) {}

    bool wants_turn() const {
      return !aside && outlook.state != Outlook::kIdle && outlook.state != Outlook::kFinished;
    }

    const LaneKind kind;
    Incumbent finds;
    Maker make;
    std::unique_ptr<Lane> lane;
    Work start_cost = 0, spent = 0;
    Work timed = 0;  // Nanoseconds of all its threads.
    Outlook outlook;
    Gains gains;
    bool running = false, aside = false;
  };

  // How a lane stands against the others.
  struct Claim {
    double share;
    double cap;  // On its work.
  };

  enum class Wanted { kAny, kParallel };

  Entry* find(LaneKind kind) const;
  void refresh();
  void choose_leader();
  Weight leading_bound() const { return leader_ ? leader_->gains.bound() : kMaxTotalWeight; }
  const Entry* favourite() const;
  double nanoseconds_left() const;
  double trusted(double work_left) const;
  bool leads(const Entry& entry) const;
  bool leads_outright(const Entry& entry) const;
  bool vouches(const Entry& entry) const;
  bool is_in_sight(const Entry& entry) const;
  double work_left(const Entry& entry) const;
  bool is_held_back(const Entry& entry) const;
  Claim claim(const Entry& entry) const;
  Entry* next(Wanted wanted) const;
  int candidates() const;
  Work turn_length(int threads) const;

  void take_turn(Entry& entry, Weight lambda, Work allowed, Budget& budget,
                 std::unique_lock<std::mutex>& lock);
  void run_side_by_side(Weight lambda, int threads, Budget& budget);

  const Mode mode_;
  Context& context_;
  Incumbent& incumbent_;

  std::mutex mutex_;  // For all below, while lanes run side by side.
  std::vector<std::unique_ptr<Entry>> entries_;
  Weight bound_;
  // Of the lanes that want turns and have not stalled, the first to have the best bound.
  const Entry* leader_ = nullptr;
  Work total_ = 0;
  Work timed_ = 0;  // The nanoseconds that this took, on all threads.
  bool lane_finished_ = false, late_ = false;
};

}  // namespace repstab
