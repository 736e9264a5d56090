// For benchmarks and tests: a race with only some of its lanes.
#pragma once

#include <bitset>
#include <stdexcept>
#include <string>

#include "run/policy.hpp"

namespace repstab {

// The lanes to disable, given the names of those to keep, between commas.
inline std::bitset<kMostLaneKinds> all_lanes_but(std::string_view names) {
  const auto name_of = [](std::size_t kind) -> std::string_view {
    const char* name = policy::row(static_cast<LaneKind>(kind)).name;
    if (static_cast<LaneKind>(kind) == LaneKind::kImprover) return "annealing";
    return static_cast<LaneKind>(kind) == LaneKind::kBitset ? "bitset" : name ? name : "";
  };
  constexpr auto kRaceLanes = static_cast<std::size_t>(LaneKind::kProof);
  std::bitset<kMostLaneKinds> disabled;
  for (std::size_t kind = 0; kind < kRaceLanes; ++kind) disabled[kind] = !name_of(kind).empty();
  while (!names.empty()) {
    const std::string_view name = names.substr(0, names.find(','));
    names.remove_prefix(std::min(names.size(), name.size() + 1));
    bool known = false;
    for (std::size_t kind = 0; kind < kRaceLanes; ++kind) {
      if (name_of(kind) == name) disabled[kind] = false, known = true;
    }
    if (!known) throw std::invalid_argument("there is no engine named " + std::string(name));
  }
  return disabled;
}

}  // namespace repstab
