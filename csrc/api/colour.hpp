#pragma once

#include "api/core.hpp"
#include "repstab/colour.hpp"

namespace repstab::inline v1 {

// With `complement`, a clique cover.
Colouring colour_with(const Graph& graph, bool complement, const ColouringOptions& options,
                      const Hooks& hooks);

}  // namespace repstab::inline v1
