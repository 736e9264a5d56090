#pragma once

#include "lanes/bitset/plan.hpp"
#include "run/context.hpp"
#include "run/random.hpp"

namespace repstab::bitset {

// Keeps the ways in which a graph could be searched, and picks one by sampling their trees.
class Chooser {
 public:
  Chooser(Context& context, std::uint64_t seed)
      : control_(context.control),
        edge_(context.settings.threshold_divisor > 1 ? kEdgeInTests : kEdge),
        random_(seed) {}

  // The first option added is the favourite until a probe finds a better.
  void add(Plan& plan, Tactics tactics) { options_.push_back({&plan, tactics, plan.bound()}); }

  // Makes this way the favourite, and adds it if it is new.
  void prefer(Plan& plan, Tactics tactics) {
    const auto same = [&](const Option& one) {
      return one.plan == &plan && one.tactics == tactics;
    };
    favourite_ = std::ranges::find_if(options_, same) - options_.begin();
    if (favourite_ == options_.size()) add(plan, tactics);
  }

  // Estimates every option afresh, with samples that grow with `spent`, the work of the run so far.
  // True if another is clearly cheaper than the favourite, and has taken its place.
  bool probe(Weight floor, Work spent, Explorer& explorer, Budget& budget);

  void use_orbits(const Vertices& labels) {
    for (Option& option : options_) option.plan->use_orbits(labels);
  }

  Plan& plan() const { return *options_[favourite_].plan; }
  Tactics tactics() const { return options_[favourite_].tactics; }

  // The work that the favourite had left at the last probe: zero before any, infinite if unknown.
  double estimate() const { return estimate_; }

 private:
  struct Option {
    Plan* plan;
    Tactics tactics;
    Weight root_bound;
    Work cost_per_path = 200'000;  // Of a sample, per unit of its width.
  };

  double discount(const Option& option, Weight floor) const;

  // Estimates are noisy and a change loses the subproblems under way, so another way must look so
  // many times cheaper than the favourite. With lowered thresholds even a dearer one wins, so that
  // tests see the proof change its plan often.
  static constexpr double kEdge = 1.4, kEdgeInTests = 0.1;

  Control& control_;
  const double edge_;
  Random random_;
  std::vector<Option> options_;
  std::size_t favourite_ = 0;
  double estimate_ = 0;
};

}  // namespace repstab::bitset
