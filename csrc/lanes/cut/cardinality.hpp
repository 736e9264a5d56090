// A cut on the number of vertices in a set (Martello and Toth, 1997). Where weights go by size, a
// limit's LP gains from a fraction of one more vertex, and no branching on single vertices takes
// that away.
#pragma once

#include "lanes/cut/separator.hpp"

namespace repstab::cut {

// Bounds the number by an LP with unit weights, which starts from the given rows. Gives the cut if
// it is violated by a point with `count` vertices in all.
std::optional<Cut> cardinality_cut(const WholeGraph& whole, const std::vector<SharedCut>& rows,
                                   double count, Separator& separator, Context& context,
                                   Meter& meter);

}  // namespace repstab::cut
