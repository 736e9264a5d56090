#pragma once

#include <memory>

#include "graph/groups.hpp"

namespace repstab::polytope {

// An inequality with positive coefficients that every stable set satisfies. One that holds in an
// induced subgraph holds in the whole graph, so any node of any subproblem may use any cut. If the
// graph has limits, only the allowed sets need to satisfy it.
struct Cut {
  struct Term {
    Vertex vertex;
    int coefficient;
  };

  // Separators drop anything larger, which keeps the sums of the safe bound within 128 bits.
  static constexpr int kMaxRhs = 1 << 12;

  std::vector<Term> terms;
  int rhs = 1;

  static Cut of(std::span<const Vertex> vertices, int rhs) {
    Cut cut{{}, rhs};
    cut.terms.reserve(vertices.size());
    for (Vertex v : vertices) cut.terms.push_back({v, 1});
    return cut;
  }

  double violation(const std::vector<double>& x) const {
    double sum = -rhs;
    for (const Term& term : terms) sum += term.coefficient * x[term.vertex];
    return sum;
  }

  // The same for any order of the terms.
  std::uint64_t hash() const {
    std::uint64_t sum = rhs;
    for (const Term& term : terms) {
      std::uint64_t z = (std::uint64_t(term.coefficient) << 32 | term.vertex) * 0x9e3779b97f4a7c15;
      z = (z ^ z >> 29) * 0xbf58476d1ce4e5b9;
      sum += z ^ z >> 32;
    }
    return sum;
  }
};

using Cuts = std::vector<Cut>;
using SharedCut = std::shared_ptr<const Cut>;

// A row for each group, if there are any.
inline Cuts rows_of(const Groups* groups) {
  Cuts rows;
  for (int i = 0; groups && i < groups->size(); ++i) rows.push_back(Cut::of((*groups)[i], 1));
  return rows;
}

// A cut that is violated by less is not worth a row.
inline constexpr double kMinViolation = 0.02;

}  // namespace repstab::polytope
