// The oracle is plain backtracking. Most cases keep a single lane, since any two hide each other's
// faults, and start from the worst colouring that a call allows: the greedy one.
#include "fuzz/colouring.hpp"

#include <numeric>

#include "colouring/search.hpp"
// The public headers come last: see api/core.hpp.
#include "api/colour.hpp"
#include "fuzz/graphs.hpp"
#include "fuzz/judge.hpp"
#include "fuzz/oracle.hpp"

namespace fuzz {
namespace {

using repstab::Colouring;
using repstab::Status;

constexpr Vertex kMostToColour = 60;
constexpr std::int64_t kMostSteps = 30'000;

class Backtracking {
 public:
  explicit Backtracking(const std::vector<Set>& conflicts)
      : conflicts_(conflicts), fewest_(static_cast<int>(conflicts.size())) {
    extend({});
  }

  std::optional<int> fewest() const {
    return steps_ <= kMostSteps ? std::optional(fewest_) : std::nullopt;
  }

 private:
  bool fits(std::size_t v, const Set& members) const { return (conflicts_[v] & members).none(); }

  // The next vertex is one that fits fewest classes.
  void extend(Set coloured) {
    if (std::ssize(classes_) >= fewest_ || ++steps_ > kMostSteps) return;
    std::pair<std::ptrdiff_t, std::size_t> next{kMaxVertices, 0};
    for (std::size_t v = 0; v < conflicts_.size(); ++v) {
      if (coloured[v]) continue;
      const auto choices =
          std::ranges::count_if(classes_, [&](auto& members) { return fits(v, members); });
      next = std::min(next, {choices, v});
    }
    if (next.first == kMaxVertices) return void(fewest_ = static_cast<int>(classes_.size()));
    const std::size_t v = next.second, count = classes_.size();
    coloured[v] = true;
    for (std::size_t i = 0; i <= count; ++i) {
      if (i == count) classes_.emplace_back();
      if (!fits(v, classes_[i])) continue;
      classes_[i][v] = true;
      extend(coloured);
      classes_[i][v] = false;
    }
    classes_.pop_back();
  }

  const std::vector<Set>& conflicts_;
  std::vector<Set> classes_;
  int fewest_;
  std::int64_t steps_ = 0;
};

// Mycielski's construction needs one colour more, and has no larger clique or much larger
// fractional chromatic number. So only a tree can prove it.
Shape mycielskian(Shape shape) {
  for (const auto& [u, v] : std::vector(shape.edges)) {
    if (u != v) shape.edges.insert(shape.edges.end(), {{u, shape.n + v}, {v, shape.n + u}});
  }
  for (Vertex v = 0; v < shape.n; ++v) shape.edges.emplace_back(shape.n + v, 2 * shape.n);
  shape.n = 2 * shape.n + 1;
  return shape;
}

Shape pick_shape(Random& random) {
  if (one_in(random, 3)) return random_shape(random, between(random, 1, 24));
  if (one_in(random, 4))
    return mycielskian(uniform_shape(random, between(random, 3, 12), between(random, 200, 700)));
  return uniform_shape(random, between(random, 0, 36), between(random, 100, 900));
}

// True if the lanes that stay can end the search.
bool pick_lanes(Random& random, bool cover, repstab::Hooks& hooks) {
  hooks.without_lp = one_in(random, 8);
  if (!one_in(random, 6)) hooks.threshold_divisor = Weight{64} << random.below(10);
  // With lowered thresholds, a complement may not be built.
  if (one_in(random, 4)) return !cover || hooks.threshold_divisor == 1;
  const auto& specs = repstab::colouring::kColouringSpecs;
  const auto* only =
      specs[one_in(random, 2) ? specs.size() - 1 - random.below(2) : random.below(specs.size())];
  hooks.disabled = repstab::colouring::all_lanes_but(std::string(only->type.name) +
                                                     (one_in(random, 2) ? ",clique" : ""));
  return false;
}

void check(const Colouring& result, const std::vector<Set>& conflicts, int fewest) {
  require(result.colours.size() == conflicts.size(), "some vertex has no colour");
  for (std::size_t v = 0; v < conflicts.size(); ++v) {
    require(result.colours[v] >= 0 && result.colours[v] < result.value, "the value is too low");
    for (std::size_t u = 0; u < v; ++u) {
      require(!conflicts[v][u] || result.colours[u] != result.colours[v],
              "the colouring is not proper");
    }
  }
  require(result.bound <= fewest, "the bound cuts off the optimum");
  require((result.status == Status::optimal) == (result.value == result.bound),
          "optimal, or the gap, is false");
}

}  // namespace

std::string judge_colouring(std::uint64_t number) try {
  for (Random random(Random(number + 0xc0104).next());;) {
    Shape shape = pick_shape(random);
    if (shape.n > kMostToColour) continue;
    const bool cover = one_in(random, 4);
    if (cover && one_in(random, 2)) shape = complement(shape);
    const std::vector<Set> clashes = conflicts(shape, cover);
    const std::optional<int> fewest = Backtracking(clashes).fewest();
    if (!fewest) continue;

    repstab::Hooks hooks;
    hooks.on_end = count_lanes;
    if (!pick_lanes(random, cover, hooks))
      hooks.expire_at_poll = 1 + random.below(one_in(random, 4) ? 10 : 300);
    repstab::ColouringOptions options;
    options.threads = one_in(random, 6) ? between(random, 2, 6) : 1;
    options.seed = random.below(1000);
    if (one_in(random, 5)) options.target = std::max(*fewest + between(random, -2, 1), 0);
    if (one_in(random, 6))
      options.callback = [&](auto& news) { return check(news, clashes, *fewest), false; };
    const Colouring result = repstab::colour_with({shape.n, shape.edges}, cover, options, hooks);
    check(result, clashes, *fewest);
    const bool decided =
        options.target && (result.value <= *options.target || result.bound > *options.target);
    require(result.status == Status::optimal || (result.status == Status::target && decided) ||
                (result.status != Status::target && hooks.expire_at_poll > 0),
            "the colouring stopped without cause");
    tally["that ended with a gap"] += result.value != result.bound;
    tally["that branched on an LP"] += result.stats.lp_solves > 0 && result.stats.nodes > 2;
    return {};
  }
} catch (const std::exception& error) {
  return error.what();
}

}  // namespace fuzz
