// The proof of a theta bound, which relies on no outside routine and allows for all rounding.
//
// Let s be the square roots of the weights, and A a symmetric matrix with A(u, v) >= s(u) s(v)
// wherever u and v are not adjacent, or are the same. If x is s on a stable set of weight W and
// zero elsewhere, then x'Ax >= W^2 and x'x = W. So if tI - A is positive definite, W < t.
//
// That is shown by a Cholesky factorisation in floating point. One that runs to its end is exact
// for a matrix whose distance, in norm, is at most about (n + 1) / 2^53 times the trace: see Rump,
// "Verification of positive definiteness" (2006). The diagonal is first lowered by far more.
#pragma once

#include "graph/bit_matrix.hpp"
#include "lanes/theta/packed.hpp"
#include "run/budget.hpp"

namespace repstab::theta {

class Certificate {
 public:
  enum class Verdict { kOpen, kProven, kFailed };

  // Sets out to prove that no stable set weighs more than `bound`. A is `unit` times the matrix,
  // raised where it must be. The matrix may hold anything at all.
  Certificate(const BitMatrix& graph, const Weights& weights, const std::vector<float>& matrix,
              double unit, Weight bound);

  // Works until the meter is over.
  Verdict advance(Meter& meter);

  Weight bound() const { return bound_; }

 private:
  bool factorise_two_rows();

  const Vertex n_;
  const Weight bound_;
  std::vector<double> entries_;  // Those of the factor in the rows that are done.
  Vertex done_ = 0;
};

}  // namespace repstab::theta
