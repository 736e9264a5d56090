// The degeneracy order of a node's candidates: the vertex that leaves least to choose from goes
// last, then the same among the others.
#pragma once

#include "lanes/bitset/explore/shuffle.hpp"

namespace repstab::bitset::REPSTAB_KERNEL {

class Reorderer {
 public:
  // Beyond this many candidates the quadratic time would delay a stop.
  static constexpr int kMaxVertices = 2048;

  static Work cost(int count, int words, bool weighted) {
    if (weighted || count > kMostForVectors) return count * (40 + count / 4);
    return copy_cost(count, words) + count * (10 + count / 16);
  }

  // Sorts `vertices`, the members of `set`. `weights` is null if they are all one.
  void sort(Rows<0> rows, const Word* set, const Weight* weights, Vertex* vertices, int count,
            Word* columns) {
    if (!weights && count <= kMostForVectors) return sort_small(rows, vertices, count, columns);
    // A key holds the vertex's score above its position, so one maximum finds both.
    std::int32_t* const keys = keys_.reserve(count + 1);
    std::int32_t* const scaled = scaled_.reserve(64 * rows.words());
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
      scaled[v] = (weights ? static_cast<int>(scale * weights[v]) : 1) * kMaxVertices;
    }
    for (int k = 0; k < count; ++k) {
      const Vertex v = vertices[k];
      std::int32_t key = k + scaled[v];
      for (int i = 0; i < rows.words(); ++i) {
        Word near = rows[v][i] & set[i];
        if (!weights) key += bit_count(near) * kMaxVertices;
        for (; weights && near; near &= near - 1) key += scaled[64 * i + lowest_bit(near)];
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
          keys[position[64 * i + lowest_bit(near)]] -= scaled[v];
        }
      }
    }
  }

 private:
  static constexpr int kMostForVectors = 255;

  // Here a key has 16 bits, and the least comes last: it falls with the degree, and then with the
  // position. The keys of vertices that have been placed are all ones.
  void sort_small(Rows<0> rows, Vertex* vertices, int count, Word* columns) {
    Word bits[kMostForVectors * 4];
    copy_rows(rows, vertices, count, bits, columns);
    const Rows<0> small{bits, words_for(count)};
    alignas(32) std::uint16_t keys[256];
    Vertex names[kMostForVectors];
    std::fill_n(keys, 256, 0xffff);
    for (int k = 0; k < count; ++k) {
      keys[k] = static_cast<std::uint16_t>((254 - small.count(small[k])) << 8 | (255 - k));
      names[k] = vertices[k];
    }
#ifdef REPSTAB_EXPLORE_AVX2
    peel_in_vectors(small, keys, vertices, count);
#else
    for (int last = count; last-- > 0;) {
      const int k = vertices[last] = 255 - (*std::min_element(keys, keys + count) & 255);
      keys[k] = 0xffff;
      for_each_bit(small[k], small.words(),
                   [&](int u) { keys[u] = std::min(keys[u] + 256, 0xffff); });
    }
#endif
    for (int k = 0; k < count; ++k) vertices[k] = names[vertices[k]];
  }

#ifdef REPSTAB_EXPLORE_AVX2
  template <int kVectors = 2>
  static void peel_in_vectors(Rows<0> rows, const std::uint16_t* start, Vertex* order, int count) {
    if constexpr (kVectors < 16) {
      if (count > 16 * kVectors)
        return peel_in_vectors<kVectors + (kVectors < 8 ? 1 : 2)>(rows, start, order, count);
    }
    const __m256i own_bit = _mm256_setr_epi16(1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024, 2048,
                                              4096, 8192, 16384, -32768);
    __m256i keys[kVectors], least = _mm256_set1_epi16(-1);
    for (int i = 0; i < kVectors; ++i) {
      keys[i] = _mm256_load_si256(reinterpret_cast<const __m256i*>(start) + i);
      least = _mm256_min_epu16(least, keys[i]);
    }
    for (int last = count; last-- > 0;) {
      const __m128i found = _mm_minpos_epu16(
          _mm_min_epu16(_mm256_castsi256_si128(least), _mm256_extracti128_si256(least, 1)));
      const __m256i placed = _mm256_broadcastw_epi16(found);
      const int k = order[last] = ~_mm_cvtsi128_si32(found) & 255;
      least = _mm256_set1_epi16(-1);
      for (int i = 0; i < kVectors; ++i) {
        std::int16_t part;
        std::memcpy(&part, reinterpret_cast<const char*>(rows[k]) + 2 * i, sizeof part);
        const __m256i near = _mm256_cmpeq_epi16(_mm256_set1_epi16(part) & own_bit, own_bit);
        keys[i] = _mm256_adds_epu16(keys[i] | _mm256_cmpeq_epi16(keys[i], placed),
                                    near & _mm256_set1_epi16(256));
        least = _mm256_min_epu16(least, keys[i]);
      }
    }
  }
#endif

  Buffer<std::int32_t> keys_, scaled_;
  Buffer<int> position_;
  Buffer<Word> left_;
};

}  // namespace repstab::bitset::REPSTAB_KERNEL
