// Colourings as plain data, and the greedy ways to make one.
//
// Most functions take a flag `complement`. They then speak of the complement of the graph, which
// is never built: a colour class is a clique of the graph itself.
#pragma once

#include "graph/graph.hpp"
#include "run/budget.hpp"

namespace repstab::colouring {

using Colours = Vertices;  // By vertex, from 0.
inline constexpr Vertex kNoColour = -1;

// Renames the colours to 0, 1, ... in the order of their first vertices, and gives their number.
int compact(Colours& colours);

bool is_proper(const Graph& graph, bool complement, const Colours& colours);

// The vertices of each colour of a compact colouring.
std::vector<Vertices> classes_of(const Colours& colours);

// Gives each vertex of `order` in turn the lowest colour that it can take. They have none yet.
void first_fit(const Graph& graph, bool complement, std::span<const Vertex> order,
               Colours& colours);

// First fit with the most constrained vertices first. It takes about one pass over the graph.
Colours by_degree(const Graph& graph, bool complement);

// DSATUR (Brélaz, 1979): the next vertex is one that sees most colours. It looks only for a
// colouring with fewer than `known`, and gives none if it fails or the meter runs out.
Colours dsatur(const Graph& graph, int known, Meter& meter);

}  // namespace repstab::colouring
