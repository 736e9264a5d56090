#include "colouring/search.hpp"
// After the core's headers, whose names it makes ambiguous.
#include "api/colour.hpp"

namespace repstab::inline v1 {

Colouring colour_with(const Graph& graph, bool complement, const ColouringOptions& options,
                      const Hooks& hooks) {
  if (options.target && *options.target < 0) throw std::invalid_argument("target is negative");
  Options common;
  common.time_limit = options.time_limit;
  common.threads = options.threads;
  common.seed = options.seed;
  colouring::Search search(GraphAccess::lists(graph), {complement, options.target, options.initial},
                           settings_for(common, hooks), name_by_number);
  Control& control = search.context().control;
  control.expire_at_poll(hooks.expire_at_poll);
  const auto is_cancelled = [&] { return options.cancel && options.cancel->load(); };
  control.on_poll(is_cancelled);

  const Stats& stats = search.context().stats;
  const auto result = [&] {
    return Colouring{
        search.colours(),
        search.value(),
        search.bound(),
        static_cast<Status>(search.ending()),
        {stats.nodes, stats.lp_solves, stats.cuts, stats.subproblems, control.seconds()}};
  };
  for (std::pair reported(-1, -1);; search.advance()) {
    const std::pair standing(search.value(), search.bound());
    const bool is_news = std::exchange(reported, standing) != standing;
    if ((is_news && options.callback && options.callback(result())) || is_cancelled()) {
      control.stop(Stop::kInterrupt);
    }
    if (!search.is_open()) break;
  }
  if (hooks.on_end) hooks.on_end(stats);
  return result();
}

Colouring colour(const Graph& graph, const ColouringOptions& options) {
  return colour_with(graph, false, options, {});
}

Colouring clique_cover(const Graph& graph, const ColouringOptions& options) {
  return colour_with(graph, true, options, {});
}

}  // namespace repstab::inline v1
