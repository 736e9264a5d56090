#pragma once

#include "lanes/improve/pieces.hpp"
#include "polytope/guide.hpp"

namespace repstab {

// For each thread. The lane claims it for all but the first.
inline constexpr std::int64_t kImproverBytesPerVertex = 40;

// A lane that improves the incumbent and proves nothing, so it needs a finite budget. The graph,
// the weights and the guide must outlive it.
std::unique_ptr<Lane> make_improver(const Graph& graph, const Weights& weights, const Guide& guide,
                                    EngineMaker make_piece_engine, Context& context,
                                    Incumbent& incumbent);

}  // namespace repstab
