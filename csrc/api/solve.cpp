#include <limits>
#include <stdexcept>

#include "api/checkpoint/checkpoint.hpp"
#include "question/settle.hpp"
#include "search/rounds.hpp"
// After the core's headers, whose names it makes ambiguous.
#include "api/core.hpp"

namespace repstab::inline v1 {
namespace {

void refuse_repeats(Vertices initial) {
  std::ranges::sort(initial);
  if (const auto twice = std::ranges::adjacent_find(initial); twice != initial.end()) {
    throw std::invalid_argument("vertex " + std::to_string(*twice) +
                                " of the initial set is repeated");
  }
}

template <class Value>
class Call {
 public:
  Call(Problem problem, const Graph& graph, const BasicOptions<Value>& options, const Hooks& hooks)
      : options_(options),
        settings_(settings_for(options, hooks)),
        method_(core_method(options.method, settings_)),
        question_(question_for(problem, graph, options)) {
    if (options.target) question_.set_target(*options.target);
    if (!options.checkpoint.empty()) checkpoint_.emplace(options.checkpoint, question_, method_);
    Query query{question_.is_clique(),
                question_.scores(),
                method_,
                question_.search_target(),
                start(),
                options.callback != nullptr,
                hooks.witness};
    search_.emplace(question_.graph(), std::move(query), settings_left());
    if (checkpoint_) checkpoint_->resume(*search_);
    control().expire_at_poll(hooks.expire_at_poll);
    watch(control());
  }

  BasicResult<Value> run() {
    try {
      if (!tick() && search_->is_open()) run_rounds(*search_, method_, [this] { return tick(); });
      report();
    } catch (...) {
      save();
      throw;
    }
    save();
    Knowledge known = knowledge(search_->vertices());
    if (refused_ || !needs_settling(question_, known.found, search_->bound()))
      return result(std::move(known));
    Solver solver(question_, method_, settings_left());
    watch(solver.control());
    BasicResult<Value> last = result(settle(solver, std::move(known)));
    if (options_.callback) options_.callback(last);
    return last;
  }

  const Stats& stats() { return search_->context().stats; }

 private:
  Control& control() { return search_->context().control; }

  void watch(Control& control) {
    if (options_.cancel) control.on_poll([this] { return options_.cancel->load(); });
  }

  Settings settings_left() const {
    Settings settings = settings_;
    settings.time_limit = std::max(settings.time_limit - clock_.seconds(), 0.0);
    return settings;
  }

  Vertices start() const {
    Vertices found;
    if (options_.initial) {
      refuse_repeats(*options_.initial);
      found = question_.start_from(*options_.initial, name_by_number);
    }
    return checkpoint_ ? checkpoint_->better_start(std::move(found)) : found;
  }

  // True to stop the search.
  bool tick() {
    report();
    if (options_.cancel && options_.cancel->load()) control().stop(Stop::kInterrupt);
    if (checkpoint_ && checkpoint_->is_due()) save();
    if (control().stopped() || !options_.target) return control().stopped();
    const Weight score =
        question_.ranking() ? question_.first_score(search_->vertices()) : search_->value();
    return question_.decides_target(score, question_.first_bound(search_->bound()));
  }

  void save() {
    if (!checkpoint_) return;
    const std::optional<std::string> warning = checkpoint_->save(*search_);
    if (warning && options_.on_warning) options_.on_warning(*warning);
  }

  // Shows the callback what has improved since it was last called.
  void report() {
    if (!options_.callback) return;
    for (Solution& solution : search_->take_improvements()) show(std::move(solution.vertices));
    if (search_->bound() < shown_bound_) show(search_->vertices());
  }

  void show(Vertices found) {
    shown_bound_ = search_->bound();
    if (refused_) return;
    refused_ = options_.callback(result(knowledge(std::move(found))));
    if (refused_) control().stop(Stop::kInterrupt);
  }

  Knowledge knowledge(Vertices found) {
    return question_.knowledge(std::move(found), search_->bound(), control().reason());
  }

  BasicResult<Value> result(Knowledge known) {
    Outcome outcome = question_.outcome(std::move(known));
    const auto convert = [](auto number) { return static_cast<Value>(number); };
    const Stats& counts = stats();
    return {std::move(outcome.answer),
            std::visit(convert, outcome.value),
            std::visit(convert, outcome.bound),
            static_cast<Status>(outcome.ending),
            {counts.nodes, counts.lp_solves, counts.cuts, counts.subproblems, clock_.seconds()}};
  }

  const Control clock_{Control::kNoLimit};
  const BasicOptions<Value>& options_;
  const Settings settings_;
  const core::Method method_;
  Question question_;
  std::optional<Checkpoint> checkpoint_;
  std::optional<Search> search_;
  Weight shown_bound_ = std::numeric_limits<Weight>::max();
  bool refused_ = false;
};

}  // namespace

Result solve_problem(Problem problem, const Graph& graph, const Options& options,
                     const Hooks& hooks) {
  Call call(problem, graph, options, hooks);
  Result result = call.run();
  if (hooks.on_end) hooks.on_end(call.stats());
  return result;
}

Result solve(const Graph& graph, const Options& options) {
  return solve_problem(Problem::stable, graph, options, {});
}

Result max_clique(const Graph& graph, const Options& options) {
  return solve_problem(Problem::clique, graph, options, {});
}

Result min_vertex_cover(const Graph& graph, const Options& options) {
  return solve_problem(Problem::cover, graph, options, {});
}

fractional::Result fractional::solve(const Graph& graph, const Options& options) {
  return Call(Problem::stable, graph, options, {}).run();
}

fractional::Result fractional::max_clique(const Graph& graph, const Options& options) {
  return Call(Problem::clique, graph, options, {}).run();
}

fractional::Result fractional::min_vertex_cover(const Graph& graph, const Options& options) {
  return Call(Problem::cover, graph, options, {}).run();
}

}  // namespace repstab::inline v1
