// Each round adds the rows that the last point violates, sweeps over the prices, and judges them by
// the safe bound. The point is also rounded to a set.
#include "lanes/dual/dual_lane.hpp"

#include <cmath>
#include <mutex>

#include "lanes/dual/prices.hpp"
#include "lanes/dual/row_finder.hpp"
#include "polytope/audit.hpp"
#include "polytope/rounding.hpp"

namespace repstab {
namespace {

using polytope::Cuts, polytope::Point;

// The first rounds are short, since their rows are poor. Later ones need more exact prices.
int sweeps_in(int round) { return std::min(4 + 2 * round, 30) + round / 10; }

constexpr int kRoundsToStart = 8, kSweepsOfGroups = 60;
constexpr double kWhole = 0.01;  // A value so close to 0 or 1 counts as that.

constexpr std::int64_t kBandSize = 400'000;  // Vertices and edges.

constexpr Work kWorkPerRounding = 10;  // Of the lane, for each unit spent on rounding.

// The graph is replaced when the prices have ruled out all but this part of the vertices outside
// the best set. All lanes then begin anew, which a smaller gain would not pay for.
constexpr double kMostKeptByPrices = 0.5;

// The lane has stalled when a doubling of its work has closed less than kLeastProgress of its gap.
// An LP can never close a wide gap, so it would always seem stalled on one. Progress is therefore
// measured against a gap of at most kWidestGap of the bound.
constexpr double kLeastProgress = 0.05, kWidestGap = 0.02;

// A window's point and the cuts that it yields at once, as they are found and as rows.
constexpr std::int64_t kWindowBytesPerVertex = 300, kWindowBytesPerEdge = 8;
constexpr std::int64_t kPublishedBytesPerEntry = 40;

Work work_to_make(const Point& point) {
  return 2000 + 150 * Work{point.n()} + 12 * point.lists.m();
}

class DualLane final : public Lane {
 public:
  DualLane(const Graph& graph, const Weights& weights, Context& context, Incumbent& incumbent,
           Guide& guide, Vertices* kept, const Limits& limits)
      : graph_(graph),
        whole_(polytope::WholeGraph(graph, weights).within(limits)),
        root_(whole_.root()),
        is_huge_(graph.n() + graph.m() > polytope::kMostForSimplex),
        context_(context),
        incumbent_(incumbent),
        guide_(guide),
        kept_(kept) {}

  Weight bound() const override { return root_.bound; }

  void advance(Weight lambda, Budget& budget) override {
    while (bound() > incumbent_.floor(lambda) && !has_ended()) {
      Budget step(budget, kUnlimitedWork);
      take_step(step);
      spent_ += step.spent();
      if (budget.exhausted() || context_.control.poll()) return;
    }
  }

  Outlook outlook() const override {
    const auto state = has_ended()               ? Outlook::kFinished
                       : stalled_                ? Outlook::kStalled
                       : round_ < kRoundsToStart ? Outlook::kStarting
                                                 : Outlook::kRunning;
    return {state, kUnknownWork, finders_.size() > 1};
  }

 private:
  // To look for rows in a huge graph that is a single band would be too long a step. Its groups are
  // then all that there is to price.
  bool can_separate() const { return !is_huge_ || !layout_ || layout_->bands() > 1; }
  bool has_ended() const {
    if (kept_ && !kept_->empty()) return true;
    return (!can_separate() || is_short_of_memory_) && (prices_->entries() == 0 || stalled_);
  }

  std::size_t bytes_of_windows(std::size_t count) const {
    const std::int64_t all = kWindowBytesPerVertex * graph_.n() + kWindowBytesPerEdge * graph_.m();
    return count * all / layout_->bands();
  }

  void take_step(Budget& budget) {
    Meter meter(context_.control, budget);
    if (!prices_) {
      start(meter);
    } else if (next_window_ < finders_.size()) {
      separate(budget);
    } else if (sweeps_left_ > 0) {
      const Work work = prices_->sweep(context_.pool);
      sweep_work_ += work;
      if (!meter.spend(work) && --sweeps_left_ == 0) judge(meter);
    } else {
      begin_round(meter);
    }
  }

  void start(Meter& meter) {
    layout_.emplace(graph_, context_.threshold(kBandSize), meter);
    prices_.emplace(whole_.weights(), *layout_);
    values_.resize(graph_.n());
    const int windows = can_separate() ? layout_->bands() + (layout_->bands() > 1) : 0;
    while (std::ssize(finders_) < windows) finders_.emplace_back(context_, random_.next());
    next_window_ = finders_.size();
    if (whole_.limits) {
      prices_->add_for_good(whole_.limits->rows);
      sweeps_left_ = kSweepsOfGroups;
    }
    if (graph_.groups()) {
      const Cuts rows = polytope::rows_of(graph_.groups());
      polytope::audit_cuts(rows, incumbent_);
      prices_->add(rows);
      sweeps_left_ = kSweepsOfGroups;
    }
    meter.spend(100 + Work{10} * graph_.n() + 20 * prices_->entries());
  }

  void begin_round(Meter& meter) {
    for (Vertex v = 0; v < graph_.n(); ++v) {
      const double x = prices_->pull(v);
      values_[v] = x > 1 - kWhole ? 1 : x < kWhole ? std::min(x, 0.0) : x;
    }
    if (can_separate() && meter.spend(prices_->drop_idle(context_.pool))) return;
    if (round_ >= next_publication_) publish(meter);
    if (round_ > 0 && !is_huge_ && kWorkPerRounding * rounding_work_ <= spent_ &&
        MemoryClaim(bytes_of_windows(layout_->bands()) / 3)) {
      const Work before = meter.total();
      const Point point(whole_, layout_->order(), values_, random_.next());
      if (meter.spend(work_to_make(point))) return;
      polytope::round_point(whole_, root_, point, 0, incumbent_, meter);
      rounding_work_ += meter.total() - before;
    }
    effort_ = std::exchange(sweep_work_, 0);
    shift_ = finders_.size() > 1 ? random_.below(layout_->width()) : 0;
    next_window_ = 0;
    sweeps_left_ = sweeps_in(++round_);
  }

  // One window for each thread.
  void separate(Budget& budget) {
    const std::size_t end = std::min(next_window_ + context_.pool.available(), finders_.size());
    std::atomic<std::size_t> next = std::exchange(next_window_, end);
    const MemoryClaim claim(bytes_of_windows(end - next));
    is_short_of_memory_ = !claim;
    if (!claim) return;  // The rows that there are still get better prices.
    std::mutex mutex;
    const auto add = [&](const Cuts& cuts) {
      polytope::audit_cuts(cuts, incumbent_);
      const std::lock_guard lock(mutex);
      return prices_->add(cuts);
    };
    context_.pool.run(static_cast<int>(end - next), [&](int) {
      Meter meter(context_.control, budget);
      for (std::size_t i; (i = next++) < end;) {
        const Point point(whole_, layout_->window(static_cast<int>(i), shift_), values_,
                          finders_[i].salt());
        if (meter.spend(work_to_make(point))) return;
        const Work effort = effort_ / graph_.n() * point.n();
        finders_[i].run(point, std::max(effort, work_to_make(point)), add, meter);
      }
    });
  }

  void judge(Meter& meter) {
    const polytope::SafeBound safe(whole_, root_, layout_->order(), 0, prices_->rows());
    root_.bound = safe.tighten(root_.bound);
    meter.spend(500 + Work{10} * whole_.n() + 3 * prices_->entries());
    incumbent_.audit_bound(root_.bound, "the dual lane's bound is below the witness");
    const Weight value = incumbent_.value();
    if (kept_ && root_.bound > value) shrink(safe);
    lowest_ = std::min(lowest_, safe.excess(0));
    if (round_ < 2 * kRoundsToStart || spent_ < 2 * spent_at_mark_) return;
    const double gap = std::min(lowest_ - static_cast<double>(value), kWidestGap * lowest_);
    stalled_ = mark_ - lowest_ < kLeastProgress * gap;
    mark_ = lowest_, spent_at_mark_ = spent_;
  }

  void shrink(const polytope::SafeBound& safe) {
    const FlaggedSet best = FlaggedSet::of(incumbent_.vertices(), whole_.weights());
    Vertices kept;
    for (Vertex v = 0; v < graph_.n(); ++v) {
      if (best.holds[v] || !safe.rules_out(layout_->position(v), best.weight + 1))
        kept.push_back(v);
    }
    if (const FlaggedSet* witness = incumbent_.witness();
        witness && witness->weight > best.weight) {
      audit::require(
          witness->within(kept, gather(whole_.weights(), kept)).weight == witness->weight,
          "the dual lane rules out a vertex of a better set");
    }
    // What cannot be ruled out is the set itself, and the doubtful vertices.
    const auto members = static_cast<double>(std::ranges::count(best.holds, 1));
    if (std::ssize(kept) < whole_.n() &&
        static_cast<double>(kept.size()) - members <= kMostKeptByPrices * (whole_.n() - members)) {
      *kept_ = std::move(kept);
    }
  }

  // No simplex would take the rows of a huge graph.
  void publish(Meter& meter) {
    std::vector<char> used(graph_.n());
    for (Vertex v = 0; v < graph_.n(); ++v) used[v] = values_[v] > 0;
    const bool wanted = context_.settings.lp && !is_huge_;
    const MemoryClaim claim(wanted ? kPublishedBytesPerEntry * prices_->entries() : 0);
    Cuts rows = wanted && claim ? prices_->priced_cuts() : Cuts{};
    meter.spend(graph_.n() + 80 * std::ssize(rows));
    guide_.give({root_.bound, std::move(rows), std::move(used)});
    next_publication_ = round_ + round_ / 4 + 1;
  }

  const Graph& graph_;
  const polytope::WholeGraph whole_;
  polytope::Node root_;
  const bool is_huge_;
  Context& context_;
  Incumbent& incumbent_;
  Guide& guide_;
  Vertices* const kept_;
  Random random_{context_.settings.seed};
  std::optional<dual::Layout> layout_;
  std::optional<dual::Prices> prices_;
  std::vector<dual::RowFinder> finders_;  // One for each window.

  // Of the round under way.
  std::vector<double> values_;
  std::size_t next_window_ = 0;
  Vertex shift_ = 0;
  int sweeps_left_ = 0;
  Work effort_ = 0, sweep_work_ = 0;  // The work of the last round's sweeps, and of this one's.

  int round_ = 0, next_publication_ = kRoundsToStart / 2;
  Work spent_ = 0, rounding_work_ = 0, spent_at_mark_ = 0;
  double lowest_ = INFINITY, mark_ = INFINITY;  // The bound before rounding: now, and then.
  bool stalled_ = false, is_short_of_memory_ = false;
};

}  // namespace

std::unique_ptr<Lane> make_dual_lane(const Graph& graph, const Weights& weights, Context& context,
                                     Incumbent& incumbent, Guide& guide, Vertices* kept,
                                     const Limits* limits) {
  static const Limits kNone;
  return std::make_unique<DualLane>(graph, weights, context, incumbent, guide, kept,
                                    limits ? *limits : kNone);
}

}  // namespace repstab
