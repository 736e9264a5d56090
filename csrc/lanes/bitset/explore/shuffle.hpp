// Induced submatrices by byte shuffles. One shuffle fetches the bytes of a row that hold 32 wanted
// bits, so a narrow matrix is copied several times as fast as by transposition.
#pragma once

#include "lanes/bitset/explore/sets.hpp"

namespace repstab::bitset::REPSTAB_KERNEL {

inline constexpr int kMostWordsToShuffle = 8;

#ifdef REPSTAB_EXPLORE_AVX2

// Writes half `half` of a word in each row of the copy. A shuffle reads two words of the source.
template <int W>
REPSTAB_INLINE void shuffle_columns(const Word* source, const Vertex* vertices, int count, int half,
                                    Word* target) {
  constexpr int kParts = (W + 1) / 2;
  alignas(32) unsigned char bytes[32] = {}, bits[32];
  const int columns = std::min(32, count - 32 * half);
  std::fill_n(bits, 32, 0);
  for (int k = 0; k < columns; ++k) {
    bytes[k] = static_cast<unsigned char>(vertices[32 * half + k] >> 3);
    bits[k] = static_cast<unsigned char>(1 << (vertices[32 * half + k] & 7));
  }
  const __m256i wanted = _mm256_load_si256(reinterpret_cast<const __m256i*>(bits));
  __m256i places[kParts];
  for (int part = 0; part < kParts; ++part) {
    // A place outside this part gets its top bit set, which makes the shuffle give zero.
    const __m256i place =
        _mm256_sub_epi8(_mm256_load_si256(reinterpret_cast<const __m256i*>(bytes)),
                        _mm256_set1_epi8(static_cast<char>(16 * part)));
    places[part] = _mm256_adds_epu8(place, _mm256_set1_epi8(0x70));
  }
  const std::size_t stride = sizeof(Word) * words_for(count);
  char* out = reinterpret_cast<char*>(target) + 4 * half;
  for (int i = 0; i < count; ++i, out += stride) {
    const Word* const row = source + static_cast<std::size_t>(vertices[i]) * W;
    __m256i fetched = _mm256_setzero_si256();
    for (int part = 0; part < kParts; ++part) {
      const __m256i words = 2 * part + 1 < W
                                ? _mm256_broadcastsi128_si256(
                                      _mm_loadu_si128(reinterpret_cast<const __m128i*>(row) + part))
                                : _mm256_set1_epi64x(static_cast<long long>(row[2 * part]));
      fetched |= _mm256_shuffle_epi8(words, places[part]);
    }
    const std::uint32_t found =
        ~_mm256_movemask_epi8(_mm256_cmpeq_epi8(fetched & wanted, _mm256_setzero_si256()));
    // The first half of a word also clears the second.
    if (half % 2) {
      std::memcpy(out, &found, sizeof found);
    } else {
      const Word whole = found;
      std::memcpy(out, &whole, sizeof whole);
    }
  }
}

template <int W = 1>
void shuffle_rows(Rows<0> source, const Vertex* vertices, int count, Word* target) {
  if constexpr (W < kMostWordsToShuffle) {
    if (source.words() > W) return shuffle_rows<W + 1>(source, vertices, count, target);
  }
  for (int half = 0; 32 * half < count; ++half)
    shuffle_columns<W>(source.bits, vertices, count, half, target);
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
  return 60 + count + (count / 32 + 1) * (25 + count * (3 + source_words) / 6);
}

}  // namespace repstab::bitset::REPSTAB_KERNEL
