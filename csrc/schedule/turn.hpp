#pragma once

#include "run/context.hpp"
#include "schedule/incumbent.hpp"

namespace repstab {

// A budget whose work, time and finds go into the statistics when it ends, under `name` if
// there is one. Nobody else may offer sets through `finds` meanwhile.
class Turn : public Budget {
 public:
  Turn(const char* name, Context& context, const Incumbent& finds, Budget& payer, Work allowed)
      : Budget(payer, allowed, kRevocable),
        stats_(name ? &context.stats.of(name) : nullptr),
        control_(context.control),
        finds_(finds),
        sets_before_(finds.improvements()),
        start_(control_.seconds()) {}

  ~Turn() {
    if (!stats_) return;
    stats_->work += spent();
    stats_->nanoseconds += nanoseconds();
    stats_->sets += sets();
  }

  std::int64_t nanoseconds() const {
    return static_cast<std::int64_t>(1e9 * (control_.seconds() - start_));
  }
  std::int64_t sets() const { return finds_.improvements() - sets_before_; }

  // Lowers `bound` to what the lane has proven.
  void tighten(Weight& bound, Weight proven) {
    if (proven >= bound) return;
    bound = proven;
    if (stats_) ++stats_->bounds;
  }

 private:
  LaneStats* const stats_;
  const Control& control_;
  const Incumbent& finds_;
  const std::int64_t sets_before_;
  const double start_;
};

}  // namespace repstab
