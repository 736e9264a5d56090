#pragma once

#include <array>

#include "graph/bits.hpp"

namespace repstab::folding {

// A set of vertices below 64 W, by value. All its loops have a fixed length, so they unroll.
template <int W>
struct FixedSet {
  static FixedSet of(Vertex v) {
    FixedSet set;
    for (int i = 0; i < W; ++i) set.words[i] = Word{v >> 6 == i} << (v & 63);
    return set;
  }

  bool has(Vertex v) const { return test_bit(words.data(), v); }
  void add(Vertex v) { set_bit(words.data(), v); }
  void remove(Vertex v) { clear_bit(words.data(), v); }

  FixedSet& operator|=(const FixedSet& other) {
    for (int i = 0; i < W; ++i) words[i] |= other.words[i];
    return *this;
  }
  FixedSet& operator&=(const FixedSet& other) {
    for (int i = 0; i < W; ++i) words[i] &= other.words[i];
    return *this;
  }
  FixedSet& operator-=(const FixedSet& other) {
    for (int i = 0; i < W; ++i) words[i] &= ~other.words[i];
    return *this;
  }
  friend FixedSet operator|(FixedSet a, const FixedSet& b) { return a |= b; }
  friend FixedSet operator&(FixedSet a, const FixedSet& b) { return a &= b; }
  friend FixedSet operator-(FixedSet a, const FixedSet& b) { return a -= b; }

  bool any() const {
    Word all = 0;
    for (Word word : words) all |= word;
    return all != 0;
  }
  int size() const { return count_bits(words.data(), W); }

  // The least member of a set that has one.
  Vertex first() const {
    const int i = std::countr_zero(used_words());
    return 64 * i + std::countr_zero(words[i]);
  }

  // Visits the members in ascending order. Most words of a sparse row are empty, and a branch on
  // each would often be mispredicted, so this is one loop with a turn for each member.
  template <class Visit>
  void for_each(Visit visit) const {
    std::array<Word, W> rest = words;
    for (unsigned used = used_words(); used;) {
      const int i = std::countr_zero(used);
      const Word word = rest[i];
      rest[i] = word & (word - 1);
      used &= used - (rest[i] == 0);
      visit(64 * i + std::countr_zero(word));
    }
  }

  Vertices members() const { return members_of(words.data(), W); }

  std::array<Word, W> words{};

 private:
  unsigned used_words() const {
    unsigned used = 0;
    for (int i = 0; i < W; ++i) used |= unsigned{words[i] != 0} << i;
    return used;
  }
};

}  // namespace repstab::folding
