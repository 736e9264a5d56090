#include "polytope/rounding.hpp"

#include <numeric>
#include <utility>

#include "heuristic/mixing.hpp"
#include "run/random.hpp"

namespace repstab::polytope {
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
      if (meter_.spend(Work{4} * point_.degree(v))) break;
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

  // Becomes the best mix of itself and another stable set.
  void mix_with(const FlaggedSet& other) {
    FlaggedSet mixed{inside_, weight_};
    mix_into(mixed, other, point_.lists, weights_, meter_);
    for (Vertex v = 0; v < point_.n(); ++v) {
      if (mixed.holds[v] != inside_[v]) flip(v);
    }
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
    meter_.spend(Work{2} * point_.degree(v));
  }

  const Point& point_;
  const Weights weights_;
  Meter& meter_;
  std::vector<char> inside_;
  Weights blocking_;  // The weight of each vertex's neighbours in the set.
  Weight weight_ = 0;
};

// Swaps know nothing of limits, so there are none here. Vertices at zero fill up, the heaviest
// first.
void round_within_limits(const WholeGraph& whole, const Node& node, const Point& point,
                         Incumbent& incumbent, Meter& meter) {
  Vertices order(point.n());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin() + point.support, order.end(), [&](Vertex u, Vertex v) {
    return whole.weights()[point.ids[u]] > whole.weights()[point.ids[v]];
  });
  Vertices set = node.chosen_vertices();
  Rooms rooms = node.rooms;
  std::vector<char> blocked(point.n());
  for (Vertex v : order) {
    if (blocked[v] || !rooms.fits(point.ids[v])) continue;
    rooms.add(point.ids[v]);
    set.push_back(point.ids[v]);
    for (Vertex u : point.neighbours(v)) blocked[u] = true;
  }
  meter.spend(Work{40} * point.n());
  incumbent.offer(weight_of(set, whole.weights()), set);
}

}  // namespace

void round_point(const WholeGraph& whole, const Node& node, const Point& point, Work walk,
                 Incumbent& incumbent, Meter& meter) {
  if (whole.limits) return round_within_limits(whole, node, point, incumbent, meter);
  Rounding set(point, gather(whole.weights(), point.ids), meter);
  set.insert_all(false);
  if (point.support >= kLargePoint) {
    set.wander(walk);
    const FlaggedSet best = FlaggedSet::of(incumbent.vertices(), whole.weights());
    set.mix_with(best.within(point.ids, gather(whole.weights(), point.ids)));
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

}  // namespace repstab::polytope
