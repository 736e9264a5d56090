#pragma once

#include <memory>

#include "lanes/engine.hpp"
#include "lanes/reduce/simplify.hpp"

namespace repstab {

// Solves the parts of a kernel, each by a race of its own at the given depth, and lifts their sets.
// The incumbent is that of the graph that was simplified. On a large graph, small gains reach it a
// few calls late.
std::unique_ptr<Engine> make_parts_engine(const Simplified& simplified, int depth, Context& context,
                                          Incumbent& incumbent);

}  // namespace repstab
