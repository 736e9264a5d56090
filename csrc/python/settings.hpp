#pragma once

#include <cstdlib>

#include "portfolio/lane_names.hpp"
#include "python/lapack_source.hpp"
#include "python/lp_source.hpp"
#include "run/context.hpp"

namespace repstab::python {

inline Settings make_settings(double time_limit, int threads, std::uint64_t seed, bool needs_lp) {
  Settings settings;
  settings.time_limit = std::max(time_limit, 0.0);
  settings.threads = std::max(threads, 0);
  settings.seed = seed;
  settings.lp = make_lp_source(needs_lp);
  settings.lapack = make_lapack_source();
  const char* portable = std::getenv("REPSTAB_PORTABLE");
  settings.portable = portable && *portable == '1';
  if (const char* engines = std::getenv("REPSTAB_ENGINES"))
    settings.disabled = all_lanes_but(engines);
  return settings;
}

inline auto counts_of(const Stats& stats) {
  return std::tuple(stats.nodes.load(), stats.lp_solves.load(), stats.cuts.load(),
                    stats.subproblems.load());
}

}  // namespace repstab::python
