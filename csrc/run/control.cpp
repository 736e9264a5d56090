#include "run/control.hpp"

namespace repstab {

bool Control::poll() {
  if (stopped()) return true;
  const double now = seconds();
  const bool expired = polls_left_.load(std::memory_order_relaxed) > 0 && --polls_left_ == 0;
  if (expired || now >= time_limit_) {
    stop(Stop::kTimeLimit);
  } else if (memory_ && memory_->is_exhausted(now)) {
    stop(Stop::kMemoryLimit);
  } else if (interrupted_ && std::this_thread::get_id() == owner_ && now >= next_ask_) {
    if (interrupted_()) stop(Stop::kInterrupt);
    next_ask_ = seconds() + kAskInterval;
  }
  return stopped();
}

void Control::stop(Stop reason) {
  Stop none = Stop::kNone;
  reason_.compare_exchange_strong(none, reason);
}

}  // namespace repstab
