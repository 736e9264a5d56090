#include "lanes/theta/polish.hpp"

#include <array>
#include <cmath>
#include <numeric>

#include "lanes/theta/packed.hpp"

namespace repstab::theta {
namespace {

using Floats = std::vector<float>;

constexpr int kPolishRounds = 6, kLanczosSteps = 12;

// Of Polyak's step, which would reach the level if the eigenvector stayed as it is.
constexpr float kPartOfStep = 0.5f;

// Eight sums side by side, so that it vectorises.
float dot(const float* a, const float* b, std::size_t size) {
  std::array<float, 8> sums{};
  std::size_t k = 0;
  for (; k + 8 <= size; k += 8) {
    for (int lane = 0; lane < 8; ++lane) sums[lane] += a[k + lane] * b[k + lane];
  }
  return std::inner_product(a + k, a + size, b + k, std::reduce(sums.begin(), sums.end()));
}

void add_multiple(float* sum, float factor, const float* values, std::size_t size) {
  for (std::size_t k = 0; k < size; ++k) sum[k] += factor * values[k];
}

Floats times(const Floats& matrix, const Floats& x) {
  Floats product(x.size());
  for (Vertex u = 0; u < std::ssize(x); ++u) {
    const float* const row = &matrix[row_start(u)];
    product[u] = dot(row, x.data(), u + 1);
    add_multiple(product.data(), x[u], row, u);
  }
  return product;
}

// Returns the length that it had.
float normalise(Floats& x) {
  const float length = std::sqrt(dot(x.data(), x.data(), x.size()));
  for (float& entry : x) entry /= length;
  return length;
}

// Lanczos's method. Estimates the largest eigenvalue, and turns `x` towards its eigenvector.
float estimate_largest(const Floats& matrix, Floats& x, const Lapack& lapack) {
  const std::size_t n = x.size();
  normalise(x);
  std::vector<Floats> basis{x};
  std::array<float, kLanczosSteps> diagonal{}, off_diagonal{};
  for (int step = 0;; ++step) {
    Floats next = times(matrix, basis.back());
    diagonal[step] = dot(next.data(), basis.back().data(), n);
    for (const Floats& known : basis) {
      add_multiple(next.data(), -dot(next.data(), known.data(), n), known.data(), n);
    }
    off_diagonal[step] = normalise(next);
    const bool only_noise_left = !(off_diagonal[step] > 1e-3f * std::abs(diagonal[0]));
    if (only_noise_left || step + 1 == kLanczosSteps) break;
    basis.push_back(std::move(next));
  }
  constexpr int kRoom = (kLanczosSteps + 4) * (kLanczosSteps + 4);  // More than sstedc asks for.
  std::array<float, kRoom> vectors{}, work;
  std::array<int, kRoom> indices;
  const int size = static_cast<int>(basis.size());
  int info;
  lapack.sstedc("I", &size, diagonal.data(), off_diagonal.data(), vectors.data(), &size,
                work.data(), &kRoom, indices.data(), &kRoom, &info);
  std::ranges::fill(x, 0);
  for (int k = 0; k < size; ++k) {
    add_multiple(x.data(), vectors[(size - 1) * size + k], basis[k].data(), n);
  }
  return diagonal[size - 1];
}

}  // namespace

void polish(Floats& dual, float level, const BitMatrix& graph, const Floats& roots,
            const Lapack& lapack, Meter& meter) {
  const Vertex n = graph.n();
  Floats least(dual.size()), x = roots;
  for (Vertex u = 0, k = 0; u < n; ++u, ++k) {
    for (Vertex v = 0; v < u; ++v) least[k++] = roots[u] * roots[v];
    for_each_bit(graph.row(u), words_for(u), [&](Vertex v) {
      if (v < u) least[row_start(u) + v] = -INFINITY;
    });
  }
  for (int round = 0; round < kPolishRounds; ++round) {
    const float excess = estimate_largest(dual, x, lapack) - level;
    meter.spend(5000 + 3 * Work{n} * n);
    // The eigenvalue's gradient is xx'. This is its squared norm over the entries that may move.
    float norm = 0;
    Floats free(n);
    for (Vertex u = 0; u < n; ++u) {
      const std::size_t row = row_start(u);
      for (Vertex v = 0; v < u; ++v) {
        const float slope = x[u] * x[v];
        free[v] = (dual[row + v] > least[row + v]) | (slope < 0) ? slope : 0;
      }
      norm += 2 * dot(free.data(), free.data(), u);
    }
    const float length = kPartOfStep * excess / norm;
    if (!std::isnormal(length) || length < 0) return;
    for (Vertex u = 0; u < n; ++u) {
      const std::size_t row = row_start(u);
      const float factor = length * x[u];
      for (Vertex v = 0; v < u; ++v) {
        dual[row + v] = std::max(dual[row + v] - factor * x[v], least[row + v]);
      }
    }
  }
}

}  // namespace repstab::theta
