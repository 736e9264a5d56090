// Where the public interface meets the core. Both have a Graph and a Method, so the core's get
// names of their own here, before the public header makes the plain ones ambiguous.
#pragma once

#include "question/question.hpp"
#include "search/search.hpp"

namespace repstab::core {
using Graph = repstab::Graph;
using Method = repstab::Method;
}  // namespace repstab::core

#include "repstab/repstab.hpp"

namespace repstab::inline v1 {

struct GraphAccess {
  static const AnyGraph& stored(const Graph& graph);
  static const core::Graph& lists(const Graph& graph) { return stored(graph).lists(); }
  static Graph wrap(AnyGraph stored);
};

// What only tests may choose.
struct Hooks {
  bool portable = false;
  bool without_lp = false;
  std::int64_t expire_at_poll = 0;
  Work threshold_divisor = 1;
  std::vector<std::string> disabled{};
  std::optional<Vertices> witness{};  // A best set without conflicts, for an audit.
  std::function<void(const Stats&)> on_end{};
};

Result solve_problem(Problem problem, const Graph& graph, const Options& options,
                     const Hooks& hooks);

// These check the options that they read, and throw std::invalid_argument.
core::Method core_method(Method method, const Settings& settings);
int checked_threads(int threads);

template <class Number>
Settings settings_for(const BasicOptions<Number>& options, const Hooks& hooks);

template <class Number>
Question question_for(Problem problem, const Graph& graph, const BasicOptions<Number>& options);

inline std::string name_by_number(Vertex v) { return std::to_string(v); }

// The system's CLP and OpenBLAS, or nothing in a build without them.
std::shared_ptr<LpSource> system_lp();
std::shared_ptr<LapackSource> system_lapack();

}  // namespace repstab::inline v1
