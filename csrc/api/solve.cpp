#include <cmath>
#include <stdexcept>

#include "search/rounds.hpp"
#include "solve/solve.hpp"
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
    Request request{
        method_,      options.target, {}, options.callback != nullptr, options.checkpoint,
        hooks.witness};
    if (options.initial) {
      refuse_repeats(*options.initial);
      request.initial = question_.start_from(*options.initial, name_by_number);
    }
    settings_.time_limit = std::max(settings_.time_limit - clock_.seconds(), 0.0);
    Control& control = solve_.emplace(question_, std::move(request), settings_).control();
    control.expire_at_poll(hooks.expire_at_poll);
    if (options.cancel) control.on_poll([this] { return options_.cancel->load(); });
  }

  BasicResult<Value> run() {
    try {
      if (!tick()) run_rounds(solve_->search(), method_, [this] { return tick(); });
      report();
    } catch (...) {
      save();
      throw;
    }
    save();
    if (!refused_ && solve_->has_ties_to_break()) {
      solve_->break_ties();
      save();
      report();
    }
    return result(solve_->outcome());
  }

  const Stats& stats() { return solve_->search().context().stats; }

 private:
  // Between slices. True to end the search.
  bool tick() {
    report();
    if (options_.cancel && options_.cancel->load()) solve_->control().stop(Stop::kInterrupt);
    if (solve_->is_save_due()) save();
    return !solve_->is_open();
  }

  void save() {
    const std::optional<std::string> warning = solve_->save();
    if (warning && options_.on_warning) options_.on_warning(*warning);
  }

  void report() {
    while (options_.callback && !refused_) {
      std::optional<Outcome> news = solve_->next_news();
      if (!news) return;
      refused_ = options_.callback(result(std::move(*news)));
      if (refused_) solve_->control().stop(Stop::kInterrupt);
    }
  }

  BasicResult<Value> result(Outcome outcome) {
    const auto convert = [](auto number) {
      return number == -INFINITY ? std::numeric_limits<Value>::lowest()
                                 : static_cast<Value>(number);
    };
    const Stats& counts = stats();
    return {std::move(outcome.answer),
            std::visit(convert, outcome.value),
            std::visit(convert, outcome.bound),
            static_cast<Status>(outcome.ending),
            {counts.nodes, counts.lp_solves, counts.cuts, counts.subproblems, clock_.seconds()}};
  }

  const Control clock_{Control::kNoLimit};
  const BasicOptions<Value>& options_;
  Settings settings_;
  const core::Method method_;
  Question question_;
  std::optional<Solve> solve_;
  bool refused_ = false;  // The callback has asked to stop.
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
