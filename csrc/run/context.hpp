#pragma once

#include <bitset>
#include <cstdint>
#include <memory>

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

  // For benchmarks and tests.
  std::bitset<kMostLaneKinds> disabled;  // Lanes that never run.
  Work threshold_divisor =
      1;  // Divides the thresholds, so that small graphs reach the code beyond them.
};

// What all the engines of one solve share.
struct Context {
  explicit Context(Settings chosen)
      : settings(std::move(chosen)),
        control(settings.time_limit),
        pool(control, settings.threads) {}

  // An amount of work, or a size, after which something starts.
  template <class Number>
  Number threshold(Number usual) const {
    return static_cast<Number>(usual / settings.threshold_divisor);
  }

  // The threads for a search that has done so much work.
  int threads_after(Work work) const;

  // Whether a time limit that ends the search for good is near enough to count.
  bool is_late() const;

  const Settings settings;
  Control control;
  Pool pool;
  Stats stats;
};

}  // namespace repstab
