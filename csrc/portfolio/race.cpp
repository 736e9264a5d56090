// A race enters the lanes that apply to its graph, and leaves the rest to the scheduler. When the
// graph is split or reduced, the parts replace all other lanes. Only clause learning stays on the
// graph as it came, since reductions can break the cliques that cover it best.
#include "portfolio/race.hpp"

#include <numeric>

#include "cluster/lending_engine.hpp"
#include "cluster/set_ledger.hpp"
#include "heuristic/sparse_greedy.hpp"
#include "lanes/bitset/bitset_engine.hpp"
#include "lanes/cores/core_engine.hpp"
#include "lanes/cut/cut_engine.hpp"
#include "lanes/dual/dual_lane.hpp"
#include "lanes/improve/edge_weight_lane.hpp"
#include "lanes/improve/improver.hpp"
#include "lanes/theta/theta_lane.hpp"
#include "lanes/treewidth/treewidth_engine.hpp"
#include "lp/source.hpp"
#include "portfolio/parts_engine.hpp"
#include "portfolio/start_costs.hpp"
#include "run/policy.hpp"
#include "schedule/scheduler.hpp"
#include "schedule/turn.hpp"

namespace repstab {
namespace {

using enum LaneKind;

bool is_cut(const Tree& tree) { return tree.kind == Tree::Kind::kCut; }

class Race final : public Engine {
 public:
  Race(std::unique_ptr<const GraphForms> graph, Origin origin, Context& context,
       Incumbent& incumbent)
      : graph_(std::move(graph)),
        origin_(origin),
        context_(context),
        incumbent_(incumbent),
        scheduler_(Scheduler::Mode::kSideBySide, std::reduce(weights().begin(), weights().end()),
                   context, incumbent) {}

  ~Race() override { end_remote_search(); }

  Weight bound() const override { return scheduler_.bound(); }
  Outlook outlook() const override { return entered_ ? scheduler_.outlook() : Outlook{}; }

  void advance(Weight lambda, Budget& budget) override {
    if (!std::exchange(entered_, true)) enter_first_lanes(budget);
    do {
      const bool waiting = scheduler_.is_pending(kSplit) || scheduler_.is_pending(kReductions);
      if (!waiting && !std::exchange(all_entered_, true)) enter_other_lanes();
      if (waiting) enter_dual_if_overdue();
      end_wait_of_dual();
      scheduler_.set_aside(kTheta, is_too_tight_for_theta());
      // Those conditions are looked at again after a turn or so.
      Budget part(budget, std::min(budget.left(), waiting ? policy::kLongestTurn : kUnlimitedWork),
                  Budget::kRevocable);
      scheduler_.advance(lambda, part);
      const Vertices kept = std::exchange(kept_, {});
      if (!kept.empty() && !simplified_) simplified_ = restricted_to(kept, *graph_, incumbent_);
      if (simplified_) enter_parts();
    } while (scheduler_.is_open(lambda) && !budget.exhausted());
    if (context_.settings.exchange) search_remotely(budget);
    if (context_.control.stopped() && origin_.depth == 0) guess(budget);
    if (incumbent_.witness()) audit_incumbent();
  }

  Frontier frontier() const override {
    Frontier frontier = engine(kParts) ? engine(kParts)->frontier() : Frontier{};
    frontier.bound = bound();
    // A resumed run that has trees does not reduce, so trees wait for reductions that are due.
    if (frontier.kernel || scheduler_.is_pending(kReductions)) return frontier;
    frontier.trees = saved_;
    for (LaneKind kind : {kBitset, kCut}) {
      if (!engine(kind)) continue;
      for (Tree& tree : engine(kind)->frontier().trees) frontier.trees.push_back(std::move(tree));
    }
    return frontier;
  }

  void resume(Frontier saved) override {
    if (!saved.kernel) return void(saved_ = std::move(saved.trees));
    entered_ = true;
    simplified_ = {saved.kernel};
    enter_parts().resume(std::move(saved));
  }

  std::optional<Handover> hand_over() const override {
    const Engine* tree = favourite_tree();
    return tree ? tree->hand_over() : std::nullopt;
  }

  bool deserves_thread() const override {
    const Engine* tree = favourite_tree();
    const std::optional<LaneKind> foremost = scheduler_.foremost();
    return !tree || tree->deserves_thread() || (foremost && scheduler_.lane(*foremost) != tree);
  }

 private:
  const Weights& weights() const { return graph_->weights(); }
  Engine* engine(LaneKind kind) const { return static_cast<Engine*>(scheduler_.lane(kind)); }

  void enter(LaneKind kind, StartCosts::Cost cost, Scheduler::Maker make) {
    if (cost) scheduler_.add(kind, *cost, std::move(make));
  }

  void enter_first_lanes(Budget& budget) {
    if (costs_.is_packing()) {
      // For any other large graph, the reductions begin with this.
      Turn turn(kAnnealing, context_, incumbent_, budget, kUnlimitedWork);
      Meter meter(context_.control, turn, Until::kStopped);
      offer_greedy_set(graph_->lists(), weights(), incumbent_, meter);
    }
    may_simplify_ = saved_.empty() && origin_.depth < policy::kDeepestNesting && costs_.has_lists();
    if (may_simplify_) enter_simplifiers();
    if (costs_.is_for_bitset()) enter_bitset();
    enter(kImprover, costs_.improver(), [this](Incumbent& finds) {
      return make_improver(graph_->lists(), weights(), guide_, make_piece_race, context_, finds);
    });
  }

  // These wait for reductions that are due, which would make their work worthless.
  void enter_other_lanes() {
    if (!costs_.is_for_bitset()) enter_bitset();
    enter_cores(kCores, costs_.cores());
    enter_dual(0);
    enter(kTheta, costs_.theta(), [this](Incumbent& finds) {
      return make_theta_lane(graph_->matrix(), weights(), context_, finds);
    });
    enter(kEdgeWeights, costs_.edge_weights(), [this](Incumbent& finds) {
      return std::make_unique<EdgeWeightLane>(graph_->lists(), context_, finds);
    });
    enter(kTreewidth, costs_.treewidth(), [this](Incumbent& finds) {
      return make_treewidth_engine(graph_->lists(), weights(), context_, finds);
    });
    enter(kCut, costs_.cut(), [this](Incumbent& finds) { return make_cut(finds); });
  }

  // If the reductions take long, the dual lane comes in beside them, with nothing to catch up on.
  void enter_dual_if_overdue() {
    const Work spent = scheduler_.spent(kReductions);
    const Work long_wait = policy::kLongReductions + costs_.by_size(policy::kLongReductionsPerSize);
    if (context_.is_late() || spent > context_.threshold(long_wait)) enter_dual(spent / 2);
  }

  void enter_dual(Work wait) {
    const StartCosts::Cost cost = costs_.dual();
    if (!cost || std::exchange(dual_entered_, true)) return;
    enter(kDual, *cost + (context_.is_late() ? 0 : wait), [this](Incumbent& finds) {
      return make_dual_lane(graph_->lists(), weights(), context_, finds, guide_,
                            may_simplify_ ? &kept_ : nullptr);
    });
  }

  // A narrow gap is one that prices may close at once. But the wait for the bitset engine counts
  // against the dual lane's cap, and beside a forecast proof would keep it out for good.
  void end_wait_of_dual() {
    if (policy::is_narrow_gap(incumbent_.value(), bound()) &&
        scheduler_.total() >= context_.threshold(policy::kLongestWaitAtNarrowGap)) {
      scheduler_.limit_start_cost(kDual, costs_.dual_without_wait());
    }
  }

  // Theta is left to go on if the bound is its own.
  bool is_too_tight_for_theta() const {
    const Lane* const theta = scheduler_.lane(kTheta);
    const auto gap = static_cast<double>(bound() - incumbent_.value());
    return gap < policy::kLeastGapForTheta * static_cast<double>(bound()) &&
           !(theta && theta->bound() == bound());
  }

  void enter_bitset() {
    enter(kBitset, costs_.bitset(), [this](Incumbent& finds) { return make_bitset(finds); });
  }

  void enter_simplifiers() {
    const bool packing = costs_.is_packing();
    const bool sparse =
        !packing && (graph_->density() < policy::kFairlyDense || !costs_.is_dense());
    const auto split = [this, sparse](Incumbent& finds) {
      return make_split_lane(*graph_, origin_.reduced || sparse, context_, finds, simplified_);
    };
    scheduler_.add(kSplit, 0, split, Outlook::kUrgent);
    if (origin_.reduced) return;
    const bool due = sparse || (!packing && graph_->density() < policy::kDense);
    const auto reduce = [this, due](Incumbent& finds) {
      return make_reduction_lane(*graph_, due, context_, finds, simplified_);
    };
    scheduler_.add(due ? kReductions : kDenseReductions, costs_.by_size(policy::kStartOfReductions),
                   reduce, sparse ? Outlook::kUrgent : Outlook::kStarting);
  }

  void enter_cores(LaneKind kind, StartCosts::Cost cost) {
    enter(kind, cost, [this](Incumbent& finds) {
      return make_core_engine(graph_->lists(), weights(), context_, finds);
    });
  }

  Engine& enter_parts() {
    Simplified simplified = *std::exchange(simplified_, std::nullopt);
    const Kernel& kernel = *simplified.kernel;
    const bool cores = kernel.reduced && graph_->size() <= policy::kMostForCoresBesideParts &&
                       kernel.order() > context_.threshold(policy::kLeastForCoresBesideParts);
    scheduler_.clear();
    end_remote_search();
    all_entered_ = true;
    Lane& parts = scheduler_.add_now(kParts, 0, [&](Incumbent& finds) {
      return make_parts_engine(std::move(simplified), origin_.depth + 1, context_, finds);
    });
    if (cores) enter_cores(kCoresBesideParts, policy::kStartOfCoresBesideParts * graph_->size());
    return static_cast<Engine&>(parts);
  }

  // The saved trees go to the engines that they are for.
  std::vector<Tree> take_saved(bool cut) {
    const std::lock_guard lock(mutex_);
    const auto taken =
        std::ranges::stable_partition(saved_, [&](auto& t) { return is_cut(t) != cut; });
    std::vector<Tree> trees(std::move_iterator(taken.begin()), std::move_iterator(taken.end()));
    saved_.erase(taken.begin(), taken.end());
    return trees;
  }

  std::unique_ptr<Engine> make_bitset(Incumbent& finds) {
    auto engine = make_bitset_engine(graph_->matrix(), weights(), context_, finds);
    engine->resume({kMaxTotalWeight, {}, take_saved(false)});
    return engine;
  }

  std::unique_ptr<Engine> make_cut(Incumbent& finds) {
    if (!context_.settings.lp->table()) return nullptr;
    const std::vector<Tree> trees = take_saved(true);
    return make_cut_engine(*graph_, context_, finds, trees.empty() ? nullptr : &trees[0],
                           guide_.warm_start());
  }

  // The engine whose tree is the one to share out, if any. A lead in the bound tells little about
  // the LP's tree on a graph that suits the bitset engine.
  const Engine* favourite_tree() const {
    const bool simplifies = scheduler_.is_pending(kReductions) || scheduler_.is_pending(kParts);
    if (!entered_ || simplifies) return nullptr;
    if (costs_.is_dense()) return engine(kBitset);
    if (scheduler_.total() < context_.threshold(policy::kFairRace)) return nullptr;
    const std::optional<LaneKind> foremost = scheduler_.foremost();
    return foremost == kBitset || foremost == kCut ? engine(*foremost) : nullptr;
  }

  // A cluster improves the set while no proof is in sight, unless it has a tree to work on and time
  // to do so.
  void search_remotely(Budget& budget) {
    const bool wanted = scheduler_.is_pending(kImprover) && !scheduler_.has_proof_in_sight() &&
                        scheduler_.total() >= context_.threshold(policy::kWorkBeforeRemoteSearch) &&
                        (context_.is_late() || !favourite_tree());
    if (wanted && !remote_search_) {
      remote_search_ = std::make_shared<SetLedger>(graph_->lists(), weights());
      context_.settings.exchange->add(remote_search_);
    }
    if (!remote_search_) return;
    Turn turn(kAnnealing, context_, incumbent_, budget, kUnlimitedWork);
    Meter meter(context_.control, turn, Until::kStopped);
    remote_search_->settle(wanted, incumbent_, meter);
  }

  void end_remote_search() {
    if (remote_search_) std::exchange(remote_search_, nullptr)->retire();
  }

  // What an early stop leaves the caller with, at the least. A large graph has had it at the start.
  void guess(Budget& budget) {
    if (!graph_->came_as_lists() || graph_->size() >= policy::kLeastForGreedy) return;
    Control unstopped(Control::kNoLimit);
    Meter meter(unstopped, budget, Until::kStopped);
    offer_greedy_set(graph_->lists(), weights(), incumbent_, meter);
    scheduler_.tighten(partition_bound(graph_->lists(), weights(), meter));
  }

  void audit_incumbent() const {
    const Vertices set = incumbent_.vertices();
    audit::require(graph_->lists().is_solution(set, false), "an incumbent is not a stable set");
    audit::require(weight_of(set, weights()) == incumbent_.value(),
                   "an incumbent's value is wrong");
  }

  const std::unique_ptr<const GraphForms> graph_;
  const Origin origin_;
  Context& context_;
  Incumbent& incumbent_;
  const StartCosts costs_{*graph_, context_};
  std::optional<Simplified> simplified_;  // Until its parts have been entered.
  Vertices kept_;  // What the dual lane could not rule out, once it has ended.
  Guide guide_;
  std::shared_ptr<SetLedger> remote_search_;
  std::mutex mutex_;
  std::vector<Tree> saved_;  // Of the engines that have not begun again.
  bool entered_ = false, all_entered_ = false, dual_entered_ = false, may_simplify_ = false;
  Scheduler scheduler_;
};

// The bitset engine with the graph that it works on.
class TinyEngine final : public Engine {
 public:
  TinyEngine(std::unique_ptr<const GraphForms> graph, Context& context, Incumbent& incumbent)
      : graph_(std::move(graph)),
        engine_(make_bitset_engine(graph_->matrix(), graph_->weights(), context, incumbent)) {}

  Weight bound() const override { return engine_->bound(); }
  void advance(Weight lambda, Budget& budget) override { engine_->advance(lambda, budget); }
  Outlook outlook() const override { return engine_->outlook(); }
  Frontier frontier() const override { return engine_->frontier(); }
  void resume(Frontier saved) override { engine_->resume(std::move(saved)); }

 private:
  const std::unique_ptr<const GraphForms> graph_;
  const std::unique_ptr<Engine> engine_;
};

}  // namespace

std::unique_ptr<Engine> make_race(std::unique_ptr<const GraphForms> graph, Origin origin,
                                  Context& context, Incumbent& incumbent) {
  if (graph->n() <= context.threshold(policy::kTiny)) {
    return std::make_unique<TinyEngine>(std::move(graph), context, incumbent);
  }
  return lend_out(std::make_unique<Race>(std::move(graph), origin, context, incumbent), true,
                  context, incumbent);
}

}  // namespace repstab
