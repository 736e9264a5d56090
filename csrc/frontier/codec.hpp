// A frontier as bytes, in the format that docs/checkpoints.md describes.
#pragma once

#include <string>
#include <string_view>

#include "frontier/frontier.hpp"

namespace repstab {

// Stored numbers. A tree's kind is stored as it is, except that dolls have a code of their own,
// after which their solved count follows. Under their plain kind, that count is their fourth hint.
inline constexpr int kDollsCode = 4;
inline constexpr int kNoKernel = 0, kDisjointParts = 1, kJoinedParts = 2, kPartsOnGroups = 3;

std::string encode(const Frontier& frontier);

// For a graph of n vertices. Throws std::invalid_argument for bytes that no engine could be given
// safely. Whether the frontier's claims are true cannot be checked.
Frontier decode(std::string_view bytes, Vertex n);

}  // namespace repstab
