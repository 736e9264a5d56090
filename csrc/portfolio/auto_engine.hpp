// The engine of method "auto", and the engines that it is made of. These call each other.
#pragma once

#include "lanes/instance.hpp"
#include "lanes/sparse_clique/clique_engine.hpp"

namespace repstab {

// For the stable sets of `graph`, or for its cliques. The graph and the weights must outlive it.
std::unique_ptr<Engine> make_auto_engine(const Graph& graph, bool clique, const Weights& weights,
                                         Context& context, Incumbent& incumbent);

// For the stable sets of a graph, or of a part of one: a race, unless it is tiny.
std::unique_ptr<Engine> make_auto_engine(std::unique_ptr<const GraphForms> graph, Origin origin,
                                         Context& context, Incumbent& incumbent);

// The same for a piece of the local search.
inline std::unique_ptr<Engine> make_piece_engine(std::unique_ptr<const GraphForms> piece,
                                                 Context& context, Incumbent& incumbent) {
  return make_auto_engine(std::move(piece), {.depth = 1}, context, incumbent);
}

// For the stable sets within limits, which no vertex exceeds by itself. There may be none.
std::unique_ptr<Engine> make_limited_race(std::unique_ptr<const GraphForms> graph, Limits limits,
                                          Context& context, Incumbent& incumbent);

// Runs all the lanes that apply to a graph and its limits under one scheduler.
std::unique_ptr<Engine> make_race(std::unique_ptr<const GraphForms> graph, Origin origin,
                                  Context& context, Incumbent& incumbent, Limits limits = {});

// Makes the engine of a part, which outlives that engine, in place of a race.
using PartMaker = std::function<std::unique_ptr<Engine>(const Kernel::Part&, Incumbent&)>;

// Solves the parts of a kernel, each by a race at the given depth, and lifts their sets to the
// incumbent of the graph that was simplified. On a large graph, small gains reach it a little late.
std::unique_ptr<Engine> make_parts_engine(const Simplified& simplified, int depth, Context& context,
                                          Incumbent& incumbent, PartMaker make = {});

// What `auto` lends to the search for cliques in a sparse graph.
CliqueServices clique_services();

}  // namespace repstab
