#include "engines/cut/rounding.hpp"

#include <utility>

#include "run/random.hpp"

namespace repstab::cut {
namespace {

constexpr int kMostPasses = 4;
constexpr Vertex kLargePoint = 400;

class Rounding {
 public:
  Rounding(const Point& point, Weights weights, Meter& meter)
      : point_(point),
        weights_(std::move(weights)),
        meter_(meter),
        inside_(point.n()),
        blocking_(point.n()) {}

  // On the empty set, with `swap` false, this is the greedy pass.
  bool insert_all(bool swap) {
    const Weight before = weight_;
    for (Vertex v = 0; v < point_.n() && !meter_.spend(3); ++v) {
      if (!inside_[v] && blocking_[v] < (swap ? weights_[v] : 1)) insert(v);
    }
    return weight_ > before;
  }

  bool split_all() {
    const Weight before = weight_;
    Vertices heirs;
    for (Vertex v = 0; v < point_.n(); ++v) {
      if (!inside_[v]) continue;
      if (meter_.spend(4 * point_.degree(v))) break;
      heirs.clear();
      for (Vertex u : point_.neighbours(v)) {
        if (blocking_[u] == weights_[v] && std::none_of(heirs.begin(), heirs.end(), [&](Vertex z) {
              return point_.adjacent(u, z);
            })) {
          heirs.push_back(u);
        }
      }
      if (weight_of(heirs, weights_) <= weights_[v]) continue;
      for (Vertex u : heirs) insert(u);
    }
    return weight_ > before;
  }

  void wander(Work work) {
    Random random(work);
    for (const Work end = meter_.total() + work; meter_.total() < end && !meter_.spend(8);) {
      const Vertex v = random.below(point_.support);
      if (!inside_[v] && blocking_[v] <= weights_[v]) insert(v);
    }
  }

  // `other` marks a stable set. Where the two differ, they fall into regions with no edge between.
  void merge(const std::vector<char>& other) {
    std::vector<char> seen(point_.n());
    Vertices region;
    for (Vertex start = 0; start < point_.n(); ++start) {
      if (inside_[start] == other[start] || std::exchange(seen[start], true)) continue;
      region.assign(1, start);
      Weight gain = 0;
      for (std::size_t i = 0; i < region.size(); ++i) {
        gain += other[region[i]] ? weights_[region[i]] : -weights_[region[i]];
        for (Vertex v : point_.neighbours(region[i])) {
          if (inside_[v] != other[v] && !std::exchange(seen[v], true)) region.push_back(v);
        }
      }
      if (gain <= 0) continue;
      for (Vertex v : region) flip(v);
    }
    meter_.spend(10 * point_.n() + point_.lists.m());
  }

  Weight weight() const { return weight_; }
  bool holds(Vertex v) const { return inside_[v]; }

 private:
  void insert(Vertex v) {
    if (blocking_[v] > 0) {
      for (Vertex u : point_.neighbours(v)) {
        if (inside_[u]) flip(u);
      }
    }
    flip(v);
  }

  void flip(Vertex v) {
    const Weight change = (inside_[v] ^= 1) ? weights_[v] : -weights_[v];
    weight_ += change;
    for (Vertex u : point_.neighbours(v)) blocking_[u] += change;
    meter_.spend(2 * point_.degree(v));
  }

  const Point& point_;
  const Weights weights_;
  Meter& meter_;
  std::vector<char> inside_;
  Weights blocking_;  // The weight of each vertex's neighbours in the set.
  Weight weight_ = 0;
};

}  // namespace

void round_point(const WholeGraph& whole, const Node& node, const Point& point, Work walk,
                 Incumbent& incumbent, Meter& meter) {
  Rounding set(point, gather(whole.weights(), point.ids), meter);
  set.insert_all(false);
  if (point.support >= kLargePoint) {
    set.wander(walk);
    std::vector<char> best(whole.n());
    for (Vertex v : incumbent.vertices()) best[v] = true;
    set.merge(gather(best, point.ids));
  }
  for (int pass = 0; pass < kMostPasses; ++pass) {
    const bool split = set.split_all();
    if (!set.insert_all(true) && !split) break;
  }
  if (node.weight + set.weight() <= incumbent.value()) return;
  Vertices vertices = node.chosen_vertices();
  for (Vertex v = 0; v < point.n(); ++v) {
    if (set.holds(v)) vertices.push_back(point.ids[v]);
  }
  incumbent.offer(node.weight + set.weight(), std::move(vertices));
}

}  // namespace repstab::cut
