// What a lane has gained lately, as measured from outside.
#pragma once

#include <cmath>

#include "schedule/lane.hpp"
#include "schedule/tuning.hpp"

namespace repstab {

class Gains {
 public:
  // After each turn, with all the work that the lane has had.
  void record(Work spent, Weight bound, bool found_set) {
    now_ = {spent, bound};
    if (found_set) last_find_ = spent;
    if (bound == kMaxTotalWeight || spent < 2 * newer_.spent) return;
    older_ = newer_.spent > 0 ? newer_ : now_;
    newer_ = now_;
  }

  Weight bound() const { return now_.bound; }
  bool has_bound() const { return now_.bound < kMaxTotalWeight; }

  bool finds_sets() const {
    return static_cast<double>(last_find_) >= kRecent * static_cast<double>(now_.spent);
  }

  // It is a search for sets, and has found none lately.
  bool is_stale() const { return !has_bound() && !finds_sets(); }

  // The bound once the lane has had so much more work, if each doubling of the work keeps taking
  // the same part off the gap to `floor`.
  double bound_after(Work more, Weight floor) const {
    if (drop() == 0 || now_.bound <= floor) return static_cast<double>(now_.bound);
    const auto spent = static_cast<double>(now_.spent);
    const double drops = std::log1p(static_cast<double>(more) / spent) /
                         std::log(spent / static_cast<double>(older_.spent));
    const auto gap = static_cast<double>(now_.bound - floor);
    return static_cast<double>(floor) +
           gap * std::pow(gap / (gap + static_cast<double>(drop())), drops);
  }

  // The work until the bound is down to `floor`. A search tree grows exponentially as its bound
  // falls, so each further drop is taken to multiply the work as the last one did.
  double work_until(Weight floor) const {
    if (drop() == 0) return kUnknownWork;
    const auto spent = static_cast<double>(now_.spent);
    const double drops = static_cast<double>(now_.bound - floor) / static_cast<double>(drop());
    return spent * (std::pow(spent / static_cast<double>(older_.spent), drops) - 1);
  }

 private:
  struct Point {
    Work spent = 0;
    Weight bound = kMaxTotalWeight;
  };

  Weight drop() const { return older_.spent > 0 ? older_.bound - now_.bound : 0; }

  Point older_, newer_, now_;  // The first two move on whenever the work has doubled.
  Work last_find_ = 0;
};

}  // namespace repstab
