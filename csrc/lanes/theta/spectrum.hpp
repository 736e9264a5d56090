// The eigenvalues of a symmetric matrix, and its positive part, in stages between which the caller
// can pause. LAPACK's failures are not reported: nothing that comes from here is trusted.
#pragma once

#include "lanes/theta/lapack.hpp"
#include "lanes/theta/packed.hpp"
#include "run/budget.hpp"

namespace repstab::theta {

class Spectrum {
 public:
  Spectrum(const Lapack& lapack, Vertex n);

  // Of all stages that `positive_part` needs.
  static Work work_for(Vertex n) { return Work{n} * n * (n / 20 + 45); }

  // The first stage, for either of the others.
  void tridiagonalise(const std::vector<float>& matrix, Meter& meter);

  float largest_eigenvalue(Meter& meter);

  // One more stage towards the nearest positive semidefinite matrix. True once that is in `part`.
  bool positive_part(std::vector<float>& part, Meter& meter);

 private:
  void solve_tridiagonal(const char* wanted);

  const Lapack& lapack_;
  const int n_;
  std::vector<float> reflectors_, tau_, values_, off_diagonal_, vectors_, work_;
  std::vector<int> indices_;
  bool solved_ = false;
};

}  // namespace repstab::theta
