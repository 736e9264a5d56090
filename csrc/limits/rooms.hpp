#pragma once

#include <map>
#include <numeric>

#include "limits/limits.hpp"

namespace repstab {

// The limits by vertex: what each vertex takes of which.
class Uses {
 public:
  struct Use {
    int limit;
    Weight size;
  };

  Uses(const Limits& limits, Vertex n) : offsets_(n + std::size_t{1}) {
    for (const Limit& limit : limits) {
      for (Vertex v : limit.vertices) ++offsets_[v];
    }
    std::partial_sum(offsets_.begin(), offsets_.end(), offsets_.begin());
    uses_.resize(offsets_.back());
    for (int i = static_cast<int>(limits.size()); i-- > 0;) {
      for (std::size_t k = 0; k < limits[i].vertices.size(); ++k) {
        uses_[--offsets_[limits[i].vertices[k]]] = {i, limits[i].sizes[k]};
      }
    }
  }

  std::span<const Use> operator[](Vertex v) const {
    return {uses_.data() + offsets_[v], uses_.data() + offsets_[v + 1]};
  }
  std::int64_t size() const { return std::ssize(uses_); }

 private:
  std::vector<std::size_t> offsets_;
  std::vector<Use> uses_;
};

// What a set that changes leaves of each capacity. It starts as the empty set.
class Rooms {
 public:
  // The uses must outlive it.
  Rooms(const Limits& limits, const Uses& uses) : uses_(&uses) {
    for (const Limit& limit : limits) rooms_.push_back(limit.capacity);
  }

  Rooms() = default;  // Only to be assigned to.

  Weight operator[](int limit) const { return rooms_[limit]; }

  std::size_t bytes() const { return rooms_.size() * sizeof(Weight); }

  bool fits(Vertex v) const {
    return std::ranges::all_of((*uses_)[v],
                               [&](const auto& use) { return use.size <= rooms_[use.limit]; });
  }
  void add(Vertex v) {
    for (const auto [limit, size] : (*uses_)[v]) rooms_[limit] -= size;
  }
  void remove(Vertex v) {
    for (const auto [limit, size] : (*uses_)[v]) rooms_[limit] += size;
  }

  // The limits on a few more vertices that each fit, of which vertex i is vertices[i]. Those that
  // they cannot exceed are left out. The time does not depend on the size of the graph.
  Limits left_for(std::span<const Vertex> vertices) const {
    std::map<int, Limit> met;
    for (Vertex i = 0; i < std::ssize(vertices); ++i) {
      for (const auto [limit, size] : (*uses_)[vertices[i]]) {
        Limit& left = met[limit];
        left.vertices.push_back(i);
        left.sizes.push_back(size);
        left.capacity = rooms_[limit];
      }
    }
    Limits limits;
    for (auto& [number, limit] : met) {
      if (limit.total() > limit.capacity) limits.push_back(std::move(limit));
    }
    return limits;
  }

 private:
  const Uses* uses_ = nullptr;
  Weights rooms_;
};

}  // namespace repstab
