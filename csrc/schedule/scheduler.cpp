// The scheduler's accounts and turns. shares.cpp decides whose turn it is.
#include "schedule/scheduler.hpp"

#include "run/policy.hpp"
#include "schedule/turn.hpp"

namespace repstab {

void Scheduler::add(LaneKind kind, Work start_cost, Maker make, Outlook::State state) {
  Entry& entry = *entries_.emplace_back(std::make_unique<Entry>(kind, incumbent_));
  entry.make = std::move(make);
  entry.start_cost = context_.threshold(start_cost);
  const bool disabled = context_.settings.disabled[static_cast<std::size_t>(kind)];
  entry.outlook.state = disabled ? Outlook::kFinished : state;
}

Lane& Scheduler::add_now(LaneKind kind, Work start_cost, const Maker& make) {
  add(kind, start_cost, nullptr);
  Entry& entry = *entries_.back();
  entry.lane = make(entry.finds);
  return *entry.lane;
}

Scheduler::Entry* Scheduler::find(LaneKind kind) const {
  const auto found = std::ranges::find_if(entries_, [&](auto& one) { return one->kind == kind; });
  return found == entries_.end() ? nullptr : found->get();
}

Lane* Scheduler::lane(LaneKind kind) const {
  const Entry* entry = find(kind);
  return entry ? entry->lane.get() : nullptr;
}

bool Scheduler::is_pending(LaneKind kind) const {
  const Entry* entry = find(kind);
  return entry && entry->outlook.state != Outlook::kFinished;
}

Work Scheduler::spent(LaneKind kind) const {
  const Entry* entry = find(kind);
  return entry ? entry->spent : 0;
}

void Scheduler::restore_spent(LaneKind kind, Work spent) {
  if (Entry* entry = find(kind)) entry->spent = entry->timed = spent;
}

void Scheduler::set_aside(LaneKind kind, bool aside) {
  if (Entry* entry = find(kind)) entry->aside = aside;
}

void Scheduler::limit_start_cost(LaneKind kind, Work most) {
  Entry* const entry = find(kind);
  if (entry) entry->start_cost = std::min(entry->start_cost, context_.threshold(most));
}

// Lanes that share state change each other's outlooks.
void Scheduler::refresh() {
  if (!late_ && context_.is_late()) {
    // What went into a proof that the limit may cut off has done nothing for the bound.
    const Entry* const first = favourite();
    if (first && is_in_sight(*first)) find(first->kind)->timed = 0;
    late_ = true;
  }
  for (const auto& entry : entries_) {
    if (!entry->lane || entry->outlook.state == Outlook::kFinished) continue;
    entry->outlook = entry->lane->outlook();
  }
  choose_leader();
}

Work Scheduler::turn_length(int threads) const {
  const Work longest =
      threads == 1 ? policy::kLongestTurn : policy::kLongestSharedTurnPerThread * threads;
  return std::clamp(total_ / policy::kTurnsPerTotal, context_.threshold(policy::kShortestTurn),
                    longest);
}

void Scheduler::advance(Weight lambda, Budget& budget) {
  lane_finished_ = false;
  while (is_open(lambda)) {
    std::unique_lock lock(mutex_);
    refresh();
    Entry* const entry = next(Wanted::kAny);
    if (!entry) return budget.spend(std::clamp<Work>(budget.left(), 1, policy::kLongestTurn));
    const int threads = context_.threads_after(total_);
    const bool alone = candidates() == 1 || entry->outlook.state == Outlook::kUrgent;
    if (mode_ == Mode::kSideBySide && threads > 1 && !alone && !entry->outlook.parallel) {
      lock.unlock();
      run_side_by_side(lambda, threads, budget);
    } else {
      const Work length = turn_length(threads);
      take_turn(*entry, lambda, alone ? std::max<Work>(budget.left(), 1) : length, budget, lock);
    }
    if (lane_finished_ || budget.exhausted()) break;
  }
}

// Each thread keeps taking the next lane that no other runs. The first has the threads that are
// left over, and so prefers a lane that can use them.
void Scheduler::run_side_by_side(Weight lambda, int threads, Budget& budget) {
  const int workers = std::min(threads, candidates());
  Budget round(budget, std::max(turn_length(threads), std::min(budget.left(), total_)),
               Budget::kRevocable);
  int regular_turns = 0;
  const auto work = [&](int worker) {
    std::unique_lock lock(mutex_);
    // Some steps cannot pause. While one overruns the round, the other threads go on.
    while (is_open(lambda) && (regular_turns > 0 || !(round.exhausted() || lane_finished_))) {
      const bool regular = !round.exhausted() && !lane_finished_;
      Entry* entry = worker == 0 && threads > workers ? next(Wanted::kParallel) : nullptr;
      if (!entry && !(entry = next(Wanted::kAny))) return;
      regular_turns += regular;
      const Work length = turn_length(1) / (regular ? 1 : policy::kTurnsPerTotal);
      take_turn(*entry, lambda, std::max<Work>(length, 1) * context_.pool.available(), round, lock);
      regular_turns -= regular;
    }
    round.withdraw();
  };
  context_.pool.run(workers, work, Pool::Spare::kToFirst);
}

void Scheduler::take_turn(Entry& entry, Weight lambda, Work allowed, Budget& budget,
                          std::unique_lock<std::mutex>& lock) {
  entry.running = true;
  lock.unlock();
  Turn turn(entry.kind, context_, entry.finds, budget, allowed);
  turn.spend(policy::kWorkPerTurn);
  if (!entry.lane) entry.lane = entry.make(entry.finds);
  if (entry.lane && !context_.control.stopped()) entry.lane->advance(lambda, turn);
  const Weight bound = entry.lane ? entry.lane->bound() : kMaxTotalWeight;
  const Outlook outlook = entry.lane ? entry.lane->outlook() : Outlook{Outlook::kFinished};
  if (incumbent_.witness()) {
    audit::require(bound <= entry.gains.bound(), "a lane's bound rose");
    incumbent_.audit_bound(bound, "a lane's bound is below the witness");
  }

  lock.lock();
  entry.running = false;
  entry.outlook = outlook;
  entry.spent += turn.spent();
  const Work timed = turn.nanoseconds() * (outlook.parallel ? context_.pool.available() : 1);
  entry.timed += timed;
  timed_ += timed;
  entry.gains.record(entry.spent, bound, turn.sets() > 0);
  total_ += turn.spent();
  choose_leader();
  turn.tighten(bound_, bound);
  lane_finished_ |= outlook.state == Outlook::kFinished;
}

}  // namespace repstab
