#pragma once

#include <cmath>
#include <vector>

#include "schedule/lane.hpp"

namespace repstab::folding {

// The record of rounds with falling floors. Their work grows by a nearly constant factor for each
// unit of weight, so a few cheap rounds foretell what the last one will take.
class Descent {
 public:
  // How far below the bound the next round's floor should be.
  Weight stride(Weight gap) const {
    return std::clamp<Weight>(stride_, 1, std::max<Weight>(gap / kLeastStrides, 1));
  }

  // Aims at rounds that each take two to four times the work of the one before.
  void record(Weight bound_before, Weight floor, Work work, std::int64_t nodes) {
    stride_ = bound_before - floor;
    if (work < kLeastGrowth * last_work()) stride_ += std::min(stride_, kMaxTotalWeight - stride_);
    if (work > kMostGrowth * last_work() && !rounds_.empty()) stride_ /= 2;
    rounds_.push_back({floor, static_cast<double>(work), nodes});
  }

  double last_work() const { return rounds_.empty() ? 0 : rounds_.back().work; }

  // The work of a whole round at a floor below those so far.
  double forecast(Weight floor) const {
    if (rounds_.empty()) return kUnknownWork;
    const Ended& last = rounds_.back();
    const auto is_far_cheaper = [&](const Ended& e) { return kMostGrowth * e.work <= last.work; };
    const auto earlier = std::find_if(rounds_.rbegin(), rounds_.rend(), is_far_cheaper);
    if (earlier == rounds_.rend() || earlier->nodes < kLeastNodes) return kUnknownWork;
    const double spans = static_cast<double>(last.floor - floor) / (earlier->floor - last.floor);
    return std::min(last.work * std::pow(last.work / earlier->work, spans), kMostForecast);
  }

 private:
  static constexpr double kLeastGrowth = 1.5, kMostGrowth = 4;
  static constexpr Weight kLeastStrides = 6;      // So that no round lands near the last one.
  static constexpr std::int64_t kLeastNodes = 7;  // Smaller trees grow by fits and starts.
  static constexpr double kMostForecast = 1e100;  // Keeps it finite.

  struct Ended {
    Weight floor;
    double work;
    std::int64_t nodes;
  };

  std::vector<Ended> rounds_;
  Weight stride_ = kMaxTotalWeight;
};

}  // namespace repstab::folding
