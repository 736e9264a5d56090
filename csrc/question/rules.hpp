// The caller's rules on a set beside the graph: limits, a largest size, and groups of which it must
// hold exactly one vertex.
#pragma once

#include <functional>
#include <optional>
#include <string>

#include "limits/limits.hpp"
#include "question/numbers.hpp"

namespace repstab {

// How an error calls a vertex.
using Namer = std::function<std::string(Vertex)>;

struct GivenLimit {
  Vertices vertices;  // In any order.
  Numbers sizes;      // Of those vertices.
  Number capacity;
};

struct Rules {
  bool empty() const { return limits.empty() && !max_size && exactly_one.empty(); }

  // Checks the rules for a graph of n vertices, and makes each group ascending and distinct. Gives
  // all that they forbid as limits in integers: the caller's, then the size, then "at most one" for
  // each group. Throws std::invalid_argument, naming the rule.
  Limits to_limits(Vertex n, const Namer& name);

  // What the caller calls the limit at a place in that list.
  std::string name_of_limit(std::size_t place) const;

  // Why distinct vertices meet some group nowhere, or nothing.
  std::optional<std::string> missed_group(std::span<const Vertex> set, Vertex n) const;

  std::vector<GivenLimit> limits{};
  std::optional<Weight> max_size{};
  std::vector<Vertices> exactly_one{};
};

}  // namespace repstab
