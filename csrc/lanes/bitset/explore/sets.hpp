// Vertex sets of W words. With W from 1 to 4 every loop unrolls and a set lives in registers; W = 0
// stands for any width, known at run time.
#pragma once

#define REPSTAB_INLINE [[gnu::always_inline]] inline

namespace repstab::bitset::REPSTAB_KERNEL {

inline constexpr int kMostFixedWords = 4;  // The largest W.

// Uninitialised memory that only grows. Growing loses the contents.
template <class T>
class Buffer {
 public:
  T* reserve(std::size_t size) {
    if (size > size_) {
      data_.reset(new T[size]);
      size_ = size;
    }
    return data_.get();
  }
  T* data() const { return data_.get(); }

 private:
  std::unique_ptr<T[]> data_;
  std::size_t size_ = 0;
};

// A local set: on the stack if W is fixed, else in the memory given.
template <int W>
struct Local {
  REPSTAB_INLINE explicit Local(Word*) {}
  REPSTAB_INLINE operator Word*() { return words; }
  Word words[W];
};

template <>
struct Local<0> {
  REPSTAB_INLINE explicit Local(Word* memory) : words(memory) {}
  REPSTAB_INLINE operator Word*() { return words; }
  Word* __restrict words;
};

REPSTAB_INLINE int lowest_bit(Word word) { return __builtin_ctzll(word); }
REPSTAB_INLINE int bit_count(Word word) { return __builtin_popcountll(word); }

// A conditional move, which compilers would turn back into a jump.
template <class T>
REPSTAB_INLINE T if_zero(Word test, T yes, T no) {
#ifdef REPSTAB_EXPLORE_AVX2
  asm("test %1, %1; cmovz %2, %0" : "+r"(no) : "r"(test), "rm"(yes) : "cc");
  return no;
#else
  return test ? no : yes;
#endif
}

// For each vertex, the W words of the set that holds it alone.
template <int W>
inline constexpr auto kAlone = [] {
  std::array<Word, (64 * W + 1) * W> sets{};
  for (int v = 0; v < 64 * W; ++v) sets[v * W + v / 64] = bit_of(v);
  return sets;
}();

// The lowest member, found without a jump, or 64 W if there is none.
template <int W>
REPSTAB_INLINE Word lowest_of(const Word* set) {
#ifdef REPSTAB_EXPLORE_AVX2
  const auto zeros = [&](int i) -> Word { return _tzcnt_u64(set[i]); };
#else
  const auto zeros = [&](int i) -> Word { return std::countr_zero(set[i]); };
#endif
  Word v = 64 * (W - 1) + zeros(W - 1);
  for (int i = W - 2; i >= 0; --i) v = if_zero<Word>(set[i], v, 64 * i + zeros(i));
  return v;
}

// A graph's rows, and the operations on sets of its width.
template <int W>
struct Rows {
  const Word* bits;
  int width;

  REPSTAB_INLINE int words() const { return W ? W : width; }
  REPSTAB_INLINE const Word* operator[](std::size_t v) const { return bits + v * words(); }

  REPSTAB_INLINE void copy(Word* to, const Word* from) const {
    for (int i = 0; i < words(); ++i) to[i] = from[i];
  }
  REPSTAB_INLINE void subtract(Word* to, const Word* a, const Word* b) const {
    for (int i = 0; i < words(); ++i) to[i] = a[i] & ~b[i];
  }
  REPSTAB_INLINE bool empty(const Word* set) const {
    Word any = 0;
    for (int i = 0; i < words(); ++i) any |= set[i];
    return !any;
  }
  REPSTAB_INLINE int count(const Word* set) const {
    int count = 0;
    for (int i = 0; i < words(); ++i) count += bit_count(set[i]);
    return count;
  }
  // The largest member, or -1.
  REPSTAB_INLINE Vertex highest(const Word* set) const {
    for (int i = words() - 1; i >= 0; --i) {
      if (set[i]) return i * 64 + 63 - __builtin_clzll(set[i]);
    }
    return -1;
  }
};

}  // namespace repstab::bitset::REPSTAB_KERNEL
