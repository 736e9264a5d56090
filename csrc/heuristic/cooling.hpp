// The temperatures of an annealing. They are given as coldness: the mean weight in the set, divided
// by the temperature.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "graph/types.hpp"

namespace repstab {

struct Temperatures {
  double hot, cold;
};

// One pass through a range, which notes the heaviest set of each stage.
class Cooling {
 public:
  Cooling() = default;

  // With `melts`, it begins well above the range, to forget the set that it starts from.
  Cooling(Temperatures range, int sweeps, bool melts)
      : range_(range), sweeps_(sweeps), sweep_(melts ? -sweeps / kSweepsPerMelting : 0) {}

  bool has_ended() const { return sweep_ >= sweeps_ + kQuenches; }

  // For the next sweep.
  double coldness() const {
    if (sweep_ < 0) return kMelting * range_.hot;
    return sweep_ < sweeps_ ? at(static_cast<double>(sweep_) / sweeps_) : INFINITY;
  }

  void record(Weight value) {
    if (sweep_ >= 0) {
      Weight& peak = peaks_[std::min<Weight>(Weight{sweep_} * kStages / sweeps_, kStages - 1)];
      peak = std::max(peak, value);
    }
    ++sweep_;
  }

  // Where this cooling did its work: from the stage that came near its best set, to just after the
  // one that found it. Hotter sweeps only stir, and colder ones are frozen. That range is narrow on
  // codes, and lies at a third of their temperature on formulas.
  Temperatures useful_range(double mean_weight) const {
    const auto best = static_cast<double>(std::ranges::max(peaks_));
    const auto first_stage = [&](double least) {
      const auto reaches = [&](Weight peak) { return static_cast<double>(peak) >= least; };
      return static_cast<double>(std::ranges::find_if(peaks_, reaches) - peaks_.begin());
    };
    const double near = first_stage(best - std::max(kNearPart * best, kNearVertices * mean_weight));
    const double hot = std::max(near == 0 ? range_.hot / kMargin : at(near / kStages), kHottest);
    const double cold = kMargin * at((first_stage(best) + 1) / kStages);
    return {std::min(hot, kColdest),
            std::clamp(cold, std::min(kNarrowest * hot, kColdest), kColdest)};
  }

 private:
  static constexpr int kStages = 16, kQuenches = 2, kSweepsPerMelting = 32;
  static constexpr double kMelting = 0.6;
  static constexpr double kNearPart = 0.025, kNearVertices = 2;
  static constexpr double kMargin = 1.15, kNarrowest = 1.3, kHottest = 1, kColdest = 100;

  double at(double progress) const {
    return range_.hot * std::pow(range_.cold / range_.hot, progress);
  }

  Temperatures range_{1, 1};
  int sweeps_ = 0, sweep_ = 0;
  std::array<Weight, kStages> peaks_{};
};

}  // namespace repstab
