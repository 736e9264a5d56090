// Large neighbourhood search (Shaw, 1998) within limits: some of the best set's vertices are freed,
// and an exact engine looks for the best that the others leave room for.
#pragma once

#include "lanes/instance.hpp"

namespace repstab::within_limits {

// Both must outlive it.
std::unique_ptr<Lane> make_pieces_lane(const Instance& instance, Incumbent& incumbent);

}  // namespace repstab::within_limits
