#pragma once

#include "graph/types.hpp"

namespace repstab {

// Vertices by small integer keys, lowest first, and last in first out among equals. To lower a key,
// push the vertex again: the caller skips the entries that are out of date.
class BucketQueue {
 public:
  void push(Vertex v, Vertex key) {
    if (key >= std::ssize(buckets_)) buckets_.resize(key + 1);
    buckets_[key].push_back(v);
    lowest_ = size_++ == 0 ? key : std::min(lowest_, key);
  }

  bool empty() const { return size_ == 0; }
  Vertex top_key() const { return lowest_; }
  Vertex top() const { return buckets_[lowest_].back(); }

  Vertex pop() {
    const Vertex v = top();
    buckets_[lowest_].pop_back();
    if (--size_ == 0) return v;
    while (buckets_[lowest_].empty()) ++lowest_;
    return v;
  }

 private:
  std::vector<Vertices> buckets_;
  Vertex lowest_ = 0;
  std::size_t size_ = 0;
};

}  // namespace repstab
