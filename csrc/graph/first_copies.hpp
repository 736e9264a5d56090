// Finds equal lists by hashing.
#pragma once

#include <bit>

#include "graph/large.hpp"
#include "graph/types.hpp"

namespace repstab {

inline std::uint64_t hash_of(std::span<const Vertex> list, std::uint64_t hash = 0) {
  for (Vertex v : list) hash = (std::rotl(hash, 23) + v + 1) * 0x9e3779b97f4a7c15;
  return hash;
}

// For each of the items 0..count-1, the first that is equal to it, which may be itself.
template <class Hash, class Equal>
Vertices first_copies(Vertex count, Hash hash, Equal equal) {
  struct Slot {
    Vertex item = -1;
    std::uint32_t check = 0;  // Further bits of the hash, which spare most comparisons.
  };
  const int bits = std::bit_width(static_cast<std::uint64_t>(count) * 3 / 2 + 1);
  auto table = large_vector<Slot>(std::size_t{1} << bits);
  Vertices first(count);
  for (Vertex i = 0; i < count; ++i) {
    const std::uint64_t code = hash(i);
    const auto check = static_cast<std::uint32_t>(code);
    std::size_t place = code >> (64 - bits);
    while (table[place].item >= 0 && !(table[place].check == check && equal(table[place].item, i)))
      place = (place + 1) & (table.size() - 1);
    if (table[place].item < 0) table[place] = {i, check};
    first[i] = table[place].item;
  }
  return first;
}

}  // namespace repstab
