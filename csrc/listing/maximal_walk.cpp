#include "listing/maximal_walk.hpp"

#include <utility>

namespace repstab {
namespace {

constexpr int kMostPivots = 256;  // That one node tries.

// While a set needs this many more vertices, the cover nearly always leaves fewer branches than a
// pivot does. So there, after a search for a pivot has failed, some nodes go without one.
constexpr Weight kFarFromThreshold = 3;
constexpr int kNodesWithoutPivot = 15;

// The bits of a word. Portable builds may not use the processor's instruction, and std::popcount
// is then a call.
int count(Word x) {
  x -= x >> 1 & 0x5555555555555555;
  x = (x & 0x3333333333333333) + (x >> 2 & 0x3333333333333333);
  return static_cast<int>(((x + (x >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56);
}

}  // namespace

// With a positive kWords, the sets have that many words, and the compiler keeps them in registers.
template <int kWords>
class MaximalWalk::Walker {
 public:
  explicit Walker(MaximalWalk& walk)
      : walk_(walk), rows_(walk.fits_.row(0)), words_(walk.fits_.words()) {}

  bool advance(Meter& meter) {
    int& depth = walk_.depth_;
    while (depth >= 0) {
      if (std::exchange(walk_.fresh_, false)) {
        if (is_empty(frame(depth))) {
          walk_.size_ = depth--;
          if (is_empty(frame(depth + 1) + words()) && walk_.sums_[depth + 1] >= walk_.least_)
            return true;
          continue;
        }
        if (meter.spend(choose_branches(frame(depth), walk_.least_ - walk_.sums_[depth])))
          return false;
      }
      descend();
    }
    return false;
  }

 private:
  int words() const { return kWords > 0 ? kWords : words_; }
  const Word* row(Vertex v) const { return rows_ + v * words(); }
  Word* frame(int depth) const { return walk_.frames_.data() + std::size_t{3} * depth * words(); }

  bool is_empty(const Word* set) const {
    Word any = 0;
    for (int i = 0; i < words(); ++i) any |= set[i];
    return !any;
  }

  int size(const Word* set) const {
    int sum = 0;
    for (int i = 0; i < words(); ++i) sum += count(set[i]);
    return sum;
  }

  // Enters the branch of the highest vertex, which is passed from then on. With no branch left,
  // goes back to the parent.
  void descend() {
    int& depth = walk_.depth_;
    if (walk_.frames_.size() < std::size_t{3} * (depth + 2) * words())
      walk_.frames_.resize(2 * walk_.frames_.size());
    Word *const open = frame(depth), *const passed = open + words(),
                *const branches = passed + words();
    int i = words() - 1;
    while (i >= 0 && !branches[i]) --i;
    if (i < 0) return void(--depth);
    const Vertex v = 64 * i + 63 - std::countl_zero(branches[i]);
    Word* const child = branches + words();
    for (int j = 0; j < words(); ++j) {
      child[j] = open[j] & row(v)[j];
      child[words() + j] = passed[j] & row(v)[j];
    }
    branches[i] ^= bit_of(v), open[i] ^= bit_of(v), passed[i] |= bit_of(v);
    walk_.chosen_[depth] = v;
    walk_.sums_[depth + 1] = walk_.sums_[depth] + walk_.weights_[v];
    ++depth;
    walk_.fresh_ = true;
  }

  // Fills in the node's branches. The set still needs the weight `need`.
  Work choose_branches(Word* open, Weight need) {
    Word* const branches = open + 2 * words();
    for (int i = 0; i < words(); ++i) branches[i] = open[i];
    Work work = 30 + words();
    if (need <= 0) return work + try_pivots(open, nullptr).work;
    if (kWords == 0 && keep_only_forced(branches)) return work;
    work += walk_.unit_ ? cover<true>(branches, need) : cover<false>(branches, need);
    if (is_empty(branches)) return work;
    if (!walk_.unit_) return work + try_pivots(open, slight_among(open, need)).work;

    const bool far = need >= kFarFromThreshold;
    if (far && walk_.nodes_until_pivot_-- > 0) return work;
    const Pivoting pivoting = try_pivots(open, nullptr);
    if (far) walk_.nodes_until_pivot_ = pivoting.helped ? 0 : kNodesWithoutPivot;
    return work + pivoting.work;
  }

  // If the first vertex fits all the others, every maximal set holds it, and it is the one branch.
  // This spares a large set a cover for each of its members.
  bool keep_only_forced(Word* branches) const {
    int first = 0;
    while (!branches[first]) ++first;
    const Vertex v = 64 * first + std::countr_zero(branches[first]);
    for (int i = first; i < words(); ++i) {
      if ((branches[i] & ~row(v)[i]) != (i == first ? bit_of(v) : 0)) return false;
    }
    std::fill_n(branches, words(), 0);
    set_bit(branches, v);
    return true;
  }

  const Word* slight_among(const Word* open, Weight need) {
    Word* const slight = walk_.scratch_.data();
    std::fill_n(slight, words(), 0);
    const int open_count = size(open);
    for_each_bit(open, words(), [&](Vertex v) {
      if (is_slight(walk_.weights_[v], open_count, need)) set_bit(slight, v);
    });
    return slight;
  }

  struct Pivoting {
    bool helped;
    Work work;
  };

  // Replaces the branches by those of a pivot, if that makes them fewer. A vertex of `avoided` may
  // become a branch only if it is the sole one.
  Pivoting try_pivots(Word* open, const Word* avoided) {
    Word* const branches = open + 2 * words();
    int fewest = size(branches), tries = 0;
    Vertex pivot = -1;
    for (const Word* pivots : {open + words(), open}) {
      const int least_possible = pivots == open;  // An open pivot is a branch itself.
      for (int i = 0; i < words(); ++i) {
        for (Word rest = pivots[i]; rest && fewest > least_possible && tries < kMostPivots;
             rest &= rest - 1, ++tries) {
          const Vertex u = 64 * i + std::countr_zero(rest);
          int conflicts = 0;
          for (int j = 0; j < words(); ++j) conflicts += count(open[j] & ~row(u)[j]);
          if (conflicts >= fewest || (avoided && conflicts > 1 && !fits_all(u, avoided))) continue;
          fewest = conflicts, pivot = u;
        }
      }
    }
    for (int i = 0; pivot >= 0 && i < words(); ++i) branches[i] = open[i] & ~row(pivot)[i];
    return {pivot >= 0, tries * (2 + 2 * words())};
  }

  bool fits_all(Vertex v, const Word* set) const {
    Word conflicts = 0;
    for (int i = 0; i < words(); ++i) conflicts |= set[i] & ~row(v)[i];
    return !conflicts;
  }

  // Takes greedy cliques of conflicts out of `left`, as long as the weights of their heaviest
  // vertices add up to under `need`.
  template <bool kUnit>
  Work cover(Word* left, Weight need) {
    Word registers[2][kWords > 0 ? kWords : 1];
    Word* const rest = kWords > 0 ? registers[0] : left;
    Word* const joinable = kWords > 0 ? registers[1] : walk_.scratch_.data();
    for (int i = 0; i < words(); ++i) rest[i] = left[i];
    Work taken = 0;
    for (Work before = -1; taken > before && (!kUnit || need > 1);) {
      before = taken;
      Weight heaviest = kUnit;
      for (int i = 0; i < words(); ++i) joinable[i] = rest[i];
      for (int i = 0; i < words(); ++i) {
        while (joinable[i]) {
          const Word bit = joinable[i] & -joinable[i];
          const Vertex v = 64 * i + std::countr_zero(joinable[i]);
          joinable[i] ^= bit;
          if (!kUnit && walk_.weights_[v] >= need) continue;
          if (!kUnit) heaviest = std::max(heaviest, walk_.weights_[v]);
          rest[i] ^= bit;
          for (int j = i; j < words(); ++j) joinable[j] &= ~row(v)[j];
          ++taken;
        }
      }
      need -= heaviest;
    }
    for (int i = 0; i < words(); ++i) left[i] = rest[i];
    return taken * (3 + words());
  }

  MaximalWalk& walk_;
  const Word* const rows_;
  const int words_;
};

void MaximalWalk::start(BitMatrix fits, Weights weights, Vertex candidates, Weight least) {
  fits_ = std::move(fits);
  weights_ = std::move(weights);
  unit_ = is_unit(weights_);
  least_ = least;
  const int words = fits_.words();
  frames_.assign(24 * words, 0);
  scratch_.resize(words);
  fill_first(frames_.data(), words, candidates);
  for (Vertex v = candidates; v < fits_.n(); ++v) set_bit(frames_.data() + words, v);
  chosen_.resize(candidates);
  sums_.assign(candidates + 1, 0);
  depth_ = 0;
  fresh_ = true;
}

bool MaximalWalk::advance(Meter& meter) {
  switch (fits_.words()) {
    case 1:
      return Walker<1>(*this).advance(meter);
    case 2:
      return Walker<2>(*this).advance(meter);
    case 3:
      return Walker<3>(*this).advance(meter);
    default:
      return Walker<0>(*this).advance(meter);
  }
}

}  // namespace repstab
