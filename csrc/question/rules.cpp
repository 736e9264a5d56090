#include "question/rules.hpp"

#include <cmath>
#include <numeric>
#include <stdexcept>
#include <tuple>
#include <utility>

#include "question/scaling.hpp"

namespace repstab {
namespace {

[[noreturn]] void refuse(const std::string& rule, const std::string& cause) {
  throw std::invalid_argument(rule + cause);
}

void require_vertices(const Vertices& vertices, Vertex n, const std::string& rule) {
  for (Vertex v : vertices) {
    if (v >= 0 && v < n) continue;
    refuse(rule, " names vertex " + std::to_string(v) + ", which is not in the graph");
  }
}

void check(const GivenLimit& given, Vertex n, const std::string& rule, const Namer& name) {
  require_vertices(given.vertices, n, rule);
  const auto* integers = std::get_if<Weights>(&given.sizes);
  const auto* reals = std::get_if<Reals>(&given.sizes);
  const std::size_t count = integers ? integers->size() : reals ? reals->size() : 0;
  if ((integers || reals) && count != given.vertices.size()) {
    refuse(rule, " has " + std::to_string(count) + " sizes for " +
                     std::to_string(given.vertices.size()) + " vertices");
  }
  for (std::size_t i = 0; i < count; ++i) {
    const double size = integers ? static_cast<double>((*integers)[i]) : (*reals)[i];
    if (size >= 0 && std::isfinite(size)) continue;
    refuse(rule, " gives vertex " + name(given.vertices[i]) + " a size that is " +
                     (size < 0 ? "negative" : "not finite"));
  }
  if (integers && std::accumulate(integers->begin(), integers->end(), WideSum{0}) > kMaxTotalWeight)
    refuse(rule, " has sizes that add up to more than 2^62");
  if (!(as_double(given.capacity) >= 0)) refuse(rule, " needs a capacity of zero or more");
}

Weight round_down(long double capacity) {
  return static_cast<Weight>(std::min<long double>(capacity, kMaxTotalWeight));
}

// Short decimals become exact. Other floats get 61 bits, counted from the capacity's first, and are
// rounded up: only a size under 1/256 of the capacity can have bits beyond those.
std::pair<Weights, Weight> in_integers(Reals sizes, long double capacity) {
  long double total = 0;
  for (double size : sizes) total += size;
  if (capacity > 2 * total) return {Weights(sizes.size()), 0};
  // A vertex that cannot fit must not take the digits of the others.
  std::vector<char> too_large;
  for (double& size : sizes) {
    too_large.push_back(size > capacity);
    if (size > capacity) size = 0;
  }
  Weights scores;
  Weight room = 0;
  if (const std::optional<Scaled> decimal = as_short_decimals(sizes, capacity)) {
    scores = decimal->scores;
    const long double units = decimal->scale.to_units(capacity);
    const bool is_short = decimal->scale.to_weight(std::rint(units)) == capacity;
    room = round_down(is_short ? std::rint(units) : units);
  } else {
    const int bits = 60 - std::ilogb(capacity);
    for (long double size : sizes) scores.push_back(std::llrint(std::ceil(std::ldexp(size, bits))));
    room = round_down(std::ldexp(capacity, bits));
  }
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    if (too_large[i]) scores[i] = room + 1;
  }
  return {std::move(scores), room};
}

Limit to_limit(const GivenLimit& given, const std::string& rule, const Namer& name) {
  const long double capacity = std::visit([](long double value) { return value; }, given.capacity);
  Weights sizes(given.vertices.size(), 1);
  Limit limit{{}, {}, round_down(capacity)};
  if (const auto* whole = std::get_if<Weight>(&given.capacity)) {
    limit.capacity = std::min(*whole, kMaxTotalWeight);
  }
  if (const auto* integers = std::get_if<Weights>(&given.sizes)) sizes = *integers;
  if (const auto* reals = std::get_if<Reals>(&given.sizes)) {
    std::tie(sizes, limit.capacity) = in_integers(*reals, capacity);
  }
  // What does not fit is too large by any amount, so it has no say in the common factor.
  Weight factor = 0;
  for (Weight size : sizes) factor = size > limit.capacity ? factor : std::gcd(factor, size);
  factor = std::max<Weight>(factor, 1);

  std::vector<int> order(sizes.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](int i) { return given.vertices[i]; });
  for (Vertex last = -1; int i : order) {
    const Vertex v = given.vertices[i];
    if (v == std::exchange(last, v)) refuse(rule, " names vertex " + name(v) + " twice");
    if (sizes[i] == 0) continue;
    limit.vertices.push_back(v);
    limit.sizes.push_back(sizes[i] > limit.capacity ? limit.capacity / factor + 1
                                                    : sizes[i] / factor);
  }
  limit.capacity /= factor;
  return limit;
}

}  // namespace

Limits Rules::to_limits(Vertex n, const Namer& name) {
  Limits all;
  for (const GivenLimit& given : limits) {
    const std::string rule = name_of_limit(all.size());
    check(given, n, rule, name);
    all.push_back(to_limit(given, rule, name));
  }
  if (max_size) {
    if (*max_size < 0) refuse("max_size", " is negative");
    all.push_back({Vertices(n), Weights(n, 1), std::min<Weight>(*max_size, n)});
    std::iota(all.back().vertices.begin(), all.back().vertices.end(), 0);
  }
  for (Vertices& group : exactly_one) {
    require_vertices(group, n, name_of_limit(all.size()));
    std::ranges::sort(group);
    group.erase(std::unique(group.begin(), group.end()), group.end());
    all.push_back({group, Weights(group.size(), 1), 1});
  }
  return all;
}

std::string Rules::name_of_limit(std::size_t place) const {
  if (place < limits.size()) return "limit " + std::to_string(place);
  if (max_size && place == limits.size()) return "max_size";
  return "group " + std::to_string(place - limits.size() - max_size.has_value()) +
         " of exactly_one";
}

std::optional<std::string> Rules::missed_group(std::span<const Vertex> set, Vertex n) const {
  if (exactly_one.empty()) return {};
  std::vector<char> inside(n);
  for (Vertex v : set) inside[v] = true;
  for (std::size_t i = 0; i < exactly_one.size(); ++i) {
    if (std::ranges::any_of(exactly_one[i], [&](Vertex v) { return inside[v]; })) continue;
    return "it holds no vertex of group " + std::to_string(i) + " of exactly_one";
  }
  return {};
}

}  // namespace repstab
