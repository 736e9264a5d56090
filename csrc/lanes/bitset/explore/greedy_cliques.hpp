// The greedy clique cover: each clique starts at the lowest vertex left, and takes every later one
// that fits. A third of the search's time is spent here.
#pragma once

#include "lanes/bitset/explore/clauses.hpp"
#include "lanes/bitset/explore/frame.hpp"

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

// For each vertex, the set of all others.
template <int W>
inline constexpr auto kAllBut = [] {
  std::array<std::array<Word, W>, 64 * W> sets{};
  for (int v = 0; v < 64 * W; ++v) {
    for (int i = 0; i < W; ++i) sets[v][i] = i == v / 64 ? ~bit_of(v) : ~Word{0};
  }
  return sets;
}();

// A log is a whole cover: the candidates, and what is left of them after each clique, down to an
// empty set. This takes cliques from it as `take_cliques` would.
template <int W>
REPSTAB_INLINE bool read_cliques(Rows<W> rows, const Word* log, Word* rest, int count,
                                 Clauses<W>& clauses) {
  const int words = rows.words();
  for (int c = 0; c < count; ++c, log += words) {
    if (rows.empty(log)) return true;
    for (int i = 0; i < words; ++i) clauses.word(c, i) = log[i] ^ log[words + i];
  }
  clauses.count = count;
  rows.copy(rest, log);
  return rows.empty(rest);
}

#ifndef REPSTAB_EXPLORE_AVX2

template <int W>
inline constexpr bool kPairsCovers = false;

#else

template <int W>
inline constexpr bool kPairsCovers = W > 0 && W <= kMostWordsToPair;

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

// A cover in the making. A step takes the lowest joinable vertex, logs what is left, and narrows
// the joinable ones. If none remains, it starts the next clique and the next entry. Steps beyond
// the cover's end log empty sets. In assembly, since two covers need nearly every register.
template <int W>
struct Coverer;

template <>
struct Coverer<1> {
  REPSTAB_INLINE Coverer(const Word* set, Word* log) : joinable(*set), left(*set), entry(log + 1) {
    *log = *set;
  }

  REPSTAB_INLINE void step(const Word* rows) {
    Word v, next;
    asm volatile(
        "tzcnt %[j], %[v]\n"
        "and $63, %k[v]\n"
        "btr %[v], %[l]\n"
        "mov %[l], (%[e])\n"
        "lea 8(%[e]), %[n]\n"
        "and (%[r],%[v],8), %[j]\n"
        "cmovz %[l], %[j]\n"
        "cmovz %[n], %[e]\n"
        : [j] "+r"(joinable), [l] "+r"(left), [e] "+r"(entry), [v] "=&r"(v), [n] "=&r"(next)
        : [r] "r"(rows)
        : "cc", "memory");
  }

  Word joinable, left;
  Word* entry;
};

template <>
struct Coverer<2> {
  REPSTAB_INLINE Coverer(const Word* set, Word* log)
      : j0(set[0]), j1(set[1]), l0(j0), l1(j1), entry(log + 2) {
    log[0] = j0, log[1] = j1;
  }

  REPSTAB_INLINE void step(const Word* rows) {
    Word v, t;
    asm volatile(
        "tzcnt %[j1], %[t]\n"
        "or $64, %k[t]\n"
        "tzcnt %[j0], %[v]\n"
        "cmovc %[t], %[v]\n"
        "add %k[v], %k[v]\n"
        "and (%[m],%[v],8), %[l0]\n"
        "and 8(%[m],%[v],8), %[l1]\n"
        "and (%[r],%[v],8), %[j0]\n"
        "and 8(%[r],%[v],8), %[j1]\n"
        "mov %[l0], (%[e])\n"
        "mov %[l1], 8(%[e])\n"
        "lea 16(%[e]), %[v]\n"
        "mov %[j0], %[t]\n"
        "or %[j1], %[t]\n"
        "cmovz %[l0], %[j0]\n"
        "cmovz %[l1], %[j1]\n"
        "cmovz %[v], %[e]\n"
        : [j0] "+r"(j0), [j1] "+r"(j1), [l0] "+r"(l0), [l1] "+r"(l1), [e] "+r"(entry), [v] "=&r"(v),
          [t] "=&r"(t)
        : [r] "r"(rows), [m] "r"(kAllBut<2>.data())
        : "cc", "memory");
  }

  Word j0, j1, l0, l1;
  Word* entry;
};

// Each step of a cover waits for the last, so the processor has time for a second cover beside it.
template <int W>
[[gnu::noinline]] void cover_two(Rows<W> rows, const Word* one, Word* one_log, const Word* other,
                                 Word* other_log) {
  Coverer<W> first(one, one_log), second(other, other_log);
  for (int steps = std::max(rows.count(one), rows.count(other)); steps > 0; --steps) {
    first.step(rows.bits);
    second.step(rows.bits);
  }
}

#endif

}  // namespace repstab::bitset::REPSTAB_KERNEL
