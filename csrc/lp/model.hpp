#pragma once

#include <functional>
#include <span>
#include <vector>

#include "lp/source.hpp"

namespace repstab {

// Rows a.x <= upper, compressed.
struct LpRows {
  std::vector<int> starts{0}, columns;
  std::vector<double> values, upper;

  int size() const { return static_cast<int>(upper.size()); }
  void add_entry(int column, double value) {
    columns.push_back(column);
    values.push_back(value);
  }
  void end_row(double limit) {
    starts.push_back(static_cast<int>(columns.size()));
    upper.push_back(limit);
  }
};

// One reusable CLP model that maximises over x in [0, 1]. Nothing that it reports is trusted.
class LpModel {
 public:
  enum class Status : unsigned char { kBasic = 1, kAtUpper = 2, kAtLower = 3 };
  enum class Outcome { kOptimal, kStopped, kFailed };

  // Hears the objective after each pivot, and stops the simplex by returning true.
  using Watcher = std::function<bool(double objective)>;

  // The source must have a table.
  explicit LpModel(LpSource& source);
  LpModel(const LpModel&) = delete;

  // Replaces the problem. `basis` has the status of each column and then of each row.
  void load(const std::vector<double>& profits, const LpRows& rows, std::span<const Status> basis);
  void add_rows(const LpRows& rows);
  void delete_rows(const std::vector<int>& rows);
  void set_bounds(int column, double lower, double upper);

  // The dual simplex, from the present basis. It keeps the factorisation while the rows stay.
  Outcome solve(Watcher watcher);

  // Brings the solution and the prices up to date after a stop, without a pivot.
  void refresh();

  double value(int column) const { return values_[column]; }
  double price(int row) const { return -prices_[row] * scales_[row]; }
  bool is_basic_column(int column) const { return (statuses_[column] & 7) == 1; }
  bool is_basic_row(int row) const { return is_basic_column(columns_ + row); }

 private:
  class Handler;

  void* simplex() const { return *static_cast<void**>(handle_.get()); }
  int run_dual();
  const LpRows& scaled(const LpRows& rows, LpRows& copy);

  const LpTable& clp_;
  Watcher watcher_;
  const std::shared_ptr<void> handle_;
  int columns_ = 0;
  std::vector<double> scales_;  // By row: CLP has it multiplied by this.
  bool factorised_ = false;

  // CLP's own arrays, good until the problem changes.
  const double *values_ = nullptr, *prices_ = nullptr;
  const unsigned char* statuses_ = nullptr;
};

}  // namespace repstab
