#pragma once

#include "lanes/engine.hpp"

namespace repstab {

// Runs an engine until its tree is worth lending, and from then on leaves that tree to the cluster.
// Without a cluster this is the engine itself. One that `stays` goes on with a small share of the
// work, for the sake of its local search, its other proofs and its bound. It goes on at full speed
// while that work may well end the search first.
std::unique_ptr<Engine> lend_out(std::unique_ptr<Engine> engine, bool stays, Context& context,
                                 Incumbent& incumbent);

// A cluster is idle until this engine's tree is worth lending. So until then the engine counts as
// starting, which earns it a leader's share. Without a cluster this is the engine itself.
std::unique_ptr<Lane> hurry_for_cluster(std::unique_ptr<Lane> engine, const Context& context);

}  // namespace repstab
