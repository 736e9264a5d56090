#include "lanes/bitset/chooser.hpp"

#include <cmath>

#include "lanes/bitset/estimate.hpp"

namespace repstab::bitset {

// A plan whose root bound is nearly tight tends to end early, by finding a set that meets it.
double Chooser::discount(const Option& option, Weight floor) const {
  return option.root_bound - floor <= (options_[0].root_bound - floor) / 4 ? 0.25 : 1;
}

bool Chooser::probe(Weight floor, Work spent, Explorer& explorer, Budget& budget) {
  const auto measure = [&](Option& option, double limit) {
    // A probe keeps one thread busy, so its part of a long run is kept small.
    const Work fair = std::clamp<Work>(spent / 32, 150'000, 2'000'000 + spent / 200);
    const int width = static_cast<int>(std::clamp<Work>(fair / option.cost_per_path, 3, 400));
    Budget allowed(budget, std::max<Work>(spent / 2, 1'000'000));
    Meter meter(control_, allowed);
    const double estimate =
        estimate_work(*option.plan, option.tactics, floor, width, limit, explorer, random_, meter);
    option.cost_per_path = std::max(meter.total() / width + 1, option.cost_per_path / 2);
    return estimate;
  };

  const std::size_t previous = favourite_;
  const double current = measure(options_[previous], INFINITY);
  if (control_.stopped()) return false;
  estimate_ = current;
  double to_beat = estimate_ * discount(options_[previous], floor) / edge_;
  for (std::size_t i = 0; i < options_.size(); ++i) {
    if (i == previous) continue;
    const double factor = discount(options_[i], floor);
    const double estimate = measure(options_[i], to_beat / factor);
    if (control_.stopped()) break;
    if (estimate * factor < to_beat || (std::isinf(to_beat) && factor < 1)) {
      favourite_ = i;
      estimate_ = estimate;
      to_beat = estimate * factor;
    }
  }
  return favourite_ != previous;
}

}  // namespace repstab::bitset
