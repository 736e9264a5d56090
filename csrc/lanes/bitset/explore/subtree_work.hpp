// Running means of the work below a node, which say whether renumbering it would pay.
#pragma once

#include "lanes/bitset/explore/sets.hpp"

namespace repstab::bitset::REPSTAB_KERNEL {

class SubtreeWork {
 public:
  // Needed before `unbounded`, which a search of one word never calls.
  void make_table() { unbounded_.resize(kKinds * kSizes); }

  // Before a node is bounded, it is known by its candidates, and by its room or its depth.
  REPSTAB_INLINE Work& unbounded(int candidates, Weight kind) {
    return unbounded_[std::clamp<Weight>(kind, 0, kKinds - 1) * kSizes +
                      std::min(candidates / 4, kSizes - 1)];
  }

  // Afterwards, its branches tell more.
  REPSTAB_INLINE Work& bounded(int branches) { return bounded_[std::min(branches, kKinds - 1)]; }

  REPSTAB_INLINE static void learn(Work* mean, Work work) {
    if (mean) *mean += (work - *mean) >> 3;
  }

 private:
  static constexpr int kKinds = 64, kSizes = 128;

  std::vector<Work> unbounded_;
  Work bounded_[kKinds] = {};
};

}  // namespace repstab::bitset::REPSTAB_KERNEL
