// Simulated annealing on a few vertices of a packing, the core. A move puts one vertex into the
// set, and evicts the holders of its rows. So it costs the vertex's rows, however large those are.
//
// An eviction mostly leaves rows empty, and the loss of that would hide the far smaller differences
// between good vertices. So each vertex counts for its weight less a part of its rows' prices: an
// empty row is then worth that part of its price, which a later move may well earn.
#pragma once

#include "groups/packing.hpp"
#include "run/random.hpp"

namespace repstab::groups {

class CoreAnnealer {
 public:
  struct Plan {
    double rebate;     // The part of the prices that is taken off the weights, below 1.
    double hot, cold;  // Temperatures, in mean weights of the start set after the rebate.
    Work length;
  };

  // The core ascends, and holds the start set. The packing must outlive it.
  CoreAnnealer(const Packing& packing, Vertices core, const Vertices& start,
               const std::vector<double>& prices, Plan plan, std::uint64_t seed);

  // Goes on until the meter is over. True once it has cooled.
  bool run(Meter& meter);

  // The heaviest set at the end of a sweep in the second half, when it has forgotten the start.
  Vertices best() const;

 private:
  static constexpr int kNobody = -1;

  struct Holder {
    int member = kNobody;  // A place in the core.
    float worth = 0;
  };

  Work try_move(int member, float allowed_loss);
  void insert(int member);
  void end_sweep();

  const Packing& packing_;
  const Vertices core_;
  const Plan plan_;
  Random random_;
  const Groups rows_;          // Of each place in the core.
  std::vector<float> worths_;  // The weights after the rebate.
  std::vector<Holder> holders_, best_holders_;
  std::vector<std::uint32_t> counted_in_;  // The last move that has counted a member's loss.
  std::uint32_t move_ = 0;
  Weight weight_ = 0, best_weight_ = -1;
  double unit_ = 0;  // Of temperature.
  Work spent_ = 0;
  int next_ = 0;
  bool cooled_ = false;
};

}  // namespace repstab::groups
