// The caller's weights and values, which are all integers or all floats.
#pragma once

#include <variant>

#include "graph/types.hpp"

namespace repstab {

using Reals = std::vector<double>;
using Number = std::variant<Weight, double>;
using Numbers = std::variant<std::monostate, Weights, Reals>;  // The first stands for all ones.

inline double as_double(Number number) {
  return std::visit([](auto value) { return static_cast<double>(value); }, number);
}

// Exact for integers, and correctly rounded for floats.
Number sum_of(const Numbers& numbers, std::span<const Vertex> vertices);

// Exact, even if the two sums round to the same float.
bool is_heavier(const Numbers& numbers, std::span<const Vertex> one, std::span<const Vertex> other);

// The sum of the absolute values: of all, or of those of some vertices.
Weight magnitude(const Weights& values);
double magnitude(const Reals& values, std::span<const Vertex> vertices);

// Returns that factor, which is 1 if all are zero.
Weight divide_by_common_factor(Weights& values);

// Throws std::invalid_argument, naming the `role`, unless there are n numbers whose sums cannot
// overflow.
void check_numbers(const Numbers& numbers, Vertex n, const char* role);

}  // namespace repstab
