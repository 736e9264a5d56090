// The bound without weights. A node needs more than `room` further vertices. What `room` cliques
// cover cannot supply them, so a better set takes one of the other candidates: the branches.
#pragma once

#include "lanes/bitset/explore/cover_log.hpp"
#include "lanes/bitset/explore/filter.hpp"
#include "lanes/bitset/explore/small_cliques.hpp"

namespace repstab::bitset::REPSTAB_KERNEL {

// Covers `rest` in the best way at hand. See `take_cliques`.
template <int W>
REPSTAB_INLINE Fit cover(Rows<W> rows, const SmallCliques* small_cliques, const CoverLog<W>* log,
                         const Word* candidates, Word* rest, int room, Clauses<W>& clauses) {
  if constexpr (W > 0) {
    if (small_cliques) {
      rows.copy(rest, candidates);
      return take_cliques(rows, rest, room, clauses,
                          [&] { small_cliques->take_clique(rows, rest, clauses); });
    }
  }
  if constexpr (kLogsCovers<W>) {
    CoverLog<W> own;
    if (!log) cover_one(rows, candidates, room + 1, own);
    return read_cliques(log ? *log : own, rest, room, clauses);
  } else {
    rows.copy(rest, candidates);
    return take_cliques(rows, rest, room, clauses,
                        [&] { take_greedy_clique(rows, rest, clauses); });
  }
}

// Writes the branches and tells whether there are any. Filtering may drop candidates.
// `small_cliques` is null or those of the rows, and `log` is null or the candidates' cover from
// `cover_two`.
template <int W>
bool cover_bound(Rows<W> rows, const SmallCliques* small_cliques, const CoverLog<W>* log,
                 Word* candidates, Weight room, Word* branches, Tactics tactics, Workspace& space) {
  Clauses<W> clauses(rows, space);
  const int size = rows.count(candidates);
  clauses.work += 20 + rows.words();
  if (size <= room) return false;

  Local<W> rest(clauses.local(2));
  clauses.work += size * (6 + rows.words()) / 2 + room * (W ? 1 + 2 * W : 4 + 3 * rows.words());
  const Fit fit =
      cover(rows, small_cliques, log, candidates, rest, static_cast<int>(room), clauses);
  if (fit == Fit::kWithin) return false;
  if (fit == Fit::kOneMore) return filter_cliques(rows, clauses.count, candidates, branches, space);
  rows.copy(branches, rest);
  if (room == 0) return true;

  Word* const covered = clauses.local(3);
  rows.subtract(covered, candidates, rest);
  int failures = 0;
  for (int i = 0; i < rows.words(); ++i) {
    for (Word left = branches[i]; left; left &= left - 1) {
      const Vertex v = 64 * i + lowest_bit(left);
      const int empty = clauses.refute(v, covered);
      if (empty >= 0) {
        clauses.explain(empty, [&](int clause, Word needed) { clauses.add(clause, v, needed); });
        covered[i] |= bit_of(v);
        branches[i] ^= bit_of(v);
      } else if (++failures >= tactics.patience) {
        return true;
      }
      if (W == 0 && clauses.work > kMaxNodeWork) return !rows.empty(branches);
    }
  }
  return failures > 0;
}

}  // namespace repstab::bitset::REPSTAB_KERNEL
