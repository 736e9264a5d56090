// The greedy clique cover: each clique starts at the lowest vertex left, and takes every later one
// that fits. A third of the search's time is spent here.
#pragma once

#include "lanes/bitset/explore/clauses.hpp"

namespace repstab::bitset::REPSTAB_KERNEL {

// How a set compares with the first `room` cliques of its cover.
enum class Fit {
  kWithin,   // They hold all of it.
  kOneMore,  // One further clique holds the rest.
  kBeyond,
};

// Moves cliques from `rest`, which is not empty, to an empty list of clauses: none that matter for
// kWithin, room + 1 for kOneMore, and `room` for kBeyond. `take_one` moves a single clique, and
// `rest` is only of use afterwards for kBeyond.
template <int W, class TakeOne>
REPSTAB_INLINE Fit take_cliques(Rows<W> rows, Word* rest, int room, Clauses<W>& clauses,
                                TakeOne take_one) {
  for (; clauses.count <= room; ++clauses.count) {
    take_one();
    if (rows.empty(rest)) return ++clauses.count > room ? Fit::kOneMore : Fit::kWithin;
  }
  clauses.count = room;
  for (int i = 0; i < rows.words(); ++i) rest[i] |= clauses.word(room, i);
  return Fit::kBeyond;
}

// Moves the greedy clique from `rest` to the place after the last clause.
template <int W>
REPSTAB_INLINE void take_greedy_clique(Rows<W> rows, Word* rest, Clauses<W>& clauses) {
  Local<W> joinable(clauses.local(0));
  rows.copy(joinable, rest);
  Word* const clique = &clauses.word(clauses.count, 0);
  for (int i = 0; i < rows.words(); ++i) {
    Word members = 0;
    for (Word here = joinable[i]; here;) {
      const Word* row = rows[64 * i + lowest_bit(here)];
      members |= here & -here;
      here &= row[i];
      for (int j = i + 1; j < rows.words(); ++j) joinable[j] &= row[j];
    }
    rest[i] ^= members;
    clique[4 * i] = members;
  }
}

}  // namespace repstab::bitset::REPSTAB_KERNEL
