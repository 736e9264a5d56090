// The public options, in the core's terms.
#include <stdexcept>

#include "api/core.hpp"

namespace repstab::inline v1 {

core::Method core_method(Method method, const Settings& settings) {
  if (method == Method::automatic) return core::Method::kAuto;
  if (method != Method::lagrangian && method != Method::stab) {
    throw std::invalid_argument("method is none of automatic, lagrangian and stab");
  }
  if (!settings.lp)
    throw std::invalid_argument("this method needs CLP, and the library was built without it");
  return method == Method::stab ? core::Method::kStab : core::Method::kLagrangian;
}

int checked_threads(int threads) {
  if (threads < 0) throw std::invalid_argument("threads is negative");
  return threads;
}

template <class Number>
Settings settings_for(const BasicOptions<Number>& options, const Hooks& hooks) {
  if (options.time_limit && !(*options.time_limit >= 0)) {
    throw std::invalid_argument("time_limit is negative or not a number");
  }
  Settings settings;
  settings.time_limit = options.time_limit.value_or(Control::kNoLimit);
  settings.threads = checked_threads(options.threads);
  settings.seed = options.seed;
  settings.portable = hooks.portable;
  if (!hooks.without_lp) settings.lp = system_lp();
  settings.lapack = system_lapack();
  settings.threshold_divisor = hooks.threshold_divisor;
  settings.disabled = hooks.disabled;
  return settings;
}

template <class Number>
Question question_for(Problem problem, const Graph& graph, const BasicOptions<Number>& options) {
  if (problem != Problem::stable && problem != Problem::clique && problem != Problem::cover) {
    throw std::invalid_argument("problem is none of stable, clique and cover");
  }
  const auto numbers = [](const std::vector<Number>& given) {
    return given.empty() ? Numbers() : given;
  };
  Rules rules{{}, options.max_size, options.exactly_one};
  for (const auto& [vertices, sizes, capacity] : options.limits) {
    rules.limits.push_back({vertices, numbers(sizes), capacity});
  }
  return {GraphAccess::stored(graph),
          {static_cast<Kind>(problem), numbers(options.weights), options.include, options.exclude,
           numbers(options.tie_break), std::move(rules)},
          name_by_number};
}

template Settings settings_for(const Options&, const Hooks&);
template Settings settings_for(const fractional::Options&, const Hooks&);
template Question question_for(Problem, const Graph&, const Options&);
template Question question_for(Problem, const Graph&, const fractional::Options&);

bool has_lp() { return system_lp() != nullptr; }

}  // namespace repstab::inline v1
