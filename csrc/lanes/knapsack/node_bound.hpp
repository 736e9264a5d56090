// The bound at a node of the knapsack search, after Coniglio, Furini and San Segundo (2021): a set
// takes one vertex at most from each clique of a partition, which leaves a multiple-choice
// knapsack, and a price on the room bounds that.
//
// The partition is bounded at all prices of the ladder at once, and picks the price that covers
// most vertices. At that price the cliques are laid again, exactly, and now a vertex may spread its
// reduced weight over several (Babel, 1994). What they cannot cover is branched on.
#pragma once

#include "lanes/knapsack/problem.hpp"

namespace repstab::knapsack {

class NodeBound {
 public:
  // The problem must outlive it.
  explicit NodeBound(const Problem& problem);

  // No allowed set of the candidates outside `branches` weighs more than `gap`, with `room` left in
  // the surrogate limit. `price` is the rung to try first, and becomes the one used. Returns the
  // work.
  Work choose_branches(const Word* candidates, Weight gap, Weight room, int& price,
                       Word* branches) {
    return (this->*choose_)(candidates, gap, room, price, branches);
  }

  // A bound on the weight of the allowed sets of all the candidates.
  Weight bound(const Word* candidates, Weight room, Work& work);

 private:
  // W is the number of words in a set, or zero for any number.
  template <int W>
  Work choose_with(const Word* candidates, Weight gap, Weight room, int& price, Word* branches);
  template <int W>
  int choose_price(const Word* candidates, float gap, float counted_gap, float room, Work& work);
  template <int W>
  Weight cover(int price, const Word* candidates, Weight allowed, Word* rest, Work& work);

  const Problem& problem_;
  decltype(&NodeBound::choose_with<0>) choose_;
  Bits rest_, joinable_, others_;
  Vertices members_;
  Weights residual_;
};

}  // namespace repstab::knapsack
