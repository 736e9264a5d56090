#pragma once

#include <cstdint>
#include <string>

namespace fuzz {

// Judges the colouring or clique cover of a given number. Gives the fault, or nothing if all is
// well.
std::string judge_colouring(std::uint64_t number);

}  // namespace fuzz
