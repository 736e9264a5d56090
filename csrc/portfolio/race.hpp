#pragma once

#include <memory>

#include "graph/graph_forms.hpp"
#include "lanes/engine.hpp"

namespace repstab {

// Where a graph comes from.
struct Origin {
  int depth = 0;         // How many kernels it lies within.
  bool reduced = false;  // It is a connected part of what the reductions left.
};

// Runs all the lanes that apply to a graph under one scheduler.
std::unique_ptr<Engine> make_race(std::unique_ptr<const GraphForms> graph, Origin origin,
                                  Context& context, Incumbent& incumbent);

// The race for a piece of the local search.
inline std::unique_ptr<Engine> make_piece_race(std::unique_ptr<const GraphForms> piece,
                                               Context& context, Incumbent& incumbent) {
  return make_race(std::move(piece), {1, false}, context, incumbent);
}

}  // namespace repstab
