// Bounds what some candidates can still add to a set, and chooses the clique to branch on.
//
// It starts from the prices of the node above, and improves them by coordinate descent. With the
// other prices fixed, a clique's best price lies between the two greatest gains that its members
// would have without it. Their mean leaves the most room for the next clique (as in MPLP; Globerson
// and Jaakkola, 2007).
#pragma once

#include "best_sets/prices.hpp"

namespace repstab::best {

struct Price {
  int clique;
  float units;  // Any value gives a valid bound, so it need not be kept exactly.
};

class Brancher {
 public:
  static constexpr std::size_t kMostTaken = 63;

  struct Branching {
    Weight bound;
    std::vector<std::pair<Vertex, Weight>> taking;  // The bound if each is taken. They conflict.
    Weight without;                                 // And if none of those is.
    std::vector<Price> prices;                      // Of the cliques that still matter.
  };

  // Both must outlive it.
  Brancher(const Remainder& remainder, const Prices& prices)
      : remainder_(remainder), prices_(prices), gains_(prices.gains) {}

  // There must be a candidate, and one in each required clique that is not met. The result
  // lasts until the next call.
  const Branching& branch(const Word* candidates, const Word* rooms, std::span<const Price> start,
                          Meter& meter);

 private:
  struct Row {
    int clique, first, last;  // Its candidates are members_[first .. last).
    bool required;
    Weight price;
  };

  std::span<Vertex> members_of(const Row& row) {
    return std::span(members_).subspan(row.first, row.last - row.first);
  }

  void gather_rows(const Word* candidates, std::span<const Price> start);
  void reprice(Row& row);
  Weight spare_of(const Row& row);
  const Row* best_row();

  const Remainder& remainder_;
  const Prices& prices_;
  Weights gains_;
  Vertices members_;
  std::vector<Row> rows_;
  Branching result_;
};

}  // namespace repstab::best
