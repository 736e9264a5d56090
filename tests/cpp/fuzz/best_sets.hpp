#pragma once

#include <cstdint>
#include <string>

namespace fuzz {

// Lists the best sets of the tiny problem with this number, and holds them against all its subsets.
// Returns the fault with the problem, or nothing if all is well.
std::string judge_best_sets(std::uint64_t number);

}  // namespace fuzz
