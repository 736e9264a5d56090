// The lower triangle by rows is Fortran's upper triangle by columns.
#include "lanes/theta/spectrum.hpp"

#include <cmath>
#include <utility>

namespace repstab::theta {

Spectrum::Spectrum(const Lapack& lapack, Vertex n)
    : lapack_(lapack),
      n_(n),
      reflectors_(static_cast<std::size_t>(n) * n),
      tau_(n),
      values_(n),
      off_diagonal_(n),
      vectors_(reflectors_.size()),
      work_(reflectors_.size() + 64 * (n + 100)),
      indices_(5 * n + 3) {}

void Spectrum::tridiagonalise(const std::vector<float>& matrix, Meter& meter) {
  for (int row = 0; row < n_; ++row) {
    std::copy_n(&matrix[row_start(row)], row + 1, &reflectors_[row * n_]);
  }
  const int size = static_cast<int>(work_.size());
  int info;
  lapack_.ssytrd("U", &n_, reflectors_.data(), &n_, values_.data(), off_diagonal_.data(),
                 tau_.data(), work_.data(), &size, &info);
  solved_ = false;
  meter.spend(work_for(n_) * 2 / 5);
}

void Spectrum::solve_tridiagonal(const char* wanted) {
  const int size = static_cast<int>(work_.size()), indices = static_cast<int>(indices_.size());
  int info;
  lapack_.sstedc(wanted, &n_, values_.data(), off_diagonal_.data(), vectors_.data(), &n_,
                 work_.data(), &size, indices_.data(), &indices, &info);
}

float Spectrum::largest_eigenvalue(Meter& meter) {
  solve_tridiagonal("N");
  meter.spend(15 * Work{n_} * n_);
  return values_.back();
}

bool Spectrum::positive_part(std::vector<float>& part, Meter& meter) {
  if (!std::exchange(solved_, true)) {
    solve_tridiagonal("I");
    meter.spend(work_for(n_) * 2 / 5);
    return false;
  }
  int first = n_;
  for (; first > 0 && values_[first - 1] > 0; --first) {
    const float root = std::sqrt(values_[first - 1]);
    for (float& entry : std::span(vectors_).subspan((first - 1) * n_, n_)) entry *= root;
  }
  const int rank = n_ - first, size = static_cast<int>(work_.size());
  float* const factor = vectors_.data() + first * n_;
  const float one = 1, zero = 0;
  int info;
  lapack_.sormtr("L", "U", "N", &n_, &rank, reflectors_.data(), &n_, tau_.data(), factor, &n_,
                 work_.data(), &size, &info);
  lapack_.ssyrk("U", "N", &n_, &rank, &one, factor, &n_, &zero, reflectors_.data(), &n_);
  part.resize(row_start(n_));
  for (int row = 0; row < n_; ++row) {
    std::copy_n(&reflectors_[row * n_], row + 1, &part[row_start(row)]);
  }
  meter.spend(work_for(n_) / 5);
  return true;
}

}  // namespace repstab::theta
