#pragma once

#include "run/budget.hpp"

namespace repstab {

// A lane's share of the work, relative to the other lanes of its scheduler. scheduler.hpp says
// which one applies when.
struct Shares {
  double plain = 1;
  double leading = 0;    // While it starts, leads in the bound or finds sets. Zero: as `plain`.
  double promising = 0;  // While it looks set to finish. Zero: as `plain`.
  double distant = 0;    // While no lane has a proof in sight. Zero: as it would be otherwise.

  // When another lane forecasts a proof: the part of that proof's work that this lane may have.
  double cap = 1;
  Work beyond_cap = 0;  // More work at the start, while forecasts are poor.

  // Many proofs come with no forecast. So the share moves to `distant` over this much work, slowly
  // at first.
  double ramp = 3e9;
};

// All that a scheduler knows of a lane in advance. Types are constants, told apart by address.
struct LaneType {
  const char* name;
  // Its name in the statistics. Null for a lane that is made of others, which report themselves.
  const char* reported_as = name;
  Shares shares{};
  bool runs_in_pieces = true;  // False for a lane that does not pay in a very short search.
};

}  // namespace repstab
