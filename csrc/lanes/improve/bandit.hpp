// Shares work between operators by what each has lately gained per unit of work. The past fades, so
// an operator that has stopped paying loses its share. Each keeps a small one, which shrinks with
// its failures in a row: when nothing pays, the time goes to the long steps that were seldom tried.
#pragma once

#include <algorithm>
#include <cmath>
#include <vector>

#include "run/budget.hpp"

namespace repstab {

class Bandit {
 public:
  // `cost` is a guess at the work of one use. `prior` scales the share that needs no gains.
  void add_arm(double cost, double prior) { arms_.push_back({cost, prior}); }

  // A better guess, which counts only for an arm that has not been used.
  void guess_cost(int index, double cost) {
    if (!arms_[index].used) arms_[index].cost = cost;
  }

  // The arm that is furthest behind its share. Its cost is booked at once, so that the next thread
  // picks another.
  int pick() {
    double best_rate = 0;
    for (const Arm& arm : arms_) best_rate = std::max(best_rate, arm.rate());
    // Merits count for less, the longer ago any arm gained.
    const double trust = std::pow((last_gain_ + 1) / (total_ + 1), 8);
    const auto due = [&](const Arm& arm) {
      const double merit = best_rate > 0 ? arm.rate() / best_rate : 0;
      const double floor = kFloor * arm.prior / (1.0 + arm.failures);
      return (arm.work + arm.booked + arm.cost) / (floor + trust * merit * merit);
    };
    Arm& arm = *std::ranges::min_element(arms_, {}, due);
    arm.booked += arm.cost;
    return static_cast<int>(&arm - arms_.data());
  }

  // For when the uses under way will never be recorded.
  void cancel_picks() {
    for (Arm& arm : arms_) arm.booked = 0;
  }

  // For an arm that is unlikely to pay: this counts as several failures.
  void discourage(int index) { arms_[index].failures += kFailuresInVain; }

  void record(int index, Work work, double gain) {
    const auto used = static_cast<double>(work);
    const double fading = std::exp(-used / (kMemory * (total_ += used)));
    for (Arm& arm : arms_) arm.work *= fading, arm.gain *= fading;
    if (gain > 0) last_gain_ = total_;
    Arm& arm = arms_[index];
    arm = {used, arm.prior, arm.work + used, arm.gain + gain, 0, gain > 0 ? 0 : arm.failures + 1,
           true};
  }

 private:
  static constexpr int kFailuresInVain = 4;
  static constexpr double kFloor = 0.1;   // Of the best arm's share.
  static constexpr double kMemory = 0.3;  // The part of all work over which the past fades by 1/e.

  struct Arm {
    double cost, prior;
    double work = 0, gain = 0, booked = 0;
    std::int64_t failures = 0;
    bool used = false;

    double rate() const { return gain / (work + cost / 2 + 1); }
  };

  std::vector<Arm> arms_;
  double total_ = 0, last_gain_ = 0;
};

}  // namespace repstab
