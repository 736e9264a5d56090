#include "question/scaling.hpp"

#include <cmath>
#include <limits>
#include <optional>

namespace repstab {
namespace {

constexpr int kMostDigits = 22;  // The powers of ten up to this are exact floats.

double power_of_ten(int digits) {
  double power = 1;
  while (digits-- > 0) power *= 10;
  return power;
}

std::optional<Weights> as_decimals(const Reals& weights, int digits) {
  const double power = power_of_ten(digits);
  Weights scores;
  for (double weight : weights) {
    const double whole = std::rint(weight * power);
    if (whole / power != weight) return {};
    scores.push_back(static_cast<Weight>(whole));
  }
  return scores;
}

}  // namespace

long double Scale::to_units(long double weight) const {
  return std::ldexp(weight * power_of_ten(digits), bits);
}

double Scale::to_weight(long double units) const {
  return static_cast<double>(std::ldexp(units / power_of_ten(digits), -bits));
}

std::optional<Scaled> as_short_decimals(const Reals& values, long double largest) {
  const auto digits =
      static_cast<int>(std::min<long double>(std::floor(15 - std::log10(largest)), kMostDigits));
  std::optional<Weights> scores = digits < 0 ? std::nullopt : as_decimals(values, digits);
  if (!scores) return {};
  return Scaled{std::move(*scores), {digits, 0, 0}};
}

Scaled scaled(const Reals& weights, double least_optimum, Vertex largest_set, double spare_bits) {
  double largest = 0;
  long double total = 0;
  for (double weight : weights) {
    largest = std::max(largest, std::abs(weight));
    total += std::abs(weight);
  }
  if (total == 0) return {Weights(weights.size()), {}};
  const double room = 61 - spare_bits - std::log2(static_cast<double>(total));

  const double most_digits = std::min(15 - std::log10(largest), room * std::log10(2.0));
  if (const int digits = std::min(static_cast<int>(std::floor(most_digits)), kMostDigits);
      digits >= 0) {
    if (auto scores = as_decimals(weights, digits)) return {std::move(*scores), {digits, 0, 0}};
  }

  const double least = std::max(least_optimum, std::numeric_limits<double>::denorm_min());
  const double needed = std::log2(8.0 * largest_set / kTolerance) - std::log2(least);
  Scaled result{{}, {0, static_cast<int>(std::min(std::ceil(needed), std::floor(room))), 0}};
  double error = 0;
  for (double weight : weights) {
    const double exact = std::ldexp(weight, result.scale.bits), whole = std::rint(exact);
    result.scores.push_back(static_cast<Weight>(whole));
    error += std::abs(exact - whole);
  }
  result.scale.error = static_cast<Weight>(std::min(error, largest_set / 2.0)) + 1;
  return result;
}

}  // namespace repstab
