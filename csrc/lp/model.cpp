#include "lp/model.hpp"

#include <algorithm>
#include <cstring>
#include <limits>
#include <numeric>

namespace repstab {
namespace {

constexpr double kInfinity = std::numeric_limits<double>::max();
constexpr int kNoIterationLimit = std::numeric_limits<int>::max();

// Arguments of ClpSimplex::dual.
constexpr int kKeepArrays = 1, kReuseFactorisation = 2, kSkipUnchanged = 4;

// No checks of the matrix, inside a branch-and-bound, no new factorisation after only a few pivots,
// and fewer checks of optimality: the safe bound needs none.
constexpr unsigned kShortcuts = 128 | 1024 | 2048 | 4096;
constexpr int kAlwaysPerturb = 50;

// CLP's tolerances are absolute, so a row with a larger coefficient is scaled down.
constexpr double kLargestCoefficient = 4096;

}  // namespace

// Laid out as CLP 1.17's ClpEventHandler, whose header a wheel's build does not have. It is the
// only way to stop a long LP without starting it over.
class LpModel::Handler {
 public:
  explicit Handler(LpModel& owner) : owner_(&owner) {}

  virtual int event(int which) {
    constexpr int kEndOfIteration = 100, kGoOn = -1, kStop = 0;
    if (which != kEndOfIteration || !owner_->watcher_) return kGoOn;
    return owner_->watcher_(-owner_->clp_.objective_value(owner_->handle_.get())) ? kStop : kGoOn;
  }
  virtual int event_with_info(int, void*) { return -1; }
  virtual ~Handler() = default;
  virtual Handler* clone() const { return new Handler(*this); }

 private:
  [[maybe_unused]] void* simplex_ = nullptr;  // Written by CLP.
  LpModel* owner_;
};

LpModel::LpModel(LpSource& source) : clp_(*source.table()), handle_(source.new_model()) {
  clp_.set_log_level(handle_.get(), 0);
  clp_.set_scaling(handle_.get(), 0);
  const Handler handler(*this);
  clp_.pass_in_event_handler(simplex(), &handler);
}

// Notes the scales of new rows. The copy is used only if some row needs one.
const LpRows& LpModel::scaled(const LpRows& rows, LpRows& copy) {
  for (int row = 0; row < rows.size(); ++row) {
    double largest = 0;
    for (int k = rows.starts[row]; k < rows.starts[row + 1]; ++k) {
      largest = std::max(largest, rows.values[k]);
    }
    scales_.push_back(largest > kLargestCoefficient ? 1 / largest : 1);
    if (scales_.back() == 1) continue;
    if (copy.size() == 0) copy = rows;
    for (int k = rows.starts[row]; k < rows.starts[row + 1]; ++k) copy.values[k] /= largest;
    copy.upper[row] /= largest;
  }
  return copy.size() > 0 ? copy : rows;
}

void LpModel::load(const std::vector<double>& profits, const LpRows& given,
                   std::span<const Status> basis) {
  scales_.clear();
  LpRows copy;
  const LpRows& rows = scaled(given, copy);
  columns_ = static_cast<int>(profits.size());
  std::vector<int> starts(columns_ + 1), indices(rows.columns.size());
  std::vector<double> values(indices.size());
  for (int column : rows.columns) ++starts[column];
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  for (int row = rows.size() - 1; row >= 0; --row) {
    for (int k = rows.starts[row]; k < rows.starts[row + 1]; ++k) {
      const int place = --starts[rows.columns[k]];
      indices[place] = row;
      values[place] = rows.values[k];
    }
  }
  std::vector<double> costs(profits);
  for (double& cost : costs) cost = -cost;
  const std::vector<double> ones(columns_, 1.0);
  clp_.load_problem(handle_.get(), columns_, rows.size(), starts.data(), indices.data(),
                    values.data(), nullptr, ones.data(), costs.data(), nullptr, rows.upper.data());
  std::memcpy(clp_.status_array(handle_.get()), basis.data(), basis.size());
  factorised_ = false;
}

void LpModel::add_rows(const LpRows& given) {
  if (given.size() == 0) return;
  LpRows copy;
  const LpRows& rows = scaled(given, copy);
  const std::vector<double> lower(rows.size(), -kInfinity);
  clp_.add_rows(handle_.get(), rows.size(), lower.data(), rows.upper.data(), rows.starts.data(),
                rows.columns.data(), rows.values.data());
  factorised_ = false;
}

void LpModel::delete_rows(const std::vector<int>& rows) {
  if (rows.empty()) return;
  clp_.delete_rows(handle_.get(), static_cast<int>(rows.size()), rows.data());
  for (int row : rows) scales_[row] = 0;
  std::erase(scales_, 0.0);
  factorised_ = false;
}

void LpModel::set_bounds(int column, double lower, double upper) {
  clp_.set_column_bounds(simplex(), column, lower, upper);
}

LpModel::Outcome LpModel::solve(Watcher watcher) {
  watcher_ = std::move(watcher);
  clp_.set_iteration_limit(handle_.get(), kNoIterationLimit);
  const int status = run_dual();
  watcher_ = nullptr;
  constexpr int kStoppedByHandler = 5;
  if (status == 0) return Outcome::kOptimal;
  return status == kStoppedByHandler ? Outcome::kStopped : Outcome::kFailed;
}

void LpModel::refresh() {
  clp_.set_iteration_limit(handle_.get(), 0);
  run_dual();
}

int LpModel::run_dual() {
  void* model = handle_.get();
  clp_.set_special_options(simplex(), kShortcuts);
  clp_.set_perturbation(model, kAlwaysPerturb);
  clp_.dual(simplex(), 0, kKeepArrays | (factorised_ ? kReuseFactorisation | kSkipUnchanged : 0));
  const int status = clp_.status(model);
  factorised_ = status == 0 || status == 3 || status == 5;
  values_ = clp_.column_solution(model);
  prices_ = clp_.row_prices(model);
  statuses_ = clp_.status_array(model);
  return status;
}

}  // namespace repstab
