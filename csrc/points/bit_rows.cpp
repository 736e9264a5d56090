#include "points/bit_rows.hpp"

#include <numeric>
#include <stdexcept>

#include "run/memory.hpp"

namespace repstab {

BitRows::BitRows(std::span<const Word> rows, int words, std::vector<int> too_far)
    : words_(words), too_far_(std::move(too_far)) {
  if (words < 1 || too_far_.size() <= std::size_t{128} * words)
    throw std::invalid_argument("the thresholds do not fit the rows");
  require_room(rows.size_bytes());
  const auto row = [&](Vertex v) {
    return rows.subspan(static_cast<std::size_t>(v) * words, words);
  };
  names_.resize(rows.size() / words);
  std::iota(names_.begin(), names_.end(), 0);
  for (Vertex v : names_) counts_.push_back(count_bits(row(v).data(), words));
  std::ranges::stable_sort(names_, {}, [&](Vertex v) { return counts_[v]; });
  counts_ = gather(counts_, names_);
  rows_.reserve(rows.size());
  for (Vertex v : names_) {
    rows_.insert(rows_.end(), row(v).begin(), row(v).end());
    Signature& signature = signatures_.emplace_back();
    for (int i = 0; i < words; ++i) signature[i % signature.size()] ^= row(v)[i];
  }
  for (int count : counts_)
    ends_of_counts_.push_back(std::ranges::upper_bound(counts_, count) - counts_.begin());
}

[[gnu::always_inline]] inline void BitRows::scan(Vertex first, Vertex last, Vertices& ends) const {
  // The later rows go by in tiles, which stay in the cache for all rows of the range. A comparison
  // looks at its count after each few words.
  constexpr Vertex kTile = 512;
  constexpr int kFewWords = 8;
  const Signature* const signatures = signatures_.data();
  for (Vertex tile = first, end; tile < n(); tile = end) {
    end = tile + std::min(kTile, ends_of_counts_[tile] - tile);
    for (Vertex u = first; u < std::min(last, end); ++u) {
      const int too_far = too_far_[counts_[u] + counts_[tile]];
      if (counts_[tile] - counts_[u] >= too_far) continue;
      const Signature ours = signatures[u];
      const Word* const a = &rows_[static_cast<std::size_t>(u) * words_];
      for (Vertex v = std::max(tile, u + 1); v < end; ++v) {
        int odd = 0;
        for (std::size_t i = 0; i < ours.size(); ++i)
          odd += std::popcount(ours[i] ^ signatures[v][i]);
        if (odd >= too_far) continue;
        const Word* const b = &rows_[static_cast<std::size_t>(v) * words_];
        int i = odd = 0;
        for (; i + kFewWords <= words_ && odd < too_far; i += kFewWords) {
          for (int k = 0; k < kFewWords; ++k) odd += std::popcount(a[i + k] ^ b[i + k]);
        }
        for (; i < words_ && odd < too_far; ++i) odd += std::popcount(a[i] ^ b[i]);
        if (odd < too_far) ends.push_back(names_[u]), ends.push_back(names_[v]);
      }
    }
  }
}

#ifdef __x86_64__
[[gnu::target("popcnt")]] void BitRows::scan_with_popcount(Vertex first, Vertex last,
                                                           Vertices& ends) const {
  scan(first, last, ends);
}
#endif

Vertices BitRows::near_pairs(Vertex first, Vertex last) const {
  if (first < 0 || last > n()) throw std::invalid_argument("the range is outside the rows");
  Vertices ends;
#ifdef __x86_64__
  if (__builtin_cpu_supports("popcnt")) {
    scan_with_popcount(first, last, ends);
    return ends;
  }
#endif
  scan(first, last, ends);
  return ends;
}

}  // namespace repstab
