// The sweeps of the dual lane, over the rows of a packing. Where the vertices far outnumber the
// rows, few of them matter. The sweeps then read only a core, and begin again with a larger one
// while their prices are too low for vertices outside it.
#include <numeric>

#include "groups/lanes.hpp"
#include "lanes/dual/prices.hpp"

namespace repstab::groups {
namespace {

// The vertices that each new core adds, for each row. A basis of the LP has one at most.
constexpr std::size_t kNewPerRow = 8;
// A core is used only if that many are under this part of all vertices, since it takes a few
// rounds.
constexpr double kLargestFirstCore = 0.1;

// The prices are first looked at after so many sweeps, or after this much work for each entry of
// all rows, which is about what a look takes. Each later look comes after a third more.
constexpr std::int64_t kFirstSweeps = 20;
constexpr Work kFirstWorkPerEntry = 6;

// Prices are not worth a bound while the vertices outside the core would add this part to it.
constexpr double kMostMissed = 0.05;

// A gain counts if it closes this part of the gap. The gap counts as the second part of the bound
// at most, since no LP closes a wide one.
constexpr double kLeastClosed = 0.01, kWidestCountedGap = 0.05;

// A sweep counts its work as for a band that stays in the cache. Beyond, it takes twice as long.
constexpr std::size_t kMostInCache = 50'000;

constexpr std::size_t kEntriesPerStep = 1 << 18;  // Of rows that are added.

// Prices on some of the vertices.
class CorePrices {
 public:
  CorePrices(const Packing& packing, const Vertices& core, Meter& meter)
      : row_count_(packing.rows().size()),
        rows_(packing.rows_within(core)),
        // With no edges to follow, the layout is one band in the vertices' own order.
        layout_(Graph::from_edges(static_cast<Vertex>(core.size()), {}), kUnlimitedWork, meter),
        prices_(gather(packing.weights(), core), layout_) {
    meter.spend(40 * std::ssize(core) + 10 * std::ssize(rows_.members()));
  }

  // Adds some rows, or once they are all there, makes a sweep.
  void step(Pool& pool, Meter& meter) {
    if (next_row_ == row_count_) {
      const Work work = (layout_.order().size() > kMostInCache ? 2 : 1) * prices_.sweep(pool);
      ++sweeps, sweep_work += work;
      return void(meter.spend(work));
    }
    polytope::Cuts one(1);
    for (std::size_t entries = 0; entries < kEntriesPerStep && next_row_ < row_count_;
         ++next_row_) {
      const auto row = rows_[next_row_];
      one[0] = polytope::Cut::of(row, 1);
      if (!row.empty() && prices_.add(one) > 0) priced_.push_back(next_row_);
      entries += row.size();
      meter.spend(150 + 25 * std::ssize(row));
    }
    if (next_row_ == row_count_) rows_ = {};
  }

  std::vector<double> prices() const {
    const std::vector<double>& found = prices_.rows()[0].prices;
    std::vector<double> all(row_count_);
    for (std::size_t i = 0; i < priced_.size(); ++i) all[priced_[i]] = found[i];
    return all;
  }

  float value(Vertex place) const { return static_cast<float>(prices_.pull(place)); }

  std::int64_t sweeps = 0;
  Work sweep_work = 0;

 private:
  const int row_count_;
  Groups rows_;
  const dual::Layout layout_;
  dual::Prices prices_;
  std::vector<int> priced_;  // The rows that `prices_` has taken: it passes over repeats.
  int next_row_ = 0;
};

class PriceLane final : public Lane {
 public:
  PriceLane(const Packing& packing, GroupRelaxation& relaxation, Context& context, Incumbent& finds)
      : packing_(packing),
        relaxation_(relaxation),
        context_(context),
        finds_(finds),
        outside_(packing.n()) {
    std::iota(outside_.begin(), outside_.end(), 0);
  }

  Weight bound() const override { return bound_; }

  // The other lanes go by the prices, and so wait for the first.
  Outlook outlook() const override {
    return {!judged_ ? Outlook::kUrgent : stalled_ ? Outlook::kStalled : Outlook::kRunning};
  }

  void advance(Weight, Budget& budget) override {
    Meter meter(context_.control, budget);
    if (!prices_) widen(plain_merits(packing_.graph(), packing_.weights()), meter);
    do {
      if (prices_->sweeps >= next_look_ &&
          prices_->sweep_work >= kFirstWorkPerEntry * packing_.entries()) {
        return look(meter);  // The owner may want to drop what the prices have ruled out.
      }
      prices_->step(context_.pool, meter);
    } while (!meter.over());
  }

 private:
  void widen(const Merits& merits, Meter& meter) {
    const std::size_t count = context_.threshold(kNewPerRow * packing_.rows().size()) + 1;
    Vertices added = outside_;
    if (static_cast<double>(count) < kLargestFirstCore * packing_.n())
      select_best(added, count, merits, context_.settings.seed);
    Vertices rest;
    std::ranges::set_difference(outside_, added, std::back_inserter(rest));
    meter.spend(15 * std::ssize(outside_));
    outside_ = std::move(rest);
    core_.insert(core_.end(), added.begin(), added.end());
    prices_.emplace(packing_, core_, meter);
  }

  void look(Meter& meter) {
    const std::vector<double> prices = prices_->prices();
    const std::vector<double> costs = relaxation_.reduced_costs(prices, meter);
    double missed = 0;
    for (Vertex v : outside_) missed += std::max(costs[v], 0.0);
    const bool is_rough = missed > kMostMissed * std::reduce(prices.begin(), prices.end());
    if (!is_rough) judge(prices, meter);
    if (missed > 0 && (is_rough || missed > least_gain()))
      widen(Merits(costs.begin(), costs.end()), meter);
  }

  void judge(const std::vector<double>& prices, Meter& meter) {
    Merits point(packing_.n());
    for (Vertex i = 0; i < std::ssize(core_); ++i) point[core_[i]] = prices_->value(i);
    const Weight before = bound_;
    bound_ = std::min(bound_, relaxation_.judge(prices, std::move(point), finds_, meter));
    judged_ = true;
    stalled_ = static_cast<double>(before - bound_) < least_gain();
    next_look_ = prices_->sweeps + std::max(prices_->sweeps / 3, kFirstSweeps);
  }

  double least_gain() const {
    return kLeastClosed * std::min(static_cast<double>(bound_ - finds_.value()),
                                   kWidestCountedGap * static_cast<double>(bound_));
  }

  const Packing& packing_;
  GroupRelaxation& relaxation_;
  Context& context_;
  Incumbent& finds_;
  Vertices core_, outside_;  // The second ascends.
  std::optional<CorePrices> prices_;
  std::int64_t next_look_ = kFirstSweeps;
  Weight bound_ = kMaxTotalWeight;
  bool judged_ = false, stalled_ = false;
};

}  // namespace

std::unique_ptr<Lane> make_price_lane(const Packing& packing, GroupRelaxation& relaxation,
                                      Context& context, Incumbent& finds) {
  return std::make_unique<PriceLane>(packing, relaxation, context, finds);
}

}  // namespace repstab::groups
