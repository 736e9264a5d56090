// Finds the rows that a point violates, in one window of the graph.
#pragma once

#include <functional>

#include "polytope/separate/families.hpp"
#include "run/random.hpp"

namespace repstab::dual {

class RowFinder {
 public:
  RowFinder(Context& context, std::uint64_t seed) : context_(context), random_(seed) {}

  // Gives cuts to `add`, which tells how many were new. The costly families wait until few cliques
  // are, and then get work in proportion to `effort`.
  void run(const polytope::Point& point, Work effort,
           const std::function<int(const polytope::Cuts&)>& add, Meter& meter);

  std::uint64_t salt() { return random_.next(); }

 private:
  struct Family {
    polytope::Cuts (*separate)(const polytope::Scope&);
    double cuts = 1, work = 1;  // Lately.
  };

  Context& context_;
  Random random_;
  Family cycles_{polytope::odd_cycles}, local_{polytope::local_cuts};
  int subgraph_size_ = 14;
};

}  // namespace repstab::dual
