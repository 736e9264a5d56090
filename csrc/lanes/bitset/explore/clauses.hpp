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
    clauses.reserve(most * words);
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

  Buffer<Word> clauses, removed, open, unpaid, locals;
  Buffer<int> trail, reason;
  Buffer<Weight> clause_weights, residual;
  Work work = 0;
  bool filtered = false;  // Set when a node's branches are one filtered clique.
};

template <int W>
class Clauses {
 public:
  REPSTAB_INLINE Clauses(Rows<W> rows, Workspace& space)
      : rows_(rows), space_(space), bits_(space.clauses.data()) {}

  int count = 0;

  // Four clauses lie side by side, word by word, so that one vector instruction reads them all.
  REPSTAB_INLINE Word& word(unsigned clause, int i) const {
    return bits_[std::size_t{clause & ~3u} * rows_.words() + (clause & 3) + 4 * i];
  }
  REPSTAB_INLINE void add(int clause, Vertex v) { word(clause, W == 1 ? 0 : v >> 6) |= bit_of(v); }
  REPSTAB_INLINE Word* local(int index) const {
    return space_.locals.data() + index * rows_.words();
  }

  // Room for a set per clause and one more, free between propagations.
  REPSTAB_INLINE Word* scratch() const { return space_.removed.data(); }

  // Lets every clause take part in propagation.
  REPSTAB_INLINE void open_all() {
    Word* open = space_.open.data();
    int i = 0;
    for (; i < count >> 6; ++i) open[i] = ~Word{0};
    open[i] = bit_of(count) - 1;
  }
  REPSTAB_INLINE Word* open() const { return space_.open.data(); }

  struct Scan {
    Word empty;  // Clauses with no vertex alive.
    Word small;  // Clauses with at most one.
  };

  // Looks at the clauses from 64 * chunk on, up to 64 of them. Bits past `count` are undefined.
  REPSTAB_INLINE Scan scan(int chunk, const Word* alive) const {
    Scan found{0, 0};
    const int size = std::min(64, count - 64 * chunk);
    const Word* block = &word(64 * chunk, 0);
    space_.work += 4 + (size * (rows_.words() + 1) >> 2);
#ifdef REPSTAB_EXPLORE_AVX2
    const __m256i zero = _mm256_setzero_si256(), minus_one = _mm256_set1_epi64x(-1);
    for (int c = 0; c < size; c += 4, block += 4 * rows_.words()) {
      __m256i any = zero, twice = zero;
      for (int i = 0; i < rows_.words(); ++i) {
        const __m256i part = _mm256_loadu_si256(reinterpret_cast<const __m256i*>(block) + i) &
                             _mm256_set1_epi64x(alive[i]);
        twice |= any & part;
        any |= part;
      }
      twice |= any & _mm256_add_epi64(any, minus_one);
      found.empty |= Word(_mm256_movemask_pd(__m256d(_mm256_cmpeq_epi64(any, zero)))) << c;
      found.small |= Word(_mm256_movemask_pd(__m256d(_mm256_cmpeq_epi64(twice, zero)))) << c;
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

  // Takes v and propagates over the open clauses, closing those that it uses. Returns the size of
  // the reason, which is in space.reason, or zero if no clause ran empty.
  REPSTAB_INLINE int refute(Vertex v, const Word* covered) {
    Local<W> alive(local(0));
    rows_.subtract(alive, covered, rows_[v]);
    Word* const open = space_.open.data();
    Word* removed = space_.removed.data();
    int* const trail = space_.trail.data();
    int steps = 0;
    for (bool progress = true; progress;) {
      progress = false;
      for (int chunk = 0; 64 * chunk < count; ++chunk) {
        const Scan found = scan(chunk, alive);
        if (const Word empty = found.empty & open[chunk]) {
          return explain(64 * chunk + lowest_bit(empty), steps);
        }
        Word units = found.small & open[chunk];
        open[chunk] ^= units;
        for (; units; units &= units - 1) {
          const int clause = 64 * chunk + lowest_bit(units);
          Word any = 0;
          int offset = 0;
          for (int i = 0; i < rows_.words(); ++i) {
            const Word part = word(clause, i) & alive[i];
            any |= part;
            offset |= -int{part != 0} & 64 * i;
          }
          if (!any) return explain(clause, steps);
          const Word* row = rows_[offset + lowest_bit(any)];
          for (int i = 0; i < rows_.words(); ++i) {
            removed[i] = alive[i] & row[i];
            alive[i] &= ~row[i];
          }
          removed += rows_.words();
          trail[steps++] = clause;
          progress = true;
        }
      }
    }
    space_.work += 20 + steps * (4 + 2 * rows_.words());
    return 0;
  }

 private:
  // Walks back from the empty clause through the steps that removed its vertices, and theirs.
  REPSTAB_INLINE int explain(int empty, int steps) {
    space_.work += 30 + steps * (6 + 3 * rows_.words());
    Local<W> involved(local(1));
    for (int i = 0; i < rows_.words(); ++i) involved[i] = word(empty, i);
    int* const reason = space_.reason.data();
    reason[0] = empty;
    int size = 1;
    while (steps--) {
      const Word* removed = space_.removed.data() + std::size_t(steps) * rows_.words();
      const int clause = space_.trail.data()[steps];
      Word common = 0;
      for (int i = 0; i < rows_.words(); ++i) common |= removed[i] & involved[i];
      const Word needed = -Word{common != 0};
      for (int i = 0; i < rows_.words(); ++i) involved[i] |= word(clause, i) & needed;
      reason[size] = clause;
      size += common != 0;
    }
    return size;
  }

  const Rows<W> rows_;
  Workspace& space_;
  Word* const bits_;
};

}  // namespace repstab::bitset::REPSTAB_KERNEL
