// Odd cycle inequalities x(C) <= (|C| - 1) / 2, lifted. With the length 1 - x(u) - x(v) on each
// edge uv, a cycle is violated just if it is shorter than 1. Dijkstra's search runs on two copies
// of each fractional vertex, one per parity, until it has reached both copies of some vertex: the
// two paths then make a closed walk of odd length, which holds an odd cycle.
#include <queue>

#include "polytope/separate/families.hpp"

namespace repstab::polytope {
namespace {

constexpr double kLongest = 1 - 2 * kMinViolation;
constexpr double kPerEdge = 1e-4;  // Among equals, prefers few edges.
constexpr Work kWorkPerStart = 100'000;
constexpr double kUnreached = 2;

class CycleSearch {
 public:
  explicit CycleSearch(const Scope& scope)
      : point_(scope.point),
        meter_(scope.meter),
        distance_(2 * point_.support, kUnreached),
        parent_(2 * point_.support),
        place_(point_.support, -1) {}

  // A short odd cycle near the vertex, or nothing.
  Vertices from(Vertex start) {
    for (int state : reached_) distance_[state] = kUnreached;
    reached_.clear();
    queue_ = {};
    reach(2 * start, -1, 0);
    const Work limit = meter_.total() + kWorkPerStart;
    while (!queue_.empty() && meter_.total() < limit) {
      const auto [distance, state] = queue_.top();
      queue_.pop();
      if (distance > distance_[state]) continue;
      if (distance + distance_[state ^ 1] < kLongest) return cycle_through(state);
      if (2 * distance >= kLongest) break;
      const Vertex u = state / 2;
      for (Vertex v : point_.neighbours(u)) {
        if (v >= point_.support) break;
        if (v < point_.ones) continue;
        const double length = std::max(0.0, 1 - point_.x[u] - point_.x[v]) + kPerEdge;
        if (distance + length >= kLongest) break;
        reach(2 * v + (~state & 1), state, distance + length);
      }
      meter_.spend(60 + Work{5} * point_.degree(u));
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

  Vertices cycle_through(int state) {
    Vertices walk;
    for (int s = state; parent_[s] >= 0; s = parent_[s]) walk.push_back(parent_[s] / 2);
    std::reverse(walk.begin(), walk.end());
    for (int s = state ^ 1; s >= 0; s = parent_[s]) walk.push_back(s / 2);

    // Even loops are cut out of the walk until an odd one closes.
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
  std::vector<int> parent_, reached_, place_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
};

}  // namespace

Cuts odd_cycles(const Scope& scope) {
  const Point& point = scope.point;
  CycleSearch search(scope);
  std::vector<char> covered(point.support);
  Cuts cuts;
  const Vertex first = std::max(scope.first, point.ones), count = scope.last - first;
  for (Vertex i = 0; i < count && !scope.meter.over(); ++i) {
    const Vertex v = first + static_cast<Vertex>((scope.seed + i) % count);
    if (covered[v]) continue;
    const Vertices cycle = search.from(v);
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
