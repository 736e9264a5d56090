#pragma once

#include <functional>
#include <memory>

#include "graph/bit_matrix.hpp"
#include "lanes/engine.hpp"

namespace repstab {

// What the search takes from the layers above the engines.
struct CliqueServices {
  // Makes the engine for the stable sets of a subproblem's complement.
  std::function<std::unique_ptr<Engine>(BitMatrix, Weights, Context&, Incumbent&)> make_engine;
  // Wraps the search of the neighbourhoods, so that a cluster can take it over.
  std::function<std::unique_ptr<Engine>(std::unique_ptr<Engine>, Context&, Incumbent&)> lend_out;
  // A subproblem that a plain search of this much work does not close gets an engine of its own.
  Work quick_work;
};

// Searches for a heaviest clique, never building more of the complement than a dense part of the
// graph. The graph and the weights must outlive the engine.
std::unique_ptr<Engine> make_clique_engine(const Graph& graph, const Weights& weights,
                                           Context& context, Incumbent& incumbent,
                                           CliqueServices services);

}  // namespace repstab
