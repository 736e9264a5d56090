#pragma once

#include "run/context.hpp"

namespace repstab {

// A piece that a local search solves has a context of its own: one thread, no cluster, no part in
// the statistics, and an LP solver only if that has been loaded already.
inline Settings settings_for_piece(const Context& whole, std::uint64_t seed) {
  Settings settings;
  settings.threads = 1;
  settings.seed = seed;
  settings.portable = whole.settings.portable;
  if (whole.stats.lp_solves > 0) settings.lp = whole.settings.lp;
  settings.piece = true;
  return settings;
}

}  // namespace repstab
