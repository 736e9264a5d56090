// The bound without weights. A node needs more than `room` further vertices. What `room` cliques
// cover cannot supply them, so a better set takes one of the other candidates: the branches.
#pragma once

#include "engines/bitset/kernel/clauses.hpp"
#include "engines/bitset/kernel/filter.hpp"

namespace repstab::bitset::REPSTAB_KERNEL {

// Moves a greedy clique from `rest` to a new clause.
template <int W>
REPSTAB_INLINE void take_clique(Rows<W> rows, Word* rest, Clauses<W>& clauses) {
  Local<W> joinable(clauses.local(0));
  rows.copy(joinable, rest);
  for (int i = 0; i < rows.words(); ++i) {
    Word members = 0;
    for (Word here = joinable[i]; here;) {
      const Word* row = rows[64 * i + lowest_bit(here)];
      members |= here & -here;
      here &= row[i];
      for (int j = i + 1; j < rows.words(); ++j) joinable[j] &= row[j];
    }
    rest[i] ^= members;
    clauses.word(clauses.count, i) = members;
  }
  ++clauses.count;
}

// Writes the branches and tells whether there are any. Filtering may drop candidates.
template <int W>
bool cover_bound(Rows<W> rows, Word* candidates, Weight room, Word* branches, Tactics tactics,
                 Workspace& space) {
  const int size = rows.count(candidates);
  space.work += 20 + rows.words();
  if (size <= room) return false;

  Clauses<W> clauses(rows, space);
  Local<W> rest(clauses.local(2));
  rows.copy(rest, candidates);
  space.work += size * (6 + rows.words()) / 2 + room * (4 + 3 * rows.words());
  while (clauses.count < room) {
    take_clique(rows, rest, clauses);
    if (rows.empty(rest)) return false;
  }
  rows.copy(branches, rest);
  if (room == 0) return true;

  take_clique(rows, rest, clauses);
  if (rows.empty(rest)) return filter_cliques(rows, clauses, candidates, branches, space);
  --clauses.count;

  Local<W> covered(clauses.local(3));
  rows.subtract(covered, candidates, branches);
  const Work limit = space.work + kMaxNodeWork;
  int failures = 0;
  for (int i = 0; i < rows.words(); ++i) {
    for (Word left = branches[i]; left; left &= left - 1) {
      const Vertex v = 64 * i + lowest_bit(left);
      clauses.open_all();
      const int reasons = clauses.refute(v, covered);
      if (reasons) {
        for (int r = 0; r < reasons; ++r) clauses.add(space.reason.data()[r], v);
        covered[i] |= bit_of(v);
        branches[i] ^= bit_of(v);
      } else if (++failures >= tactics.patience) {
        return true;
      }
      if (W == 0 && space.work > limit) return !rows.empty(branches);
    }
  }
  return failures > 0;
}

}  // namespace repstab::bitset::REPSTAB_KERNEL
