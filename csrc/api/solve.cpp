#include <cmath>
#include <numeric>
#include <stdexcept>
#include <string>

#include "api/core.hpp"

namespace repstab::inline v1 {
namespace {

void check_options(const Options& options, Vertex n, bool has_lp) {
  if (!options.weights.empty() && std::ssize(options.weights) != n) {
    throw std::invalid_argument("there are " + std::to_string(options.weights.size()) +
                                " weights for " + std::to_string(n) + " vertices");
  }
  Weight room = kMaxTotalWeight;
  for (Weight weight : options.weights) {
    if (weight > room || weight < -room) {
      throw std::invalid_argument("the magnitudes of the weights add up to more than 2^62");
    }
    room -= std::abs(weight);
  }
  if (options.time_limit && !(*options.time_limit >= 0)) {
    throw std::invalid_argument("time_limit is negative or not a number");
  }
  if (options.threads < 0) throw std::invalid_argument("threads is negative");
  if (options.method != Method::automatic && !has_lp) {
    throw std::invalid_argument("this method needs CLP, and the library was built without it");
  }
}

core::Method core_method(Method method) {
  switch (method) {
    case Method::automatic:
      return core::Method::kAuto;
    case Method::lagrangian:
      return core::Method::kLagrangian;
    case Method::stab:
      return core::Method::kStab;
  }
  throw std::invalid_argument("method is none of automatic, lagrangian and stab");
}

// The vertices of 0..n-1 that are not among `vertices`, ascending.
Vertices all_but(const Vertices& vertices, Vertex n) {
  std::vector<char> member(n);
  for (Vertex v : vertices) member[v] = 1;
  Vertices others;
  for (Vertex v = 0; v < n; ++v) {
    if (!member[v]) others.push_back(v);
  }
  return others;
}

void check_initial(const Vertices& initial, Vertex n) {
  std::vector<char> seen(n);
  for (Vertex v : initial) {
    const bool outside = v < 0 || v >= n;
    if (outside || std::exchange(seen[v], 1)) {
      throw std::invalid_argument("vertex " + std::to_string(v) + " of the initial set is " +
                                  (outside ? "not in the graph" : "repeated"));
    }
  }
}

// One call. The search always maximises: a cover is what a stable set leaves over.
class Call {
 public:
  Call(Problem problem, const core::Graph& graph, const Options& options, const Hooks& hooks)
      : options_(options),
        cover_(problem == Problem::kCover),
        n_(graph.n()),
        total_(options.weights.empty()
                   ? n_
                   : std::accumulate(options.weights.begin(), options.weights.end(), Weight{0})),
        search_(graph, query(problem, hooks), settings_for(options, hooks)) {
    control().expire_at_poll(hooks.expire_at_poll);
    if (options.cancel) control().on_poll([this] { return options_.cancel->load(); });
  }

  Result run() {
    report();
    if (options_.method == Method::lagrangian) {
      solve_lagrangian_dual();
    } else {
      run_round(search_.value() + 1);  // One round just above the incumbent is a proof.
    }
    return result(search_.value(), search_.bound(), search_.vertices());
  }

  const Stats& stats() { return search_.context().stats; }

 private:
  Control& control() { return search_.context().control; }

  // The target, as a weight for the search to reach.
  std::optional<Weight> goal() const {
    if (!options_.target) return {};
    if (!cover_) return options_.target;
    const Weight unreachable = std::max<Weight>(total_, 0) - kMaxTotalWeight - 1;
    return total_ - std::min(std::max(*options_.target, unreachable), total_);
  }

  Query query(Problem problem, const Hooks& hooks) const {
    Query query;
    query.clique = problem == Problem::kClique;
    query.weights = options_.weights;
    query.method = core_method(options_.method);
    query.target = goal().value_or(0);
    if (options_.initial) {
      check_initial(*options_.initial, n_);
      query.initial = cover_ ? all_but(*options_.initial, n_) : *options_.initial;
    }
    query.keep_improvements = options_.callback != nullptr;
    query.witness = hooks.witness;
    return query;
  }

  bool decides_target(Weight value, Weight bound) const {
    return goal() && (value >= *goal() || bound < *goal());
  }

  bool goes_on() {
    if (options_.cancel && options_.cancel->load()) control().stop(Stop::kInterrupt);
    return search_.is_open() && !decides_target(search_.value(), search_.bound());
  }

  void run_round(Weight lambda) {
    for (bool over = false; !over && goes_on(); report()) over = search_.advance(lambda);
  }

  // Algorithm 1, with the schedule that src/repstab/_lagrangian.py explains.
  void solve_lagrangian_dual() {
    run_round(search_.bound());
    for (double pi = 0.5 * search_.open_bounds().size(); goes_on(); pi = std::max(pi / 2, 0.05)) {
      std::vector<Weight> queue = search_.open_bounds();
      std::sort(queue.begin(), queue.end(), std::greater());
      const Weight second = queue.at(queue.size() > 1), value = search_.value();
      const double step = std::min(pi / queue.size(), 1.0) * static_cast<double>(second - value);
      run_round(std::max(second - static_cast<Weight>(std::ceil(step)), value + 1));
    }
  }

  // Shows the callback what has improved since it was last called.
  void report() {
    if (!options_.callback) return;
    const Weight bound = search_.bound();
    for (auto& [value, vertices] : search_.take_improvements()) show(value, bound, vertices);
    if (bound < shown_bound_) show(search_.value(), bound, search_.vertices());
  }

  void show(Weight value, Weight bound, const Vertices& vertices) {
    shown_bound_ = bound;
    if (refused_) return;
    refused_ = options_.callback(result(value, bound, vertices));
    if (refused_) control().stop(Stop::kInterrupt);
  }

  Status status(Weight value, Weight bound) {
    if (value == bound) return Status::optimal;
    if (decides_target(value, bound)) return Status::target;
    if (control().reason() == Stop::kTimeLimit) return Status::time_limit;
    if (control().reason() == Stop::kMemoryLimit) return Status::memory_limit;
    return Status::stopped;
  }

  Result result(Weight value, Weight bound, Vertices vertices) {
    const Stats& counts = search_.context().stats;
    const Statistics stats{counts.nodes, counts.lp_solves, counts.cuts, counts.subproblems,
                           control().seconds()};
    if (!cover_) return {std::move(vertices), value, bound, status(value, bound), stats};
    return {all_but(vertices, n_), total_ - value, total_ - bound, status(value, bound), stats};
  }

  const Options& options_;
  const bool cover_;
  const Vertex n_;
  const Weight total_;
  Search search_;
  Weight shown_bound_ = std::numeric_limits<Weight>::max();
  bool refused_ = false;
};

}  // namespace

Settings settings_for(const Options& options, const Hooks& hooks) {
  Settings settings;
  settings.time_limit = options.time_limit.value_or(Control::kNoLimit);
  settings.threads = options.threads;
  settings.seed = options.seed;
  settings.portable = hooks.portable;
  if (!hooks.without_lp) settings.lp = system_lp();
  settings.lapack = system_lapack();
  settings.haste = hooks.haste;
  settings.disabled = hooks.disabled;
  return settings;
}

Result solve_problem(Problem problem, const Graph& graph, const Options& options,
                     const Hooks& hooks) {
  check_options(options, graph.n(), !hooks.without_lp && has_lp());
  Call call(problem, GraphAccess::lists(graph), options, hooks);
  Result result = call.run();
  if (hooks.on_end) hooks.on_end(call.stats());
  return result;
}

Result solve(const Graph& graph, const Options& options) {
  return solve_problem(Problem::kStable, graph, options, {});
}

Result max_clique(const Graph& graph, const Options& options) {
  return solve_problem(Problem::kClique, graph, options, {});
}

Result min_vertex_cover(const Graph& graph, const Options& options) {
  return solve_problem(Problem::kCover, graph, options, {});
}

bool has_lp() { return system_lp() != nullptr; }

}  // namespace repstab::inline v1
