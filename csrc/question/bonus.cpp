#include "question/bonus.hpp"

#include <cmath>
#include <numeric>
#include <stdexcept>

#include "limits/limits.hpp"

namespace repstab {

Bonus::Bonus(const std::vector<Vertices>& groups, std::span<const Vertex> forced, Vertex n)
    : counts_(n) {
  std::vector<char> is_forced(n);
  for (Vertex v : forced) is_forced[v] = true;
  for (const Vertices& group : groups) {
    if (std::ranges::any_of(group, [&](Vertex v) { return is_forced[v]; })) continue;
    groups_.push_back(group);
    for (Vertex v : group) ++counts_[v];
  }
}

template <class Sum, class T>
std::pair<Sum, Sum> Bonus::range(const std::vector<T>& weights) const {
  Sum least = 0, most = 0;
  for (const Vertices& group : groups_) {
    T low = 0, high = 0;
    for (Vertex v : group) low = std::min(low, weights[v]), high = std::max(high, weights[v]);
    least += low, most += high;
  }
  for (std::size_t v = 0; v < weights.size(); ++v) most += counts_[v] == 0 ? weights[v] : 0;
  return {least, most};
}

double Bonus::growth(const Reals& weights) const {
  const auto [least, most] = range<long double>(weights);
  long double before = 0, bonuses = std::ssize(groups_);
  for (std::size_t v = 0; v < weights.size(); ++v) {
    before += std::abs(weights[v]);
    bonuses += counts_[v];
  }
  // One bit more leaves room for the rounding up in `add_to`.
  return before == 0 ? 0
                     : 1 + static_cast<double>(std::log2(1 + (most - least) / before * bonuses));
}

void Bonus::add_to(Weights& scores, const std::vector<char>& free, Weight slack) {
  const auto [least, most] = range<WideSum>(scores);
  // The scores keep their common factor, by which the search rounds its bounds down.
  Weight factor = 0;
  for (Weight score : scores) factor = std::gcd(factor, score);
  factor = std::max<Weight>(factor, 1);
  const WideSum each = ((most - least + slack) / factor + 1) * factor;
  std::int64_t bonuses = std::ssize(groups_);
  for (std::size_t v = 0; v < scores.size(); ++v) bonuses += free[v] ? counts_[v] : 0;
  if (each > (kMaxTotalWeight - magnitude(scores)) / std::max<std::int64_t>(bonuses, 1)) {
    throw std::invalid_argument(
        "the weights are too large for so many groups in exactly_one; scale them down, or pass "
        "them as floats");
  }
  each_ = static_cast<Weight>(each);
  lightest_ = static_cast<Weight>(least), heaviest_ = static_cast<Weight>(most);
  for (std::size_t v = 0; v < scores.size(); ++v) scores[v] += free[v] ? each_ * counts_[v] : 0;
}

}  // namespace repstab
