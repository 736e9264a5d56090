// What a search hands back at the least, however early it is stopped.
#pragma once

#include "lanes/engine.hpp"

namespace repstab {

// Offers a few greedy stable sets or cliques. Nothing stops it: it takes about one pass over the
// graph at most, which is less than building the graph took.
void offer_guesses(const Graph& graph, bool clique, const Weights& weights, Budget& budget,
                   Incumbent& incumbent);

// Stands in for the engine of a search that has no time left. It does nothing, has the bound that
// the degrees give, and hands on the open work that it is given.
std::unique_ptr<Engine> make_idle_engine(const Graph& graph, bool clique, const Weights& weights);

}  // namespace repstab
