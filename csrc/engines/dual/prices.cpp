#include "engines/dual/prices.hpp"

#include <numeric>

namespace repstab::dual {
namespace {

// A longer stride moves the point faster, and a shorter one the prices. In units of the mean
// weight.
constexpr double kStride = 2.5;
constexpr double kDamping = 0.8;  // Full steps swing, since the centre moves after every sweep.
constexpr int kMostIdle = 3;

double value_of(double pull) { return std::min(std::max(pull, 0.0), 1.0); }

}  // namespace

Prices::Prices(const Weights& weights) : centre_(weights.size()) {
  stride_ = kStride * std::ssize(weights) / std::accumulate(weights.begin(), weights.end(), 0.0);
  for (Weight weight : weights) pulls_.push_back(stride_ * static_cast<double>(weight));
}

int Prices::add(const cut::Cuts& cuts) {
  const int before = rows_.size();
  for (const cut::Cut& cut : cuts) {
    if (!known_.insert(cut.hash()).second) continue;
    hashes_.push_back(cut.hash());
    for (const auto [vertex, coefficient] : cut.terms) rows_.add_entry(vertex, coefficient);
    rows_.end_row(cut.rhs);
  }
  prices_.resize(rows_.size());
  idle_.resize(rows_.size());
  return rows_.size() - before;
}

void Prices::drop_idle() {
  LpRows kept;
  for (int row = 0; row < rows_.size(); ++row) {
    const int idle = prices_[row] > 0 ? 0 : idle_[row] + 1, place = kept.size();
    if (idle > kMostIdle) {
      known_.erase(hashes_[row]);
      continue;
    }
    for (int k = rows_.starts[row]; k < rows_.starts[row + 1]; ++k) {
      kept.add_entry(rows_.columns[k], rows_.values[k]);
    }
    kept.end_row(rows_.upper[row]);
    idle_[place] = idle, prices_[place] = prices_[row], hashes_[place] = hashes_[row];
  }
  rows_ = std::move(kept);
  idle_.resize(rows_.size()), prices_.resize(rows_.size()), hashes_.resize(rows_.size());
}

cut::Cuts Prices::priced_rows() const {
  cut::Cuts cuts;
  for (int row = 0; row < rows_.size(); ++row) {
    if (prices_[row] == 0) continue;
    cut::Cut& cut = cuts.emplace_back(cut::Cut{{}, static_cast<int>(rows_.upper[row])});
    cut.terms.reserve(rows_.starts[row + 1] - rows_.starts[row]);
    for (int k = rows_.starts[row]; k < rows_.starts[row + 1]; ++k) {
      cut.terms.push_back({rows_.columns[k], static_cast<int>(rows_.values[k])});
    }
  }
  return cuts;
}

Work Prices::sweep() {
  double* const pulls = pulls_.data();
  const int* const columns = rows_.columns.data();
  const double* const values = rows_.values.data();
  const double unstride = 1 / stride_;
  Work work = 0;
  for (int row = 0; row < rows_.size(); ++row) {
    const int first = rows_.starts[row], last = rows_.starts[row + 1];
    double excess = -rows_.upper[row], slope = 0;
    for (int k = first; k < last; ++k) {
      const double pull = pulls[columns[k]];
      excess += values[k] * value_of(pull);
      slope += pull > 0 ? values[k] * values[k] : 0;
    }
    work += 6 + (last - first);
    if (excess <= 0 && prices_[row] == 0) continue;
    if (excess < 0) {
      // A lower price also wakes vertices that are now at zero.
      const double reach = std::max(excess / std::max(slope, 1.0), -stride_ * prices_[row]);
      slope = 0;
      for (int k = first; k < last; ++k) {
        slope += pulls[columns[k]] > reach * values[k] ? values[k] * values[k] : 0;
      }
    }
    const double price =
        std::max(0.0, prices_[row] + kDamping * unstride * excess / std::max(slope, 1.0));
    const double step = stride_ * (price - prices_[row]);
    prices_[row] = price;
    for (int k = first; k < last; ++k) pulls[columns[k]] -= step * values[k];
    work += 14 + 3 * (last - first) / 2;
  }
  recentre();
  return work + 2 * std::ssize(pulls_);
}

void Prices::recentre() {
  for (std::size_t v = 0; v < pulls_.size(); ++v) {
    const double x = value_of(pulls_[v]);
    pulls_[v] = x + pulls_[v] - centre_[v];
    centre_[v] = x;
  }
}

}  // namespace repstab::dual
