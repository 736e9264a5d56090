#pragma once

#include <atomic>
#include <chrono>
#include <functional>
#include <limits>
#include <optional>
#include <thread>

#include "run/memory.hpp"

namespace repstab {

enum class Stop { kNone, kTimeLimit, kInterrupt, kMemoryLimit, kError };

// The clock and the stop flag that all threads of a solve share. A stop is final.
class Control {
 public:
  static constexpr double kNoLimit = std::numeric_limits<double>::infinity();

  explicit Control(double time_limit) : time_limit_(time_limit) {}

  // Asked every few hundredths of a second, on the thread that made this object only, whether the
  // user wants to stop.
  void on_poll(std::function<bool()> interrupted) { interrupted_ = std::move(interrupted); }

  // From now on, a poll also stops the solve before it passes the limit on memory.
  void watch_memory() { memory_.emplace(); }

  // For tests: the time limit strikes at the given poll.
  void expire_at_poll(std::int64_t poll) { polls_left_ = poll; }

  // Looks at the clock, which takes about 30 ns, and tells whether to stop. Any thread may call it,
  // and every loop that can run for more than 20 ms must.
  bool poll();

  bool stopped() const { return reason() != Stop::kNone; }
  Stop reason() const { return reason_.load(std::memory_order_relaxed); }
  void stop(Stop reason);

  double seconds() const { return std::chrono::duration<double>(Clock::now() - start_).count(); }
  double time_limit() const { return time_limit_; }

 private:
  using Clock = std::chrono::steady_clock;
  static constexpr double kAskInterval = 0.03;

  const Clock::time_point start_ = Clock::now();
  const std::thread::id owner_ = std::this_thread::get_id();
  const double time_limit_;
  std::function<bool()> interrupted_;
  std::optional<MemoryWatch> memory_;
  double next_ask_ = kAskInterval;
  std::atomic<std::int64_t> polls_left_ = 0;
  std::atomic<Stop> reason_ = Stop::kNone;
};

}  // namespace repstab
