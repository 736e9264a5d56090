#include "question/solver.hpp"

#include <stdexcept>

#include "search/rounds.hpp"

namespace repstab {

void require_support(const Question& question, Method method, const Settings& settings) {
  if (question.limits().empty()) return;
  if (method != Method::kAuto) {
    throw std::invalid_argument("limits and max_size need the default method");
  }
  if (settings.exchange) {
    throw std::invalid_argument("limits and max_size do not work with an executor; use threads");
  }
}

Found search_under(Control& control, const AnyGraph& graph, Query query, Settings settings) {
  const Method method = query.method;
  settings.time_limit = control.poll() ? 0 : control.time_limit() - control.seconds();
  Search search(graph, std::move(query), std::move(settings));
  Control& own = search.context().control;
  own.on_poll([&] { return control.poll(); });
  if (search.is_open() && !control.stopped())
    run_rounds(search, method, [&] { return control.poll(); });
  if (own.stopped()) control.stop(own.reason());
  return {search.vertices(), search.value(), search.bound(), search.context().stats.work()};
}

Found Solver::search(Weights scores, Weight target, Vertices initial,
                     std::span<const Vertex> fixed) {
  ++searches_;
  Query query{question_.is_clique(), std::move(scores), method_, target, std::move(initial)};
  if (!question_.limits().empty()) {
    std::vector<char> fits(question_.graph().n(), true);
    query.limits = after_choosing(question_.limits(), fixed, fits);
    query.weights.resize(fits.size(), 1);
    for (std::size_t v = 0; v < fits.size(); ++v) query.weights[v] *= fits[v];
  }
  return search_under(control_, question_.graph(), std::move(query), settings_);
}

}  // namespace repstab
