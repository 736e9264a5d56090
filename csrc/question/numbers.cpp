#include "question/numbers.hpp"

#include <cmath>
#include <numeric>
#include <stdexcept>
#include <string>

namespace repstab {
namespace {

// Shewchuk's method: the sum so far is held exactly, as ascending floats that do not overlap.
double rounded_sum(const Reals& terms) {
  Reals parts;
  for (double carry : terms) {
    std::size_t kept = 0;
    for (double part : parts) {
      if (std::abs(carry) < std::abs(part)) std::swap(carry, part);
      const double sum = carry + part, rest = part - (sum - carry);
      if (rest != 0) parts[kept++] = rest;
      carry = sum;
    }
    parts.resize(kept);
    parts.push_back(carry);
  }
  double sum = 0, rest = 0;
  for (; !parts.empty() && rest == 0; parts.pop_back()) {
    const double before = sum;
    sum += parts.back();
    rest = parts.back() - (sum - before);
  }
  // A rest of exactly half a last digit is decided by what lies below it.
  const bool tipped = !parts.empty() && (rest < 0) == (parts.back() < 0);
  return tipped && (sum + 2 * rest) - sum == 2 * rest ? sum + 2 * rest : sum;
}

void check_count(std::size_t count, Vertex n, const char* role) {
  if (count == static_cast<std::size_t>(n)) return;
  throw std::invalid_argument("there are " + std::to_string(count) + " " + role + " for " +
                              std::to_string(n) + " vertices");
}

}  // namespace

Number sum_of(const Numbers& numbers, std::span<const Vertex> vertices) {
  if (const auto* reals = std::get_if<Reals>(&numbers))
    return rounded_sum(gather(*reals, vertices));
  const auto* integers = std::get_if<Weights>(&numbers);
  return integers ? weight_of(vertices, *integers) : Weight{std::ssize(vertices)};
}

bool is_heavier(const Numbers& numbers, std::span<const Vertex> one,
                std::span<const Vertex> other) {
  const auto* reals = std::get_if<Reals>(&numbers);
  if (!reals) return sum_of(numbers, one) > sum_of(numbers, other);
  Reals terms = gather(*reals, one);
  for (Vertex v : other) terms.push_back(-(*reals)[v]);
  return rounded_sum(terms) > 0;
}

Weight magnitude(const Weights& values) {
  Weight total = 0;
  for (Weight value : values) total += std::abs(value);
  return total;
}

double magnitude(const Reals& values, std::span<const Vertex> vertices) {
  double total = 0;
  for (Vertex v : vertices) total += std::abs(values[v]);
  return total;
}

Weight divide_by_common_factor(Weights& values) {
  Weight divisor = 0;
  for (Weight value : values) {
    if ((divisor = std::gcd(divisor, value)) == 1) return 1;
  }
  if (divisor == 0) return 1;
  for (Weight& value : values) value /= divisor;
  return divisor;
}

void check_numbers(const Numbers& numbers, Vertex n, const char* role) {
  const auto refuse = [&](const char* cause) {
    throw std::invalid_argument(std::string("the magnitudes of the ") + role + cause);
  };
  if (const auto* integers = std::get_if<Weights>(&numbers)) {
    check_count(integers->size(), n, role);
    Weight room = kMaxTotalWeight;
    for (Weight weight : *integers) {
      if (weight > room || weight < -room) refuse(" add up to more than 2^62");
      room -= std::abs(weight);
    }
  } else if (const auto* reals = std::get_if<Reals>(&numbers)) {
    check_count(reals->size(), n, role);
    double total = 0;
    for (double weight : *reals) total += std::abs(weight);
    if (!(total <= 2e307)) refuse(" must be finite, and add up to at most 1e307");
  }
}

}  // namespace repstab
