// Each round adds the rows that the last point violates, sweeps over the prices, and judges them by
// the safe bound. The point is also rounded to a set.
#include "engines/dual/dual_lane.hpp"

#include <cmath>

#include "engines/cut/audit.hpp"
#include "engines/cut/rounding.hpp"
#include "engines/cut/safe_bound.hpp"
#include "engines/cut/separate/families.hpp"
#include "engines/dual/prices.hpp"
#include "run/policy.hpp"
#include "run/random.hpp"

namespace repstab {
namespace {

using cut::Cut, cut::Cuts, cut::Point;

// The first rounds are short, since their rows are poor. Later ones need more exact prices.
int sweeps_in(int round) { return std::min(4 + 2 * round, 30) + round / 10; }

constexpr int kRoundsToStart = 8;
constexpr double kWhole = 0.01;  // A value so close to 0 or 1 counts as that.

// The costly separators wait until the cliques found are fewer than this part of the fractional
// vertices. Then they get this much work for each unit of the sweeps'.
constexpr double kFewCliques = 0.1, kSeparation = 1.5;

// Pieces grow while a cut from them takes more than this much work.
constexpr Work kWorkPerPieceCut = 200'000;
constexpr int kSmallestPiece = 14, kLargestPiece = 64;

constexpr Work kWorkPerRounding = 10;  // Of the lane, for each unit spent on rounding.

// The lane has stalled when a doubling of its work has closed less than this part of its gap.
constexpr double kLeastProgress = 0.05;

class DualLane final : public Lane {
 public:
  DualLane(const Graph& graph, const Weights& weights, Context& context, Incumbent& incumbent,
           Guide& guide, Vertices* kept)
      : whole_(graph, weights),
        root_(whole_.root()),
        columns_(root_.free_vertices()),
        context_(context),
        incumbent_(incumbent),
        guide_(guide),
        kept_(kept),
        prices_(weights) {}

  Weight bound() const override { return root_.bound; }

  void advance(Weight lambda, Budget& budget) override {
    while (bound() >= std::max(lambda, incumbent_.value() + 1) && !has_shrunk()) {
      Meter meter(context_.control, budget, Until::kStopped);
      if (sweeps_left_ == 0) {
        separate(meter);
      } else {
        const Work work = prices_.sweep();
        sweep_work_ += work;
        if (!meter.spend(work) && --sweeps_left_ == 0) judge(meter);
      }
      spent_ += meter.total();
      meter.flush();
      if (budget.exhausted() || context_.control.poll()) return;
    }
  }

  Outlook outlook() const override {
    if (has_shrunk()) return {Outlook::kFinished};
    if (stalled_) return {Outlook::kStalled};
    return {round_ < kRoundsToStart ? Outlook::kStarting : Outlook::kRunning};
  }

 private:
  struct Family {
    Cuts (*separate)(const cut::Scope&);
    double cuts = 1, work = 1;  // Lately.
  };

  bool has_shrunk() const { return kept_ && !kept_->empty(); }

  void judge(Meter& meter) {
    const cut::SafeBound safe(whole_, root_, columns_, 0, prices_.rows(), prices_.prices());
    root_.bound = safe.tighten(root_.bound);
    meter.spend(500 + 10 * whole_.n() + 3 * std::ssize(prices_.rows().columns));
    incumbent_.audit_bound(root_.bound, "the dual lane's bound is below the witness");
    const Weight value = incumbent_.value();
    if (kept_ && root_.bound > value) shrink(safe);
    lowest_ = std::min(lowest_, safe.excess(0));
    if (round_ < 2 * kRoundsToStart || spent_ < 2 * spent_at_mark_) return;
    stalled_ = mark_ - lowest_ < kLeastProgress * (lowest_ - static_cast<double>(value));
    mark_ = lowest_, spent_at_mark_ = spent_;
  }

  void shrink(const cut::SafeBound& safe) {
    const FlaggedSet best = FlaggedSet::of(incumbent_.vertices(), whole_.weights());
    Vertices kept;
    for (Vertex v : columns_) {
      if (best.holds[v] || !safe.rules_out(v, best.weight + 1)) kept.push_back(v);
    }
    if (const FlaggedSet* witness = incumbent_.witness();
        witness && witness->weight > best.weight) {
      audit::require(
          witness->within(kept, gather(whole_.weights(), kept)).weight == witness->weight,
          "the dual lane rules out a vertex of a better set");
    }
    // What cannot be ruled out is the set itself, and the doubtful vertices.
    const auto members = static_cast<double>(std::ranges::count(best.holds, 1));
    if (std::ssize(kept) < whole_.n() && static_cast<double>(kept.size()) - members <=
                                             policy::kMostKeptByPrices * (whole_.n() - members)) {
      *kept_ = std::move(kept);
    }
  }

  void separate(Meter& meter) {
    std::vector<double> values = prices_.pulls();
    for (double& x : values) x = x > 1 - kWhole ? 1 : x < kWhole ? std::min(x, 0.0) : x;
    const Point point(whole_, columns_, values, random_.next());
    prices_.drop_idle();
    const Work set_up = 2000 + 150 * point.n() + 12 * point.lists.m();
    if (meter.spend(set_up + 4 * std::ssize(prices_.rows().columns))) return;
    if (round_ > 0 && kWorkPerRounding * rounding_work_ <= spent_) {
      const Work before = meter.total();
      cut::round_point(whole_, root_, point, 0, incumbent_, meter);
      rounding_work_ += meter.total() - before;
    }
    if (round_ >= next_tip_) tip_off(point, meter);
    Family cliques{cut::quick_cliques};
    if (add(cliques, point, kUnlimitedWork, meter) < kFewCliques * (point.support - point.ones)) {
      separate_further(point, kSeparation * std::max(sweep_work_, set_up), meter);
    }
    sweep_work_ = 0;
    sweeps_left_ = sweeps_in(++round_);
  }

  void tip_off(const Point& point, Meter& meter) {
    std::vector<char> used(point.n());
    for (Vertex v = 0; v < point.support; ++v) used[point.ids[v]] = true;
    guide_.give({root_.bound, prices_.priced_rows(), std::move(used)});
    meter.spend(50 * prices_.rows().size());
    next_tip_ = round_ + round_ / 4 + 1;
  }

  // The two families share the work by their recent yields.
  void separate_further(const Point& point, double allowed, Meter& meter) {
    const double cycles = cycles_.cuts / cycles_.work, pieces = pieces_.cuts / pieces_.work;
    const double part = std::clamp(cycles / (cycles + pieces), 0.1, 0.9);
    add(cycles_, point, static_cast<Work>(part * allowed), meter);
    add(pieces_, point, static_cast<Work>((1 - part) * allowed), meter);
    if (pieces_.work > kWorkPerPieceCut * pieces_.cuts) {
      piece_size_ = std::min(piece_size_ + 2, kLargestPiece);
    }
  }

  // Returns the number of new rows.
  int add(Family& family, const Point& point, Work allowed, Meter& meter) {
    Budget budget(allowed);
    Meter own(context_.control, budget);
    Cuts cuts =
        family.separate({point, 0, point.support, solver_, own, random_.next(), piece_size_});
    for (Cut& cut : cuts) {
      for (Cut::Term& term : cut.terms) term.vertex = point.ids[term.vertex];
    }
    cut::audit_cuts(cuts, incumbent_);
    meter.spend(own.total() + 150 * std::ssize(cuts));
    const int added = prices_.add(cuts);
    family.cuts = family.cuts / 2 + added + 0.1;
    family.work = family.work / 2 + static_cast<double>(own.total()) + 1;
    return added;
  }

  const cut::WholeGraph whole_;
  cut::Node root_;
  const Vertices columns_;
  Context& context_;
  Incumbent& incumbent_;
  Guide& guide_;
  Vertices* const kept_;
  dual::Prices prices_;
  SmallSolver solver_{context_};
  Random random_{context_.settings.seed};
  Family cycles_{cut::odd_cycles}, pieces_{cut::piece_cuts};
  int round_ = 0, sweeps_left_ = 0, next_tip_ = kRoundsToStart / 2, piece_size_ = kSmallestPiece;
  Work spent_ = 0, sweep_work_ = 0, rounding_work_ = 0, spent_at_mark_ = 0;
  double lowest_ = INFINITY, mark_ = INFINITY;  // The bound before rounding: now, and then.
  bool stalled_ = false;
};

}  // namespace

std::unique_ptr<Lane> make_dual_lane(const Graph& graph, const Weights& weights, Context& context,
                                     Incumbent& incumbent, Guide& guide, Vertices* kept) {
  return std::make_unique<DualLane>(graph, weights, context, incumbent, guide, kept);
}

}  // namespace repstab
