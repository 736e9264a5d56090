// What changes in a scheduler when a time limit is near (Context::is_late). Until then the clock
// decides nothing, and all effort is for the proof. From then on the run is likely to be stopped,
// so it is for the set and the bound that the caller will get.
//
// A few lanes also change course: the reductions stop going first, the dual lane no longer waits
// for them, the neighbourhoods tighten their highest bounds, and an engine that has lent its tree
// to a cluster goes back to full speed.
#pragma once

#include "run/context.hpp"
#include "schedule/lane.hpp"
#include "schedule/tuning.hpp"

namespace repstab {

class NearLimit {
 public:
  // A forecast counts if it is within so many times the work that still fits. Forecasts can err by
  // more, so a limit just above a proof's time may lose it. A larger factor would leave stopped
  // runs with loose bounds.
  static constexpr double kForecastError = 1.5;

  // A search for sets that has had this much work has had its chance.
  static constexpr Work kWellTried = 1'000'000'000;

  explicit NearLimit(const Context& context) : context_(context) {}

  // Looks at the clock. True the first time that the limit is near.
  bool notice() { return !near_ && (near_ = context_.is_late()); }

  // Infinite until the limit is near.
  double nanoseconds_left() const {
    const Control& control = context_.control;
    return near_ ? 1e9 * (control.time_limit() - control.seconds()) : kUnknownWork;
  }

  // A proof that the limit will cut off is as good as none. `total` work has taken `timed`
  // nanoseconds so far.
  bool leaves_time_for(double work, Work total, Work timed) const {
    if (!near_) return work < kUnknownWork;
    const double pace = timed > 0 ? static_cast<double>(total) / static_cast<double>(timed) : 1;
    return work <= kForecastError * (pace * nanoseconds_left() * context_.threads_after(total));
  }

  // Shares are kept in seconds: a stopped run cannot afford an error in a lane's count of work.
  Work effort(Work spent, Work timed) const { return near_ ? timed : spent; }

  // It is too late for hopes. A lane's own word that it is promising no longer counts, and a lane
  // that is still starting only contends for the lead.
  bool allows_hopes() const { return !near_; }

  // With no proof in sight, the distant shares apply in full at once.
  double ramp(double usual) const { return near_ ? 1 : usual; }

  // A young search for sets goes first, so that a short run does not return a greedy set.
  bool puts_first(const Outlook& outlook) const { return near_ && outlook.first_sets; }

  // A stale search for sets gets a last chance, with its whole share...
  double stale_share() const { return near_ ? 1 : kStaleShare; }

  // ...but if it is well tried, it waits for a leader that is still starting, whose bound falls
  // fast.
  bool makes_stale_wait(Work spent, const Outlook& leader) const {
    return near_ && leader.state == Outlook::kStarting && spent >= context_.threshold(kWellTried);
  }

 private:
  const Context& context_;
  bool near_ = false;
};

}  // namespace repstab
