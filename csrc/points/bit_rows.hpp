// Finds the pairs of binary rows that differ in few bits, such as similar fingerprints.
//
// Two lower bounds on that number spare most pairs a comparison. One is the difference between
// their counts of ones, by which the rows are sorted (Swamidass and Baldi, 2007). The other is the
// difference between their signatures, in which XOR has folded each row to a few words (Baldi,
// Hirschberg and Nasr, 2008).
#pragma once

#include <array>

#include "graph/bits.hpp"

namespace repstab {

class BitRows {
 public:
  // Two rows with t ones in all are near if fewer than too_far[t] bits differ. Throws
  // std::invalid_argument if that list is too short for rows of so many words.
  BitRows(std::span<const Word> rows, int words, std::vector<int> too_far);

  Vertex n() const { return static_cast<Vertex>(names_.size()); }

  // The ends of some near pairs. Ranges that divide 0..n give each pair once.
  Vertices near_pairs(Vertex first, Vertex last) const;

 private:
  // With the 50 ones of a typical fingerprint, 256 bits keep three quarters of a difference.
  using Signature = std::array<Word, 4>;

  void scan(Vertex first, Vertex last, Vertices& ends) const;
  void scan_with_popcount(Vertex first, Vertex last, Vertices& ends) const;

  const int words_;
  const std::vector<int> too_far_;

  // All in the order of the counts.
  Vertices names_;
  std::vector<int> counts_;
  Vertices ends_of_counts_;  // For each row, the first with more ones.
  std::vector<Signature> signatures_;
  Bits rows_;
};

}  // namespace repstab
