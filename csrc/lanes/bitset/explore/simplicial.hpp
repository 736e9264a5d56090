// A candidate whose neighbours form a clique, none of them heavier, is in some best set. In sparse
// graphs branching keeps making such vertices, and taking them keeps the nodes small.
#pragma once

#include "lanes/bitset/explore/clauses.hpp"

namespace repstab::bitset::REPSTAB_KERNEL {

template <int W>
REPSTAB_INLINE bool is_simplicial(Rows<W> rows, const Weight* weights, Vertex v, Word* near) {
  for (int i = 0; i < rows.words(); ++i) {
    while (near[i]) {
      const Vertex u = 64 * i + lowest_bit(near[i]);
      near[i] &= near[i] - 1;
      Word missing = 0;
      for (int j = i; j < rows.words(); ++j) missing |= near[j] & ~rows[u][j];
      if (missing || (weights && weights[u] > weights[v])) return false;
    }
  }
  return true;
}

// Moves such vertices from the candidates to `taken`, drops their neighbours, and returns how many
// it took. `weights` is null if they are all one.
template <int W>
int take_simplicial(Rows<W> rows, const Weight* weights, Word* candidates, Vertex* taken,
                    Workspace& space) {
  Local<W> near(space.locals.data());
  int count = 0;
  for (int i = 0; i < rows.words(); ++i) {
    for (Word left = candidates[i]; left; left &= candidates[i] & (left - 1)) {
      const Vertex v = 64 * i + lowest_bit(left);
      for (int j = 0; j < rows.words(); ++j) near[j] = rows[v][j] & candidates[j];
      space.work += 8 + 2 * rows.words();
      if (!is_simplicial(rows, weights, v, near)) continue;
      rows.subtract(candidates, candidates, rows[v]);
      candidates[i] ^= bit_of(v);
      taken[count++] = v;
    }
  }
  return count;
}

}  // namespace repstab::bitset::REPSTAB_KERNEL
