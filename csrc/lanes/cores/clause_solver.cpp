#include "lanes/cores/clause_solver.hpp"

#include <bit>
#include <utility>

#include "run/memory.hpp"

namespace repstab::cores {
namespace {

constexpr std::size_t kMostStored = 1 << 26;  // Words of clauses and derivations: 256 MB.
constexpr int kRestartUnit = 100, kFirstPurge = 2000;

// 1, 1, 2, 1, 1, 2, 4, ... for index 1, 2, 3, ...
std::int64_t luby(std::uint64_t index) {
  while (!std::has_single_bit(index + 1)) index -= std::bit_floor(index) - 1;
  return static_cast<std::int64_t>(index + 1) / 2;
}

}  // namespace

Literal ClauseSolver::add_variable() {
  const Literal literal = static_cast<Literal>(value_.size());
  value_.resize(literal + 2);
  implied_.resize(literal + 2);
  watches_.resize(literal + 2);
  phase_.push_back(1);
  level_.push_back(0);
  reason_.push_back(kNoReason);
  heap_.add_variable();
  return literal;
}

void ClauseSolver::add_clause(std::span<const Literal> literals) {
  if (literals.size() == 2) {
    implied_[negated(literals[0])].push_back(literals[1]);
    implied_[negated(literals[1])].push_back(literals[0]);
    return;
  }
  watch(store(literals, 0, 0));
  given_end_ = static_cast<int>(arena_.size());
}

ClauseSolver::Reason ClauseSolver::store(std::span<const Literal> literals, int glue,
                                         int derivation) {
  const Reason clause = static_cast<Reason>(arena_.size());
  arena_.insert(arena_.end(), {static_cast<int>(literals.size()), glue, derivation});
  arena_.insert(arena_.end(), literals.begin(), literals.end());
  return clause;
}

void ClauseSolver::watch(Reason clause) {
  const auto literals = literals_of(clause);
  if (literals.size() < 2) return;
  watches_[literals[0]].push_back({literals[1], clause});
  watches_[literals[1]].push_back({literals[0], clause});
}

void ClauseSolver::ask(const Literals& assumptions) {
  for (Literal literal : assumptions) assign(literal, kNoReason);
  asked_at_ = conflicts_;
  next_restart_ = conflicts_ + kRestartUnit;
  next_purge_ = conflicts_ + kFirstPurge;
  restarts_ = 1;
}

void ClauseSolver::end_question() {
  level_starts_.assign(1, 0);
  backtrack(0);
  unwatch_learnt();
  arena_.resize(given_end_);
  derivations_.resize(1);
}

void ClauseSolver::assign(Literal literal, Reason reason) {
  value_[literal] = 1;
  value_[negated(literal)] = -1;
  level_[literal >> 1] = level();
  reason_[literal >> 1] = reason;
  trail_.push_back(literal);
}

void ClauseSolver::backtrack(int target) {
  if (level() <= target) return;
  propagated_ = level_starts_[target];
  for (; trail_.size() > propagated_; trail_.pop_back()) {
    const Literal literal = trail_.back();
    value_[literal] = value_[negated(literal)] = 0;
    phase_[literal >> 1] = literal & 1;
    heap_.insert(literal >> 1);
  }
  level_starts_.resize(target);
}

// False at a conflict.
bool ClauseSolver::propagate() {
  while (propagated_ < trail_.size()) {
    const Literal falsified = negated(trail_[propagated_++]);
    std::vector<Watch>& list = watches_[falsified];
    work_ += 45 + 2 * std::ssize(implied_[negated(falsified)]) + 6 * std::ssize(list);
    for (Literal other : implied_[negated(falsified)]) {
      if (value_[other] == 0) assign(other, ~falsified);
      if (value_[other] > 0) continue;
      conflict_ = ~falsified;
      conflict_literal_ = other;
      return false;
    }
    auto kept = list.begin();
    for (auto it = list.begin(); it != list.end(); ++it) {
      if (is_true(it->blocker)) {
        *kept++ = *it;
        continue;
      }
      const Reason clause = it->clause;
      const auto literals = literals_of(clause);
      const Literal first = literals[0] ^ literals[1] ^ falsified;
      *kept++ = {first, clause};
      if (is_true(first)) continue;
      std::size_t i = 2;
      while (i < literals.size() && value_[literals[i]] < 0) ++i;
      work_ += 18 + i;
      if (i < literals.size()) {
        literals[0] = first;
        literals[1] = std::exchange(literals[i], falsified);
        watches_[literals[1]].push_back(*--kept);
      } else if (value_[first] == 0) {
        assign(first, clause);
      } else {
        list.erase(kept, it + 1);
        conflict_ = clause;
        conflict_literal_ = first;
        return false;
      }
    }
    list.erase(kept, list.end());
  }
  return true;
}

// False if every variable has a value.
bool ClauseSolver::decide() {
  for (int variable; (variable = heap_.pop()) >= 0;) {
    work_ += 80;
    if (value_[2 * variable] != 0) continue;
    level_starts_.push_back(static_cast<int>(trail_.size()));
    assign(2 * variable + phase_[variable], kNoReason);
    return true;
  }
  return false;
}

ClauseSolver::Verdict ClauseSolver::search(Meter& meter) {
  do {
    if (!propagate()) {
      if (level() == 0) return Verdict::kRefuted;
      const std::size_t stored = arena_.size() + derivations_.size();
      if (stored > kMostStored) return Verdict::kTooLarge;
      // Growing copies the arrays, so there must be room for them a second time.
      if (conflicts_ % 4096 == 0 && !MemoryClaim(stored * sizeof(int))) return Verdict::kTooLarge;
      learn();
    } else if (conflicts_ >= next_restart_) {
      backtrack(0);
      next_restart_ = conflicts_ + kRestartUnit * luby(++restarts_);
      if (conflicts_ >= next_purge_) forget_half();
    } else if (!decide()) {
      return Verdict::kSatisfied;
    }
  } while (!meter.spend(std::exchange(work_, 0)));
  return Verdict::kPaused;
}

// Drops the learnt clauses that span the most levels. The facts keep their reasons.
void ClauseSolver::forget_half() {
  next_purge_ = conflicts_ + kFirstPurge + (conflicts_ - asked_at_) / 64;
  const auto following = [&](Reason clause) { return clause + kLiterals + arena_[clause + kSize]; };
  const auto rank = [&](Reason clause) { return std::pair(arena_[clause + kGlue], -clause); };
  std::vector<std::pair<int, int>> ranks;
  for (Reason c = given_end_; c < std::ssize(arena_); c = following(c)) ranks.push_back(rank(c));
  const auto median = ranks.begin() + std::ssize(ranks) / 2;
  std::ranges::nth_element(ranks, median);
  unwatch_learnt();
  Reason end = given_end_;
  for (Reason clause = given_end_, next; clause < std::ssize(arena_); clause = next) {
    next = following(clause);
    bool needed = arena_[clause + kGlue] <= 2 || rank(clause) <= *median;
    for (Literal literal : literals_of(clause)) {
      if (!is_true(literal) || reason_[literal >> 1] != clause) continue;
      reason_[literal >> 1] = end;
      needed = true;
    }
    if (!needed) continue;
    if (end < clause) std::copy(&arena_[clause], arena_.data() + next, &arena_[end]);
    watch(end);
    end += next - clause;
  }
  work_ += 3 * (std::ssize(arena_) - given_end_);
  arena_.resize(end);
}

void ClauseSolver::unwatch_learnt() {
  seen_.reset(static_cast<Vertex>(watches_.size()));
  for (Reason c = given_end_; c < std::ssize(arena_); c += kLiterals + arena_[c + kSize]) {
    for (Literal literal : literals_of(c).first(std::min(2, arena_[c + kSize]))) {
      if (!seen_.add(literal)) continue;
      std::erase_if(watches_[literal], [&](Watch watch) { return watch.clause >= given_end_; });
    }
  }
}

}  // namespace repstab::cores
