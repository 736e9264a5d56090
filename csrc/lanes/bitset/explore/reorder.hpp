// A degeneracy order of a node's candidates: the vertex with the greatest load goes last, then the
// same among the others. A load is what the neighbours are worth, and with weights the vertex too.
//
// A vertex is worth its weight. Among up to 256 candidates that is divided by about its degree, as
// in the bound of Caro and Wei, since a vertex of low degree is likelier to be in a large stable
// set. On graphs of low density that saves a tenth of the nodes.
#pragma once

#include "lanes/bitset/explore/shuffle.hpp"

namespace repstab::bitset::REPSTAB_KERNEL {

class Reorderer {
 public:
  // Beyond this many candidates the quadratic time would delay a stop.
  static constexpr int kMaxVertices = 2048;

  static Work cost(int count, int words) {
    if (count > kMostForVectors) return count * (40 + count / 4);
    return copy_cost(count, words) + count * (12 + count / 12);
  }

  // Sorts `vertices`, the members of `set`. `weights` is null if they are all one.
  void sort(Rows<0> rows, const Word* set, const Weight* weights, Vertex* vertices, int count,
            Word* columns) {
    if (count <= kMostForVectors) return sort_small(rows, weights, vertices, count, columns);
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
  static constexpr int kMostForVectors = 256;
  static constexpr int kDamping = 3;  // Added to a degree, so that the lowest do not outweigh all.
  // A key has 16 bits, and the least comes last. It falls with the load, in steps of kUnit, and
  // then with the position's group of eight. Within a group the keys lie in reverse, since the
  // search for the least gives the first of equals. The keys of vertices that have been placed are
  // all ones.
  static constexpr int kUnit = kMostForVectors / 8, kMostLoad = 0xffff / kUnit - 1;
  using Key = std::uint16_t;

  void sort_small(Rows<0> rows, const Weight* weights, Vertex* vertices, int count, Word* columns) {
    Word bits[kMostForVectors * kMostForVectors / 64];
    copy_rows(rows, vertices, count, bits, columns);
    const Rows<0> small{bits, words_for(count)};
    float worth[kMostForVectors], total = 0, most = 0;
    int most_degree = 0;
    for (int k = 0; k < count; ++k) {
      const int degree = small.count(small[k]);
      const float weight = weights ? static_cast<float>(weights[vertices[k]]) : 1;
      worth[k] = weight / static_cast<float>(degree + kDamping);
      total += worth[k];
      most = std::max(most, worth[k]);
      most_degree = std::max(most_degree, degree);
    }
    // No load is more than all the vertices are worth, nor than a vertex of the highest degree
    // would have among the worthiest. Each worth is rounded down.
    const float scale =
        (kMostLoad - 1) / std::min(total, most * static_cast<float>(most_degree + 1));
    alignas(32) Key keys[kMostForVectors], steps[kMostForVectors];
    Vertex names[kMostForVectors];
    std::fill_n(keys, kMostForVectors, 0xffff);
    for (int k = 0; k < count; ++k) {
      steps[k] = static_cast<Key>(static_cast<int>(scale * worth[k]) * kUnit);
      keys[k ^ 7] =
          static_cast<Key>((kMostLoad + 1) * kUnit - 1 - k / 8 - (weights ? steps[k] : 0));
      names[k] = vertices[k];
    }
#ifdef REPSTAB_EXPLORE_AVX2
    peel_in_vectors(small, keys, steps, vertices, count);
#else
    const auto for_neighbours = [&](int k, int step) {
      for_each_bit(small[k], small.words(),
                   [&](int u) { keys[u ^ 7] = std::min(keys[u ^ 7] + step, 0xffff); });
    };
    for (int k = 0; k < count; ++k) for_neighbours(k, -steps[k]);
    for (int last = count; last-- > 0;) {
      const int k = vertices[last] =
          7 ^ (std::min_element(keys, keys + (count + 7) / 8 * 8) - keys);
      keys[k ^ 7] = 0xffff;
      for_neighbours(k, steps[k]);
    }
#endif
    for (int k = 0; k < count; ++k) vertices[k] = names[vertices[k]];
  }

#ifdef REPSTAB_EXPLORE_AVX2
  template <int kVectors = 2>
  static void peel_in_vectors(Rows<0> rows, const Key* start, const Key* steps, Vertex* order,
                              int count) {
    if constexpr (kVectors < 16) {
      if (count > 16 * kVectors)
        return peel_in_vectors<kVectors + (kVectors < 8 ? 1 : 2)>(rows, start, steps, order, count);
    }
    static constexpr auto kOneInMiddle = [] {
      std::array<Key, 2 * kMostForVectors> keys{};
      keys[kMostForVectors] = 0xffff;
      return keys;
    }();
    const __m256i own_bit = _mm256_setr_epi16(128, 64, 32, 16, 8, 4, 2, 1, -32768, 16384, 8192,
                                              4096, 2048, 1024, 512, 256);
    // The step of vertex k for its neighbours in vector i, and zero for the others.
    const auto near = [&](int k, int i, __m256i step) {
      std::int16_t part;
      std::memcpy(&part, reinterpret_cast<const char*>(rows[k]) + 2 * i, sizeof part);
      return _mm256_cmpeq_epi16(_mm256_set1_epi16(part) & own_bit, own_bit) & step;
    };
    __m256i keys[kVectors], least = _mm256_set1_epi16(-1);
    for (int i = 0; i < kVectors; ++i)
      keys[i] = _mm256_load_si256(reinterpret_cast<const __m256i*>(start) + i);
    for (int k = 0; k < count; ++k) {
      const __m256i step = _mm256_set1_epi16(steps[k]);
      for (int i = 0; i < kVectors; ++i) keys[i] = _mm256_sub_epi16(keys[i], near(k, i, step));
    }
    for (int i = 0; i < kVectors; ++i) least = _mm256_min_epu16(least, keys[i]);
    for (int last = count; last-- > 0;) {
      const unsigned found = _mm_cvtsi128_si32(_mm_minpos_epu16(
          _mm_min_epu16(_mm256_castsi256_si128(least), _mm256_extracti128_si256(least, 1))));
      const int place = 8 * (~found % kUnit) + (found >> 16);
      const int k = order[last] = place ^ 7;
      const __m256i step = _mm256_set1_epi16(steps[k]);
      const auto placed = reinterpret_cast<const __m256i*>(&kOneInMiddle[kMostForVectors - place]);
      least = _mm256_set1_epi16(-1);
      for (int i = 0; i < kVectors; ++i) {
        keys[i] = _mm256_adds_epu16(keys[i] | _mm256_loadu_si256(placed + i), near(k, i, step));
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
