// The lanes that work on a packing. All that they are given must outlive them.
#pragma once

#include "groups/relaxation.hpp"
#include "lanes/engine.hpp"

namespace repstab::groups {

// Prices for all rows, by the sweeps of the dual lane.
std::unique_ptr<Lane> make_price_lane(const Packing& packing, GroupRelaxation& relaxation,
                                      Context& context, Incumbent& finds);

// The LP by the simplex method, on the few vertices that matter. Null if there is no LP solver.
std::unique_ptr<Lane> make_simplex_lane(const Packing& packing, GroupRelaxation& relaxation,
                                        Context& context, Incumbent& finds);

// Better sets, by annealing, mixing and exact pieces.
std::unique_ptr<Lane> make_search_lane(const Packing& packing, const GroupRelaxation& relaxation,
                                       Context& context, Incumbent& finds, std::uint64_t seed);

}  // namespace repstab::groups
