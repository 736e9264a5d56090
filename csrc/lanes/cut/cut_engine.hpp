// The LP-based branch-and-cut, as the rest of the core sees it.
#pragma once

#include <memory>

#include "graph/graph_forms.hpp"
#include "lanes/engine.hpp"
#include "polytope/guide.hpp"

namespace repstab {

// Branch-and-cut on the undivided graph, with no local search of its own. There must be an LP
// solver, and the graph must outlive the engine. It goes on from `saved`, if given.
std::unique_ptr<Engine> make_cut_engine(const GraphForms& graph, Context& context,
                                        Incumbent& incumbent, const Tree* saved = nullptr,
                                        std::shared_ptr<const WarmStart> warm_start = nullptr);

}  // namespace repstab
