// Sifting (Bixby, Gregory, Lustig, Marsten and Shanno, 1992): an LP with far more columns than rows
// is solved on a few of them. Its prices show which others would improve it, and those are added
// until there are none. The first columns are those that the sweeps' prices favour.
#include <numeric>

#include "groups/lanes.hpp"

namespace repstab::groups {
namespace {

// For each row: the first columns, and the most that a round adds. A basis has one at most.
constexpr std::size_t kFirstColumnsPerRow = 4, kNewColumnsPerRow = 1;

constexpr double kLeastGain = 1e-7;  // Of a new column, in mean weights: the simplex's tolerance.

// Pausing costs as much as some dozens of pivots, so a call makes at least this many.
constexpr int kPivotsPerCall = 100;

class SimplexLane final : public Lane {
 public:
  SimplexLane(const Packing& packing, GroupRelaxation& relaxation, Context& context,
              Incumbent& finds)
      : packing_(packing),
        relaxation_(relaxation),
        context_(context),
        finds_(finds),
        model_(*context.settings.lp),
        is_column_(packing.n()) {}

  Weight bound() const override { return bound_; }
  Outlook outlook() const override { return {done_ ? Outlook::kFinished : Outlook::kRunning}; }

  void advance(Weight, Budget& budget) override {
    Meter meter(context_.control, budget);
    if (columns_.empty()) {
      Vertices all(packing_.n());
      std::iota(all.begin(), all.end(), 0);
      const auto advice = relaxation_.advice();
      add(std::move(all), kFirstColumnsPerRow,
          advice ? advice->merits : plain_merits(packing_.graph(), packing_.weights()), meter);
    }
    int pivots = 0;
    const LpModel::Outcome outcome = model_.solve([&](double) {
      ++pivots;
      return meter.spend(pivot_work_) && (pivots >= kPivotsPerCall || context_.control.stopped());
    });
    meter.spend(20 * pivot_work_);
    count_basis();
    done_ = outcome == LpModel::Outcome::kFailed;
    if (outcome == LpModel::Outcome::kOptimal) end_round(meter);
  }

 private:
  int row_count() const { return packing_.rows().size(); }

  // The factorisation is sparse up to two entries for each basic column. Beyond that it fills in,
  // up to a dense block of a part of the rows.
  void count_basis() {
    Work basic = 0, basic_entries = 0;
    for (int j = 0; j < std::ssize(columns_); ++j) {
      if (!model_.is_basic_column(j)) continue;
      ++basic;
      basic_entries += std::ssize(packing_.rows_of(columns_[j]));
    }
    const Work block = std::clamp<Work>((basic_entries - 2 * basic) / 2, 0, basic);
    pivot_work_ = 2000 + 10 * basic + 3 * entries_ * (block + 1) / (basic + 1) + block * block / 2;
  }

  // Adds the best of the candidates, and keeps the basis.
  void add(Vertices candidates, std::size_t per_row, const Merits& merits, Meter& meter) {
    using enum LpModel::Status;
    meter.spend(10 * std::ssize(candidates));
    select_best(candidates, per_row * row_count(), merits, context_.settings.seed);
    const bool first = columns_.empty();
    std::vector<LpModel::Status> basis;
    for (int j = 0; j < std::ssize(columns_); ++j)
      basis.push_back(model_.is_basic_column(j) ? kBasic
                      : model_.value(j) > 0.5   ? kAtUpper
                                                : kAtLower);
    basis.insert(basis.end(), candidates.size(), kAtUpper);
    for (int row = 0; row < row_count(); ++row)
      basis.push_back(first || model_.is_basic_row(row) ? kBasic : kAtUpper);

    for (Vertex v : candidates) is_column_[v] = true, columns_.push_back(v);
    std::vector<double> profits;
    for (Vertex v : columns_)
      profits.push_back(static_cast<double>(packing_.weights()[v]) / relaxation_.mean_weight());
    const LpRows rows = at_most_one(packing_.rows_within(columns_));
    entries_ = std::ssize(rows.columns);
    model_.load(profits, rows, basis);
    meter.spend(100 * entries_ + Work{200} * row_count());
  }

  void end_round(Meter& meter) {
    ++context_.stats.lp_solves;
    std::vector<double> prices(row_count());
    for (int row = 0; row < row_count(); ++row)
      prices[row] = model_.price(row) * relaxation_.mean_weight();
    Merits point(packing_.n()), gains(packing_.n());
    for (int j = 0; j < std::ssize(columns_); ++j)
      point[columns_[j]] = static_cast<float>(model_.value(j));
    const std::vector<double> costs = relaxation_.reduced_costs(prices, meter);
    bound_ = std::min(bound_, relaxation_.judge(prices, std::move(point), finds_, meter));

    Vertices candidates;
    for (Vertex v = 0; v < packing_.n(); ++v) {
      gains[v] = static_cast<float>(costs[v] / relaxation_.mean_weight());
      if (gains[v] > kLeastGain && !is_column_[v]) candidates.push_back(v);
    }
    meter.spend(Work{5} * packing_.n());
    done_ = candidates.empty();
    if (!done_) add(std::move(candidates), kNewColumnsPerRow, gains, meter);
  }

  const Packing& packing_;
  GroupRelaxation& relaxation_;
  Context& context_;
  Incumbent& finds_;
  LpModel model_;
  Vertices columns_;
  std::vector<char> is_column_;
  Work entries_ = 0, pivot_work_ = 2000;
  Weight bound_ = kMaxTotalWeight;
  bool done_ = false;
};

}  // namespace

std::unique_ptr<Lane> make_simplex_lane(const Packing& packing, GroupRelaxation& relaxation,
                                        Context& context, Incumbent& finds) {
  if (!context.settings.lp || !context.settings.lp->table()) return nullptr;
  return std::make_unique<SimplexLane>(packing, relaxation, context, finds);
}

}  // namespace repstab::groups
