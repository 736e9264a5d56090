#include "lanes/cut/worker.hpp"

#include <cmath>
#include <numeric>
#include <utility>

#include "lanes/cut/branching.hpp"
#include "lanes/cut/cardinality.hpp"
#include "lanes/cut/presolve.hpp"
#include "polytope/audit.hpp"
#include "polytope/rounding.hpp"

namespace repstab::cut {
namespace {

// A round stalls if it closes less than this fraction of the gap, at a thorough root and elsewhere.
// The denser the graph, the more a branching achieves, and the sooner the root gives way to one.
constexpr double kRootFraction = 0.005, kRootFractionPerDensity = 0.1, kNodeFraction = 0.3;
constexpr int kRootStalls = 5;
constexpr int kLongestRest = 255;
constexpr int kLpWorkPerWalk = 5;

}  // namespace

void Worker::take(Node node, bool thorough) {
  node_ = std::move(node);
  thorough_ = thorough;
  phase_ = Phase::kLoad;
}

Worker::Step Worker::step(Work allowance, Meter& meter) {
  if (node_.bound < wanted()) return Step::kClosed;
  if (phase_ != Phase::kSolve) return begin(meter);
  const Work before = meter.total();
  const Step next = solve(allowance, meter);
  node_work_ += meter.total() - before;
  if (next != Step::kGoOn && !thorough_) enumerator_.note_node(node_work_);
  return next;
}

Worker::Step Worker::solve(Work allowance, Meter& meter) {
  const Work before = meter.total();
  const Relaxation::Outcome outcome = lp_.solve(node_, wanted(), allowance, meter);
  lp_work_ += meter.total() - before;
  lps_ += outcome == Relaxation::Outcome::kSolved;
  node_.bound = lp_.bound().tighten(node_.bound);
  audit_bound(whole_, node_, incumbent_, "an LP's bound is below a set in its node");
  if (node_.depth == 0 && !thorough_) root_basis_ = lp_.basis();
  if (node_.bound < wanted()) return Step::kClosed;
  if (outcome == Relaxation::Outcome::kPaused || meter.over()) return Step::kGoOn;
  return cut_or_branch(meter);
}

bool Worker::close_if_decided() {
  if (node_.weight >= wanted()) incumbent_.offer(node_.weight, node_.chosen_vertices());
  return node_.bound < wanted() ||
         std::all_of(node_.free.begin(), node_.free.end(), [](Word word) { return word == 0; });
}

Worker::Step Worker::begin(Meter& meter) {
  ++context_.stats.nodes;
  Cuts cover = presolve(whole_, node_, incumbent_.witness(), meter);
  audit_cuts(cover, incumbent_);
  audit_bound(whole_, node_, incumbent_, "a node's cover is below a set in it");
  if (close_if_decided()) return Step::kClosed;
  if (node_.depth > 0 || node_.is_cell) enumerator_.run(node_, incumbent_, meter);
  audit_bound(whole_, node_, incumbent_, "the search of a node misses a set in it");
  if (node_.bound < wanted()) return Step::kClosed;
  if (meter.over()) return Step::kGoOn;
  last_value_ = INFINITY;
  lp_work_ = node_work_ = stalls_ = 0;
  was_costly_ = false;
  if (thorough_ && whole_.warm_start) {
    cover.insert(cover.end(), whole_.warm_start->rows.begin(), whole_.warm_start->rows.end());
  } else if (whole_.groups && node_.depth == 0 && !root_basis_) {
    cover = rows_of(whole_.groups);
    audit_cuts(cover, incumbent_);
  }
  if (whole_.limits) {
    cover.insert(cover.end(), whole_.limits->rows.begin(), whole_.limits->rows.end());
  }
  if (node_.depth == 0) node_.basis = root_basis_;
  if (phase_ == Phase::kLoad || !lp_.follow(node_)) lp_.load(node_, std::move(cover), meter);
  phase_ = Phase::kSolve;
  return Step::kGoOn;
}

Point Worker::rounded_point(Meter& meter) {
  Point point(whole_, node_.free_vertices(), lp_.x(), ++salt_);
  meter.spend(2000 + Work{250} * point.n() + 12 * point.lists.m());
  round_point(whole_, node_, point, std::exchange(lp_work_, 0) / kLpWorkPerWalk, incumbent_, meter);
  return point;
}

void Worker::fix_by_reduced_cost() {
  const Weight least = wanted(), before = witnessed(whole_, node_, incumbent_.witness());
  lp_.bound().fix_by_reduced_cost(whole_, node_, lp_.columns(), least);
  if (!incumbent_.witness() || before < least) return;
  audit::require(std::min(node_.bound, witnessed(whole_, node_, incumbent_.witness())) >= before,
                 "fixing by reduced cost loses a better set");
}

Worker::Step Worker::cut_or_branch(Meter& meter) {
  fix_by_reduced_cost();
  if (close_if_decided()) return Step::kClosed;
  const Point point = rounded_point(meter);
  if (node_.bound < wanted()) return Step::kClosed;

  const std::vector<SharedCut> cuts = next_cuts(point, lp_.bound().excess(wanted()), meter);
  for (const SharedCut& cut : cuts) audit_cuts({cut.get(), 1}, incumbent_);
  if (meter.over()) return Step::kGoOn;
  if (cuts.empty()) {
    branch_ = branching_vertex(whole_, point);
    node_.basis = lp_.basis();
    return Step::kBranch;
  }
  lp_.follow(node_);
  lp_.renew_rows(cuts, meter);
  return Step::kGoOn;
}

std::vector<SharedCut> Worker::next_cuts(const Point& point, double gap, Meter& meter) {
  const double value = lp_.bound().excess(0);
  const double fraction =
      thorough_ ? kRootFraction + kRootFractionPerDensity * point.lists.density() : kNodeFraction;
  const bool stalled = !(last_value_ - value > fraction * gap + 1e-9 * value);
  last_value_ = value;
  stalls_ = stalled ? stalls_ + 1 : 0;
  if (was_costly_ && !thorough_) judge_costly_round(!stalled);
  const bool failed = std::exchange(was_costly_, false) && stalled;
  if (thorough_ ? stalls_ > kRootStalls : failed || stalls_ > 1) return {};

  std::vector<SharedCut> cuts = separator_.cheap(node_, point, meter);
  const bool few = std::ssize(cuts) * 20 <= point.support - point.ones || cuts.empty();
  if (!stalled && !few) return cuts;
  if (!thorough_ && resting_ > 0) {
    --resting_;
    if (stalled) cuts.clear();
    return cuts;
  }
  if (thorough_ && whole_.limits && counts_left_ > 0) {
    --counts_left_;
    const double count =
        std::accumulate(point.x.begin(), point.x.end(), 1.0 * std::ssize(node_.chosen_vertices()));
    if (auto cut = cardinality_cut(whole_, lp_.cuts(), count, separator_, context_, meter)) {
      cuts.push_back(std::make_shared<const Cut>(std::move(*cut)));
      return cuts;
    }
  }
  was_costly_ = true;
  const std::vector<SharedCut> more = separator_.costly(node_, point, lp_, meter);
  if (more.empty() && !thorough_) judge_costly_round(false);
  cuts.insert(cuts.end(), more.begin(), more.end());
  return cuts;
}

void Worker::judge_costly_round(bool paid) {
  resting_ = rest_ = paid ? rest_ / 2 : std::min(2 * rest_ + 1, kLongestRest);
}

Node Worker::child_with() const {
  Node child = node_;
  ++child.depth;
  whole_.choose(child, branch_);
  return child;
}

void Worker::become_child_without() {
  node_.exclude(branch_);
  ++node_.depth;
  thorough_ = false;
  phase_ = Phase::kFollow;
}

}  // namespace repstab::cut
