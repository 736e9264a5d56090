// Sets of vertices as arrays of words. Vertex v is bit v % 64 of word v / 64.
#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "graph/types.hpp"

namespace repstab {

using Word = std::uint64_t;
using Bits = std::vector<Word>;

constexpr int words_for(Vertex n) { return (n + 63) / 64; }
constexpr Word bit_of(Vertex v) { return Word{1} << (v & 63); }

inline bool test_bit(const Word* set, Vertex v) { return set[v >> 6] >> (v & 63) & 1; }
inline void set_bit(Word* set, Vertex v) { set[v >> 6] |= bit_of(v); }
inline void clear_bit(Word* set, Vertex v) { set[v >> 6] &= ~bit_of(v); }

// Makes `set` hold exactly the vertices 0..n-1.
inline void fill_first(Word* set, int words, Vertex n) {
  for (int i = 0; i < words; ++i, n -= 64) set[i] = n >= 64 ? ~Word{0} : n > 0 ? bit_of(n) - 1 : 0;
}

inline Bits all_of(Vertex n) {
  Bits set(words_for(n));
  fill_first(set.data(), words_for(n), n);
  return set;
}

inline int count_bits(const Word* set, int words) {
  int count = 0;
  for (int i = 0; i < words; ++i) count += std::popcount(set[i]);
  return count;
}

inline int count_common(const Word* a, const Word* b, int words) {
  int count = 0;
  for (int i = 0; i < words; ++i) count += std::popcount(a[i] & b[i]);
  return count;
}

// Visits the members in ascending order.
template <class Visit>
void for_each_bit(const Word* set, int words, Visit visit) {
  for (int i = 0; i < words; ++i) {
    for (Word rest = set[i]; rest; rest &= rest - 1) visit(i * 64 + std::countr_zero(rest));
  }
}

// Visits the members of both sets in ascending order.
template <class Visit>
void for_each_common(const Word* a, const Word* b, int words, Visit visit) {
  for (int i = 0; i < words; ++i) {
    for (Word rest = a[i] & b[i]; rest; rest &= rest - 1) visit(i * 64 + std::countr_zero(rest));
  }
}

inline Vertices members_of(const Word* set, int words) {
  Vertices members;
  members.reserve(count_bits(set, words));
  for_each_bit(set, words, [&](Vertex v) { members.push_back(v); });
  return members;
}

}  // namespace repstab
