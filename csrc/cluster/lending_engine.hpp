#pragma once

#include "lanes/engine.hpp"

namespace repstab {

// Runs an engine until it hands its tree over, and from then on leaves that tree to the cluster.
// Without a cluster this is the engine itself. One that `stays` goes on with a small share of the
// work, for the sake of its local search, its other proofs and its bound. It goes on at full speed
// while it deserves a thread.
std::unique_ptr<Engine> lend_out(std::unique_ptr<Engine> engine, bool stays, Context& context,
                                 Incumbent& incumbent);

}  // namespace repstab
