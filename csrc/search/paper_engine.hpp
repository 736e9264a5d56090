// The two methods of the paper. Both start from a local search, which goes on beside them with a
// small share of the work, and then leave every bound to the branch-and-cut.
#pragma once

#include <memory>

#include "graph/graph.hpp"
#include "lanes/engine.hpp"

namespace repstab {

// The most vertices for which these methods build a matrix, which a search for cliques needs.
inline constexpr Vertex kMaxPaperVertices = 5000;

inline bool is_large_for_paper(const Graph& graph, const Context& context) {
  return graph.n() > context.threshold(kMaxPaperVertices);
}

// Branch-and-cut on each subproblem G+(u) if `divided`, else on the whole graph. Throws
// std::invalid_argument for too large a graph or if there is no LP source. The graph and the
// weights must outlive the engine.
std::unique_ptr<Engine> make_paper_engine(const Graph& graph, bool clique, bool divided,
                                          const Weights& weights, Context& context,
                                          Incumbent& incumbent);

}  // namespace repstab
