// Algorithm 1, for callers without Python. src/repstab/_lagrangian.py is the same, and explains it.
#pragma once

#include <cmath>
#include <functional>

#include "search/search.hpp"

namespace repstab {

inline Weight next_multiplier(Weights queue, Weight incumbent, double pi) {
  std::ranges::sort(queue, std::greater());
  const Weight second = queue.at(queue.size() > 1);
  const double step =
      pi * static_cast<double>(second - incumbent) / static_cast<double>(queue.size());
  return std::max(second - static_cast<Weight>(std::ceil(std::min(step, 0x1p62))), incumbent + 1);
}

// Advances the search until it is no longer open, and returns each round's lambda. `tick` is called
// between slices of work, and stops the search by returning true.
inline Weights run_rounds(Search& search, Method method, const std::function<bool()>& tick) {
  const auto run_round = [&](Weight lambda) {
    while (!search.advance(lambda)) {
      if (tick()) return false;
    }
    return !(search.is_open() && tick());
  };
  Weights multipliers;
  if (method != Method::kLagrangian) {
    run_round(multipliers.emplace_back(search.value() + 1));
  } else if (run_round(search.bound())) {
    double pi = 0.5 * static_cast<double>(search.open_bounds().size());
    while (search.is_open() && run_round(multipliers.emplace_back(
                                   next_multiplier(search.open_bounds(), search.value(), pi)))) {
      pi = std::max(pi / 2, 0.05);
    }
  }
  return multipliers;
}

}  // namespace repstab
