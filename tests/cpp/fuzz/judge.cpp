#include "fuzz/judge.hpp"

#include <numeric>
#include <set>
#include <stdexcept>

#include "fuzz/oracle.hpp"
#include "fuzz/unexpanded.hpp"

namespace fuzz {
namespace {

using repstab::Problem;
using repstab::Result;
using repstab::Status;

// Weighs everything as a set without conflicts: a cover stands for the vertices that it leaves.
class Referee {
 public:
  explicit Referee(const Case& c)
      : case_(c),
        cover_(c.problem == Problem::cover),
        clique_(c.problem == Problem::clique),
        neighbours_(c.graph.n),
        weights_(c.weights.empty() ? Weights(c.graph.n, 1) : c.weights),
        total_(std::accumulate(weights_.begin(), weights_.end(), Weight{0})),
        best_(c.planted ? c.planted : heaviest(conflicts(c.graph, clique_), weights_)) {
    if (best_) optimum_ = repstab::weight_of(*best_, weights_);
    for (const auto& [u, v] : c.graph.edges) {
      if (u != v) neighbours_[u].push_back(v), neighbours_[v].push_back(u);
    }
    for (Vertices& list : neighbours_) {
      std::sort(list.begin(), list.end());
      list.erase(std::unique(list.begin(), list.end()), list.end());
    }
  }

  bool knows_optimum() const { return optimum_.has_value(); }

  Result play(const Solver& solver) {
    repstab::Options options;
    options.weights = case_.weights;
    options.method = case_.method;
    options.threads = case_.threads;
    options.seed = case_.seed;
    if (case_.target_offset) options.target = flip(goal());
    if (case_.greedy_initial) options.initial = greedy();
    if (case_.callbacks > 0) options.callback = [&](const Result& result) { return hear(result); };
    options.time_limit = case_.time_limit;
    repstab::Hooks hooks = case_.hooks;
    if (case_.audited) hooks.witness = best_;
    hooks.on_end = count_lanes;
    const Result result = solver(case_.problem, graph(), options, hooks);
    check_end(result);
    return result;
  }

 private:
  repstab::v1::Graph graph() const {
    if (!case_.grouped) return {case_.graph.n, case_.graph.edges};
    ++tally["given as groups"];
    std::vector<Vertices> groups;
    std::set<Edge> covered;
    for (const auto& [u, v] : case_.graph.edges) {
      if (u == v || covered.contains({u, v})) continue;
      Vertices& group = groups.emplace_back(Vertices{u, v});
      for (Vertex w : neighbours_[u]) {
        const auto sees = [&](Vertex member) {
          return std::ranges::binary_search(neighbours_[w], member);
        };
        if (std::ranges::all_of(group, sees)) group.push_back(w);
      }
      for (Vertex a : group) {
        for (Vertex b : group) covered.emplace(a, b);
      }
    }
    if (case_.unexpanded) return unexpanded_graph(case_, groups);
    return repstab::v1::Graph::from_groups(case_.graph.n, groups);
  }

  Weight flip(Weight weight) const { return cover_ ? total_ - weight : weight; }
  Weight goal() const { return *optimum_ + *case_.target_offset; }

  std::ptrdiff_t neighbours_among(const std::vector<bool>& set, Vertex v) const {
    return std::ranges::count_if(neighbours_[v], [&](Vertex u) { return set[u]; });
  }

  Vertices greedy() {
    Vertices listed;
    std::vector<bool> taken(case_.graph.n);
    for (Vertex v = 0, size = 0; v < case_.graph.n; ++v) {
      taken[v] = neighbours_among(taken, v) == (clique_ ? size : 0);
      size += taken[v];
      if (taken[v] != cover_) listed.push_back(v);
      if (taken[v]) initial_value_ += weights_[v];
    }
    return listed;
  }

  void check_set(const Result& result) const {
    std::vector<bool> members(case_.graph.n, cover_);
    Weight sum = 0;
    Vertex previous = -1;
    for (Vertex v : result.vertices) {
      require(previous < v && v < case_.graph.n, "the vertices do not ascend within the graph");
      members[previous = v] = !cover_;
      sum += weights_[v];
    }
    require(sum == result.value, "the value is not the weight of the set");
    const std::ptrdiff_t wanted = clique_ ? std::ssize(result.vertices) - 1 : 0;
    for (Vertex v = 0; v < case_.graph.n; ++v) {
      require(!members[v] || neighbours_among(members, v) == wanted, "the set is not a solution");
    }
  }

  void check(const Result& result) {
    check_set(result);
    const Weight value = flip(result.value), bound = flip(result.bound);
    require(value <= *optimum_, "the oracle missed a better set");
    require(bound >= *optimum_, "the bound cuts off the optimum");
    require((result.status == Status::optimal) == (value == bound),
            "optimal, or the gap, is false");
    require(value >= last_value_ && bound <= last_bound_, "the value or the bound got worse");
    last_value_ = value;
    last_bound_ = bound;
  }

  bool hear(const Result& result) {
    require(calls_ < case_.callbacks, "the callback was called after it asked to stop");
    require(flip(result.value) > last_value_ || flip(result.bound) < last_bound_,
            "the callback saw no improvement");
    check(result);
    return ++calls_ == case_.callbacks;
  }

  void check_end(const Result& result) {
    if (calls_ < case_.callbacks) {
      require(flip(result.value) == last_value_ && flip(result.bound) == last_bound_,
              "the callback missed an improvement");
    }
    check(result);
    require(last_value_ >= initial_value_, "the result is worse than the initial set");
    const bool excused =
        result.status == Status::optimal ||
        (result.status == Status::time_limit &&
         (case_.hooks.expire_at_poll > 0 || case_.time_limit)) ||
        (result.status == Status::stopped && calls_ > 0 && calls_ == case_.callbacks) ||
        (result.status == Status::target && case_.target_offset &&
         (last_value_ >= goal() || last_bound_ < goal()));
    require(excused, "the solve stopped without cause");
  }

  const Case& case_;
  const bool cover_;
  const bool clique_;
  std::vector<Vertices> neighbours_;
  const Weights weights_;
  const Weight total_;
  const std::optional<Vertices> best_;
  std::optional<Weight> optimum_;
  Weight initial_value_ = 0;
  Weight last_value_ = -1;
  Weight last_bound_ = std::numeric_limits<Weight>::max();
  int calls_ = 0;
};

}  // namespace

void count_lanes(const repstab::Stats& stats) {
  for (const repstab::LaneStats& lane : stats.lanes) {
    if (lane.work > 0) ++tally[std::string("searches with lane ") + lane.name.load()];
  }
}

Verdict judge(const Case& c, const Solver& solver) {
  Referee referee(c);
  Verdict verdict;
  verdict.judged = referee.knows_optimum();
  try {
    if (verdict.judged) verdict.result = referee.play(solver);
  } catch (const std::exception& error) {
    verdict.fault = error.what();
  }
  return verdict;
}

Verdict judge(const Case& c) {
  if (c.relay != Relay::kNone) return judge(c, relay_solver(c.relay));
  return judge(c, c.solo == Solo::kNone ? Solver(repstab::solve_problem) : solo_solver(c.solo));
}

}  // namespace fuzz
