#pragma once

#include "heuristic/dense_search.hpp"
#include "lanes/bitset/lanes/proof_lane.hpp"

namespace repstab::bitset {

// No set may meet the root bound, and then only the proof ends the search. So once that is near, a
// hopeful walk keeps to half as much work again as the proof has.
inline bool must_let_proof_pass(const Planner& planner, const LaneType& walk) {
  return planner.is_proof_near() && 2 * planner.spent(walk) > 3 * planner.spent(ProofLane::kType);
}

// Local search that holds one vertex of each clique, with a walk for each thread. It is for a graph
// whose best set is near a root bound that a partition into cliques gives.
class TransversalLane final : public PlannerLane {
 public:
  // Where the tree is hopeless, meeting the root bound is the only way to a proof.
  static constexpr LaneType kType{
      .name = "transversal",
      .reported_as = "dense_search",
      .shares = {.plain = 0.3, .promising = 4, .distant = 12, .cap = 0.01, .ramp = 4e8}};

  using PlannerLane::PlannerLane;

  void advance(Weight, Budget& budget) override {
    const int count = planner_.threads();
    if (!make_walks(count)) return;
    const Weight before = incumbent_.value();
    planner_.context.pool.run(count, [&](int worker) {
      Meter meter(planner_.context.control, budget);
      walks_[worker]->run(meter, incumbent_, planner_.bound());
    });
    if (incumbent_.value() > before) planner_.sample_soon();
  }

  Outlook outlook() const override {
    const bool possible = !walks_.empty() || loose_plans_ < planner_.plans().size();
    const auto state = is_hopeful() && !must_let_proof_pass(planner_, kType) ? Outlook::kPromising
                       : is_hopeful() || is_near()                           ? Outlook::kRunning
                                                                             : Outlook::kIdle;
    return {possible ? state : Outlook::kIdle, kUnknownWork, planner_.is_parallel()};
  }

  // Whether the likeliest end is a local search that meets the root bound.
  bool is_hopeful() const { return planner_.is_close() || (is_near() && deserves_trial()); }

 private:
  // Where the cliques are large, as the domains of a constraint problem are, a search stalls a few
  // vertices short of a planted set and then finds all of it. So from twice the close gap on it
  // gets a trial, of so much work for each unit of the graph's degrees.
  static constexpr Weight kLeastMeanClique = 4;
  static constexpr Work kTrialPerDegree = 3000;

  bool is_near() const {
    return planner_.first_plan().unit && is_narrow_gap(incumbent_.value(), planner_.root_bound());
  }

  bool deserves_trial() const {
    const Weight bound = planner_.root_bound();
    return bound - incumbent_.value() <= 2 * Planner::kCloseGap &&
           planner_.graph.n() >= kLeastMeanClique * bound &&
           planner_.spent(kType) < kTrialPerDegree * planner_.degrees;
  }

  // False unless the order of some plan falls into no more cliques than the root bound.
  bool make_walks(int count) {
    while (std::ssize(walks_) < count && loose_plans_ < planner_.plans().size()) {
      auto walk = make_transversal_search(planner_.graph, planner_.plans()[loose_plans_]->order,
                                          planner_.root_bound(), planner_.random.next());
      if (walk) {
        walks_.push_back(std::move(walk));
      } else {
        walks_.clear();
        ++loose_plans_;
      }
    }
    return std::ssize(walks_) >= count;
  }

  std::vector<std::unique_ptr<DenseSearch>> walks_;
  std::size_t loose_plans_ = 0;  // The first so many have no use for such a walk.
};

}  // namespace repstab::bitset
