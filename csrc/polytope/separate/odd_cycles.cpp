// Odd cycle inequalities x(C) <= (|C| - 1) / 2, lifted. They are found as shortest paths, as in
// Grötschel, Lovász and Schrijver, "Geometric Algorithms and Combinatorial Optimization".
//
// With the length 1 - x(u) - x(v) on each edge uv, an odd cycle is violated if and only if it is
// shorter than 1. Dijkstra's search runs on two states for each fractional vertex v: 2v if the path
// to it has an even number of edges, and 2v + 1 if odd. Once it has reached both states of some
// vertex, the two paths make a closed walk of odd length, which holds an odd cycle.
#include <queue>

#include "polytope/separate/families.hpp"

namespace repstab::polytope {
namespace {

constexpr double kLongest = 1 - 2 * kMinViolation;  // A longer cycle is not violated enough.
constexpr double kPerEdge = 1e-4;  // Added to each length, so that ties go to fewer edges.

// What one search may spend, and what each start adds to the savings for further full searches.
constexpr Work kFullSearch = 100'000, kShortSearch = 2'000, kSavedPerStart = 3'000;
constexpr Work kWorkPerEdge = 5;
constexpr double kUnreached = 2;

class CycleSearch {
 public:
  explicit CycleSearch(const Scope& scope)
      : point_(scope.point),
        meter_(scope.meter),
        distance_(2 * point_.support, kUnreached),
        parent_(2 * point_.support),
        place_(point_.support, -1) {}

  // A violated odd cycle near the vertex, or nothing.
  Vertices from(Vertex start, Work allowed) {
    for (int state : reached_) distance_[state] = kUnreached;
    reached_.clear();
    queue_ = {};
    reach(2 * start, -1, 0);
    const Work limit = meter_.total() + allowed;
    while (!queue_.empty() && meter_.total() < limit) {
      const auto [distance, state] = queue_.top();
      queue_.pop();
      if (distance > distance_[state]) continue;
      if (distance + distance_[state ^ 1] < kLongest) return cycle_through(state);
      if (2 * distance >= kLongest) break;
      const Vertex u = state / 2;
      // Neighbours come by descending value, so the edges by ascending length. Of a hub's edges,
      // only as many are read as the whole search may pay for.
      const auto all = point_.neighbours(u);
      const auto around = all.first(std::min<std::size_t>(all.size(), allowed / kWorkPerEdge));
      for (Vertex v : around) {
        if (v >= point_.support) break;
        if (v < point_.ones) continue;
        const double length = std::max(0.0, 1 - point_.x[u] - point_.x[v]) + kPerEdge;
        if (distance + length >= kLongest) break;
        reach(2 * v + (~state & 1), state, distance + length);
      }
      meter_.spend(60 + kWorkPerEdge * std::ssize(around));
    }
    return {};
  }

 private:
  void reach(int state, int parent, double distance) {
    if (distance >= distance_[state]) return;
    if (distance_[state] == kUnreached) reached_.push_back(state);
    distance_[state] = distance;
    parent_[state] = parent;
    queue_.emplace(distance, state);
  }

  // An odd cycle within the two paths from the start to the vertex of this state.
  Vertices cycle_through(int state) {
    Vertices walk;
    for (int s = state; parent_[s] >= 0; s = parent_[s]) walk.push_back(parent_[s] / 2);
    std::reverse(walk.begin(), walk.end());
    for (int s = state ^ 1; s >= 0; s = parent_[s]) walk.push_back(s / 2);

    // Follows the walk until it comes back to a vertex. An odd loop is the answer, and an even one
    // is dropped.
    Vertices path, cycle;
    for (Vertex v : walk) {
      if (place_[v] < 0) {
        place_[v] = static_cast<int>(path.size());
        path.push_back(v);
      } else if ((path.size() - place_[v]) % 2 == 1) {
        cycle.assign(path.begin() + place_[v], path.end());
        break;
      } else {
        for (; path.back() != v; path.pop_back()) place_[path.back()] = -1;
      }
    }
    for (Vertex v : path) place_[v] = -1;
    return cycle;
  }

  using Entry = std::pair<double, int>;

  const Point& point_;
  Meter& meter_;
  std::vector<double> distance_;
  std::vector<int> parent_, reached_;
  std::vector<int> place_;  // By vertex: where it is on the path of `cycle_through`, or -1.
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
};

}  // namespace

Cuts odd_cycles(const Scope& scope) {
  const Point& point = scope.point;
  CycleSearch search(scope);
  std::vector<char> covered(point.support);
  Cuts cuts;
  const Vertex first = std::max(scope.first, point.ones), count = scope.last - first;
  Work saved =
      scope.full_cycle_searches ? *scope.full_cycle_searches * kFullSearch : kUnlimitedWork;
  for (Vertex i = 0; i < count && !scope.meter.over(); ++i) {
    const Vertex v = first + static_cast<Vertex>((scope.seed + i) % count);
    if (covered[v]) continue;
    const Work before = scope.meter.total();
    const Vertices cycle = search.from(v, saved >= kFullSearch ? kFullSearch : kShortSearch);
    saved += kSavedPerStart - (scope.meter.total() - before);
    if (cycle.size() < 3 || cycle.size() / 2 > Cut::kMaxRhs) continue;
    if (std::all_of(cycle.begin(), cycle.end(), [&](Vertex u) { return covered[u]; })) continue;
    for (Vertex u : cycle) covered[u] = true;
    Cut cut = Cut::of(cycle, static_cast<int>(cycle.size() / 2));
    lift(scope, cut);
    if (cut.violation(point.x) > kMinViolation) cuts.push_back(std::move(cut));
  }
  return cuts;
}

}  // namespace repstab::polytope
