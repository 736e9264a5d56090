// Finds the rows that a point violates, in one window of the graph.
#pragma once

#include <functional>

#include "engines/cut/separate/families.hpp"
#include "run/random.hpp"

namespace repstab::dual {

class RowFinder {
 public:
  RowFinder(Context& context, std::uint64_t seed) : context_(context), random_(seed) {}

  // Gives cuts to `add`, which tells how many were new. The costly families wait until few cliques
  // are, and then get work in proportion to `effort`.
  void run(const cut::Point& point, Work effort, const std::function<int(const cut::Cuts&)>& add,
           Meter& meter);

  std::uint64_t salt() { return random_.next(); }

 private:
  struct Family {
    cut::Cuts (*separate)(const cut::Scope&);
    double cuts = 1, work = 1;  // Lately.
  };

  Context& context_;
  Random random_;
  Family cycles_{cut::odd_cycles}, pieces_{cut::piece_cuts};
  int piece_size_ = 14;
};

}  // namespace repstab::dual
