#pragma once

#include "lanes/bitset/plan.hpp"
#include "run/random.hpp"

namespace repstab::bitset {

// Estimates the work of pushing all of a plan's subproblems down to `floor`, from a random sample
// of about `width` nodes on each level of the tree. Returns early once the estimate passes `limit`,
// and returns infinity if the meter runs out.
double estimate_work(const Plan& plan, Tactics tactics, Weight floor, int width, double limit,
                     Explorer& explorer, Random& random, Meter& meter);

}  // namespace repstab::bitset
