// Induced submatrices by byte shuffles. One shuffle fetches the bytes of a row that hold 32 wanted
// bits, so a narrow matrix is copied several times as fast as by transposition.
#pragma once

#include "lanes/bitset/explore/sets.hpp"

namespace repstab::bitset::REPSTAB_KERNEL {

inline constexpr int kMostWordsToShuffle = 8;

#ifdef REPSTAB_EXPLORE_AVX2

// Up to 32 columns of a copy. A shuffle reads 16 bytes of a row, its window, so the columns need
// only as many shuffles as their range has windows. Those of an unsorted copy mostly need one.
struct Columns {
  static constexpr int kMostWindows = kMostWordsToShuffle / 2;

  // Takes the first 32 of `count` vertices.
  REPSTAB_INLINE Columns(const Vertex* vertices, int count, int row_bytes)
      : present(count >= 32 ? ~0u : (1u << count) - 1) {
    const __m256i low = _mm256_packus_epi32(load(vertices, 0, count), load(vertices, 8, count));
    const __m256i high = _mm256_packus_epi32(load(vertices, 16, count), load(vertices, 24, count));
    const __m256i seven = _mm256_set1_epi16(7), powers = _mm256_set1_epi64x(0x8040201008040201);
    bits = _mm256_shuffle_epi8(powers, pack(low & seven, high & seven));
    bytes = pack(_mm256_srli_epi16(low, 3), _mm256_srli_epi16(high, 3));
    const int first = least(low, high) >> 3, last = (0xffff - least(~low, ~high)) >> 3;
    windows = row_bytes < 16 ? 0 : (last - first) / 16 + 1;
    // No window may reach beyond its row, so the last two may overlap.
    for (int k = 0; k < kMostWindows; ++k) starts[k] = std::min(first + 16 * k, row_bytes - 16);
  }

  __m256i bytes, bits;  // Where in a row each column is.
  int windows, starts[kMostWindows];
  std::uint32_t present;

 private:
  // Eight vertices. The first stands in for those beyond `count`.
  REPSTAB_INLINE static __m256i load(const Vertex* vertices, int from, int count) {
    const __m256i first = _mm256_set1_epi32(vertices[0]);
    const __m256i wanted = _mm256_cmpgt_epi32(_mm256_set1_epi32(count - from),
                                              _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
    const Vertex* const eight = vertices + std::min(from, count);
    return _mm256_blendv_epi8(first, _mm256_maskload_epi32(eight, wanted), wanted);
  }

  // Each packing works within the halves of a vector, which the permutation undoes for both.
  REPSTAB_INLINE static __m256i pack(__m256i low, __m256i high) {
    return _mm256_permutevar8x32_epi32(_mm256_packus_epi16(low, high),
                                       _mm256_setr_epi32(0, 4, 1, 5, 2, 6, 3, 7));
  }

  REPSTAB_INLINE static int least(__m256i low, __m256i high) {
    const __m256i both = _mm256_min_epu16(low, high);
    const __m128i half =
        _mm_min_epu16(_mm256_castsi256_si128(both), _mm256_extracti128_si256(both, 1));
    return _mm_extract_epi16(_mm_minpos_epu16(half), 0);
  }
};

// Writes the columns of each row to `out`, as a T. With no windows, a row is a single word.
template <int kWindows, class T>
REPSTAB_INLINE void shuffle_columns(const Columns& columns, const char* const* rows, int count,
                                    char* out, std::size_t stride) {
  __m256i places[kWindows + 1];
  std::size_t starts[kWindows + 1];
  for (int k = 0; k < kWindows; ++k) {
    // A place outside this window gets its top bit set, which makes the shuffle give zero.
    starts[k] = columns.starts[k];
    const __m256i place =
        _mm256_sub_epi8(columns.bytes, _mm256_set1_epi8(static_cast<char>(starts[k])));
    places[k] = _mm256_adds_epu8(place, _mm256_set1_epi8(0x70));
  }
  const __m256i bits = columns.bits, bytes = columns.bytes;
  const std::uint32_t present = columns.present;
#pragma GCC unroll 4
  for (int i = 0; i < count; ++i, out += stride) {
    __m256i fetched = _mm256_setzero_si256();
    if (kWindows == 0) {
      fetched =
          _mm256_shuffle_epi8(_mm256_set1_epi64x(*reinterpret_cast<const Word*>(rows[i])), bytes);
    }
    for (int k = 0; k < kWindows; ++k) {
      const __m128i window = _mm_loadu_si128(reinterpret_cast<const __m128i*>(rows[i] + starts[k]));
      fetched |= _mm256_shuffle_epi8(_mm256_broadcastsi128_si256(window), places[k]);
    }
    const T found = present & _mm256_movemask_epi8(_mm256_cmpeq_epi8(fetched & bits, bits));
    std::memcpy(out, &found, sizeof found);
  }
}

inline void shuffle_rows(Rows<0> source, const Vertex* vertices, int count, Word* target) {
  const char* rows[64 * kMostWordsToShuffle];
  for (int i = 0; i < count; ++i) rows[i] = reinterpret_cast<const char*>(source[vertices[i]]);
  const std::size_t stride = sizeof(Word) * words_for(count);
  const auto shuffle = [&]<class T>(int first) {
    const Columns columns(vertices + first, count - first, 8 * source.words());
    char* const out = reinterpret_cast<char*>(target) + first / 8;
    switch (columns.windows) {
      case 0:
        return shuffle_columns<0, T>(columns, rows, count, out, stride);
      case 1:
        return shuffle_columns<1, T>(columns, rows, count, out, stride);
      case 2:
        return shuffle_columns<2, T>(columns, rows, count, out, stride);
      case 3:
        return shuffle_columns<3, T>(columns, rows, count, out, stride);
      default:
        return shuffle_columns<4, T>(columns, rows, count, out, stride);
    }
  };
  // The first half of a word also clears the second.
  for (int first = 0; first < count; first += 64) {
    shuffle.operator()<Word>(first);
    if (first + 32 < count) shuffle.operator()<std::uint32_t>(first + 32);
  }
}

#endif

// The rows of the subgraph on `vertices`. `columns` is scratch of 64 words for each of the
// source's.
inline void copy_rows(Rows<0> source, const Vertex* vertices, int count, Word* target,
                      Word* columns) {
#ifdef REPSTAB_EXPLORE_AVX2
  if (source.words() <= kMostWordsToShuffle) return shuffle_rows(source, vertices, count, target);
#endif
  for (int block = 0; block < words_for(count); ++block) {
    copy_column_block(source.bits, source.words(), vertices, count, block, target, columns);
  }
}

inline Work copy_cost(Work count, Work source_words) {
  if (source_words > kMostWordsToShuffle) return words_for(count) * (200 + 250 * source_words);
  return 50 + count + (count / 32 + 1) * (15 + count * (4 + source_words) / 10);
}

}  // namespace repstab::bitset::REPSTAB_KERNEL
