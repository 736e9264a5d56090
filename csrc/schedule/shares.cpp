// Whose turn it is. scheduler.hpp gives the rules.
#include "schedule/scheduler.hpp"

#include "run/policy.hpp"

namespace repstab {

double Scheduler::nanoseconds_left() const {
  return 1e9 * (context_.control.time_limit() - context_.control.seconds());
}

// A proof that the time limit will cut off is as good as none.
double Scheduler::trusted(double work_left) const {
  if (!late_) return work_left;
  const double pace = timed_ > 0 ? static_cast<double>(total_) / static_cast<double>(timed_) : 1;
  const double work_to_come = pace * nanoseconds_left() * context_.threads_after(total_);
  return work_left <= policy::kForecastError * work_to_come ? work_left : kUnknownWork;
}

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
  return best && trusted(best->outlook.work_left) < kUnknownWork ? best : nullptr;
}

bool Scheduler::leads(const Entry& entry) const {
  if (policy::row(entry.kind).leading == 0) return false;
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

// A lane's own word that it is promising counts only if no other is ahead in the bound, and until
// the clock counts.
bool Scheduler::vouches(const Entry& entry) const {
  return entry.outlook.state == Outlook::kPromising &&
         (policy::row(entry.kind).leading == 0 || (entry.gains.bound() <= bound_ && !late_));
}

bool Scheduler::is_in_sight(const Entry& entry) const {
  const double horizon = policy::kOutOfSight * static_cast<double>(total_);
  return vouches(entry) || trusted(work_left(entry)) <= horizon;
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
  return trusted(policy::kForecastError * guess) < kUnknownWork ? guess : kUnknownWork;
}

// A search that has stopped finding sets gets a last chance near a limit. If it is well tried, it
// yields that to a leader that is still starting, whose bound falls fast.
bool Scheduler::is_held_back(const Entry& entry) const {
  if (entry.gains.has_bound() || entry.gains.finds_sets()) return false;
  if (!late_) return true;
  return entry.spent >= context_.threshold(policy::kWellTried) && leader_ &&
         leader_->outlook.state == Outlook::kStarting;
}

Scheduler::Claim Scheduler::claim(const Entry& entry) const {
  const policy::Row& row = policy::row(entry.kind);
  const auto total = static_cast<double>(total_);
  const Entry* const first = favourite();
  const double forecast = first ? first->outlook.work_left : kUnknownWork;
  const double own = work_left(entry);
  const bool near = own <= std::min(forecast, policy::kNear * total);
  const bool starting = entry.outlook.state == Outlook::kStarting;

  Claim claim{row.plain, row.cap};
  if (row.leading > 0) {
    const bool proves = entry.gains.has_bound();
    const bool favoured = &entry == first && is_in_sight(entry);
    const bool leading = leads(entry);
    if (starting || leading || favoured || (!proves && entry.gains.finds_sets())) {
      const bool contends = starting ? late_ : proves;
      const bool second = contends && !favoured && !leads_outright(entry);
      claim.share = second ? policy::kContenderShare * row.leading : row.leading;
    }
    claim.cap *= starting ? policy::kStartingCap : leading ? policy::kLeadingCap : 1;
  }
  const bool promising = near || vouches(entry);
  if (promising) claim.share = std::max(claim.share, row.promising);
  if (row.distant > 0 && !has_proof_in_sight()) {
    const double age = late_ ? 1 : std::min(total / context_.threshold(row.ramp), 1.0);
    const double distant = row.distant * (is_held_back(entry) ? policy::kStaleShare : 1);
    claim.share = std::lerp(claim.share, distant, age * age);
  }

  const Work beyond = starting || row.leading == 0 ? row.beyond_cap : 0;
  const double early = std::min<double>(beyond, policy::kMostBeyondCap * total);
  const bool free = promising || &entry == first || row.cap == 1;
  claim.cap = free ? kUnknownWork : claim.cap * (total + forecast) + early;
  // A lane does not start if that would outlast the favourite's proof, or the time limit.
  const double time_left = late_ ? nanoseconds_left() : kUnknownWork;
  if (!entry.lane && std::min(forecast, time_left) < static_cast<double>(entry.start_cost))
    claim.cap = 0;
  return claim;
}

// A lane that is over its cap comes after all that are not: it runs only on a thread to spare.
Scheduler::Entry* Scheduler::next(Wanted wanted) const {
  Entry* best = nullptr;
  std::pair<bool, double> least;
  for (const auto& entry : entries_) {
    if (entry->running || !entry->wants_turn()) continue;
    if (wanted == Wanted::kParallel && !entry->outlook.parallel) continue;
    if (entry->outlook.state == Outlook::kUrgent) return entry.get();
    if (late_ && entry->outlook.first_sets && !favourite()) return entry.get();
    const auto [share, cap] = claim(*entry);
    // Counted work can be off by a factor of three for the simplex, which a time limit cannot
    // afford.
    const auto had = static_cast<double>((late_ ? entry->timed : entry->spent) + entry->start_cost);
    const std::pair rank(had >= cap, had / share);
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
    if (vouches(*entry)) all.state = Outlook::kPromising;
    all.parallel |= entry->outlook.parallel;
    all.first_sets |= entry->outlook.first_sets;
  }
  return all;
}

std::optional<LaneKind> Scheduler::foremost() const {
  std::optional<LaneKind> kind;
  double largest = 0;
  for (const auto& entry : entries_) {
    if (!entry->lane || !entry->wants_turn() || claim(*entry).share <= largest) continue;
    kind = entry->kind;
    largest = claim(*entry).share;
  }
  return kind;
}

}  // namespace repstab
