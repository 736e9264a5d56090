#include <stdexcept>

#include "best_sets/best_sets.hpp"
#include "question/maximal.hpp"
#include "question/optima.hpp"
// After the core's headers, whose names it makes ambiguous.
#include "api/core.hpp"
#include "repstab/best_sets.hpp"

namespace repstab::inline v1 {
namespace {

// `list` returns true if the visitor ended it.
template <class Value, class List>
Status run_list(const Graph& graph, Problem problem, const BasicOptions<Value>& options,
                List list) {
  if (options.target || options.initial || options.callback || !options.tie_break.empty() ||
      !options.checkpoint.empty()) {
    throw std::invalid_argument(
        "a list takes no target, initial, callback, tie_break or checkpoint");
  }
  const Settings settings = settings_for(options, {});
  const Question question = question_for(problem, graph, options);
  Solver solver(question, core_method(options.method, settings), settings);
  if (options.cancel) solver.control().on_poll([&] { return options.cancel->load(); });
  if (list(solver)) return Status::stopped;
  const Stop stop = solver.control().reason();
  if (stop == Stop::kNone) return Status::optimal;
  if (stop == Stop::kTimeLimit) return Status::time_limit;
  return stop == Stop::kMemoryLimit ? Status::memory_limit : Status::stopped;
}

template <class Value>
Status list_optima(const Graph& graph, Problem problem, const Visitor& visit,
                   const BasicOptions<Value>& options) {
  return run_list(graph, problem, options, [&](Solver& solver) {
    for (Optima optima(solver); auto found = optima.next();) {
      if (visit(solver.question().answer(std::move(*found)))) return true;
    }
    return false;
  });
}

template <class Value>
Status list_maximal(const Graph& graph, Problem problem, std::optional<Value> at_least,
                    const Visitor& visit, const BasicOptions<Value>& options) {
  return run_list(graph, problem, options, [&](Solver& solver) {
    Maximal maximal(solver, at_least);
    Vertices set;
    std::vector<std::size_t> ends;
    do {
      set.clear(), ends.clear();
      maximal.next(1, set, ends);
    } while (!ends.empty() && !visit(set));
    return !ends.empty();
  });
}

template <class Value>
Status list_best(const Graph& graph, Problem problem, const BasicSelection<Value>& selection,
                 const BasicRankedVisitor<Value>& visit, const BasicOptions<Value>& options) {
  bool is_empty = true;
  const Status status = run_list(graph, problem, options, [&](Solver& solver) {
    for (best::BestSets sets(solver, selection.within, selection.maximal);
         auto set = sets.next();) {
      is_empty = false;
      const Number weight = sum_of(solver.question().terms().weights, *set);
      if (visit(*set, std::visit([](auto sum) { return static_cast<Value>(sum); }, weight)))
        return true;
    }
    return false;
  });
  return status == Status::optimal && is_empty ? Status::infeasible : status;
}

}  // namespace

Status best_sets(const Graph& graph, Problem problem, const Selection& selection,
                 const RankedVisitor& visit, const Options& options) {
  return list_best(graph, problem, selection, visit, options);
}

Status fractional::best_sets(const Graph& graph, Problem problem, const Selection& selection,
                             const RankedVisitor& visit, const Options& options) {
  return list_best(graph, problem, selection, visit, options);
}

Status optima(const Graph& graph, Problem problem, const Visitor& visit, const Options& options) {
  return list_optima(graph, problem, visit, options);
}

Status maximal_sets(const Graph& graph, Problem problem, std::optional<Weight> at_least,
                    const Visitor& visit, const Options& options) {
  return list_maximal(graph, problem, at_least, visit, options);
}

Status fractional::optima(const Graph& graph, Problem problem, const Visitor& visit,
                          const Options& options) {
  return list_optima(graph, problem, visit, options);
}

Status fractional::maximal_sets(const Graph& graph, Problem problem, std::optional<double> at_least,
                                const Visitor& visit, const Options& options) {
  return list_maximal(graph, problem, at_least, visit, options);
}

}  // namespace repstab::inline v1
