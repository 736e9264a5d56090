// Sequential lifting (Padberg, 1973). A vertex v may join a valid cut with the coefficient rhs - z,
// where z is the most that a stable set of the cut's vertices not adjacent to v gives on the left.
// The bitset search proves z. Vertices of large LP value are tried first, since they add most
// violation.
#include "polytope/separate/families.hpp"

namespace repstab::polytope {
namespace {

constexpr std::size_t kMostTerms = 64;  // A longer cut is not lifted.
constexpr std::size_t kMostTries = 24;  // Vertices, for one cut.
constexpr Work kWorkPerTry = 100'000;

// The vertices outside the cut that have many neighbours in it: with few, z is seldom below rhs.
// In the sorted list of all the members' neighbours, such a vertex makes a long run.
Vertices candidates_of(const Scope& scope, const Cut& cut) {
  Vertices around, inside;
  for (const Cut::Term& term : cut.terms) {
    const auto list = scope.point.neighbours(term.vertex);
    around.insert(around.end(), list.begin(),
                  list.begin() + std::min<std::size_t>(list.size(), 128));
    inside.push_back(term.vertex);
  }
  std::sort(around.begin(), around.end());
  std::sort(inside.begin(), inside.end());
  scope.meter.spend(30 * around.size());
  const std::size_t fewest = std::max<std::size_t>(3, cut.terms.size() / cut.rhs + 1);
  Vertices candidates;
  for (std::size_t i = 0; i + fewest <= around.size() && candidates.size() < kMostTries; ++i) {
    if (around[i] == around[i + fewest - 1] && (i == 0 || around[i - 1] != around[i]) &&
        !std::binary_search(inside.begin(), inside.end(), around[i])) {
      candidates.push_back(around[i]);
    }
  }
  return candidates;
}

// The value of a greedy stable set. It is a lower bound on z, and rules out most candidates.
Weight greedy_value(const Point& point, const Vertices& vertices, const Weights& coefficients) {
  Vertices taken;
  Weight value = 0;
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    if (std::any_of(taken.begin(), taken.end(),
                    [&](Vertex u) { return point.adjacent(u, vertices[i]); })) {
      continue;
    }
    taken.push_back(vertices[i]);
    value += coefficients[i];
  }
  return value;
}

}  // namespace

void lift(const Scope& scope, Cut& cut) {
  if (cut.terms.size() >= kMostTerms) return;
  Vertices rest;
  Weights coefficients;
  for (Vertex v : candidates_of(scope, cut)) {
    rest.clear();
    coefficients.clear();
    for (const Cut::Term& term : cut.terms) {
      if (scope.point.adjacent(v, term.vertex)) continue;
      rest.push_back(term.vertex);
      coefficients.push_back(term.coefficient);
    }
    if (scope.meter.spend(100 + 20 * cut.terms.size())) return;
    Weight most = greedy_value(scope.point, rest, coefficients);
    if (most >= cut.rhs) continue;
    if (rest.size() > 1) {
      const auto answer =
          solve_within(scope, scope.point.matrix_of(rest), coefficients, most, kWorkPerTry);
      if (!answer.complete) continue;
      most = answer.value;
    }
    if (most < cut.rhs) cut.terms.push_back({v, cut.rhs - static_cast<int>(most)});
  }
}

}  // namespace repstab::polytope
