#pragma once

#include "engines/bitset/planner.hpp"
#include "heuristic/dense_search.hpp"
#include "run/policy.hpp"

namespace repstab::bitset {

// Local search on the matrix, with a walk for each thread. Close under a root bound that a
// partition into cliques gives, most turns go to walks that hold one vertex of each clique.
class DenseSearchLane final : public Lane {
 public:
  DenseSearchLane(Incumbent& incumbent, Planner& planner)
      : incumbent_(incumbent), planner_(planner) {}

  void advance(Weight, Budget& budget) override {
    const int count = planner_.threads();
    while (std::ssize(walks_) < count) {
      walks_.push_back(make_dense_search(planner_.graph, planner_.weights, planner_.random.next()));
    }
    const bool across =
        is_close() && ++close_turns_ % kTurnsPerPlainWalk != 0 && make_transversals(count);
    const Weight before = incumbent_.value();
    planner_.context.pool.run(count, [&](int worker) {
      Meter meter(planner_.context.control, budget);
      (across ? transversals_ : walks_)[worker]->run(meter, incumbent_, planner_.bound());
    });
    if (incumbent_.value() == before) return;
    // A better set changes every estimate.
    planner_.next_sampling =
        std::min(planner_.next_sampling, 2 * planner_.total() + policy::kFirstSampling);
  }

  Outlook outlook() const override {
    return {is_close() ? Outlook::kPromising : Outlook::kRunning, kUnknownWork,
            planner_.is_parallel()};
  }

 private:
  static constexpr int kTurnsPerPlainWalk = 8;

  bool is_close() const {
    return planner_.first_plan().unit &&
           planner_.root_bound() - incumbent_.value() <= policy::kCloseGap;
  }

  // False unless the order of some plan falls into no more cliques than the root bound.
  bool make_transversals(int count) {
    while (std::ssize(transversals_) < count && loose_plans_ < planner_.plans().size()) {
      auto walk = make_transversal_search(planner_.graph, planner_.plans()[loose_plans_]->order,
                                          planner_.root_bound(), planner_.random.next());
      walk ? transversals_.push_back(std::move(walk)) : void(++loose_plans_);
    }
    return std::ssize(transversals_) >= count;
  }

  Incumbent& incumbent_;
  Planner& planner_;
  std::vector<std::unique_ptr<DenseSearch>> walks_, transversals_;
  std::size_t loose_plans_ = 0;  // The first so many have no use for a transversal walk.
  std::int64_t close_turns_ = 0;
};

}  // namespace repstab::bitset
