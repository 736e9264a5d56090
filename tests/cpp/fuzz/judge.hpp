#pragma once

#include <map>
#include <stdexcept>
#include <string>

#include "fuzz/case.hpp"

namespace fuzz {

inline void require(bool holds, const char* fault) {
  if (!holds) throw std::runtime_error(fault);
}

struct Verdict {
  bool judged = false;  // False if the case was too hard for the oracle.
  std::string fault;    // Empty if all is well.
  repstab::Result result;
};

using Solver = std::function<repstab::Result(repstab::Problem, const repstab::v1::Graph&,
                                             const repstab::Options&, const repstab::Hooks&)>;

// Holds the result of a case, and each that its callback sees, against the oracle.
Verdict judge(const Case& c, const Solver& solver);
Verdict judge(const Case& c);

// A solver for positive weights, of cliques for Solo::kClique and else of stable sets.
Solver solo_solver(Solo solo);

// A solver of stable sets and cliques.
Solver relay_solver(Relay relay);

// How often the cases so far have reached each part of the solver.
inline std::map<std::string, std::int64_t> tally;
void count_lanes(const repstab::Stats& stats);

}  // namespace fuzz
