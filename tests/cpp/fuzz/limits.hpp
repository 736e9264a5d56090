#pragma once

#include <cstdint>
#include <string>

namespace fuzz {

// Judges the case of a given number, which has limits, a largest size or exactly-one groups. Gives
// the fault, or nothing if all is well.
std::string judge_with_limits(std::uint64_t number);

}  // namespace fuzz
