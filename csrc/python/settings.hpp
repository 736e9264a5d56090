#pragma once

#include <cstdlib>

#include "lanes/spec.hpp"
#include "python/bindings.hpp"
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

// The counts, and for each kind of lane that has worked, its name, work, nanoseconds, sets and
// bounds. One call gives both, since a call takes a hundredth of a small solve.
inline py::tuple statistics_of(const Stats& stats) {
  py::list lanes;
  for (const LaneStats& lane : stats.lanes) {
    if (lane.work == 0) continue;
    lanes.append(py::make_tuple(lane.name.load(), lane.work.load(), lane.nanoseconds.load(),
                                lane.sets.load(), lane.bounds.load()));
  }
  return py::make_tuple(counts_of(stats), lanes);
}

}  // namespace repstab::python
