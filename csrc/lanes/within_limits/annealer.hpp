// Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) on the allowed stable sets. A move
// drops a vertex, or takes one and drops its neighbours, and then as many others as the limits ask.
//
// By weight alone, a set would sit at its capacities, where few moves are left. So moves are judged
// by reduced weight: each roomy limit has a price, which rises while the limit is nearly full and
// falls otherwise. The best set that the walk passes, by true weight, is offered.
#pragma once

#include "graph/graph.hpp"
#include "limits/rooms.hpp"
#include "run/context.hpp"
#include "run/random.hpp"
#include "schedule/incumbent.hpp"
#include "schedule/lane.hpp"

namespace repstab::within_limits {

class Annealer final : public Lane {
 public:
  // All must outlive it.
  Annealer(const Graph& graph, const Weights& weights, const Limits& limits, Context& context,
           Incumbent& incumbent);

  // Each cooling is twice as slow as the one before.
  void advance(Weight lambda, Budget& budget) override;

 private:
  void begin_sweep();
  void end_sweep();
  void propose(Vertex v, double allowed_loss);
  bool make_room(Vertex v, double& gain, double allowed_loss);
  Vertex random_member(int limit);
  void flip(Vertex v);
  void offer_peak();

  const Graph& graph_;
  const Weights& weights_;
  const Limits& limits_;
  const Uses uses_;
  Control& control_;
  Incumbent& incumbent_;
  Random random_;

  std::vector<char> inside_;
  Weight value_ = 0;
  Rooms rooms_;
  // By limit: the set's vertices in it, and some that have left since the sweep began.
  std::vector<Vertices> members_;
  Vertices leaving_;  // In the move at hand.

  std::vector<double> prices_, usual_sizes_;  // By limit. No usual size: it has no price.
  std::vector<double> reduced_, blocked_;     // The second is that of the neighbours in the set.

  // The set was at its best, and better than the incumbent, before these flips.
  std::optional<Weight> peak_;
  Vertices since_peak_;

  double temperature_ = 0;
  std::int64_t sweep_ = 0, sweeps_ = 0, proposals_left_ = 0;
  double losses_ = 0;  // The moves of this sweep that made the set worse.
  Work work_ = 0;
};

}  // namespace repstab::within_limits
