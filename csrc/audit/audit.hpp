// The audit: a solve that is given a known solution, the witness, fails at the very step that would
// lose it. Only tests give one. Without it each check is a test for a null pointer, so the audit
// runs on the same machine code that users get.
//
// The witness is kept with the incumbent of each graph, and goes along into subgraphs and kernels.
// Checks speak of the part of the witness that a node or subproblem can hold, which is a solution
// there whatever branches led to it. So they hold under dominance and symmetry too. A rule that
// drops a dominated vertex must show the exchange that keeps the witness's weight.
#pragma once

#include <memory>
#include <stdexcept>
#include <string>

#include "graph/flagged_set.hpp"

namespace repstab::audit {

// Null unless the solve is audited.
using Witness = std::shared_ptr<const FlaggedSet>;

inline Witness witness_within(const FlaggedSet* witness, std::span<const Vertex> vertices,
                              const Weights& weights) {
  return witness ? std::make_shared<FlaggedSet>(witness->within(vertices, weights)) : nullptr;
}

[[noreturn, gnu::cold]] inline void fail(const std::string& fault) {
  throw std::logic_error("audit: " + fault);
}

inline void require(bool holds, const char* fault) {
  if (!holds) fail(fault);
}

}  // namespace repstab::audit
