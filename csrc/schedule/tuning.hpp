// The scheduler's numbers. Work is in the units of run/budget.hpp, about a nanosecond each.
#pragma once

#include "run/budget.hpp"

namespace repstab {

// A turn is this part of all the work so far, so that short runs see every lane soon...
inline constexpr Work kTurnsPerTotal = 16;
inline constexpr Work kShortestTurn = 60'000;
// ...up to a length at which switching costs nothing. Threads meet at the end of a shared turn.
inline constexpr Work kLongestTurn = 16'000'000, kLongestSharedTurnPerThread = 64'000'000;
inline constexpr Work kWorkPerTurn = 1000;  // The scheduler's own.

// A proof is near if its forecast is within this many times the work so far, and out of sight
// beyond the second factor.
inline constexpr double kNear = 16, kOutOfSight = 1000;

// A contending lane gets this part of its leading share.
inline constexpr double kContenderShare = 0.5;

// A lane's cap is so many times larger while it starts, and while it leads in the bound.
inline constexpr double kStartingCap = 4, kLeadingCap = 10;
inline constexpr double kMostBeyondCap = 0.25;  // As a part of the work so far.

// A search still finds sets if its last came after this part of its work. Otherwise it is stale,
// and keeps only the second part of its distant share.
inline constexpr double kRecent = 0.25, kStaleShare = 0.2;

}  // namespace repstab
