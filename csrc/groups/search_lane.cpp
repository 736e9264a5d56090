// Each cycle anneals a core, and then searches pieces. Both results are mixed into the best set.
// Cycles grow longer, and try other styles of annealing. Pieces get more of the work while they
// gain more than the annealing does.
#include <cmath>
#include <numeric>

#include "groups/annealer.hpp"
#include "groups/lanes.hpp"
#include "groups/pieces.hpp"
#include "heuristic/mixing.hpp"

namespace repstab::groups {
namespace {

// The first style was about the best on random packings with groups of 200 to 20,000, and with
// weights that grow with a vertex's groups or do not.
struct Style {
  double core_per_row = 16;
  double after_rebate = 0.2;  // The part of the prices that stays in the weights.
  double hot = 0.12;
};
constexpr double kCooling = 5;  // The first temperature, divided by the last.

// One setting, changed by a step that is large enough to show in a single run.
Style varied(Style style, Random& random) {
  const auto vary = [&](double& value, double factor, double least, double most) {
    value = std::clamp(random.below(2) ? value * factor : value / factor, least, most);
  };
  const int setting = random.below(3);
  if (setting == 0) vary(style.core_per_row, 3, 2, 10'000);
  if (setting == 1) vary(style.after_rebate, 2.5, 0.01, 1);
  if (setting == 2) vary(style.hot, 1.7, 0.02, 1);
  return style;
}

// The first annealing has about as much work as choosing its core and mixing its result take.
constexpr Work kFirstLength = 1'000'000, kFirstLengthPerVertex = 100;

// After so many cycles the length grows, and the best style runs again to set the mark for others.
constexpr int kCyclesPerLength = 3;
constexpr double kLengthening = 1.7;

constexpr double kMostImbalance = 4;  // Between the work of the annealing and that of the pieces.

class SearchLane final : public Lane {
 public:
  SearchLane(const Packing& packing, const GroupRelaxation& relaxation, Context& context,
             Incumbent& finds, std::uint64_t seed)
      : packing_(packing),
        relaxation_(relaxation),
        context_(context),
        finds_(finds),
        random_(seed),
        pieces_(packing, context, random_.next()),
        length_(static_cast<double>(
            context.threshold(kFirstLength + kFirstLengthPerVertex * packing.n()) + 1)) {}

  void advance(Weight, Budget& budget) override {
    Meter meter(context_.control, budget);
    const Weight before = finds_.value();
    if (annealer_) {
      if (annealer_->run(meter)) end_annealing(meter);
      gain_of_annealing_ += finds_.value() - before;
    } else if (piece_work_left_ > 0) {
      search_pieces(meter);
      gain_of_pieces_ += finds_.value() - before;
    } else {
      begin_annealing(meter);
    }
  }

 private:
  void plan_cycle() {
    const double lead = static_cast<double>(gain_of_pieces_) -
                        piece_share_ * static_cast<double>(gain_of_annealing_);
    if (lead > 0) piece_share_ = std::min(2 * piece_share_, kMostImbalance);
    if (lead < 0) piece_share_ = std::max(piece_share_ / 2, 1 / kMostImbalance);
    pieces_have_gained_ = gain_of_pieces_ > 0;
    gain_of_pieces_ = gain_of_annealing_ = 0;

    const bool sets_mark = cycle_ % kCyclesPerLength == 0;
    if (sets_mark && cycle_ > 0) length_ *= kLengthening, mark_ = 0;
    style_ = sets_mark ? best_style_ : varied(best_style_, random_);
    ++cycle_;
  }

  void begin_annealing(Meter& meter) {
    plan_cycle();
    advice_ = relaxation_.advice();
    if (!advice_) {
      advice_ =
          std::make_shared<Advice>(Advice{std::vector<double>(packing_.rows().size()),
                                          plain_merits(packing_.graph(), packing_.weights())});
    }
    Vertices core(packing_.n());
    std::iota(core.begin(), core.end(), 0);
    select_best(core, static_cast<std::size_t>(style_.core_per_row * packing_.rows().size()),
                advice_->merits, random_.next());
    const Vertices start = finds_.vertices();
    core.insert(core.end(), start.begin(), start.end());
    std::ranges::sort(core);
    core.erase(std::unique(core.begin(), core.end()), core.end());
    meter.spend(Work{12} * packing_.n() + 150 * std::ssize(core));
    const CoreAnnealer::Plan plan{1 - style_.after_rebate, style_.hot, style_.hot / kCooling,
                                  static_cast<Work>(length_)};
    annealer_.emplace(packing_, std::move(core), start, advice_->prices, plan, random_.next());
  }

  void end_annealing(Meter& meter) {
    const Vertices found = greedy_set(packing_.graph(), advice_->merits, annealer_->best(), meter);
    annealer_.reset();
    const Weight weight = weight_of(found, packing_.weights());
    if (weight > mark_) mark_ = weight, best_style_ = style_;
    mix(found, meter);
    // Pieces that have nothing more to give on the best set turn to the new one.
    if (pieces_.set().weight == finds_.value() ? !pieces_have_gained_
                                               : polished_ == finds_.value()) {
      polished_ = finds_.value();
      pieces_.load(found, meter);
    } else if (pieces_.set().weight < finds_.value()) {
      pieces_.load(finds_.vertices(), meter);
    }
    piece_work_left_ = static_cast<Work>(piece_share_ * length_) + 1;
  }

  // Offers the heaviest set within this one and the best. Only those two need edges.
  void mix(const Vertices& found, Meter& meter) {
    FlaggedSet best = FlaggedSet::of(finds_.vertices(), packing_.weights());
    FlaggedSet other = FlaggedSet::of(found, packing_.weights());
    if (other.weight > best.weight) finds_.offer(other.weight, found), std::swap(best, other);
    Vertices both;
    for (Vertex v = 0; v < packing_.n(); ++v) {
      if (best.holds[v] || other.holds[v]) both.push_back(v);
    }
    Budget whole;
    Meter unpaused(context_.control, whole);
    const std::optional<Graph> graph =
        packing_.graph().induced(both).expanded([&](Work work) { return unpaused.spend(work); });
    if (!graph) return;
    const Weights weights = gather(packing_.weights(), both);
    FlaggedSet mixed = best.within(both, weights);
    mix_into(mixed, other.within(both, weights), *graph, weights, unpaused);
    finds_.offer(mixed.weight, gather(both, mixed.vertices()));
    meter.spend(Work{2} * packing_.n() + 300 * std::ssize(both) + unpaused.total());
  }

  void search_pieces(Meter& meter) {
    do {
      pieces_.improve(advice_->merits, meter);
    } while (!meter.over() && meter.total() < piece_work_left_);
    if (pieces_.set().weight > finds_.value()) {
      finds_.offer(pieces_.set().weight, pieces_.set().vertices());
      meter.spend(packing_.n());
    }
    piece_work_left_ -= meter.total();
    if (piece_work_left_ <= 0 && pieces_.set().weight < finds_.value())
      mix(pieces_.set().vertices(), meter);
  }

  const Packing& packing_;
  const GroupRelaxation& relaxation_;
  Context& context_;
  Incumbent& finds_;
  Random random_;
  GroupPieces pieces_;

  double length_, piece_share_ = 1;
  int cycle_ = 0;
  Style best_style_;
  Weight mark_ = 0;                  // The best result of an annealing of this length.
  Weight polished_ = -1;             // The last best value on which pieces have gained nothing.
  bool pieces_have_gained_ = false;  // In the last cycle.

  // Of the cycle under way.
  Style style_;
  std::shared_ptr<const Advice> advice_;
  std::optional<CoreAnnealer> annealer_;
  Work piece_work_left_ = 0;
  Weight gain_of_annealing_ = 0, gain_of_pieces_ = 0;
};

}  // namespace

std::unique_ptr<Lane> make_search_lane(const Packing& packing, const GroupRelaxation& relaxation,
                                       Context& context, Incumbent& finds, std::uint64_t seed) {
  return std::make_unique<SearchLane>(packing, relaxation, context, finds, seed);
}

}  // namespace repstab::groups
