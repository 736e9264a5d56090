#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "run/control.hpp"
#include "run/pool.hpp"
#include "run/stats.hpp"

namespace repstab {

class Exchange;
class LapackSource;
class LpSource;

struct Settings {
  double time_limit = Control::kNoLimit;
  int threads = 0;  // Zero: as many as the process has CPUs to use.
  std::uint64_t seed = 0;
  bool portable = false;                 // Use no instruction beyond the platform's baseline.
  std::shared_ptr<LpSource> lp;          // Empty: there is no LP solver.
  std::shared_ptr<LapackSource> lapack;  // Empty: there is no eigensolver.
  bool resumable = false;              // A later run will go on where the time limit ends this one.
  std::shared_ptr<Exchange> exchange;  // Empty: there is no cluster.
  bool piece = false;  // The graph is a piece that a local search has cut out of a larger one.

  // For benchmarks and tests.
  std::vector<std::string> disabled;  // The names of lanes that never run.
  // Divides the thresholds, so that small graphs reach the code beyond them.
  Work threshold_divisor = 1;
};

// Starting a thread takes about 0.1 ms, so none starts before this much work.
inline constexpr Work kSerialWork = 2'000'000;

// Until this part of a time limit has passed, the clock decides nothing. So a limit of twice what a
// proof needs keeps it, even if the machine is a third slower this time.
inline constexpr double kClockFreePart = 2.0 / 3;

// What all the engines of one solve share.
struct Context {
  explicit Context(Settings chosen)
      : settings(std::move(chosen)), control(settings.time_limit), pool(control, settings.threads) {
    if (!settings.piece) control.watch_memory();
  }

  // An amount of work, or a size, after which something starts.
  template <class Number>
  Number threshold(Number usual) const {
    return static_cast<Number>(usual / settings.threshold_divisor);
  }

  // The threads for a search that has done so much work.
  int threads_after(Work work) const {
    return work < threshold(kSerialWork) ? 1 : pool.available();
  }

  // Whether a time limit that ends the search for good is near enough to count. See
  // schedule/near_limit.hpp for what changes then.
  bool is_late() const {
    const double limit = control.time_limit();
    return limit != Control::kNoLimit && !settings.resumable &&
           control.seconds() > kClockFreePart * limit;
  }

  const Settings settings;
  Control control;
  Pool pool;
  Stats stats;
};

}  // namespace repstab
