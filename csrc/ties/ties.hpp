// Finishes a tie-break that does not fit the scores of one search, once an optimum of the first
// weights is known. The optima are never listed.
//
// 1. One search with a blend of both weights mostly decides it.
// 2. If not, the vertices on which all candidates agree are fixed. What is left falls into
//    components, whose smaller totals leave more bits, and each starts again at step 1.
// 3. If nothing can be fixed or split, it branches on one vertex.
#pragma once

#include "question/solver.hpp"

namespace repstab {

// `optimum` has the highest first score. Returns a set within the question's slack of that: the
// best by the second weights, or after a stop, which `control` then shows, one no worse than
// `optimum`.
Vertices break_ties(const Question& question, const Vertices& optimum, Method method,
                    const Settings& settings, Control& control);

}  // namespace repstab
