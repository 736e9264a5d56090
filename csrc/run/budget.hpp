// Effort is counted, not timed, so that a run on one thread repeats exactly.
#pragma once

#include <atomic>
#include <cstdint>
#include <utility>

#include "run/control.hpp"

namespace repstab {

// One unit is meant to take about a nanosecond, so that the efforts of engines compare.
using Work = std::int64_t;
inline constexpr Work kUnlimitedWork = Work{1} << 61;

// An allowance of work that several threads draw on.
class Budget {
 public:
  // A revocable budget ends when its payer's is withdrawn. It is for work that can go on later.
  enum Terms { kFirm, kRevocable };

  explicit Budget(Work allowed = kUnlimitedWork) : allowed_(allowed) {}

  // An allowance of its own, which may exceed the payer's. What it spends, the payer spends too.
  Budget(Budget& payer, Work allowed, Terms terms = kFirm)
      : payer_(&payer), allowed_(allowed), terms_(terms) {}

  void spend(Work work) {
    for (Budget* budget = this; budget; budget = budget->payer_) {
      budget->spent_.fetch_add(work, std::memory_order_relaxed);
    }
  }

  // Uses up allowance without counting as work. It is for a call that only waits for others: the
  // loops above it then come to their end, and no scheduler takes the wait for effort.
  void wait(Work work) {
    for (Budget* budget = this; budget; budget = budget->payer_) {
      budget->allowed_.fetch_sub(work, std::memory_order_relaxed);
    }
  }

  // Leaves nothing in this budget.
  void withdraw() { withdrawn_.store(true, std::memory_order_relaxed); }

  Work spent() const { return spent_.load(std::memory_order_relaxed); }
  Work left() const {
    for (const Budget* budget = this; budget; budget = budget->payer_) {
      if (budget->withdrawn_.load(std::memory_order_relaxed)) return 0;
      if (budget->terms_ == kFirm) break;
    }
    return allowed_.load(std::memory_order_relaxed) - spent();
  }
  bool exhausted() const { return left() <= 0; }

 private:
  Budget* const payer_ = nullptr;
  std::atomic<Work> allowed_;
  const Terms terms_ = kFirm;
  std::atomic<Work> spent_ = 0;
  std::atomic<bool> withdrawn_ = false;
};

// What ends the work that a meter counts. A step that cannot pause and go on later runs until a
// stop, and overdraws its budget.
enum class Until { kSpent, kStopped };

// One thread's tally. It reports to the budget and polls the control once per kBatch of work, and
// reports the rest when it is destroyed.
class Meter {
 public:
  static constexpr Work kBatch = 1 << 15;

  Meter(Control& control, Budget& budget, Until until = Until::kSpent)
      : control_(control), budget_(budget), until_(until) {}
  Meter(const Meter&) = delete;
  ~Meter() { flush(); }

  // Counts work. True once the work must end.
  bool spend(Work work) {
    unreported_ += work;
    if (unreported_ >= kBatch) report();
    return over_;
  }

  // Puts all work so far into the budget.
  void flush() {
    budget_.spend(unreported_);
    reported_ += std::exchange(unreported_, 0);
  }

  bool over() const { return over_; }
  Work total() const { return reported_ + unreported_; }

 private:
  [[gnu::noinline]] void report() {
    flush();
    over_ = control_.poll() || (until_ == Until::kSpent && budget_.exhausted());
  }

  Control& control_;
  Budget& budget_;
  const Until until_;
  Work reported_ = 0, unreported_ = 0;
  bool over_ = false;
};

}  // namespace repstab
