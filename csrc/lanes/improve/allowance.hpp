#pragma once

#include "lanes/instance.hpp"

namespace repstab {

// The demand of a search for sets that finds them early or not at all. It wants `first` work, and
// after that only a part of the race's. Its shares alone would keep slowing down a long proof that
// has no forecast. It does not hold back if no other lane has a use for the time.
inline Demand within_allowance(const Instance& instance, const LaneType& type, Work first,
                               double part) {
  const Scheduler& scheduler = instance.scheduler;
  const auto beyond = static_cast<double>(scheduler.spent(type) - first);
  const bool within = beyond <= part * static_cast<double>(scheduler.total());
  return within || !scheduler.foremost() ? Demand::kUsual : Demand::kNone;
}

}  // namespace repstab
