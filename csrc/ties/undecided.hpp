// Finds the vertices on which the best sets disagree, without listing those sets. The others are
// known as the backbone, or as persistent.
#pragma once

#include <functional>

#include "question/solver.hpp"

namespace repstab {

// A heaviest set of one graph by the given scores.
using Maximise = std::function<Found(Weights scores, Vertices initial)>;

// `best` is a heaviest stable set or clique by the `scores`. Every set that scores at most `spare`
// less agrees with it on each vertex that is not flagged. After a stop the flags mean nothing.
std::vector<char> undecided_vertices(const Graph& graph, bool clique, const Weights& scores,
                                     const Vertices& best, Weight spare, const Maximise& maximise);

}  // namespace repstab
