// The degeneracy order of a node's candidates: the vertex that leaves least to choose from goes
// last, then the same among the others.
#pragma once

#include "engines/bitset/kernel/sets.hpp"

namespace repstab::bitset::REPSTAB_KERNEL {

class Reorderer {
 public:
  // Beyond this many candidates the quadratic time would delay a stop.
  static constexpr int kMaxVertices = 2048;

  static Work cost(int count) { return count * (40 + count / 4); }

  // Sorts `vertices`, the members of `set`. `weights` is null if they are all one.
  void sort(Rows<0> rows, const Word* set, const Weight* weights, Vertex* vertices, int count) {
    // A key holds the vertex's score above its position, so one maximum finds both.
    std::int32_t* const keys = keys_.reserve(count + 1);
    std::int32_t* const shares = shares_.reserve(64 * rows.words());
    int* const position = position_.reserve(64 * rows.words());
    Word* const left = left_.reserve(rows.words());
    rows.copy(left, set);

    double scale = 0;
    if (weights) {
      for (int k = 0; k < count; ++k) scale += static_cast<double>(weights[vertices[k]]);
      scale = (1 << 19) / scale;
    }
    for (int k = 0; k < count; ++k) {
      const Vertex v = vertices[k];
      position[v] = k;
      shares[v] = (weights ? static_cast<int>(scale * weights[v]) : 1) * kMaxVertices;
    }
    for (int k = 0; k < count; ++k) {
      const Vertex v = vertices[k];
      std::int32_t key = k;
      for (int i = 0; i < rows.words(); ++i) {
        Word near = rows[v][i] & set[i];
        if (!weights) key += bit_count(near) * kMaxVertices;
        for (; weights && near; near &= near - 1) key += shares[64 * i + lowest_bit(near)];
      }
      keys[k] = key;
    }

    for (int last = count - 1; last > 0; --last) {
      std::int32_t top = keys[0];
      for (int k = 1; k <= last; ++k) top = std::max(top, keys[k]);
      const int k = top & (kMaxVertices - 1);
      const Vertex v = vertices[k];
      keys[k] = keys[last] - last + k;
      vertices[k] = vertices[last];
      position[vertices[k]] = k;
      vertices[last] = v;
      clear_bit(left, v);
      for (int i = 0; i < rows.words(); ++i) {
        for (Word near = rows[v][i] & left[i]; near; near &= near - 1) {
          keys[position[64 * i + lowest_bit(near)]] -= shares[v];
        }
      }
    }
  }

 private:
  Buffer<std::int32_t> keys_, shares_;
  Buffer<int> position_;
  Buffer<Word> left_;
};

}  // namespace repstab::bitset::REPSTAB_KERNEL
