// Clique inequalities x(K) <= 1 (Padberg, 1973). The greedy search grows a clique from each vertex,
// always by the candidate of largest value. The exact one looks for a heaviest clique in each
// neighbourhood with the bitset search, within a budget. Both then add vertices of value zero until
// the clique is maximal, which makes the cut stronger at no cost to its violation.
#include <cmath>

#include "polytope/separate/families.hpp"
#include "run/random.hpp"

namespace repstab::polytope {
namespace {

constexpr int kTries = 8;  // Second vertices for each start of the greedy search.

// The greedy search does not start again from an edge inside a clique this large. Growing it anew
// from each of its members would take cubic time.
constexpr std::size_t kLargeClique = 256;

// A list is searched instead of read if it is this long, and this many times the number of vertices
// that are looked for. Or else each neighbour of a hub would read the hub's whole list.
constexpr Vertex kLongList = 512, kLongListRatio = 16;

// For the exact search: the integer weight of a value of 1, and the limits on one neighbourhood.
constexpr double kResolution = 1 << 12;
constexpr std::size_t kMostCandidates = 256;
constexpr Work kWorkPerVertex = 200'000;

class Grower {
 public:
  explicit Grower(const Scope& scope)
      : point_(scope.point), meter_(scope.meter), common_(point_.bits.words()) {}

  // Makes the clique maximal, with the vertices of largest value first, and returns its value.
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

  // Counts, for each neighbour of one member, the members that it is adjacent to. It can join if
  // that is all of them.
  void grow_by_lists(Vertices& clique) {
    seen_.resize(point_.n());
    const auto degree = [&](Vertex v) { return point_.degree(v); };
    const auto dwarfs = [&](Vertex u, Vertex v) {
      return degree(u) >= kLongList && degree(u) / kLongListRatio >= degree(v);
    };
    const Vertex smallest = std::ranges::min(clique, {}, degree);
    const Vertex base = dwarfs(clique[0], smallest) ? smallest : clique[0];
    const auto around = point_.neighbours(base);
    for (Vertex v : around) seen_[v] = 1;
    Work work = 3 * around.size();
    const auto count_from = [&](Vertex member) {
      if (dwarfs(member, base)) {
        for (Vertex v : around) seen_[v] += point_.adjacent(v, member);
        work += 15 + kLongListRatio * around.size();
      } else {
        for (Vertex v : point_.neighbours(member)) ++seen_[v];
        work += 15 + degree(member);
      }
    };
    for (Vertex member : clique) {
      if (member != base) count_from(member);
    }
    for (Vertex v : around) {
      if (seen_[v] == clique.size()) count_from(clique.emplace_back(v));
    }
    meter_.spend(work);
  }

  const Point& point_;
  Meter& meter_;
  Bits common_;
  std::vector<std::uint32_t> seen_;  // Those counts. Entries of other vertices mean nothing.
};

}  // namespace

Cuts greedy_cliques(const Scope& scope) {
  const Point& point = scope.point;
  Grower grower(scope);
  Cuts cuts;
  Vertices clique, best, tried_from(point.n(), -1);
  Vertices large_clique_of(point.n(), -1);  // The number of the latest one that held the vertex.
  Vertex large_cliques = 0;
  for (Vertex v = scope.first; v < scope.last && !scope.meter.over(); ++v) {
    const auto around = point.neighbours(v);
    double best_value = 1 + kMinViolation;
    best.clear();
    for (int i = 0; i < kTries && i < std::ssize(around) && around[i] < point.support; ++i) {
      if (tried_from[around[i]] == v) continue;  // It would mostly give the same clique again.
      if (large_clique_of[v] >= 0 && large_clique_of[v] == large_clique_of[around[i]]) continue;
      clique = {v, around[i]};
      const double value = grower.grow(clique);
      for (Vertex u : clique) tried_from[u] = v;
      if (clique.size() >= kLargeClique) {
        for (Vertex u : clique) large_clique_of[u] = large_cliques;
        ++large_cliques;
      }
      if (value <= best_value) continue;
      best_value = value;
      best = clique;
    }
    if (!best.empty()) cuts.push_back(Cut::of(best, 1));
  }
  return cuts;
}

// Two tries from each vertex that is in no cut yet: with its neighbour of largest value, and with a
// random one. A clique is made maximal only once it is known to be violated.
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
