#pragma once

#include <cstddef>

namespace repstab {

// Each has a row in run/policy.cpp.
enum class LaneKind {
  // The lanes of a race on one graph.
  kSplit,
  kReductions,
  kDenseReductions,
  kParts,
  kBitset,
  kTreewidth,
  kCores,
  kCoresBesideParts,
  kCut,
  kLocalSearch,
  // Those of the bitset engine.
  kProof,
  kSampling,
  kDenseSearch,
  kPartition,
  kSymmetry,
  kDolls,
  kDescent,
  // Work that no scheduler shares out, named for the statistics alone.
  kNeighbourhoods,
  kDecomposition,
};
inline constexpr std::size_t kLaneKinds = static_cast<std::size_t>(LaneKind::kDecomposition) + 1;

}  // namespace repstab
