// A clique cover read as clauses, and unit propagation over them.
//
// The bounds keep a list of weighted vertex sets, the clauses, and a set of covered vertices, such
// that a stable set of covered vertices weighs no more than the clauses that it meets. The cliques
// of a cover start that off. To cover one more vertex v, take v and propagate: a clause with one
// vertex left forces that vertex, which removes its neighbours. If a clause runs empty, then a
// stable set with v misses one of the clauses that led there, the reason. Adding v to each of them
// makes the set meet one clause more, which pays for v. The clauses stop being cliques, but they
// stay in use for the next vertex, with no need for the relaxation variables of MaxSAT solvers.
#pragma once

#include "lanes/bitset/explore/sets.hpp"

namespace repstab::bitset::REPSTAB_KERNEL {

// Propagation stops when a node has cost this much, so that a stop is heard on huge graphs.
inline constexpr Work kMaxNodeWork = 5'000'000;

// The memory that bounding a node needs. One serves all the frames of a thread.
struct Workspace {
  static constexpr int kLocals = 4;
  static constexpr int kMaxSplits = 32;

  // Makes room for a graph of n vertices.
  void reserve(Vertex n) {
    const std::size_t words = words_for(n), most = max_clauses(n) + 8;
    clauses.reserve(most / 4 * words);
    removed.reserve((most + 1) * words);
    trail.reserve(most);
    reason.reserve(most);
    open.reserve(most / 64 + 1);
    unpaid.reserve(most / 64 + 1);
    locals.reserve(kLocals * words);
    clause_weights.reserve(most);
    residual.reserve(n + 1);
  }

  // A cover has at most n cliques; the rest is for splitting weighted clauses.
  static int max_clauses(Vertex n) { return n + kMaxSplits; }

  struct alignas(32) Vector {  // Aligned, so that none spans two cache lines.
    Word words[4];
  };

  Buffer<Vector> clauses;
  Buffer<Word> removed, open, unpaid, locals;
  Buffer<int> trail, reason;
  Buffer<Weight> clause_weights, residual;
  Work work = 0;
  bool filtered = false;  // Set when a node's branches are one filtered clique.
};

template <int W>
class Clauses {
 public:
  REPSTAB_INLINE Clauses(Rows<W> rows, Workspace& space)
      : rows_(rows),
        space_(space),
        bits_(reinterpret_cast<Word*>(space.clauses.data())),
        removed_(space.removed.data()),
        trail_(space.trail.data()) {}
  Clauses(const Clauses&) = delete;
  REPSTAB_INLINE ~Clauses() { space_.work += work; }

  int count = 0;
  Work work = 0;  // It goes to the workspace in the end.

  // Four clauses lie side by side, word by word, so that one vector instruction reads them all.
  REPSTAB_INLINE Word& word(unsigned clause, int i) const {
    return bits_[std::size_t{clause & ~3u} * rows_.words() + (clause & 3) + 4 * i];
  }
  // Adds v, unless `mask` is zero.
  REPSTAB_INLINE void add(int clause, Vertex v, Word mask = ~Word{0}) {
    word(clause, W == 1 ? 0 : v >> 6) |= bit_of(v) & mask;
  }
  REPSTAB_INLINE Word* local(int index) const {
    return space_.locals.data() + index * rows_.words();
  }

  // `refute` over all clauses.
  REPSTAB_INLINE int refute(Vertex v, const Word* covered) {
    if (W > 0 && count < 64) {
      Word open = bit_of(count) - 1;
      return refute<true>(v, covered, &open);
    }
    fill_first(space_.open.data(), words_for(count), count);
    return refute<false>(v, covered, space_.open.data());
  }

  struct Scan {
    Word empty;  // Clauses with no vertex alive.
    Word small;  // Clauses with at most one.
  };

  // Looks at the clauses from 64 * chunk on, up to 64 of them. Bits past `count` are undefined.
  // A part that the caller does not read is not computed, so the caller says the `cost`: 1 for the
  // empty ones, 2 for the small ones and 4 for both.
  REPSTAB_INLINE Scan scan(int chunk, const Word* alive, int cost) {
    Scan found{0, 0};
    const int size = std::min(64, count - 64 * chunk);
    const Word* block = &word(64 * chunk, 0);
    work += 2 + ((size * (rows_.words() + 1) * cost) >> 4);
#ifdef REPSTAB_EXPLORE_AVX2
    const __m256i zero = _mm256_setzero_si256(), minus_one = _mm256_set1_epi64x(-1);
    for (int c = (size - 1) & ~3; c >= 0; c -= 4) {
      const auto four = reinterpret_cast<const __m256i*>(block + c * rows_.words());
      __m256i any = zero, twice = zero;
      for (int i = 0; i < rows_.words(); ++i) {
        const __m256i part = _mm256_load_si256(four + i) & _mm256_set1_epi64x(alive[i]);
        twice |= any & part;
        any |= part;
      }
      twice |= any & _mm256_add_epi64(any, minus_one);
      found.empty = 16 * found.empty + _mm256_movemask_pd(__m256d(_mm256_cmpeq_epi64(any, zero)));
      found.small = 16 * found.small + _mm256_movemask_pd(__m256d(_mm256_cmpeq_epi64(twice, zero)));
    }
#else
    for (int c = 0; c < size; ++c) {
      Word any = 0, twice = 0;
      for (int i = 0; i < rows_.words(); ++i) {
        const Word part = block[(c & ~3) * rows_.words() + (c & 3) + 4 * i] & alive[i];
        twice |= any & part;
        any |= part;
      }
      found.empty |= Word{!any} << c;
      found.small |= Word{!(twice | (any & (any - 1)))} << c;
    }
#endif
    return found;
  }

  REPSTAB_INLINE Word empty_clauses(int chunk, const Word* alive) {
    return scan(chunk, alive, 1).empty;
  }

  // Takes v and propagates over the clauses in `open`, closing those that it uses. Returns a clause
  // that ran empty, or -1. kFew promises fewer than 64 clauses, which keeps `open` in a register.
  template <bool kFew>
  REPSTAB_INLINE int refute(Vertex v, const Word* covered, Word* open) {
    Local<W> alive(local(0));
    rows_.subtract(alive, covered, rows_[v]);
    const int chunks = kFew ? 1 : (count + 63) >> 6;
    Word* removed = removed_;
    steps_ = 0;
    while (true) {
      const int before = steps_;
      for (int chunk = 0; chunk < chunks; ++chunk) {
        const Scan found = scan(chunk, alive, kScansApart ? 2 : 4);
        if (const Word empty = found.empty & open[chunk]; !kScansApart && empty) {
          return 64 * chunk + lowest_bit(empty);
        }
        Word units = found.small & open[chunk];
        open[chunk] ^= units;
        for (; units; units &= units - 1) {
          const int clause = 64 * chunk + lowest_bit(units);
          const Word* const members = &word(clause, 0);
          Word any = 0, offset = 0;
          for (int i = 0; i < rows_.words(); ++i) {
            const Word part = members[4 * i] & alive[i];
            any |= part;
            if (i) offset = if_zero<Word>(part, offset, 64 * i);
          }
          if (!any) return clause;
          const Word* row = rows_[offset + lowest_bit(any)];
          for (int i = 0; i < rows_.words(); ++i) {
            removed[i] = alive[i] & row[i];
            alive[i] &= ~row[i];
          }
          removed += rows_.words();
          trail_[steps_++] = clause;
        }
      }
      work += 10 + (steps_ - before) * (3 + rows_.words());
      if (steps_ == before) return -1;
      for (int chunk = 0; kScansApart && chunk < chunks; ++chunk) {
        if (const Word empty = empty_clauses(chunk, alive) & open[chunk]) {
          return 64 * chunk + lowest_bit(empty);
        }
      }
    }
  }

  // Walks back from the clause that `refute` found empty, through the steps that removed its
  // vertices, and theirs. `visit` gets each clause on the way, and a mask: all ones if the clause
  // is part of the reason, and else zero. Which it is cannot be predicted.
  template <class Visit>
  REPSTAB_INLINE void explain(int empty, Visit visit) {
    work += 20 + steps_ * (2 + 2 * rows_.words());
    Local<W> involved(local(1));
    for (int i = 0; i < rows_.words(); ++i) involved[i] = word(empty, i);
    visit(empty, ~Word{0});
    for (int step = steps_; step-- > 0;) {
      const Word* removed = removed_ + std::size_t(step) * rows_.words();
      const int clause = trail_[step];
      Word common = 0;
      for (int i = 0; i < rows_.words(); ++i) common |= removed[i] & involved[i];
      const Word needed = -Word{common != 0};
      for (int i = 0; i < rows_.words(); ++i) involved[i] |= word(clause, i) & needed;
      visit(clause, needed);
    }
  }

 private:
  // Most propagations end with the first look for empty clauses, which alone is cheap. In wide sets
  // the loads are what costs, and one scan serves both purposes.
  static constexpr bool kScansApart = W > 0 && W < 4;

  const Rows<W> rows_;
  Workspace& space_;
  Word* const bits_;
  // For each step of the last propagation: the vertices that it removed, and its clause.
  Word* const removed_;
  int* const trail_;
  int steps_ = 0;
};

}  // namespace repstab::bitset::REPSTAB_KERNEL
