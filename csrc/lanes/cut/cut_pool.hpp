// The cuts that were costly to find, shared by all subproblems and threads. A cut enters once, and
// leaves when many scans in a row have not found it violated.
#pragma once

#include <mutex>
#include <unordered_set>

#include "polytope/cut.hpp"
#include "run/budget.hpp"

namespace repstab::cut {

using namespace polytope;

class CutPool {
 public:
  // False if the pool holds this cut already, or is full.
  bool add(const SharedCut& cut);

  // The cuts that x violates, where x is by vertex of the whole graph. A thread that would have to
  // wait for another gets none.
  std::vector<SharedCut> violated(const std::vector<double>& x, Meter& meter);

 private:
  struct Entry {
    SharedCut cut;
    int age;
  };

  std::mutex mutex_;
  std::vector<Entry> entries_;
  std::unordered_set<std::uint64_t> hashes_;
  std::size_t terms_ = 0;
};

}  // namespace repstab::cut
