#include "lanes/theta/certificate.hpp"

#include <cmath>
#include <cstring>

namespace repstab::theta {
namespace {

// Covers the few roundings of one entry, of 2^-53 each.
constexpr double kUp = 1 + 0x1p-48;

using Two = double __attribute__((vector_size(16)));

Two load(const double* from) {
  Two two;
  std::memcpy(&two, from, sizeof two);
  return two;
}

}  // namespace

// A row is added if the order is odd. It has only a diagonal entry.
Certificate::Certificate(const BitMatrix& graph, const Weights& weights,
                         const std::vector<float>& matrix, double unit, Weight bound)
    : n_(graph.n() + graph.n() % 2), bound_(bound), entries_(row_start(n_)) {
  const double t = (static_cast<double>(bound) + 1) / kUp;
  // The trace is below nt. This is eight times the factorisation's error, which leaves room for
  // underflow and for the rounding of the diagonal.
  const double margin = (n_ + 2.0) * n_ * t * 0x1p-50;
  std::vector<double> roots;
  for (Weight weight : weights) roots.push_back(kUp * std::sqrt(static_cast<double>(weight)));
  entries_.back() = 1;
  for (Vertex u = 0; u < graph.n(); ++u) {
    double* const row = &entries_[row_start(u)];
    for (Vertex v = 0; v < u; ++v) {
      const double given = unit * matrix[row_start(u) + v];
      row[v] = -(graph.adjacent(u, v) ? given : std::max(roots[u] * roots[v], given));
    }
    row[u] = t - roots[u] * roots[u] - margin;
  }
}

Certificate::Verdict Certificate::advance(Meter& meter) {
  while (done_ < n_) {
    if (!factorise_two_rows()) return Verdict::kFailed;
    done_ += 2;
    if (meter.spend(100 + Work{done_} * (done_ / 4 + 10))) return Verdict::kOpen;
  }
  return Verdict::kProven;
}

// Two rows meet two others at a time, so that each entry that is loaded is used twice. An entry
// that is not finite makes its row's pivot fail.
bool Certificate::factorise_two_rows() {
  double* const a = &entries_[row_start(done_)];
  double* const b = &entries_[row_start(done_ + 1)];
  for (Vertex j = 0;; j += 2) {
    const double* const c = &entries_[row_start(j)];
    const double* const d = &entries_[row_start(j + 1)];
    Two ac{}, ad{}, bc{}, bd{};
    for (Vertex k = 0; k < j; k += 2) {
      const Two from_a = load(a + k), from_b = load(b + k), from_c = load(c + k),
                from_d = load(d + k);
      ac += from_a * from_c, ad += from_a * from_d, bc += from_b * from_c, bd += from_b * from_d;
    }
    const double first = a[j] - (ac[0] + ac[1]);
    if (j == done_ && !(first > 0)) return false;
    a[j] = j == done_ ? std::sqrt(first) : first / c[j];
    b[j] = (b[j] - (bc[0] + bc[1])) / c[j];
    const double second = b[j + 1] - (bd[0] + bd[1]) - b[j] * d[j];
    if (j == done_) {
      b[j + 1] = std::sqrt(second);
      return second > 0;
    }
    a[j + 1] = (a[j + 1] - (ad[0] + ad[1]) - a[j] * d[j]) / d[j + 1];
    b[j + 1] = second / d[j + 1];
  }
}

}  // namespace repstab::theta
