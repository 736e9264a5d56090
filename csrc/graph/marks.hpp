#pragma once

#include "graph/large.hpp"
#include "graph/types.hpp"

namespace repstab {

// A set of vertices that is emptied in constant time.
class Marks {
 public:
  // Empties the set and makes room for the vertices 0..n-1.
  void reset(Vertex n) {
    if (std::ssize(stamps_) < n)
      stamps_ = large_vector<std::uint32_t>(static_cast<std::size_t>(n) + n / 8);
    if (++now_ == 0) {
      std::fill(stamps_.begin(), stamps_.end(), 0);
      now_ = 1;
    }
  }

  bool has(Vertex v) const { return stamps_[v] == now_; }

  // True if the vertex is new.
  bool add(Vertex v) {
    const bool fresh = !has(v);
    stamps_[v] = now_;
    return fresh;
  }

 private:
  std::vector<std::uint32_t> stamps_;
  std::uint32_t now_ = 0;
};

}  // namespace repstab
