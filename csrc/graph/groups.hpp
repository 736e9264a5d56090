#pragma once

#include <span>
#include <vector>

#include "graph/types.hpp"

namespace repstab {

// Lists of vertices, stored end to end. As the groups of a graph they are cliques, each ascending.
class Groups {
 public:
  Groups() = default;

  // List i is members[offsets[i] .. offsets[i + 1]).
  Groups(std::vector<std::size_t> offsets, Vertices members)
      : offsets_(std::move(offsets)), members_(std::move(members)) {}

  // A group of one vertex says nothing, and is left out.
  void add(std::span<const Vertex> group) {
    if (group.size() < 2) return;
    members_.insert(members_.end(), group.begin(), group.end());
    offsets_.push_back(members_.size());
  }

  int size() const { return static_cast<int>(offsets_.size() - 1); }
  std::span<const Vertex> operator[](int i) const {
    return {members_.data() + offsets_[i], members_.data() + offsets_[i + 1]};
  }
  const std::vector<std::size_t>& offsets() const { return offsets_; }
  const Vertices& members() const { return members_; }

  // For each of n vertices, the numbers of the groups that hold it, ascending.
  Groups by_vertex(Vertex n) const;

 private:
  std::vector<std::size_t> offsets_{0};
  Vertices members_;
};

}  // namespace repstab
