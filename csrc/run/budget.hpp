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
  explicit Budget(Work allowed = kUnlimitedWork) : allowed_(allowed) {}

  void spend(Work work) { spent_.fetch_add(work, std::memory_order_relaxed); }
  Work spent() const { return spent_.load(std::memory_order_relaxed); }
  Work left() const { return allowed_ - spent(); }
  bool exhausted() const { return left() <= 0; }

 private:
  const Work allowed_;
  std::atomic<Work> spent_ = 0;
};

// One thread's tally. It reports to the budget and polls the control once per kBatch of work.
class Meter {
 public:
  static constexpr Work kBatch = 1 << 15;

  Meter(Control& control, Budget& budget) : control_(control), budget_(budget) {}
  Meter(const Meter&) = delete;
  ~Meter() { budget_.spend(unreported_); }

  // Counts work. True once the budget is spent or the solve is stopped.
  bool spend(Work work) {
    unreported_ += work;
    if (unreported_ >= kBatch) {
      budget_.spend(unreported_);
      reported_ += std::exchange(unreported_, 0);
      over_ = control_.poll() || budget_.exhausted();
    }
    return over_;
  }

  bool over() const { return over_; }
  Work total() const { return reported_ + unreported_; }

 private:
  Control& control_;
  Budget& budget_;
  Work reported_ = 0, unreported_ = 0;
  bool over_ = false;
};

// Calls action(meter). All of its work is in the budget on return.
template <class Action>
auto with_meter(Control& control, Budget& budget, Action action) {
  Meter meter(control, budget);
  return action(meter);
}

}  // namespace repstab
