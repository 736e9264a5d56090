// The search for stable sets that cost too much at given prices: quickly, and with proof.
#pragma once

#include "colouring/lanes/master.hpp"
#include "lanes/engine.hpp"
#include "run/random.hpp"

namespace repstab::colouring {

// Adds vertices of `alive` to a stable set until none fits, and sorts it.
void make_maximal(Vertices& set, const BitMatrix& graph, const Bits& alive, Random& random);

// The sets that cost over 1 on a tabu walk of so many moves, which begins anew from one of `starts`
// now and then. Each is maximal.
std::vector<Vertices> walk_for_sets(const BitMatrix& graph, const Bits& alive, const Prices& prices,
                                    const std::vector<Vertices>& starts, int moves, Random& random,
                                    Meter& meter);

// Tries to prove that more than so many colours are needed, by the argument of Held, Cook and
// Sewell (2012), in integers. The prices are rounded to weights. Each colour class weighs no more
// than the heaviest stable set, so there are at least as many classes as the total weight over
// that.
class ExactPricing {
 public:
  ExactPricing(const BitMatrix& graph, const Prices& prices, int colours, const Context& context,
               std::uint64_t seed);

  // True once it has the proof, or a set that is too heavy for it.
  bool run(Meter& meter);

  // The number of colours that is proven to be needed, at any moment.
  int needed() const;
  Vertices heaviest() const { return gather(names_, best_.vertices()); }

 private:
  Vertices names_;  // The vertices of positive weight.
  Weight total_ = 0, too_heavy_ = 0;
  Context own_;
  Incumbent best_;
  std::unique_ptr<Engine> engine_;
};

}  // namespace repstab::colouring
