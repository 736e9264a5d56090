// Induced submatrices by transposition. Picking rows is a copy, and in a symmetric matrix picking
// columns is picking rows of the transpose. This allows any order of the vertices, and needs no
// bit-extract instruction, which some processors run very slowly.
#pragma once

#include <cstddef>

#include "graph/bits.hpp"

namespace repstab {

template <int kShift>
[[gnu::always_inline]] inline void swap_quadrants(Word* block, Word mask) {
  for (int base = 0; base < 64; base += 2 * kShift) {
    for (int i = base; i < base + kShift; ++i) {
      const Word differ = ((block[i] >> kShift) ^ block[i + kShift]) & mask;
      block[i] ^= differ << kShift;
      block[i + kShift] ^= differ;
    }
  }
}

[[gnu::always_inline]] inline void transpose_block(Word* block) {
  swap_quadrants<32>(block, 0x00000000ffffffff);
  swap_quadrants<16>(block, 0x0000ffff0000ffff);
  swap_quadrants<8>(block, 0x00ff00ff00ff00ff);
  swap_quadrants<4>(block, 0x0f0f0f0f0f0f0f0f);
  swap_quadrants<2>(block, 0x3333333333333333);
  swap_quadrants<1>(block, 0x5555555555555555);
}

// Writes word `block` of each row of the submatrix on `vertices`, whose rows have words_for(count)
// words. `columns` is scratch of 64 * source_words words.
[[gnu::always_inline]] inline void copy_column_block(const Word* source, int source_words,
                                                     const Vertex* vertices, int count, int block,
                                                     Word* target, Word* columns) {
  const int rows = std::min(64, count - 64 * block);
  for (int i = 0; i < rows; ++i) {
    const Word* row = source + static_cast<std::size_t>(vertices[64 * block + i]) * source_words;
    for (int w = 0; w < source_words; ++w) columns[w * 64 + i] = row[w];
  }
  for (int w = 0; w < source_words; ++w) {
    std::fill(columns + w * 64 + rows, columns + w * 64 + 64, Word{0});
    transpose_block(columns + w * 64);
  }
  const std::size_t target_words = words_for(count);
  for (int i = 0; i < count; ++i) target[i * target_words + block] = columns[vertices[i]];
}

}  // namespace repstab
