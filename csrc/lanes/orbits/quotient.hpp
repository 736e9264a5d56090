// The quotient of a graph by an automorphism: a vertex for each orbit that holds no edge, as heavy
// as the whole orbit. Its stable sets are those of the graph that the automorphism keeps.
#pragma once

#include "lanes/orbits/automorphisms.hpp"

namespace repstab::orbits {

// The orbits of an automorphism that hold no edge.
struct Orbits {
  Vertices of;               // Each vertex's orbit, or -1 if that holds an edge.
  Vertices representatives;  // A vertex of each orbit.
  Weights weights;
};

// For a random power of the automorphism. A random element of a large group has long cycles, most
// of which hold an edge, so its powers are the better choice.
Orbits orbits_of_power(const Graph& graph, const Weights& weights, const Permutation& image,
                       Random& random, Meter& meter);

// It has no vertex if the meter runs out.
Graph quotient(const Graph& graph, const Orbits& orbits, Meter& meter);

}  // namespace repstab::orbits
