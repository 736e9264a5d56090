// Domain filtering. When the candidates split into just as many cliques as the node needs
// vertices, a better set takes one vertex of each: a constraint satisfaction problem. A vertex
// adjacent to all that is left of some clique can go, and any one clique will do as the branches.
#pragma once

#include "lanes/bitset/explore/clauses.hpp"

namespace repstab::bitset::REPSTAB_KERNEL {

// Filters the candidates until nothing changes. Returns the smallest clique, or -1 if one ran
// empty.
template <int W>
int make_consistent(Rows<W> rows, const Clauses<W>& cliques, Word* candidates, Workspace& space) {
  int* const sizes = space.trail.data();
  std::fill_n(sizes, cliques.count, 0);
  Local<W> doomed(cliques.local(0));
  // Goes round from the last clique, which tends to be smallest, until a lap removes nothing.
  for (int c = 0, quiet = 0; quiet < cliques.count; ++quiet) {
    c = (c ? c : cliques.count) - 1;
    int size = 0;
    for (int i = 0; i < rows.words(); ++i) size += bit_count(cliques.word(c, i) & candidates[i]);
    space.work += 2 + rows.words();
    if (size == 0) return -1;
    if (size == sizes[c]) continue;
    sizes[c] = size;
    rows.copy(doomed, candidates);
    for (int i = 0; i < rows.words(); ++i) {
      for (Word left = cliques.word(c, i) & candidates[i]; left; left &= left - 1) {
        const Word* row = rows[64 * i + lowest_bit(left)];
        for (int j = 0; j < rows.words(); ++j) doomed[j] &= row[j];
      }
    }
    space.work += 10 + size * (2 + rows.words());
    if (rows.empty(doomed)) continue;
    rows.subtract(candidates, candidates, doomed);
    quiet = 0;
  }
  int best = cliques.count - 1;
  for (int c = best - 1; c >= 0; --c) {
    if (sizes[c] < sizes[best]) best = c;
  }
  return best;
}

// Drops the vertices of small cliques that propagation refutes, and tells whether there were any.
template <int W>
bool drop_failed_vertices(Rows<W> rows, Clauses<W>& cliques, Word* candidates) {
  constexpr int kLargestClique = 4;
  bool dropped = false;
  for (int c = cliques.count - 1; c >= 0 && cliques.work < kMaxNodeWork; --c) {
    int size = 0;
    for (int i = 0; i < rows.words(); ++i) size += bit_count(cliques.word(c, i) & candidates[i]);
    if (size == 1 || size > kLargestClique) continue;
    for (int i = 0; i < rows.words(); ++i) {
      for (Word left = cliques.word(c, i) & candidates[i]; left; left &= left - 1) {
        const Vertex v = 64 * i + lowest_bit(left);
        if (cliques.refute(v, candidates) < 0) continue;
        candidates[i] ^= bit_of(v);
        dropped = true;
        if (--size == 0) return true;
      }
    }
  }
  return dropped;
}

// Takes the first `count` clauses of the workspace. Writes the branches and tells whether there are
// any.
template <int W>
[[gnu::noinline]] bool filter_cliques(Rows<W> rows, int count, Word* candidates, Word* branches,
                                      Workspace& space) {
  Clauses<W> cliques(rows, space);
  cliques.count = count;
  int smallest = make_consistent(rows, cliques, candidates, space);
  if (smallest >= 0 && drop_failed_vertices(rows, cliques, candidates)) {
    smallest = make_consistent(rows, cliques, candidates, space);
  }
  if (smallest < 0) return false;
  space.filtered = true;
  for (int i = 0; i < rows.words(); ++i) branches[i] = cliques.word(smallest, i) & candidates[i];
  return true;
}

}  // namespace repstab::bitset::REPSTAB_KERNEL
