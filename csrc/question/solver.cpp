#include "question/solver.hpp"

#include "search/rounds.hpp"

namespace repstab {

Solver::Found Solver::search(Weights scores, Weight target, Vertices initial) {
  ++searches_;
  Settings settings = settings_;
  settings.time_limit = control_.poll() ? 0 : control_.time_limit() - control_.seconds();
  Search search(question_.graph(),
                {question_.is_clique(), std::move(scores), method_, target, std::move(initial)},
                std::move(settings));
  Control& own = search.context().control;
  own.on_poll([this] { return control_.poll(); });
  if (search.is_open() && !control_.stopped())
    run_rounds(search, method_, [&] { return control_.poll(); });
  if (own.stopped()) control_.stop(own.reason());
  return {search.vertices(), search.value(), search.bound()};
}

}  // namespace repstab
