#pragma once

#include <functional>
#include <memory>

#include "engines/engine.hpp"
#include "graph/bit_matrix.hpp"

namespace repstab {

// Makes the engine for the stable sets of a subproblem's complement.
using ConflictEngineMaker =
    std::function<std::unique_ptr<Engine>(BitMatrix, Weights, Context&, Incumbent&)>;

// Searches for a heaviest clique, never building more of the complement than a dense part of the
// graph. A subproblem that `quick_work` does not close gets an engine of its own. The graph and the
// weights must outlive this one.
std::unique_ptr<Engine> make_clique_engine(const Graph& graph, const Weights& weights,
                                           Context& context, Incumbent& incumbent,
                                           ConflictEngineMaker make, Work quick_work = 4'000'000);

}  // namespace repstab
