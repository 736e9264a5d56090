#include "question/solver.hpp"

#include "search/rounds.hpp"

namespace repstab {

Found search_under(Control& control, const Graph& graph, Query query, Settings settings) {
  const Method method = query.method;
  settings.time_limit = control.poll() ? 0 : control.time_limit() - control.seconds();
  Search search(graph, std::move(query), std::move(settings));
  Control& own = search.context().control;
  own.on_poll([&] { return control.poll(); });
  if (search.is_open() && !control.stopped())
    run_rounds(search, method, [&] { return control.poll(); });
  if (own.stopped()) control.stop(own.reason());
  return {search.vertices(), search.value(), search.bound()};
}

Found Solver::search(Weights scores, Weight target, Vertices initial) {
  ++searches_;
  Query query{question_.is_clique(), std::move(scores), method_, target, std::move(initial)};
  return search_under(control_, question_.graph(), std::move(query), settings_);
}

}  // namespace repstab
