// Schrijver's theta is the largest s'Xs over the positive semidefinite X >= 0 of trace 1 that are
// zero on the edges, where s holds the square roots of the weights. This is the alternating
// direction method for it, in Douglas and Rachford's form: one matrix, whose positive part tends to
// X and whose negative part tends to the dual slack.
#pragma once

#include "graph/bit_matrix.hpp"
#include "lanes/theta/anderson.hpp"
#include "lanes/theta/packed.hpp"

namespace repstab::theta {

class Splitting {
 public:
  // The graph must outlive it.
  Splitting(const BitMatrix& graph, const Weights& weights);

  // The weight that counts as 1 here.
  double unit() const { return unit_; }

  const std::vector<float>& matrix() const { return matrix_; }

  const std::vector<float>& roots() const { return roots_; }

  // These three take the matrix's positive part. The first gives a matrix whose largest eigenvalue
  // is a bound, but for rounding.
  std::vector<float> dual(const std::vector<float>& positive) const;
  // What that eigenvalue would be if the dual slack met its constraints.
  float dual_objective(const std::vector<float>& positive) const;
  // False if the matrix is no longer finite.
  bool step(const std::vector<float>& positive);

 private:
  const BitMatrix& graph_;
  const double unit_;
  const float penalty_;
  std::vector<float> roots_, matrix_;
  Anderson anderson_;
};

}  // namespace repstab::theta
