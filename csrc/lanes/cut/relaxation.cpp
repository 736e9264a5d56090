#include "lanes/cut/relaxation.hpp"

#include <array>
#include <cmath>
#include <utility>

namespace repstab::cut {
namespace {

constexpr Vertex kAbsent = -1, kChosen = -2;

// Pausing costs as much as some dozens of pivots, so a call makes at least this many.
constexpr int kFewestPivots = 300;

// A basis is used if this fraction of its columns is still free, and an LP is kept if this fraction
// is.
constexpr double kWarmFraction = 0.6, kCompactFraction = 0.75;

// A row is dropped after being slack in this many solves.
constexpr int kMostIdle = 2;

using Status = LpModel::Status;

}  // namespace

void Relaxation::load(const Node& node, Cuts cover, Meter& meter) {
  const int words = static_cast<int>(node.free.size());
  const Basis* basis = node.basis.get();
  const bool warm = basis && count_common(basis->basic.data(), node.free.data(), words) >=
                                 kWarmFraction * std::ssize(basis->rows);
  Bits present = node.free;
  for (int i = 0; warm && i < words; ++i) present[i] |= basis->basic[i];
  columns_ = members_of(present.data(), words);
  column_of_.assign(whole_.n(), kAbsent);
  for_each_bit(node.chosen.data(), words, [&](Vertex v) { column_of_[v] = kChosen; });
  x_.resize(whole_.n());
  base_ = node.weight;

  rows_ = {};
  cuts_.clear();
  idle_.clear();
  Weight heaviest = 1, lightest = kMaxTotalWeight;
  std::vector<Status> statuses;
  for (std::size_t j = 0; j < columns_.size(); ++j) {
    const Vertex v = columns_[j];
    column_of_[v] = static_cast<Vertex>(j);
    if (node.is_chosen(v)) base_ -= whole_.weights()[v];
    heaviest = std::max(heaviest, whole_.weights()[v]);
    lightest = std::min(lightest, whole_.weights()[v]);
    statuses.push_back(warm && test_bit(basis->basic.data(), v)       ? Status::kBasic
                       : !warm || test_bit(basis->at_upper.data(), v) ? Status::kAtUpper
                                                                      : Status::kAtLower);
  }
  if (warm) {
    for (const SharedCut& cut : basis->rows) append(cut, false);
    statuses.resize(columns_.size() + cuts_.size(), Status::kAtUpper);
  }
  if (!warm || node.depth == 0) {
    for (Cut& clique : cover) append(std::make_shared<const Cut>(std::move(clique)), true);
  }
  statuses.resize(columns_.size() + cuts_.size(), Status::kBasic);

  // CLP's tolerances are absolute, and it is at ease with profits up to some thousands.
  unit_ = std::max<double>(lightest, heaviest / 4096.0);
  std::vector<double> profits;
  for (Vertex v : columns_) profits.push_back(whole_.weights()[v] / unit_);
  if (!model_) model_.emplace(*context_.settings.lp);
  model_->load(profits, rows_, statuses);
  fixed_.assign(columns_.size(), false);
  follow(node);
  meter.spend(20'000 + whole_.n() + 100 * std::ssize(cuts_) + 20 * std::ssize(rows_.columns));
}

void Relaxation::append(const SharedCut& cut, bool optional) {
  int rhs = cut->rhs;
  std::int64_t most = 0;
  for (const auto [vertex, coefficient] : cut->terms) {
    if (column_of_[vertex] >= 0) {
      rows_.add_entry(column_of_[vertex], coefficient);
      most += coefficient;
    } else if (column_of_[vertex] == kChosen) {
      rhs -= coefficient;
    }
  }
  if (optional && most <= rhs) {
    rows_.columns.resize(rows_.starts.back());
    rows_.values.resize(rows_.starts.back());
    return;
  }
  rows_.end_row(rhs);
  cuts_.push_back(cut);
  idle_.push_back(0);
}

bool Relaxation::follow(const Node& node) {
  std::size_t free = 0;
  for (std::size_t j = 0; j < columns_.size(); ++j) {
    if (node.is_free(columns_[j])) {
      ++free;
    } else if (!std::exchange(fixed_[j], true)) {
      const double value = node.is_chosen(columns_[j]);
      model_->set_bounds(static_cast<int>(j), value, value);
    }
  }
  return free >= kCompactFraction * columns_.size();
}

void Relaxation::renew_rows(const std::vector<SharedCut>& cuts, Meter& meter) {
  const std::vector<SharedCut> old = std::exchange(cuts_, {});
  const std::vector<int> idle = std::exchange(idle_, {});
  std::vector<int> dropped;
  rows_ = {};
  for (int row = 0; row < std::ssize(old); ++row) {
    if (idle[row] >= kMostIdle) {
      dropped.push_back(row);
    } else {
      append(old[row], false);
      idle_.back() = idle[row];
    }
  }
  model_->delete_rows(dropped);

  const int kept = rows_.size();
  for (const SharedCut& cut : cuts) append(cut, true);
  LpRows added;
  for (int row = kept; row < rows_.size(); ++row) {
    for (int k = rows_.starts[row]; k < rows_.starts[row + 1]; ++k) {
      added.add_entry(rows_.columns[k], rows_.values[k]);
    }
    added.end_row(rows_.upper[row]);
  }
  model_->add_rows(added);
  context_.stats.cuts += added.size();
  meter.spend(10'000 + 20 * std::ssize(rows_.columns));
}

// The factorisation fills in with the entries of the basis beyond two for each tight row, up to a
// dense block of some hundred rows. The numbers are fitted to the LPs of 21 graphs of many kinds.
Work Relaxation::pivot_work() const {
  const Work entries = std::ssize(rows_.columns), block = std::min<Work>(tight_rows_, 500);
  const Work fill = std::max<Work>(basis_entries_ - 2 * tight_rows_, 0);
  return 2000 + 6 * std::min<Work>(entries, 2000) + 2 * basis_entries_ +
         6 * entries * fill / (basis_entries_ + 1) +
         block * block * std::min(fill, 2 * tight_rows_) / (4 * tight_rows_ + 1);
}

Relaxation::Outcome Relaxation::solve(const Node& node, Weight wanted, Work allowance,
                                      Meter& meter) {
  const Work per_pivot = pivot_work();
  const Work most_pivots = std::max<Work>(kFewestPivots, allowance / per_pivot);
  double cutoff = (wanted - base_) / unit_ - 1e-3;
  Work pivots = 0;
  while (true) {
    bool paused = false;
    const LpModel::Outcome outcome = model_->solve([&](double objective) {
      paused = meter.spend(per_pivot) || ++pivots >= most_pivots;
      return paused || objective < cutoff;
    });
    meter.spend(8 * per_pivot + 160 * (rows_.size() + std::ssize(columns_)));  // To set it up.
    const bool stopped = outcome == LpModel::Outcome::kStopped;
    if (stopped && !meter.over()) model_->refresh();
    read_solution(node, meter);
    meter.spend(std::max<Work>(pivot_work() - per_pivot, 0) * pivots / 2);  // The basis has grown.
    if (!stopped || bound_->excess(wanted) < 0) break;
    if (paused) return Outcome::kPaused;
    if (cutoff == -INFINITY) break;  // Not a stop that was asked for.
    cutoff = -INFINITY;              // The simplex's own objective promised too much.
  }
  ++context_.stats.lp_solves;
  for (int row = 0; row < rows_.size(); ++row) {
    idle_[row] = model_->is_basic_row(row) ? idle_[row] + 1 : 0;
  }
  return Outcome::kSolved;
}

void Relaxation::read_solution(const Node& node, Meter& meter) {
  for (std::size_t j = 0; j < columns_.size(); ++j) {
    const double value = model_->value(static_cast<int>(j));
    x_[columns_[j]] = value > 1e-6 ? value < 1 - 1e-6 ? value : 1 : 0;
  }
  std::vector<double> prices(rows_.size());
  tight_rows_ = basis_entries_ = 0;
  for (int row = 0; row < rows_.size(); ++row) {
    prices[row] = model_->price(row) * unit_;
    if (model_->is_basic_row(row)) continue;
    ++tight_rows_;
    for (int k = rows_.starts[row]; k < rows_.starts[row + 1]; ++k) {
      basis_entries_ += model_->is_basic_column(rows_.columns[k]);
    }
  }
  bound_.emplace(whole_, node, columns_, base_, std::array{PricedRows{rows_, prices}});
  meter.spend(1000 + 5 * std::ssize(rows_.columns));
}

std::shared_ptr<const Basis> Relaxation::basis() const {
  auto basis = std::make_shared<Basis>();
  basis->basic = basis->at_upper = Bits(words_for(whole_.n()));
  for (int row = 0; row < rows_.size(); ++row) {
    if (!model_->is_basic_row(row)) basis->rows.push_back(cuts_[row]);
  }
  for (int j = 0; j < std::ssize(columns_); ++j) {
    if (model_->is_basic_column(j)) {
      set_bit(basis->basic.data(), columns_[j]);
    } else if (x_[columns_[j]] > 0.5) {
      set_bit(basis->at_upper.data(), columns_[j]);
    }
  }
  return basis;
}

}  // namespace repstab::cut
