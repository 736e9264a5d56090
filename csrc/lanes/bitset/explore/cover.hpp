// The bound without weights. A node needs more than `room` further vertices. What `room` cliques
// cover cannot supply them, so a better set takes one of the other candidates: the branches.
#pragma once

#include "lanes/bitset/explore/filter.hpp"
#include "lanes/bitset/explore/greedy_cliques.hpp"

namespace repstab::bitset::REPSTAB_KERNEL {

// Writes the branches and tells whether there are any. Filtering may drop candidates. `log` is
// null, or the candidates' cover from `cover_two`.
template <int W>
bool cover_bound(Rows<W> rows, Word* candidates, Weight room, Word* branches, Tactics tactics,
                 const Word* log, Workspace& space) {
  const int size = rows.count(candidates);
  space.work += 20 + rows.words();
  if (size <= room) return false;

  Clauses<W> clauses(rows, space);
  Local<W> rest(clauses.local(2));
  rows.copy(rest, candidates);
  space.work += size * (6 + rows.words()) / 2 + room * (4 + 3 * rows.words());
  const int count = static_cast<int>(room) + 1;
  if (log ? read_cliques(rows, log, rest, count, clauses)
          : take_cliques(rows, rest, count, clauses)) {
    return clauses.count > room && filter_cliques(rows, clauses, candidates, branches, space);
  }
  --clauses.count;
  for (int i = 0; i < rows.words(); ++i) branches[i] = rest[i] | clauses.word(clauses.count, i);
  if (room == 0) return true;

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
