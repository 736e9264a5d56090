// Large neighbourhood search (Shaw) on a packing. Some members of the set give up their rows, and
// an exact engine looks for a heaviest set among the vertices that then fit. Only those get edges.
#pragma once

#include "graph/flagged_set.hpp"
#include "groups/greedy.hpp"
#include "groups/packing.hpp"
#include "run/context.hpp"
#include "run/random.hpp"

namespace repstab::groups {

class GroupPieces {
 public:
  // Both must outlive it.
  GroupPieces(const Packing& packing, Context& context, std::uint64_t seed);

  // Goes on from a stable set.
  void load(const Vertices& set, Meter& meter);

  // Searches one piece, and prefers the vertices of high merit for it. The set gets no worse.
  void improve(const Merits& merits, Meter& meter);

  const FlaggedSet& set() const { return set_; }

 private:
  Vertices open_piece(const Merits& merits, Vertices& freed, Meter& meter);
  std::optional<Vertices> solve(const Vertices& piece, Weight to_reach, Meter& meter);
  void hold(Vertex v, Meter& meter);
  void release(Vertex v, Vertices& fitting, Meter& meter);

  const Packing& packing_;
  Context& context_;
  Random random_;
  FlaggedSet set_;
  Vertices holder_;     // Of each row, or -1.
  Vertices held_rows_;  // For each vertex, how many of its rows have a holder.
  double size_;         // Of the next piece.
};

}  // namespace repstab::groups
