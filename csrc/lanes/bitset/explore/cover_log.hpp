// The greedy cover of a set that fits registers. The end of a clique cannot be predicted, so this
// is one loop over the vertices with no jump inside, which logs what is left after each clique.
#pragma once

#include "lanes/bitset/explore/greedy_cliques.hpp"

namespace repstab::bitset::REPSTAB_KERNEL {

// Entry c is what is left of the set after c cliques.
template <int W>
struct CoverLog {
  // The set itself, an entry for each vertex, and what a vector reads beyond the last.
  static constexpr int kMostEntries = 64 * W + 8;

  REPSTAB_INLINE bool is_empty(int entry) const {
    Word any = 0;
    for (int i = 0; i < W; ++i) any |= left[i][entry];
    return (entry >= entries) | !any;
  }

  Word left[W ? W : 1][kMostEntries];
  std::int64_t entries;  // The others are stale. A log ends with an empty set, or is long enough.
};

#ifndef REPSTAB_EXPLORE_AVX2

template <int W>
inline constexpr bool kLogsCovers = false;
template <int W>
inline constexpr bool kPairsCovers = false;

#else

template <int W>
inline constexpr bool kLogsCovers = W > 0;
// Two wider covers would spill too many registers to gain from running side by side.
template <int W>
inline constexpr bool kPairsCovers = W > 0 && W <= 3;

// For each vertex, the set of all others. The last is for the vertex of an empty set.
template <int W>
inline constexpr auto kAllBut = [] {
  std::array<Word, (64 * W + 1) * W> sets{};
  for (int v = 0; v < 64 * W; ++v) {
    for (int i = 0; i < W; ++i) sets[v * W + i] = i == v / 64 ? ~bit_of(v) : ~Word{0};
  }
  return sets;
}();

// A cover in the making. A step takes the lowest joinable vertex, logs what is left, and narrows
// the joinable ones. If none remains, it starts the next clique and the next entry. Steps beyond
// the cover's end read row 64 W, which a frame keeps for them, and log empty sets.
template <int W>
struct Coverer {
  static constexpr int kStride = CoverLog<W>::kMostEntries;

  REPSTAB_INLINE Coverer(const Word* set, CoverLog<W>& log) : entry(log.left[0] + 1) {
    for (int i = 0; i < W; ++i) log.left[i][0] = joinable[i] = left[i] = set[i];
  }

  REPSTAB_INLINE void step(const Word* rows) {
    const Word offset = W * lowest_of<W>(joinable);
    Word any = 0;
    for (int i = 0; i < W; ++i) {
      entry[i * kStride] = left[i] &= kAllBut<W>[offset + i];
      any |= joinable[i] &= rows[offset + i];
    }
    for (int i = 0; i < W; ++i) joinable[i] = if_zero(any, left[i], joinable[i]);
    entry = if_zero(any, entry + 1, entry);
  }

  Word joinable[W], left[W];
  Word* entry;
};

// The two narrowest are in assembly, where one test serves all the conditional moves.
template <>
REPSTAB_INLINE void Coverer<1>::step(const Word* rows) {
  Word v, next;
  asm volatile(
      "tzcnt %[j], %[v]\n"
      "btr %[v], %[l]\n"
      "mov %[l], (%[e])\n"
      "lea 8(%[e]), %[n]\n"
      "and (%[r],%[v],8), %[j]\n"
      "cmovz %[l], %[j]\n"
      "cmovz %[n], %[e]\n"
      : [j] "+r"(joinable[0]), [l] "+r"(left[0]), [e] "+r"(entry), [v] "=&r"(v), [n] "=&r"(next)
      : [r] "r"(rows)
      : "cc", "memory");
}

template <>
REPSTAB_INLINE void Coverer<2>::step(const Word* rows) {
  Word v, t;
  asm volatile(
      "tzcnt %[j1], %[t]\n"
      "add $64, %k[t]\n"
      "tzcnt %[j0], %[v]\n"
      "cmovc %[t], %[v]\n"
      "add %k[v], %k[v]\n"
      "and (%[r],%[v],8), %[j0]\n"
      "and 8(%[r],%[v],8), %[j1]\n"
      "and (%[m],%[v],8), %[l0]\n"
      "and 8(%[m],%[v],8), %[l1]\n"
      "mov %[l0], (%[e])\n"
      "mov %[l1], %c[stride](%[e])\n"
      "lea 8(%[e]), %[v]\n"
      "mov %[j0], %[t]\n"
      "or %[j1], %[t]\n"
      "cmovz %[l0], %[j0]\n"
      "cmovz %[l1], %[j1]\n"
      "cmovz %[v], %[e]\n"
      : [j0] "+r"(joinable[0]), [j1] "+r"(joinable[1]), [l0] "+r"(left[0]), [l1] "+r"(left[1]),
        [e] "+r"(entry), [v] "=&r"(v), [t] "=&r"(t)
      : [r] "r"(rows), [m] "r"(kAllBut<2>.data()), [stride] "i"(8 * kStride)
      : "cc", "memory");
}

// Logs the first `count` cliques of a set that has at least so many vertices.
template <int W>
[[gnu::noinline]] void cover_one(Rows<W> rows, const Word* set, int count, CoverLog<W>& log) {
  Coverer<W> coverer(set, log);
  while (coverer.entry <= log.left[0] + count) coverer.step(rows.bits);
  log.entries = count + 1;
}

// Each step of a cover waits for the last, so the processor has time for a second cover beside it.
template <int W>
[[gnu::noinline]] void cover_two(Rows<W> rows, const Word* one, CoverLog<W>& one_log,
                                 const Word* other, CoverLog<W>& other_log) {
  Coverer<W> first(one, one_log), second(other, other_log);
  for (int steps = std::max(rows.count(one), rows.count(other)); steps > 0; --steps) {
    first.step(rows.bits);
    second.step(rows.bits);
  }
  one_log.entries = first.entry - one_log.left[0];
  other_log.entries = second.entry - other_log.left[0];
}

// Takes cliques from a log as `take_cliques` would.
template <int W>
REPSTAB_INLINE Fit read_cliques(const CoverLog<W>& log, Word* rest, int room, Clauses<W>& clauses) {
  if (log.is_empty(room)) return Fit::kWithin;
  const auto load = [&](const Word* words) {
    return _mm256_loadu_si256(reinterpret_cast<const __m256i*>(words));
  };
  for (int c = 0; c <= room; c += 4) {
    for (int i = 0; i < W; ++i) {
      _mm256_storeu_si256(reinterpret_cast<__m256i*>(&clauses.word(c, i)),
                          load(log.left[i] + c) ^ load(log.left[i] + c + 1));
    }
  }
  for (int i = 0; i < W; ++i) rest[i] = log.left[i][room];
  const bool one_more = log.is_empty(room + 1);
  clauses.count = room + one_more;
  return one_more ? Fit::kOneMore : Fit::kBeyond;
}

#endif

}  // namespace repstab::bitset::REPSTAB_KERNEL
