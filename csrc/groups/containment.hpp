// Finds the lists that contain other lists. With the groups as lists, that gives the groups within
// others; with each vertex's groups as its list, the vertices that may be dominated.
//
// As in the subsumption of clauses (Eén and Biere, 2005), a list is compared only with those that
// hold its rarest element, the pivot, and a signature of 64 bits rejects most of them. Where even
// the pivot is in thousands of lists, these are first sorted into a bucket for each other element.
#pragma once

#include "graph/groups.hpp"
#include "graph/large.hpp"
#include "run/budget.hpp"

namespace repstab::groups {

class Containment {
 public:
  // `holders` has, for each element, the lists that hold it. These and `gone` must outlive it.
  // `rank(a)` gives a float for each list.
  template <class Rank>
  Containment(const Groups& lists, const Groups& holders, const std::vector<char>& gone, Rank rank)
      : lists_(lists), holders_(holders), gone_(gone), known_(large_vector<Entry>(lists.size())) {
    for (int a = 0; a < lists.size(); ++a) {
      known_[a] = {0, a, rank(a)};
      for (Vertex element : lists[a]) known_[a].signature |= bit_of(element);
    }
  }

  // Calls found(a, b) for non-empty lists a within other lists b of no higher rank, where neither
  // is gone by then. It gives up after `allowed` work.
  template <class Found>
  void find(Found found, Work allowed, Meter& meter) {
    const Work end = meter.total() + allowed;
    const Groups by_pivot = lists_by_pivot(meter);
    for (int pivot = 0; pivot < by_pivot.size(); ++pivot) {
      if (by_pivot[pivot].empty()) continue;
      // Those of high rank go first, since they leave the fewest others to be tried.
      std::vector<Entry> tried = gather(known_, by_pivot[pivot]);
      std::ranges::sort(tried, {}, [](Entry a) { return std::pair(-a.rank, a.list); });
      load(pivot, std::ssize(tried), meter);
      for (const Entry a : tried) {
        if (gone_[a.list]) continue;
        const std::span<const Entry> rivals = rivals_of(a.list);
        for (const Entry b : rivals) {
          if (((a.signature & ~b.signature) != 0) | (b.rank > a.rank)) continue;
          if (b.list != a.list && !gone_[b.list] && is_within(a.list, b.list, meter))
            found(a.list, b.list);
        }
        if (meter.spend(kWorkPerList + std::ssize(rivals)) || meter.total() > end) return;
      }
    }
  }

 private:
  static constexpr Work kWorkPerList = 200;
  static constexpr Work kWorkPerBucketEntry = 8;
  static constexpr std::size_t kAhead = 12;  // Lists that are fetched before they are read.

  struct Entry {
    std::uint64_t signature;
    int list;
    float rank;
  };

  static std::uint64_t bit_of(Vertex element) {
    return std::uint64_t{1} << (element * 0x9e3779b97f4a7c15 >> 58);
  }

  Groups lists_by_pivot(Meter& meter) const {
    std::vector<std::size_t> offsets{0};
    Vertices pivots;
    for (int a = 0; a < lists_.size(); ++a) {
      if (!gone_[a] && !lists_[a].empty())
        pivots.push_back(
            std::ranges::min(lists_[a], {}, [&](int e) { return holders_[e].size(); }));
      offsets.push_back(pivots.size());
    }
    meter.spend(Work{20} * lists_.size() + 3 * std::ssize(lists_.members()));
    return Groups(std::move(offsets), std::move(pivots)).by_vertex(holders_.size());
  }

  // Gathers the lists that hold the pivot, and makes buckets if that pays for so many tries.
  void load(int pivot, Work tries, Meter& meter) {
    all_.clear();
    Work elements = 0;
    const auto holders = holders_[pivot];
    for (std::size_t k = 0; k < holders.size(); ++k) {
      if (k + 2 * kAhead < holders.size()) {
        prefetch(&known_[holders[k + 2 * kAhead]]);
        prefetch(&lists_.offsets()[holders[k + 2 * kAhead]]);
        prefetch(lists_[holders[k + kAhead]].data());
      }
      if (gone_[holders[k]]) continue;
      all_.push_back(known_[holders[k]]);
      elements += std::ssize(lists_[holders[k]]);
    }
    has_buckets_ = kWorkPerBucketEntry * elements < tries * std::ssize(all_);
    meter.spend(15 * std::ssize(all_) + has_buckets_ * kWorkPerBucketEntry * elements);
    if (!has_buckets_) return;

    buckets_.resize(holders_.size());
    for (int element : filled_) buckets_[element] = {};
    filled_.clear();
    for (const Entry& entry : all_) {
      for (int element : lists_[entry.list]) {
        if (buckets_[element].size++ == 0) filled_.push_back(element);
      }
    }
    std::size_t end = 0;
    for (int element : filled_) buckets_[element].start = end += buckets_[element].size;
    entries_.resize(end);
    for (const Entry& entry : all_) {
      for (int element : lists_[entry.list]) entries_[--buckets_[element].start] = entry;
    }
  }

  std::span<const Entry> rivals_of(int a) const {
    if (!has_buckets_) return all_;
    const int rarest = std::ranges::min(lists_[a], {}, [&](int e) { return buckets_[e].size; });
    return std::span(entries_).subspan(buckets_[rarest].start, buckets_[rarest].size);
  }

  bool is_within(int a, int b, Meter& meter) const {
    const auto outer = lists_[b];
    if (lists_[a].size() > outer.size()) return false;
    auto place = outer.begin();
    return std::ranges::all_of(lists_[a], [&](int element) {
      meter.spend(20);
      if (place != outer.end() && *place < element)
        place = std::lower_bound(place, outer.end(), element);
      return place != outer.end() && *place++ == element;
    });
  }

  struct Bucket {
    std::size_t start = 0, size = 0;  // In entries_.
  };

  const Groups &lists_, &holders_;
  const std::vector<char>& gone_;
  std::vector<Entry> known_;  // For each list.

  // Of the present pivot.
  std::vector<Entry> all_, entries_;
  bool has_buckets_ = false;
  std::vector<Bucket> buckets_;  // For each element.
  Vertices filled_;
};

}  // namespace repstab::groups
