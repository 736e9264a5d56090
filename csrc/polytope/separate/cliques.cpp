// Clique inequalities x(K) <= 1. The greedy search grows a clique from each vertex, always by the
// candidate of largest value. The exact one looks for a heaviest clique in each neighbourhood with
// the bitset search, within a budget. Both go on to a maximal clique through the vertices at zero.
#include <cmath>

#include "polytope/separate/families.hpp"
#include "run/random.hpp"

namespace repstab::polytope {
namespace {

constexpr int kTries = 8;  // Second vertices for each start of the greedy search.
constexpr double kResolution = 1 << 12;
constexpr std::size_t kMostCandidates = 256;
constexpr Work kWorkPerVertex = 200'000;

class Grower {
 public:
  explicit Grower(const Scope& scope)
      : point_(scope.point), meter_(scope.meter), common_(point_.bits.words()) {}

  // Makes the clique maximal, and returns its value.
  double grow(Vertices& clique) {
    const std::size_t given = clique.size();
    if (point_.bits.n() && point_.bits.words() <= point_.degree(clique[0])) {
      grow_by_bits(clique);
    } else {
      grow_by_lists(clique);
    }
    meter_.spend(30 + 10 * (clique.size() - given));
    double value = 0;
    for (Vertex v : clique) value += point_.x[v];
    return value;
  }

 private:
  void grow_by_bits(Vertices& clique) {
    const int words = point_.bits.words();
    const auto keep_neighbours = [&](Vertex v) {
      for (int i = 0; i < words; ++i) common_[i] &= point_.bits.row(v)[i];
    };
    std::fill(common_.begin(), common_.end(), ~Word{0});
    for (Vertex v : clique) keep_neighbours(v);
    for (int i = 0; i < words; ++i) {
      while (common_[i]) {
        clique.push_back(64 * i + std::countr_zero(common_[i]));
        keep_neighbours(clique.back());
      }
    }
    meter_.spend((6 + words) * clique.size());
  }

  // A vertex can join if it has been seen from every member.
  void grow_by_lists(Vertices& clique) {
    seen_.resize(point_.n());
    const auto around = point_.neighbours(clique[0]);
    for (Vertex v : around) seen_[v] = 1;
    Work work = 3 * around.size();
    const auto count_from = [&](Vertex member) {
      for (Vertex v : point_.neighbours(member)) ++seen_[v];
      work += 15 + point_.degree(member);
    };
    std::for_each(clique.begin() + 1, clique.end(), count_from);
    for (Vertex v : around) {
      if (seen_[v] == clique.size()) count_from(clique.emplace_back(v));
    }
    meter_.spend(work);
  }

  const Point& point_;
  Meter& meter_;
  Bits common_;
  std::vector<std::uint32_t> seen_;  // Good only for the neighbours of the first member.
};

}  // namespace

Cuts greedy_cliques(const Scope& scope) {
  const Point& point = scope.point;
  Grower grower(scope);
  Cuts cuts;
  Vertices clique, best, tried_from(point.n(), -1);
  for (Vertex v = scope.first; v < scope.last && !scope.meter.over(); ++v) {
    const auto around = point.neighbours(v);
    double best_value = 1 + kMinViolation;
    best.clear();
    for (int i = 0; i < kTries && i < std::ssize(around) && around[i] < point.support; ++i) {
      if (tried_from[around[i]] == v) continue;  // It would mostly give the same clique again.
      clique = {v, around[i]};
      const double value = grower.grow(clique);
      for (Vertex u : clique) tried_from[u] = v;
      if (value <= best_value) continue;
      best_value = value;
      best = clique;
    }
    if (!best.empty()) cuts.push_back(Cut::of(best, 1));
  }
  return cuts;
}

Cuts quick_cliques(const Scope& scope) {
  const Point& point = scope.point;
  Grower grower(scope);
  Random random(scope.seed);
  Cuts cuts;
  Vertices clique, common, kept;
  std::vector<char> covered(point.n());
  const auto in_support = [&](Vertex v) {
    const auto around = point.neighbours(v);
    return around.first(std::ranges::lower_bound(around, point.support) - around.begin());
  };
  for (Vertex v = scope.first; v < scope.last && !scope.meter.spend(30); ++v) {
    const auto around = in_support(v);
    for (int i = 0; i < 2 && i < std::ssize(around) && !covered[v]; ++i) {
      clique = {v};
      common.assign(around.begin(), around.end());
      double value = point.x[v];
      for (Vertex u = around[i ? 1 + random.below(std::ssize(around) - 1) : 0];; u = common[0]) {
        clique.push_back(u);
        value += point.x[u];
        kept.clear();
        const auto more = in_support(u);
        std::ranges::set_intersection(common, more, std::back_inserter(kept));
        scope.meter.spend(40 + 3 * (common.size() + more.size()));
        std::swap(common, kept);
        if (common.empty() || value > 2) break;
      }
      if (value <= 1 + kMinViolation) continue;
      grower.grow(clique);
      for (Vertex u : clique) covered[u] = true;
      cuts.push_back(Cut::of(clique, 1));
    }
  }
  return cuts;
}

Cuts exact_cliques(const Scope& scope) {
  const Point& point = scope.point;
  Grower grower(scope);
  Cuts cuts;
  for (Vertex v = scope.first; v < scope.last && !scope.meter.spend(10); ++v) {
    // Each clique is looked for from its vertex of largest value.
    Vertices later;
    Weights values;
    double total = point.x[v];
    for (Vertex u : point.neighbours(v)) {
      if (u >= point.support || later.size() == kMostCandidates) break;
      if (u < v) continue;
      later.push_back(u);
      values.push_back(static_cast<Weight>(std::ceil(point.x[u] * kResolution)));
      total += point.x[u];
    }
    if (later.size() < 3 || total < 1 + kMinViolation) continue;
    BitMatrix graph = point.matrix_of(later);
    graph.invert();
    scope.meter.spend(Work{2} * graph.n() * graph.n());
    const auto floor = static_cast<Weight>((1 + kMinViolation - point.x[v]) * kResolution);
    Vertices clique =
        gather(later, solve_within(scope, graph, values, floor, kWorkPerVertex).vertices);
    if (clique.empty()) continue;
    clique.push_back(v);
    if (grower.grow(clique) > 1 + kMinViolation) cuts.push_back(Cut::of(clique, 1));
  }
  return cuts;
}

}  // namespace repstab::polytope
