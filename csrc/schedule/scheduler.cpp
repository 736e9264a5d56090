// The scheduler's accounts and turns. shares.cpp decides whose turn it is.
#include "schedule/scheduler.hpp"

#include "schedule/turn.hpp"

namespace repstab {

void Scheduler::add(const LaneType& type, Start start, Maker make) {
  Entry& entry = *entries_.emplace_back(std::make_unique<Entry>(type, incumbent_));
  entry.make = std::move(make);
  entry.start_cost = context_.threshold(start.cost);
  entry.wait = context_.threshold(start.wait);
  entry.bytes = start.bytes;
  const Settings& settings = context_.settings;
  const bool off = std::ranges::count(settings.disabled, type.name) > 0 ||
                   (settings.piece && !type.runs_in_pieces);
  entry.outlook.state = off ? Outlook::kFinished : start.state;
}

Lane& Scheduler::add_now(const LaneType& type, Work start_cost, const Maker& make) {
  add(type, {start_cost}, nullptr);
  Entry& entry = *entries_.back();
  entry.lane = make(entry.finds);
  return *entry.lane;
}

Scheduler::Entry* Scheduler::find(const LaneType& type) const {
  const auto found = std::ranges::find(entries_, &type, [](auto& entry) { return &entry->type; });
  return found == entries_.end() ? nullptr : found->get();
}

Lane* Scheduler::lane(const LaneType& type) const {
  const Entry* entry = find(type);
  return entry ? entry->lane.get() : nullptr;
}

bool Scheduler::is_pending(const LaneType& type) const {
  const Entry* entry = find(type);
  return entry && entry->outlook.state != Outlook::kFinished;
}

Work Scheduler::spent(const LaneType& type) const {
  const Entry* entry = find(type);
  return entry ? entry->spent : 0;
}

void Scheduler::restore_spent(const LaneType& type, Work spent) {
  if (Entry* entry = find(type)) entry->spent = entry->timed = spent;
}

void Scheduler::set_demand(const LaneType& type, Demand demand) {
  Entry& entry = *find(type);
  entry.aside = demand == Demand::kNone;
  if (demand == Demand::kWithoutWait) entry.wait = 0;
}

// Lanes that share state change each other's outlooks.
void Scheduler::refresh() {
  // What went into a proof that the time limit may cut off has done nothing for the bound.
  const Entry* const first = favourite();
  const bool was_in_sight = first && is_in_sight(*first);
  if (limit_.notice() && was_in_sight) find(first->type)->timed = 0;
  for (const auto& entry : entries_) {
    if (!entry->lane || entry->outlook.state == Outlook::kFinished) continue;
    entry->outlook = entry->lane->outlook();
  }
  choose_leader();
}

Work Scheduler::turn_length(int threads) const {
  const Work longest = threads == 1 ? kLongestTurn : kLongestSharedTurnPerThread * threads;
  return std::clamp(total_ / kTurnsPerTotal, context_.threshold(kShortestTurn), longest);
}

void Scheduler::advance(Weight lambda, Budget& budget) {
  lane_finished_ = false;
  while (is_open(lambda)) {
    std::unique_lock lock(mutex_);
    refresh();
    Entry* const entry = next(Wanted::kAny);
    if (!entry) return budget.spend(std::clamp<Work>(budget.left(), 1, kLongestTurn));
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
      const Work length = turn_length(1) / (regular ? 1 : kTurnsPerTotal);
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
  Turn turn(entry.type.reported_as, context_, entry.finds, budget, allowed);
  turn.spend(kWorkPerTurn);
  std::optional<MemoryClaim> claim;
  if (!entry.lane && entry.bytes > 0) claim.emplace(entry.bytes);
  const bool refused = claim && !*claim;
  if (!entry.lane && !refused) entry.lane = entry.make(entry.finds);
  if (entry.lane && !context_.control.stopped()) entry.lane->advance(lambda, turn);
  const Weight bound = entry.lane ? entry.lane->bound() : kMaxTotalWeight;
  const Outlook outlook = entry.lane ? entry.lane->outlook() : Outlook{Outlook::kFinished};
  if (incumbent_.witness()) {
    audit::require(bound <= entry.gains.bound(), "a lane's bound rose");
    incumbent_.audit_bound(bound, "a lane's bound is below the witness");
  }

  lock.lock();
  entry.running = false;
  has_refused_ |= refused;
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
