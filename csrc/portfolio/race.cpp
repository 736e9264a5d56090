// A race enters the registered lanes that apply to its graph, and leaves the rest to the scheduler.
// When a lane splits or reduces the graph, the parts replace all lanes.
#include <numeric>

#include "cluster/lending_engine.hpp"
#include "cluster/remote_search.hpp"
#include "heuristic/sparse_greedy.hpp"
#include "lanes/spec.hpp"
#include "limits/greedy.hpp"
#include "portfolio/auto_engine.hpp"
#include "schedule/turn.hpp"

namespace repstab {
namespace {

constexpr int kDeepestNesting = 12;  // Kernels within kernels. Each copies its graph.

// After this much work every lane has shown what it can do, and the best tree can be told.
constexpr Work kFairRace = 2'000'000'000;

constexpr LaneType kParts{.name = "parts", .reported_as = nullptr, .shares = {.plain = 4}};

// A saved kernel with a lifting counts as reduced. One that is not yet is cheap to make again.
bool is_half_simplified(const Frontier& frontier) {
  const Kernel* kernel = frontier.kernel.get();
  if (!kernel || kernel->reduced || kernel->lifting.size() == 0) return false;
  return !frontier.parts[0].kernel && frontier.parts[0].trees.empty();
}

class Race final : public Engine {
 public:
  Race(std::unique_ptr<const GraphForms> graph, Origin origin, Limits limits, Context& context,
       Incumbent& incumbent)
      : graph_(std::move(graph)),
        context_(context),
        incumbent_(incumbent),
        instance_{*graph_,           origin,           context,
                  incumbent,         scheduler_,       make_piece_engine,
                  make_limited_race, std::move(limits)},
        scheduler_(Scheduler::Mode::kSideBySide, std::reduce(weights().begin(), weights().end()),
                   context, incumbent) {}

  Weight bound() const override { return scheduler_.bound(); }
  Outlook outlook() const override { return begun_ ? scheduler_.outlook() : Outlook{}; }

  void advance(Weight lambda, Budget& budget) override {
    if (!std::exchange(begun_, true)) begin(budget);
    do {
      consult_specs();
      // While lanes go ahead, the others are asked again after each turn or so.
      const Work most = instance_.work_ahead ? kLongestTurn : kUnlimitedWork;
      Budget part(budget, std::min(budget.left(), most), Budget::kRevocable);
      scheduler_.advance(lambda, part);
      const Vertices kept = std::exchange(instance_.kept, {});
      if (!kept.empty() && !instance_.simplified) {
        instance_.simplified = restricted_to(kept, *graph_, incumbent_);
      }
      if (instance_.simplified) enter_parts();
      if (!scheduler_.has_refused()) continue;
      guess(budget);
      if (is_endless(lambda)) context_.control.stop(Stop::kMemoryLimit);
    } while (scheduler_.is_open(lambda) && !budget.exhausted());
    if (context_.settings.exchange) search_remotely(budget);
    // A large graph has had it at the start of the reductions.
    const bool small = graph_->size() < kLeastForGreedy;
    if (context_.control.stopped() && instance_.origin.depth == 0 && small) guess(budget);
    if (incumbent_.witness()) audit_incumbent();
  }

  Frontier frontier() const override {
    Frontier frontier = engine(kParts) ? engine(kParts)->frontier() : Frontier{};
    if (is_half_simplified(frontier)) frontier = {};
    frontier.bound = bound();
    // A resumed run that has trees does not reduce, so trees wait for the lanes that go ahead.
    if (frontier.kernel || work_ahead()) return frontier;
    frontier.trees = instance_.saved;
    for (const LaneSpec* spec : entered_) {
      if (!spec->supports.saving || !engine(spec->type)) continue;
      std::ranges::move(engine(spec->type)->frontier().trees, std::back_inserter(frontier.trees));
    }
    return frontier;
  }

  void resume(Frontier saved) override {
    if (!saved.kernel || has_limits()) return void(instance_.saved = std::move(saved.trees));
    if (saved.kernel->on_groups) return;  // Its parts have no edges.
    begun_ = true;
    if (graph_->groups()) {  // A checkpoint does not hold them.
      const auto kernel = std::make_shared<Kernel>(*saved.kernel);
      kernel->inherit_groups(graph_->lists());
      saved.kernel = kernel;
    }
    instance_.simplified = {saved.kernel};
    enter_parts().resume(std::move(saved));
  }

  std::optional<Progress> progress() const override {
    const LaneType* const best = best_tree();
    std::optional<Progress> progress = best ? engine(*best)->progress() : std::nullopt;
    if (progress && scheduler_.foremost() != best) progress->has_rival = true;
    return progress;
  }

  std::optional<OpenTree> open_tree() const override {
    return best_tree() ? engine(*best_tree())->open_tree() : std::nullopt;
  }

 private:
  const Weights& weights() const { return graph_->weights(); }
  bool has_limits() const { return !instance_.limits.empty(); }
  Engine* engine(const LaneType& type) const { return static_cast<Engine*>(scheduler_.lane(type)); }

  void begin(Budget& budget) {
    if (instance_.is_packing() || (has_limits() && instance_.has_lists())) {
      // For any other large graph, the reductions begin with this.
      Turn turn(kGreedyName, context_, incumbent_, budget, kUnlimitedWork);
      offer_greedy(context_.control, turn);
    }
    instance_.may_simplify = instance_.saved.empty() && instance_.has_lists() && !has_limits() &&
                             instance_.origin.depth < kDeepestNesting;
    waiting_ = registry();
    enter_if(
        [&](auto& spec) { return spec.place == Place::kAhead || spec.enters_early(instance_); });
  }

  void consult_specs() {
    instance_.work_ahead = work_ahead();
    enter_if([&](auto& spec) {
      return spec.place == Place::kWithOthers &&
             (!instance_.work_ahead || spec.enters_early(instance_));
    });
    for (const LaneSpec* spec : entered_) {
      if (!spec->demand) continue;
      scheduler_.set_demand(spec->type, spec->demand(instance_, scheduler_.lane(spec->type)));
    }
  }

  void enter_if(const auto& is_due) {
    for (const LaneSpec* spec : std::exchange(waiting_, {})) {
      is_due(*spec) ? enter(*spec) : waiting_.push_back(spec);
    }
  }

  void enter(const LaneSpec& spec) {
    if (has_limits() && !spec.supports.limits) return;
    const std::optional<Start> start = spec.start(instance_);
    if (!start || (!spec.supports.weights && !is_unit(weights()))) return;
    entered_.push_back(&spec);
    scheduler_.add(spec.type, *start, [this, &spec](Incumbent& finds) {
      std::unique_ptr<Lane> lane = spec.make(instance_, finds);
      if (lane && spec.supports.lending_tree && spec.is_specialist(instance_)) {
        lane = hurry_for_cluster(std::move(lane), context_);
      }
      return lane;
    });
  }

  std::optional<Work> work_ahead() const {
    std::optional<Work> work;
    for (const LaneSpec* spec : entered_) {
      if (spec->place != Place::kAhead || !scheduler_.is_pending(spec->type)) continue;
      work = work.value_or(0) + scheduler_.spent(spec->type);
    }
    return work;
  }

  // Whether no lane that is left can end the search, and no time limit will.
  bool is_endless(Weight lambda) const {
    const auto can_prove = [](const LaneSpec* spec) { return spec->supports.proving; };
    const auto is_at_work = [&](auto spec) {
      return can_prove(spec) && scheduler_.is_pending(spec->type);
    };
    const auto is_coming = [&](auto spec) {
      return can_prove(spec) && spec->place == Place::kWithOthers;
    };
    return context_.control.time_limit() == Control::kNoLimit && scheduler_.is_open(lambda) &&
           !engine(kParts) && std::ranges::none_of(entered_, is_at_work) &&
           std::ranges::none_of(waiting_, is_coming);
  }

  Engine& enter_parts() {
    scheduler_.clear();
    entered_.clear();
    remote_search_.end();
    Lane& parts = scheduler_.add_now(kParts, 0, [&](Incumbent& finds) {
      return make_parts_engine(*instance_.simplified, instance_.origin.depth + 1, context_, finds);
    });
    waiting_ = registry();
    enter_if([](auto& spec) { return spec.place == Place::kBesideParts; });
    waiting_.clear();
    instance_.simplified.reset();
    return static_cast<Engine&>(parts);
  }

  // The lane whose tree a cluster should have, if any. On a specialist's graph, another lane's lead
  // in the bound tells little about the size of its tree.
  const LaneType* best_tree() const {
    if (work_ahead()) return nullptr;
    const bool fair = scheduler_.total() >= context_.threshold(kFairRace);
    const LaneType* best = nullptr;
    for (const LaneSpec* spec : entered_) {
      if (!spec->supports.lending_tree) continue;
      if (spec->is_specialist(instance_)) return engine(spec->type) ? &spec->type : nullptr;
      if (fair && scheduler_.foremost() == &spec->type) best = &spec->type;
    }
    return best;
  }

  // A cluster improves the set while no proof is in sight, unless it has a tree to work on and time
  // to do so.
  void search_remotely(Budget& budget) {
    const bool searching = std::ranges::any_of(entered_, [&](const LaneSpec* spec) {
      return spec->supports.lending_set && scheduler_.is_pending(spec->type);
    });
    const bool wanted =
        searching && !scheduler_.has_proof_in_sight() && (context_.is_late() || !best_tree());
    remote_search_.update(wanted, scheduler_.total(), budget);
  }

  void offer_greedy(Control& control, Budget& budget) {
    if (has_limits()) {
      return offer_allowed_set(graph_->lists(), false, weights(), instance_.limits, budget,
                               incumbent_);
    }
    Meter meter(control, budget, Until::kStopped);
    offer_greedy_set(graph_->lists(), weights(), incumbent_, meter);
  }

  // What an early stop or a lack of memory leaves the caller with, at the least.
  void guess(Budget& budget) {
    if (!graph_->came_as_lists() || std::exchange(guessed_, true)) return;
    Control unstopped(Control::kNoLimit);
    offer_greedy(unstopped, budget);
    Meter meter(unstopped, budget, Until::kStopped);
    scheduler_.tighten(partition_bound(graph_->lists(), weights(), meter));
  }

  void audit_incumbent() const {
    const Vertices set = incumbent_.vertices();
    audit::require(graph_->lists().is_solution(set, false), "an incumbent is not a stable set");
    audit::require(allows(instance_.limits, set, graph_->n()), "an incumbent breaks a limit");
    audit::require(weight_of(set, weights()) == incumbent_.value(),
                   "an incumbent's value is wrong");
  }

  const std::unique_ptr<const GraphForms> graph_;
  Context& context_;
  Incumbent& incumbent_;
  Instance instance_;
  std::vector<const LaneSpec*> waiting_, entered_;
  RemoteSearch remote_search_{*graph_, context_, incumbent_};
  bool begun_ = false, guessed_ = false;
  Scheduler scheduler_;  // Last, since its lanes refer to the rest.
};

}  // namespace

std::unique_ptr<Engine> make_race(std::unique_ptr<const GraphForms> graph, Origin origin,
                                  Context& context, Incumbent& incumbent, Limits limits) {
  return std::make_unique<Race>(std::move(graph), origin, std::move(limits), context, incumbent);
}

}  // namespace repstab
