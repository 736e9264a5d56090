#include "lanes/dual/prices.hpp"

#include <numeric>

namespace repstab::dual {
namespace {

// The step size of the proximal method: how far a vertex's value moves for a reduced cost of one
// mean weight. With a larger one the LP point settles in fewer sweeps, but the prices, which give
// the bound, take more.
constexpr double kStride = 2.5;
constexpr double kDamping = 0.8;  // Full steps swing, since the centre moves after every sweep.
constexpr int kMostIdle = 3;

double value_of(double pull) { return std::min(std::max(pull, 0.0), 1.0); }

}  // namespace

Prices::Prices(const Weights& weights, const Layout& layout)
    : layout_(layout), bands_(layout.bands()), centre_(weights.size()) {
  stride_ = kStride * std::ssize(weights) / std::accumulate(weights.begin(), weights.end(), 0.0);
  for (Vertex v : layout.order()) pulls_.push_back(stride_ * static_cast<double>(weights[v]));
}

int Prices::add(const polytope::Cuts& cuts) {
  int added = 0;
  for (const polytope::Cut& cut : cuts) {
    Vertex first = static_cast<Vertex>(pulls_.size() - 1), last = 0;
    for (const auto& term : cut.terms) {
      first = std::min(first, layout_.position(term.vertex));
      last = std::max(last, layout_.position(term.vertex));
    }
    Band& band = bands_[first / layout_.width()];
    if (last / layout_.width() > first / layout_.width() + 1) continue;
    if (!band.known.insert(cut.hash()).second) continue;
    append(band, cut);
    ++added;
  }
  return added;
}

void Prices::add_for_good(const polytope::Cuts& cuts) {
  for (const polytope::Cut& cut : cuts) append(wide_, cut);
}

void Prices::append(Band& band, const polytope::Cut& cut) const {
  band.hashes.push_back(cut.hash());
  for (const auto [v, coefficient] : cut.terms)
    band.rows.add_entry(layout_.position(v), coefficient);
  band.rows.end_row(cut.rhs);
  band.prices.push_back(0);
  band.idle.push_back(0);
}

template <class Job>
Work Prices::for_bands(Pool& pool, std::size_t first, std::size_t step, Job job) {
  std::atomic<std::size_t> next = first;
  std::atomic<Work> work = 0;
  const std::size_t count = (bands_.size() + step - 1 - first) / step;
  pool.run(static_cast<int>(std::clamp<std::size_t>(count, 1, Pool::kMaxThreads)), [&](int) {
    for (std::size_t i; (i = next.fetch_add(step)) < bands_.size();) work += job(bands_[i]);
  });
  return work;
}

Work Prices::drop_idle(Pool& pool) {
  return for_bands(pool, 0, 1, [](Band& band) { return drop_idle(band); });
}

Work Prices::drop_idle(Band& band) {
  const LpRows old = std::exchange(band.rows, {});
  for (int row = 0; row < old.size(); ++row) {
    const int idle = band.prices[row] > 0 ? 0 : band.idle[row] + 1, place = band.rows.size();
    if (idle > kMostIdle) {
      band.known.erase(band.hashes[row]);
      continue;
    }
    for (int k = old.starts[row]; k < old.starts[row + 1]; ++k) {
      band.rows.add_entry(old.columns[k], old.values[k]);
    }
    band.rows.end_row(old.upper[row]);
    band.idle[place] = idle;
    band.prices[place] = band.prices[row];
    band.hashes[place] = band.hashes[row];
  }
  const int kept = band.rows.size();
  band.idle.resize(kept), band.prices.resize(kept), band.hashes.resize(kept);
  return 4 * std::ssize(old.columns) + 30 * old.size();
}

polytope::Cuts Prices::priced_cuts() const {
  polytope::Cuts cuts;
  for (const Band& each : bands_) {
    const auto& [band, prices] = polytope::PricedRows{each.rows, each.prices};
    for (int row = 0; row < band.size(); ++row) {
      if (prices[row] == 0) continue;
      polytope::Cut& cut = cuts.emplace_back(polytope::Cut{{}, static_cast<int>(band.upper[row])});
      cut.terms.reserve(band.starts[row + 1] - band.starts[row]);
      for (int k = band.starts[row]; k < band.starts[row + 1]; ++k) {
        cut.terms.push_back({layout_.order()[band.columns[k]], static_cast<int>(band.values[k])});
      }
    }
  }
  return cuts;
}

std::vector<polytope::PricedRows> Prices::rows() const {
  std::vector<polytope::PricedRows> all;
  for (const Band& band : bands_) all.push_back({band.rows, band.prices});
  all.push_back({wide_.rows, wide_.prices});
  return all;
}

Work Prices::entries() const {
  Work entries = std::ssize(wide_.rows.columns);
  for (const Band& band : bands_) entries += std::ssize(band.rows.columns);
  return entries;
}

Work Prices::sweep(Pool& pool) {
  Work work = 2 * std::ssize(pulls_) + sweep(wide_);
  for (std::size_t parity : {0, 1}) {
    work += for_bands(pool, parity, 2, [&](Band& band) { return sweep(band); });
  }
  recentre();
  return work;
}

Work Prices::sweep(Band& band) {
  const LpRows& rows = band.rows;
  double* const prices = band.prices.data();
  double* const pulls = pulls_.data();
  const int* const columns = rows.columns.data();
  const double* const values = rows.values.data();
  const double unstride = 1 / stride_;
  Work work = 0;
  for (int row = 0; row < rows.size(); ++row) {
    const int first = rows.starts[row], last = rows.starts[row + 1];
    double excess = -rows.upper[row], slope = 0;
    for (int k = first; k < last; ++k) {
      const double pull = pulls[columns[k]];
      excess += values[k] * value_of(pull);
      slope += pull > 0 ? values[k] * values[k] : 0;
    }
    work += 6 + (last - first);
    if (excess <= 0 && prices[row] == 0) continue;
    if (excess < 0) {
      // A lower price also wakes vertices that are now at zero.
      const double reach = std::max(excess / std::max(slope, 1.0), -stride_ * prices[row]);
      slope = 0;
      for (int k = first; k < last; ++k) {
        slope += pulls[columns[k]] > reach * values[k] ? values[k] * values[k] : 0;
      }
    }
    const double price =
        std::max(0.0, prices[row] + kDamping * unstride * excess / std::max(slope, 1.0));
    const double step = stride_ * (price - prices[row]);
    prices[row] = price;
    for (int k = first; k < last; ++k) pulls[columns[k]] -= step * values[k];
    work += 14 + 3 * (last - first) / 2;
  }
  return work;
}

void Prices::recentre() {
  for (std::size_t v = 0; v < pulls_.size(); ++v) {
    const double x = value_of(pulls_[v]);
    pulls_[v] = x + pulls_[v] - centre_[v];
    centre_[v] = x;
  }
}

}  // namespace repstab::dual
