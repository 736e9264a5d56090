// The LP of one node. Its columns are the free vertices only, and its rows are cuts restricted to
// them, so it shrinks with the node. A child starts from its parent's basis: a basic column that is
// no longer free stays in, fixed at zero, until the dual simplex has driven it out.
#pragma once

#include <optional>

#include "polytope/safe_bound.hpp"
#include "run/budget.hpp"
#include "run/context.hpp"

namespace repstab::cut {

using namespace polytope;

class Relaxation {
 public:
  enum class Outcome { kSolved, kPaused };

  Relaxation(const WholeGraph& whole, Context& context) : whole_(whole), context_(context) {}

  // Starts over with another node. `cover` is used at a root, and if the basis no longer fits.
  void load(const Node& node, Cuts cover, Meter& meter);

  // Fixes the columns that are no longer free in the node loaded. False if so many are not that
  // loading it again is better.
  bool follow(const Node& node);

  // Drops the rows that have been slack for a while, and adds new ones.
  void renew_rows(const std::vector<SharedCut>& cuts, Meter& meter);

  // Runs the dual simplex until it ends in any way, or the safe bound is below `wanted`: that is
  // kSolved. It pauses after about `allowance` of work, or at a stop.
  Outcome solve(const Node& node, Weight wanted, Work allowance, Meter& meter);

  // These describe the last solve, even a paused or failed one.
  const SafeBound& bound() const { return *bound_; }
  const Vertices& columns() const { return columns_; }
  const std::vector<double>& x() const { return x_; }  // By vertex, good for the columns.
  std::shared_ptr<const Basis> basis() const;

  const std::vector<SharedCut>& cuts() const { return cuts_; }

 private:
  // Appends the cut's row, unless it is `optional` and says nothing about the columns.
  void append(const SharedCut& cut, bool optional);
  void read_solution(const Node& node, Meter& meter);
  Work pivot_work() const;

  const WholeGraph& whole_;
  Context& context_;
  std::optional<LpModel> model_;

  Vertices columns_;
  Vertices column_of_;       // By vertex: its column, or kChosen or kAbsent.
  std::vector<char> fixed_;  // By column.
  Weight base_ = 0;          // The weight chosen when the node was loaded.
  double unit_ = 1;          // The weight that counts as 1 in the LP.

  LpRows rows_;
  std::vector<SharedCut> cuts_;
  std::vector<int> idle_;  // For how many solves each row has been slack.

  std::optional<SafeBound> bound_;
  std::vector<double> x_;
  Work tight_rows_ = 0, basis_entries_ = 0;
};

}  // namespace repstab::cut
