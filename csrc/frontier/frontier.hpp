// The open work of a search, as plain data: what a checkpoint stores and a cluster passes around.
// docs/checkpoints.md gives the stored form. Saved files rely on the meaning of every field.
#pragma once

#include <memory>

#include "decompose/subproblem.hpp"

namespace repstab {

struct Kernel;

// The solutions that hold `chosen` and otherwise only vertices of `free`.
struct Cell {
  Weight bound = 0;
  Vertex group = 0;  // The subproblem that it is a part of.
  Vertices chosen;
  Vertices free;      // In the order to search them in.
  Vertices branches;  // If any: only the solutions that take one of these free vertices matter.
  bool symmetric = false;  // Worth a look for automorphisms.
};

// One unfinished proof. If some solution is heavier than `floor`, then a best one lies in a cell,
// or in a subproblem that has no cell.
struct Tree {
  enum class Kind { kBitset, kDolls, kNeighbourhoods, kCut, kKnapsack = 5 };  // See codec.hpp.

  // Subproblem i as a cell. `fits(u, v)` tells whether two vertices can be in one solution.
  template <class Fits>
  Cell subproblem(Vertex i, Fits fits) const {
    Bits conflicts(words_for(i));
    for (Vertex j = 0; j < i; ++j) {
      if (!fits(order[i], order[j])) set_bit(conflicts.data(), j);
    }
    const Vertices free = members_of(subproblem_of(i, conflicts, orbit_ends).data(), words_for(i));
    return {bounds[i], i, {order[i]}, gather(order, free), {}, !orbit_ends.empty()};
  }

  // For each subproblem, the number of its cells.
  std::vector<int> cell_counts() const {
    std::vector<int> counts(order.size());
    for (const Cell& cell : cells) {
      if (!counts.empty()) ++counts[cell.group];
    }
    return counts;
  }

  Kind kind = Kind::kBitset;
  Weight floor = 0;

  // Subproblem i has the solutions within order[0..i] that hold order[i], but no order[j] whose
  // orbit ends after i. None of them weighs more than bounds[i], whatever the floor. Without an
  // order, the cells are all there is.
  Vertices order;
  Vertices orbit_ends;  // Empty without symmetry.
  Weights bounds;

  std::vector<Cell> cells;            // The last comes first.
  std::vector<std::int64_t> hints{};  // They steer an engine's effort, and never its answer.

  // Of dolls: the first so many bounds are the optima of their prefixes of the order.
  Vertex solved = 0;
};

// What is left to do on one graph. With nothing but a bound, that is everything.
struct Frontier {
  const Tree* find(Tree::Kind kind) const {
    const auto found = std::ranges::find(trees, kind, &Tree::kind);
    return found == trees.end() ? nullptr : &*found;
  }

  Weight bound = kMaxTotalWeight;
  Vertices best{};            // Filled in by whoever owns the graph's incumbent.
  std::vector<Tree> trees{};  // Any one of them, once finished, is a proof.

  // If there is a kernel, `parts` has a frontier for each of its parts.
  std::shared_ptr<const Kernel> kernel{};

  // If positive, the first subproblems of the only tree are searched in one piece, whose frontier
  // is parts[0] and whose vertex i is order[dense_end - 1 - i].
  Vertex dense_end = 0;

  std::vector<Frontier> parts{};
};

}  // namespace repstab
