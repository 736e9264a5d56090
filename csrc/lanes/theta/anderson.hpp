// Anderson's acceleration of an iteration x <- g(x): the next point is the mix of the last few
// images whose residuals, mixed alike, are smallest.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <deque>
#include <numeric>
#include <vector>

namespace repstab::theta {

class Anderson {
 public:
  static constexpr int kDepth = 6;

  // Moves the point, given g(point) - point.
  void step(std::vector<float>& point, std::vector<float> residual) {
    if (std::ssize(past_) == kDepth) past_.pop_back();
    for (std::size_t k = 0; k < point.size(); ++k) point[k] += residual[k];
    past_.push_front({point, std::move(residual), {}});
    Step& last = past_.front();
    for (int age = 0; age < std::ssize(past_); ++age) {
      last.products[age] = std::transform_reduce(last.residual.begin(), last.residual.end(),
                                                 past_[age].residual.begin(), 0.0);
    }
    const Numbers parts = best_mix();
    const double sum = std::reduce(parts.begin(), parts.end());
    if (!std::isnormal(sum)) return past_.clear();
    std::ranges::fill(point, 0);
    for (int age = 0; age < std::ssize(past_); ++age) {
      const auto part = static_cast<float>(parts[age] / sum);
      const float* const image = past_[age].image.data();
      for (std::size_t k = 0; k < point.size(); ++k) point[k] += part * image[k];
    }
  }

 private:
  using Numbers = std::array<double, kDepth>;
  static constexpr double kDamping = 1e-4;

  struct Step {
    std::vector<float> image, residual;
    Numbers products;  // Of its residual with itself, and with each earlier one.
  };

  // Solves "products times parts are all one" by elimination.
  Numbers best_mix() const {
    const int count = static_cast<int>(past_.size());
    std::array<Numbers, kDepth> rows{};
    Numbers parts{};
    for (int i = 0; i < count; ++i) {
      for (int j = i; j < count; ++j) rows[i][j] = rows[j][i] = past_[i].products[j - i];
      rows[i][i] += kDamping * past_[0].products[0];
      parts[i] = 1;
    }
    for (int i = 0; i < count; ++i) {
      for (int other = 0; other < count; ++other) {
        if (other == i) continue;
        const double factor = rows[other][i] / rows[i][i];
        for (int j = i; j < count; ++j) rows[other][j] -= factor * rows[i][j];
        parts[other] -= factor * parts[i];
      }
    }
    for (int i = 0; i < count; ++i) parts[i] /= rows[i][i];
    return parts;
  }

  std::deque<Step> past_;  // The latest first.
};

}  // namespace repstab::theta
