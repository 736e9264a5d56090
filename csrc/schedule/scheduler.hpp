// Shares the work on one graph between lanes. It knows each only by its type, by its outlook, and
// by what it is seen to gain. Sharing by counted work follows the SAT solver Kissat.
//
// The next turn goes to the lane that is furthest behind its share. What it costs to start, and
// any wait that it has been given, count as work already had. Its standing picks its share: it
// leads while it holds the best bound or, if it proves nothing, while it finds sets. It contends
// if it would pass the best bound with as much work as the leader has had. It is promising when
// its forecast, or the fall of its bound, says that it will finish soon.
//
// The lane with the least forecast is the favourite, and each of the others is capped at a small
// part of the work that this foretells. A lane may use that part early. So it slows a proof by no
// more than its cap, and still gets time at once on a graph that the favourite will never finish.
#pragma once

#include <functional>
#include <memory>
#include <mutex>

#include "schedule/gains.hpp"
#include "schedule/incumbent.hpp"
#include "schedule/lane_type.hpp"
#include "schedule/near_limit.hpp"

namespace repstab {

// The terms on which a lane enters.
struct Start {
  Work cost = 0;  // Of making it and of its first step. A negative cost is a head start.
  Work wait = 0;  // Puts off its first turn further, for the sake of lanes that should go first.
  Outlook::State state = Outlook::kStarting;  // Until it is made.
  // The memory that it soon takes. It is not made if that much cannot be claimed.
  std::int64_t bytes = 0;
};

// Whether a lane wants turns, as things stand with the graph.
enum class Demand { kNone, kUsual, kWithoutWait };

class Scheduler {
 public:
  // Makes a lane, with its handle on the incumbent. It may give none.
  using Maker = std::function<std::unique_ptr<Lane>(Incumbent&)>;

  // Lanes that share any state but the incumbent must take turns.
  enum class Mode { kInTurn, kSideBySide };

  Scheduler(Mode mode, Weight bound, Context& context, Incumbent& incumbent)
      : mode_(mode), context_(context), incumbent_(incumbent), bound_(bound) {}

  // Adds a lane that is made at its first turn.
  void add(const LaneType& type, Start start, Maker make);

  // Adds a lane and makes it at once.
  Lane& add_now(const LaneType& type, Work start_cost, const Maker& make);

  // The same for SomeLane(incumbent, arguments...).
  template <class SomeLane, class... Arguments>
  SomeLane& emplace(Work start_cost, Arguments&... arguments) {
    return static_cast<SomeLane&>(add_now(SomeLane::kType, start_cost, [&](Incumbent& finds) {
      return std::make_unique<SomeLane>(finds, arguments...);
    }));
  }

  // A wait that has been ended stays so.
  void set_demand(const LaneType& type, Demand demand);

  // Drops all lanes.
  void clear() {
    entries_.clear();
    leader_ = nullptr;
  }

  // As Lane::advance, but it also returns when a lane has finished, so that the owner can add and
  // remove lanes. With no lane left to run, it only uses up the budget.
  void advance(Weight lambda, Budget& budget);

  bool is_open(Weight lambda) const {
    return bound_ > incumbent_.floor(lambda) && !context_.control.stopped();
  }
  Weight bound() const { return bound_; }
  void tighten(Weight proven) { bound_ = std::min(bound_, proven); }

  // Whether some lane looks set to end the search.
  bool has_proof_in_sight() const;

  // That of all lanes together.
  Outlook outlook() const;

  // Of the lanes that have begun, the one that now has the largest share. Null if there is none.
  const LaneType* foremost() const;

  // Null until the lane is made.
  Lane* lane(const LaneType& type) const;
  bool is_pending(const LaneType& type) const;  // It is there, and has not finished.

  // Whether some lane was not made, for lack of memory.
  bool has_refused() const { return has_refused_; }

  Work total() const { return total_; }
  Work spent(const LaneType& type) const;

  // Takes up the accounts of an earlier run.
  void restore_total(Work total) { total_ = timed_ = total; }
  void restore_spent(const LaneType& type, Work spent);

 private:
  struct Entry {
    Entry(const LaneType& lane_type, Incumbent& shared) : type(lane_type), finds(&shared) {}

    bool wants_turn() const {
      return !aside && outlook.state != Outlook::kIdle && outlook.state != Outlook::kFinished;
    }

    const LaneType& type;
    Incumbent finds;
    Maker make;
    std::unique_ptr<Lane> lane;
    Work start_cost = 0, wait = 0, spent = 0;
    Work timed = 0;  // Nanoseconds of all its threads.
    std::int64_t bytes = 0;
    Outlook outlook;
    Gains gains;
    bool running = false, aside = false;
  };

  enum class Standing { kPlain, kContending, kLeading };
  enum class Wanted { kAny, kParallel };

  Entry* find(const LaneType& type) const;
  void refresh();
  void choose_leader();
  Weight leading_bound() const { return leader_ ? leader_->gains.bound() : kMaxTotalWeight; }
  const Entry* favourite() const;
  bool has_time_for(double work) const { return limit_.leaves_time_for(work, total_, timed_); }
  bool leads(const Entry& entry) const;
  bool leads_outright(const Entry& entry) const;
  bool is_believed(const Entry& entry) const;
  bool is_in_sight(const Entry& entry) const;
  bool is_promising(const Entry& entry) const;
  double work_left(const Entry& entry) const;
  double forecast() const;
  Standing standing(const Entry& entry) const;
  double share(const Entry& entry) const;
  bool must_wait(const Entry& entry) const;
  double cap(const Entry& entry) const;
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
  NearLimit limit_{context_};
  bool lane_finished_ = false, has_refused_ = false;
};

}  // namespace repstab
