// The oracle here tries every allowed set, so the graphs are small. Lowered thresholds and lanes
// that are switched off make each lane do the work that it would on a large one.
#include "fuzz/limits.hpp"

#include <numeric>

#include "lanes/spec.hpp"
// The public header comes last: see api/core.hpp.
#include "fuzz/graphs.hpp"
#include "fuzz/judge.hpp"
#include "fuzz/oracle.hpp"

namespace fuzz {
namespace {

using repstab::Options;
using repstab::Problem;
using repstab::Result;
using repstab::Status;
using Limit = repstab::v1::Limit;

constexpr Vertex kMostVertices = 40;
constexpr std::int64_t kMostSets = 30'000;

Vertices sample(Random& random, Vertex n, int count) {
  Vertices vertices(n);
  std::iota(vertices.begin(), vertices.end(), 0);
  random.shuffle(vertices);
  vertices.resize(std::min(count, n));
  return vertices;
}

Weights random_numbers(Random& random, std::size_t count, Weight low) {
  const Weight high = std::array<Weight, 4>{3, 20, 100, Weight{1} << 45}[random.below(4)];
  if (one_in(random, 6)) low = high - 2;
  Weights numbers(count);
  for (Weight& number : numbers)
    number = low + static_cast<Weight>(random.next() % (high - low + 1));
  return numbers;
}

// Some few vertices fill its capacity exactly, or miss it by one.
Limit random_limit(Random& random, Vertex n, bool is_short) {
  Limit limit;
  limit.vertices = sample(random, n,
                          is_short            ? between(random, 3, 5)
                          : one_in(random, 3) ? n / 2 + 1
                                              : n);
  const auto count = static_cast<Vertex>(limit.vertices.size());
  limit.capacity = between(random, 1, is_short ? 2 : 7);
  if (one_in(random, is_short ? 2 : 4)) return limit;
  limit.sizes = random_numbers(random, count, random.below(2));
  const Weight filled = repstab::weight_of(sample(random, count, limit.capacity + 1), limit.sizes);
  limit.capacity = std::max<Weight>(filled - random.below(2), 0);
  return limit;
}

Options random_options(Random& random, Vertex n) {
  Options options;
  for (int count = std::array{0, 1, 1, 1, 1, 2, 3}[random.below(7)]; count > 0; --count) {
    options.limits.push_back(random_limit(random, n, false));
  }
  for (int count = one_in(random, 3) ? random.below(n) : 0; count > 0; --count) {
    options.limits.push_back(random_limit(random, n, true));
  }
  if (one_in(random, 5)) options.max_size = random.below(8);
  for (int count = one_in(random, 4) ? between(random, 1, 5) : 0; count > 0; --count) {
    options.exactly_one.push_back(sample(random, n, between(random, 1, 6)));
  }
  if (!one_in(random, 5)) options.weights = random_numbers(random, n, one_in(random, 4) ? -3 : 1);
  // Weights that go by size are the hard case of a knapsack.
  if (one_in(random, 4) && !options.limits.empty() && !options.limits[0].sizes.empty()) {
    const Limit& limit = options.limits[0];
    options.weights.assign(n, between(random, 1, 10));
    for (std::size_t i = 0; i < limit.sizes.size(); ++i) {
      options.weights[limit.vertices[i]] += limit.sizes[i];
    }
  }
  if (one_in(random, 8)) options.exclude = sample(random, n, 2);
  options.threads = one_in(random, 6) ? between(random, 2, 4) : 1;
  options.seed = random.below(1000);
  return options;
}

repstab::Hooks random_hooks(Random& random) {
  repstab::Hooks hooks;
  hooks.without_lp = one_in(random, 6);
  if (!one_in(random, 6)) hooks.threshold_divisor = Weight{16} << random.below(12);
  if (one_in(random, 5)) hooks.expire_at_poll = 1 + random.below(1 << random.below(6));
  if (one_in(random, 3)) return hooks;
  for (const repstab::LaneSpec* spec : repstab::registry()) {
    if (spec->supports.limits && !one_in(random, 3)) hooks.disabled.push_back(spec->type.name);
  }
  if (hooks.expire_at_poll == 0) hooks.expire_at_poll = 40;
  return hooks;
}

class Oracle {
 public:
  Oracle(const Shape& graph, bool clique, const Options& options)
      : conflicts_(conflicts(graph, clique)), options_(options) {
    for (const Limit& limit : options.limits) {
      Weights& sizes = sizes_.emplace_back(graph.n);
      for (std::size_t i = 0; i < limit.vertices.size(); ++i) {
        sizes[limit.vertices[i]] = limit.sizes.empty() ? 1 : limit.sizes[i];
      }
    }
    Vertices set;
    extend(set, 0);
  }

  bool is_complete() const { return tried_ <= kMostSets; }

  bool is_answer(const Vertices& set) const {
    for (std::size_t i = 0; i < set.size(); ++i) {
      if (set[i] < (i > 0 ? set[i - 1] + 1 : 0) || set[i] >= std::ssize(conflicts_)) return false;
      if (!can_join(std::span(set).first(i), set[i])) return false;
    }
    return meets_all_groups(set);
  }

  Weight weight(const Vertices& set) const {
    return options_.weights.empty() ? std::ssize(set) : repstab::weight_of(set, options_.weights);
  }

  std::optional<Vertices> best, first;

 private:
  static bool meets(const Vertices& group, std::span<const Vertex> set) {
    return std::ranges::find_first_of(set, group) != set.end();
  }

  bool meets_all_groups(const Vertices& set) const {
    return std::ranges::all_of(options_.exactly_one,
                               [&](auto& group) { return meets(group, set); });
  }

  bool can_join(std::span<const Vertex> set, Vertex v) const {
    if (std::ranges::any_of(set, [&](Vertex u) { return conflicts_[v][u]; })) return false;
    for (std::size_t i = 0; i < sizes_.size(); ++i) {
      if (repstab::weight_of(set, sizes_[i]) + sizes_[i][v] > options_.limits[i].capacity)
        return false;
    }
    for (const Vertices& group : options_.exactly_one) {
      if (meets(group, {&v, 1}) && meets(group, set)) return false;
    }
    return std::ssize(set) < options_.max_size.value_or(kMostVertices) &&
           !meets(options_.exclude, {&v, 1});
  }

  void extend(Vertices& set, Vertex next) {
    if ((!best || weight(set) > weight(*best)) && meets_all_groups(set)) best = set;
    if (!first && !set.empty()) first = best;
    ++tried_;
    for (Vertex v = next; v < std::ssize(conflicts_) && is_complete(); ++v) {
      if (!can_join(set, v)) continue;
      set.push_back(v);
      extend(set, v + 1);
      set.pop_back();
    }
  }

  const std::vector<Set> conflicts_;
  const Options& options_;
  std::vector<Weights> sizes_;
  std::int64_t tried_ = 0;
};

void check(const Result& result, const Oracle& oracle) {
  if (result.has_solution()) {
    require(oracle.is_answer(result.vertices), "the set is not allowed");
    require(oracle.weight(result.vertices) == result.value, "the value is not the set's weight");
    require((result.status == Status::optimal) == (result.value == result.bound),
            "optimal, or the gap, is false");
  } else {
    require(result.vertices.empty() && result.status != Status::optimal,
            "a partial set passes for a solution");
  }
  if (!oracle.best) return;
  require(result.status != Status::infeasible, "a problem with a solution is called infeasible");
  require(result.bound >= oracle.weight(*oracle.best), "the bound cuts off the optimum");
}

void solve_whole(Random& random, Problem problem, const repstab::v1::Graph& graph,
                 const Options& given, const repstab::Hooks& hooks, const Oracle& oracle) {
  Options options = given;
  if (oracle.best && one_in(random, 6)) {
    options.target = oracle.weight(*oracle.best) + between(random, -2, 2);
  }
  if (one_in(random, 6)) options.initial = oracle.first;
  if (one_in(random, 6))
    options.callback = [&](const Result& news) { return check(news, oracle), false; };
  const Result result = repstab::solve_problem(problem, graph, options, hooks);
  check(result, oracle);
  require(!options.initial || result.value >= oracle.weight(*options.initial),
          "the result is worse than the initial set");
  const bool decided =
      options.target && (result.value >= *options.target || result.bound < *options.target);
  require(result.status == Status::optimal || result.status == Status::infeasible ||
              (result.status == Status::time_limit && hooks.expire_at_poll > 0) ||
              (result.status == Status::target && decided),
          "the solve stopped without cause");
  tally["infeasible"] += result.status == Status::infeasible;
}

// The search is saved and resumed after every slice, and its lambda rises and falls.
void solve_in_legs(Random& random, Problem problem, const repstab::v1::Graph& graph,
                   const Options& options, const repstab::Hooks& hooks, const Oracle& oracle) {
  const repstab::Question question = repstab::question_for(problem, graph, options);
  repstab::Query query{question.is_clique(), question.scores(), {}, 0, {}, false,
                       hooks.witness,        question.limits()};
  Weight bound = repstab::kMaxTotalWeight;
  std::string saved;
  for (int leg = 0; leg < 12; ++leg) {
    repstab::Search search(question.graph(), query, repstab::settings_for(options, hooks));
    search.resume(bound, saved);
    search.context().control.expire_at_poll(1 + random.below(4 + 4 * leg));
    for (int slice = random.below(3); slice >= 0 && search.is_open(); --slice) {
      const Weight gap = search.bound() - search.value();
      search.advance(search.value() + 1 + (one_in(random, 4) ? random.next() % gap : 0));
    }
    saved = search.save().value();
    query.initial = search.vertices();
    bound = search.bound();
    require(!oracle.best || bound >= question.score(*oracle.best),
            "a resumed bound cuts off the optimum");
    hooks.on_end(search.context().stats);
    if (search.value() == bound) return;
    ++tally["saves with limits"];
  }
}

}  // namespace

std::string judge_with_limits(std::uint64_t number) try {
  for (Random random(Random(~number).next());;) {
    const Problem problem = one_in(random, 4) ? Problem::clique : Problem::stable;
    Shape shape = one_in(random, 2)
                      ? random_shape(random, between(random, 4, 20))
                      : uniform_shape(random, between(random, 4, kMostVertices), random.below(500));
    if (shape.n > kMostVertices || shape.n == 0) continue;
    if (problem == Problem::clique) shape = complement(shape);
    const Options options = random_options(random, shape.n);
    const Oracle oracle(shape, problem == Problem::clique, options);
    if (!oracle.is_complete()) continue;

    repstab::Hooks hooks = random_hooks(random);
    if (!one_in(random, 4)) hooks.witness = oracle.best;
    hooks.on_end = count_lanes;
    const auto solve = one_in(random, 4) ? solve_in_legs : solve_whole;
    solve(random, problem, {shape.n, shape.edges}, options, hooks, oracle);
    return {};
  }
} catch (const std::exception& error) {
  return error.what();
}

}  // namespace fuzz
