// The greedy clique cover: each clique starts at the lowest vertex left, and takes every later one
// that fits. A third of the search's time is spent here.
#pragma once

#include "engines/bitset/kernel/clauses.hpp"

namespace repstab::bitset::REPSTAB_KERNEL {

// Moves cliques from `rest`, which is not empty, to an empty list of clauses, until that has
// `count` of them or `rest` is empty. Tells whether it is. With fewer than `count` cliques, only
// that answer and their number are recorded.
template <int W>
REPSTAB_INLINE bool take_cliques(Rows<W> rows, Word* rest, int count, Clauses<W>& clauses) {
  Local<W> joinable(clauses.local(0));
  while (clauses.count < count) {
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
    if (rows.empty(rest)) return true;
  }
  return false;
}

#ifdef REPSTAB_KERNEL_AVX2

// A conditional move, which compilers would turn back into a jump.
template <class T>
REPSTAB_INLINE T if_zero(Word test, T yes, T no) {
  asm("test %1, %1; cmovz %2, %0" : "+r"(no) : "r"(test), "r"(yes) : "cc");
  return no;
}

// The same for sets that fit registers. The end of a clique cannot be predicted, so this is one
// loop over the vertices with no jump inside. It logs what is left after each clique.
template <int W>
  requires(W > 0)
REPSTAB_INLINE bool take_cliques(Rows<W> rows, Word* rest, int count, Clauses<W>& clauses) {
  Word* const log = clauses.scratch();
  Word joinable[W], left[W];
  for (int i = 0; i < W; ++i) log[i] = joinable[i] = left[i] = rest[i];
  Word* entry = log + W;
  const Word* const end = entry + count * W;
  Word any_left;
  do {
    Word v = 64 * (W - 1) + _tzcnt_u64(joinable[W - 1]);
    for (int i = W - 2; i >= 0; --i) {
      v = if_zero<Word>(joinable[i], v, 64 * i + _tzcnt_u64(joinable[i]));
    }
    const Word* row = rows[v];
    Word earlier = 0, any_joinable = 0;
    any_left = 0;
    for (int i = 0; i < W; ++i) {
      const Word lowest = joinable[i] & -joinable[i];
      left[i] ^= i ? if_zero<Word>(earlier, lowest, 0) : lowest;
      earlier |= joinable[i];
      any_joinable |= joinable[i] &= row[i];
      any_left |= entry[i] = left[i];
    }
    for (int i = 0; i < W; ++i) joinable[i] = if_zero(any_joinable, left[i], joinable[i]);
    entry = if_zero(any_joinable, entry + W, entry);
  } while (any_left && entry != end);

  clauses.count = static_cast<int>((entry - log) / W) - 1;
  if (entry != end) return true;
  for (int c = 0; c < count; ++c) {
    for (int i = 0; i < W; ++i) clauses.word(c, i) = log[c * W + i] ^ log[c * W + W + i];
  }
  for (int i = 0; i < W; ++i) rest[i] = left[i];
  return !any_left;
}

#endif

}  // namespace repstab::bitset::REPSTAB_KERNEL
