// Whose turn it is. scheduler.hpp gives the rules.
#include "schedule/scheduler.hpp"

namespace repstab {

void Scheduler::choose_leader() {
  const auto may_lead = [](const Entry& entry) {
    return entry.wants_turn() && entry.outlook.state != Outlook::kStalled;
  };
  if (leader_ && !may_lead(*leader_)) leader_ = nullptr;
  for (const auto& entry : entries_) {
    if (may_lead(*entry) && entry->gains.bound() < leading_bound()) leader_ = &*entry;
  }
}

const Scheduler::Entry* Scheduler::favourite() const {
  const Entry* best = nullptr;
  for (const auto& entry : entries_) {
    if (!entry->wants_turn()) continue;
    if (entry->outlook.work_left < (best ? best->outlook.work_left : kUnknownWork)) best = &*entry;
  }
  return best && has_time_for(best->outlook.work_left) ? best : nullptr;
}

double Scheduler::forecast() const {
  const Entry* const first = favourite();
  return first ? first->outlook.work_left : kUnknownWork;
}

bool Scheduler::leads(const Entry& entry) const {
  if (entry.type.shares.leading == 0) return false;
  if (&entry == leader_) return true;
  if (entry.outlook.state == Outlook::kStalled) return entry.gains.bound() <= bound_;
  const Work more = leader_ ? std::max(leader_->spent, entry.spent) : 0;
  return entry.gains.has_bound() &&
         entry.gains.bound_after(more, incumbent_.value()) < static_cast<double>(leading_bound());
}

// The leader may owe its place to a stalled lane, whose bound it has not passed.
bool Scheduler::leads_outright(const Entry& entry) const {
  return &entry == leader_ && std::ranges::none_of(entries_, [&](const auto& other) {
    return other->wants_turn() && other->outlook.state == Outlook::kStalled &&
           other->gains.bound() <= entry.gains.bound();
  });
}

// A lane's own word that it is promising counts only if no other is ahead in the bound.
bool Scheduler::is_believed(const Entry& entry) const {
  if (entry.outlook.state != Outlook::kPromising) return false;
  return entry.type.shares.leading == 0 || (entry.gains.bound() <= bound_ && limit_.allows_hopes());
}

bool Scheduler::is_in_sight(const Entry& entry) const {
  const double left = work_left(entry);
  return is_believed(entry) ||
         (left <= kOutOfSight * static_cast<double>(total_) && has_time_for(left));
}

bool Scheduler::is_promising(const Entry& entry) const {
  return is_believed(entry) ||
         work_left(entry) <= std::min(forecast(), kNear * static_cast<double>(total_));
}

bool Scheduler::has_proof_in_sight() const {
  return std::ranges::any_of(entries_, [&](const auto& entry) { return is_in_sight(*entry); });
}

// A lane's own forecast, or else what the fall of the best bound suggests. The first steps of any
// bound are steep, and say nothing.
double Scheduler::work_left(const Entry& entry) const {
  if (!entry.wants_turn()) return kUnknownWork;
  const bool holds_best =
      leads(entry) && entry.gains.bound() <= bound_ && entry.outlook.state != Outlook::kStalled;
  if (entry.outlook.work_left < kUnknownWork || !holds_best) return entry.outlook.work_left;
  const double guess = entry.gains.work_until(incumbent_.value());
  return has_time_for(NearLimit::kForecastError * guess) ? guess : kUnknownWork;
}

Scheduler::Standing Scheduler::standing(const Entry& entry) const {
  using enum Standing;
  if (entry.type.shares.leading == 0) return kPlain;
  if (leads_outright(entry) || (&entry == favourite() && is_in_sight(entry))) return kLeading;
  if (entry.outlook.state == Outlook::kStarting) {
    return limit_.allows_hopes() ? kLeading : kContending;
  }
  if (!entry.gains.has_bound()) return entry.gains.finds_sets() ? kLeading : kPlain;
  return leads(entry) ? kContending : kPlain;
}

double Scheduler::share(const Entry& entry) const {
  const Shares& shares = entry.type.shares;
  const Standing place = standing(entry);
  double share = place == Standing::kLeading      ? shares.leading
                 : place == Standing::kContending ? kContenderShare * shares.leading
                                                  : shares.plain;
  if (is_promising(entry)) share = std::max(share, shares.promising);
  if (shares.distant == 0 || has_proof_in_sight()) return share;

  const double kept = entry.gains.is_stale() ? limit_.stale_share() : 1;
  const double age = std::min(static_cast<double>(total_) / context_.threshold(shares.ramp), 1.0);
  return std::lerp(share, kept * shares.distant, limit_.ramp(age * age));
}

// A lane does not start if that would outlast the favourite's proof, or the time limit.
bool Scheduler::must_wait(const Entry& entry) const {
  const auto start = static_cast<double>(entry.start_cost + entry.wait);
  if (!entry.lane) return std::min(forecast(), limit_.nanoseconds_left()) < start;
  return entry.gains.is_stale() && leader_ &&
         limit_.makes_stale_wait(entry.spent, leader_->outlook);
}

// The most work that a lane may have had and still get a regular turn.
double Scheduler::cap(const Entry& entry) const {
  const Shares& shares = entry.type.shares;
  if (shares.cap == 1 || &entry == favourite() || is_promising(entry)) return kUnknownWork;

  const auto total = static_cast<double>(total_);
  const double early = std::min<double>(shares.beyond_cap, kMostBeyondCap * total);
  const double whole = total + forecast();
  if (shares.leading == 0) return shares.cap * whole + early;
  if (entry.outlook.state == Outlook::kStarting) return kStartingCap * shares.cap * whole + early;
  return (leads(entry) ? kLeadingCap : 1) * shares.cap * whole;
}

// A lane that waits or is over its cap comes after all the others: it runs only on a thread to
// spare.
Scheduler::Entry* Scheduler::next(Wanted wanted) const {
  Entry* best = nullptr;
  std::pair<bool, double> least;
  for (const auto& entry : entries_) {
    if (entry->running || !entry->wants_turn()) continue;
    if (wanted == Wanted::kParallel && !entry->outlook.parallel) continue;
    if (entry->outlook.state == Outlook::kUrgent) return entry.get();
    if (limit_.puts_first(entry->outlook) && !favourite()) return entry.get();
    const auto had = static_cast<double>(limit_.effort(entry->spent, entry->timed) +
                                         entry->start_cost + entry->wait);
    const std::pair rank(must_wait(*entry) || had >= cap(*entry), had / share(*entry));
    if (!best || rank < least) best = entry.get(), least = rank;
  }
  return best;
}

int Scheduler::candidates() const {
  return static_cast<int>(
      std::ranges::count_if(entries_, [](auto& entry) { return entry->wants_turn(); }));
}

Outlook Scheduler::outlook() const {
  Outlook all{candidates() > 0 ? Outlook::kRunning : Outlook::kFinished};
  for (const auto& entry : entries_) {
    if (!entry->wants_turn()) continue;
    all.work_left = std::min(all.work_left, entry->outlook.work_left);
    if (is_believed(*entry)) all.state = Outlook::kPromising;
    all.parallel |= entry->outlook.parallel;
    all.first_sets |= entry->outlook.first_sets;
  }
  return all;
}

const LaneType* Scheduler::foremost() const {
  const Entry* best = nullptr;
  for (const auto& entry : entries_) {
    if (!entry->lane || !entry->wants_turn()) continue;
    if (!best || share(*entry) > share(*best)) best = &*entry;
  }
  return best ? &best->type : nullptr;
}

}  // namespace repstab
