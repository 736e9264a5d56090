// One connected part of a graph of groups. A small part gets its edges at once, and the usual race.
// On a large one, lanes work on the groups themselves, until one of three things happens:
//
// - Their prices rule out most vertices. What is left is then reduced and split again.
// - They have worked for long, as measured by the edges, and those fit. A race then joins them.
// - They gain nothing any more, the edges do not fit, and no time limit will end the search. Once
//   all parts are so far, the solve ends for lack of memory.
#include <numeric>

#include "groups/engine.hpp"
#include "groups/lanes.hpp"
#include "groups/reduce.hpp"
#include "polytope/whole_graph.hpp"
#include "portfolio/auto_engine.hpp"
#include "run/random.hpp"
#include "schedule/tuning.hpp"
#include "schedule/turn.hpp"

namespace repstab::groups {
namespace {

// So many edges, over all parts, are made without a wait. Up to here, every lane of a race applies.
constexpr auto kEdgesAtOnce = static_cast<double>(polytope::kMostForSimplex);

// Beyond that, a part waits for so much work on its groups for each edge. The wait grows with the
// edges, since a race gets less and less from them: 0.4 s for 10 million, and 40 s for 100 million.
constexpr double kWaitPerEdgeAtOnce = 16, kLongestWaitPerEdge = 1000;

constexpr double kBytesPerEdge = 24;  // The lists, and the copies that a race makes of them.

// The lanes gain nothing any more if the gap last fell by 1% in the first quarter of their work,
// and they have had this much, plus so much for each unit of size.
constexpr double kGapAfterGain = 0.99;
constexpr Work kLeastBeforeStale = 1'000'000'000, kLeastBeforeStalePerSize = 1000;

// For each entry of the rows: the relaxation's copy, and that of the prices as it grows.
constexpr std::int64_t kRelaxationBytes = 12, kPriceBytes = 24;

// The first LP of a Python process waits 0.2 s for an import. The simplex then makes a few pivots
// for each row, and each takes time for all rows.
constexpr Work kStartOfSimplex = 40'000'000, kStartOfSimplexPerRowPair = 10;
constexpr std::int64_t kSimplexBytesPerRow = 4000;
constexpr Work kMostRowsForSimplex = 50'000;  // Beyond, the sweeps are far ahead of it.

// There is a search for each thread, up to a number at which they would only compete for memory.
constexpr int kMostSearches = 8;
constexpr std::int64_t kSearchBytesPerVertex = 20;

constexpr const char* kExpansion = "expansion";

constexpr LaneType kPriceLane{
    .name = "group_prices", .reported_as = "dual", .shares = {.plain = 0.1, .leading = 1}};
constexpr LaneType kSimplexLane{.name = "group_lp", .reported_as = "lp", .shares = {.plain = 0.4}};
constexpr LaneType kSearchLane{
    .name = "group_search", .reported_as = "improver", .shares = {.plain = 2}};
constexpr LaneType kRaceLane{
    .name = "group_race", .reported_as = nullptr, .shares = {.plain = 1.5, .promising = 16}};

// A race says that it has finished while none of its lanes wants a turn, but more may yet enter.
class RaceAsLane final : public EngineWrapper {
 public:
  using EngineWrapper::EngineWrapper;

  Outlook outlook() const override {
    Outlook outlook = EngineWrapper::outlook();
    if (outlook.state == Outlook::kFinished) outlook.state = Outlook::kRunning;
    return outlook;
  }
};

class GroupPartEngine final : public Engine {
 public:
  GroupPartEngine(const GroupedGraph& whole, const Kernel::Part& part,
                  std::shared_ptr<Account> account, Context& context, Incumbent& incumbent)
      : whole_(whole),
        names_(part.names),
        weights_(part.weights),
        account_(std::move(account)),
        context_(context),
        incumbent_(incumbent),
        scheduler_(Scheduler::Mode::kSideBySide, std::reduce(weights_.begin(), weights_.end()),
                   context, incumbent) {}

  ~GroupPartEngine() override { drop_lanes(); }

  Weight bound() const override { return scheduler_.bound(); }

  Outlook outlook() const override {
    return successor_ ? successor_->outlook() : packing_ ? scheduler_.outlook() : Outlook{};
  }

  void advance(Weight lambda, Budget& budget) override {
    if (!graph_) begin(budget);
    if (!successor_ && account_->hopeful == 0 && !expand(budget))
      context_.control.stop(Stop::kMemoryLimit);
    while (!successor_ && scheduler_.is_open(lambda)) {
      take_turn(lambda, budget);
      if (budget.exhausted()) break;
    }
    if (!successor_ || context_.control.stopped()) return;
    successor_->advance(lambda, budget);
    scheduler_.tighten(successor_->bound());
  }

  Frontier frontier() const override {
    const Engine* engine = successor_ ? successor_.get() : race();
    Frontier frontier = engine ? engine->frontier() : saved_.value_or(Frontier{});
    frontier.bound = std::min(frontier.bound, bound());
    return frontier;
  }

  void resume(Frontier saved) override { saved_ = std::move(saved); }

 private:
  Engine* race() const { return static_cast<Engine*>(scheduler_.lane(kRaceLane)); }
  bool is_off(const char* name) const {
    return std::ranges::count(context_.settings.disabled, name);
  }

  void begin(Budget& budget) {
    {
      Turn turn("reductions", context_, incumbent_, budget, kUnlimitedWork);
      Meter meter(context_.control, turn, Until::kStopped);
      graph_ = whole_.induced(names_);
      if (auto fewer = without_inner_groups(*graph_, meter)) graph_ = std::move(fewer);
      edges_ = graph_->estimated_edges();
      meter.spend(2000 + 15 * graph_->size());
    }
    if (saved_ && saved_->kernel && saved_->kernel->on_groups) {
      go_on_with({});
      successor_->resume(*std::exchange(saved_, {}));
    } else if (saved_ || (wait_for_edges() == 0 && !is_off("early_expansion"))) {
      expand(budget);
    }
  }

  double wait_for_edges() const {
    const double ratio =
        (edges_ + static_cast<double>(account_->edges)) / context_.threshold(kEdgesAtOnce);
    return ratio <= 1 ? 0 : edges_ * std::min(kWaitPerEdgeAtOnce * ratio, kLongestWaitPerEdge);
  }

  // False if the edges do not fit, or after a stop.
  bool expand(Budget& budget) {
    if (is_off(kExpansion)) return false;
    const MemoryClaim claim(static_cast<std::size_t>(std::min(kBytesPerEdge * edges_, 0x1p56)));
    if (!claim) return false;
    {
      Turn turn(kExpansion, context_, incumbent_, budget, kUnlimitedWork);
      Meter meter(context_.control, turn, Until::kStopped);
      lists_ = graph_->expanded([&](Work work) { return meter.spend(work); });
    }
    if (!lists_) return false;
    const bool is_small = !packing_ && wait_for_edges() == 0;
    account_->edges += lists_->m();
    hope_.set(true);
    const auto make = [&](Incumbent& finds) {
      auto engine = make_auto_engine(*lists_, false, weights_, context_, finds);
      if (saved_) engine->resume(*std::exchange(saved_, {}));
      return engine;
    };
    if (is_small) {
      successor_ = make(incumbent_);
    } else {
      // It does not catch up on all the work that the others have had.
      scheduler_.add_now(kRaceLane, scheduler_.total() / 2, [&](Incumbent& finds) {
        return std::make_unique<RaceAsLane>(make(finds));
      });
    }
    return true;
  }

  void enter_lanes(Budget& budget) {
    Turn turn("reductions", context_, incumbent_, budget, kUnlimitedWork);
    Meter meter(context_.control, turn, Until::kStopped);
    const Packing& packing = packing_.emplace(*graph_, weights_, meter);
    if (packing.entries() > std::numeric_limits<int>::max()) throw std::bad_alloc();  // For LpRows.
    require_room(kRelaxationBytes * packing.entries());
    GroupRelaxation& relaxation = relaxation_.emplace(packing, context_.control);
    meter.spend(Work{20} * packing.n() + 6 * packing.entries());
    const auto add = [&](const LaneType& type, Start start, auto make) {
      scheduler_.add(type, start, [&, make](Incumbent& finds) {
        return make(packing, relaxation, context_, finds);
      });
    };
    const Work rows = packing.rows().size();
    add(kPriceLane, {.state = Outlook::kUrgent, .bytes = kPriceBytes * packing.entries()},
        make_price_lane);
    Random seeds(context_.settings.seed);
    for (int i = std::min(context_.pool.size(), kMostSearches); i > 0; --i) {
      add(kSearchLane, {.bytes = kSearchBytesPerVertex * packing.n()},
          [seed = seeds.next()](auto&... given) { return make_search_lane(given..., seed); });
    }
    if (rows <= kMostRowsForSimplex) {
      add(kSimplexLane,
          {.cost = kStartOfSimplex + kStartOfSimplexPerRowPair * rows * rows,
           .bytes = kSimplexBytesPerRow * rows},
          make_simplex_lane);
    }
  }

  void take_turn(Weight lambda, Budget& budget) {
    if (!packing_) return enter_lanes(budget);
    const Work longest = kLongestTurn * context_.pool.available();
    Budget turn(budget, std::min(budget.left(), longest), Budget::kRevocable);
    scheduler_.advance(lambda, turn);
    if (!scheduler_.is_open(lambda)) return;
    if (std::optional<Vertices> kept = relaxation_->kept()) return go_on_with(std::move(kept));

    const Work total = scheduler_.total();
    const auto gap = static_cast<double>(bound() - incumbent_.value());
    if (gap < kGapAfterGain * gap_) gap_ = gap, last_gain_ = total;
    if (lists_ || total < next_try_) return;
    const Work least = kLeastBeforeStale + kLeastBeforeStalePerSize * graph_->size();
    const bool is_stale = total >= std::max(4 * last_gain_, context_.threshold(least));
    const bool is_endless = is_stale && context_.control.time_limit() == Control::kNoLimit;
    if (!is_endless && static_cast<double>(total) < wait_for_edges()) return hope_.set(true);
    if (expand(budget)) return;
    next_try_ = total + total / 4;  // Other parts may give up their memory.
    hope_.set(!is_endless || is_off(kExpansion));
  }

  // Hands over to an engine that reduces and splits again.
  void go_on_with(std::optional<Vertices> kept) {
    drop_lanes();
    if (kept) saved_.reset();
    successor_ = make_engine(*graph_, weights_, context_, incumbent_, account_, std::move(kept));
    hope_.set(false);  // The successor speaks for itself.
  }

  void drop_lanes() {
    successor_.reset();
    scheduler_.clear();
    relaxation_.reset();
    packing_.reset();
    if (lists_) account_->edges -= lists_->m();
    lists_.reset();
  }

  const GroupedGraph& whole_;
  const Vertices& names_;
  const Weights& weights_;
  const std::shared_ptr<Account> account_;
  Hope hope_{*account_};
  Context& context_;
  Incumbent& incumbent_;

  std::optional<GroupedGraph> graph_;
  double edges_ = 0;               // By estimate.
  std::optional<Frontier> saved_;  // Until there is an engine to take it.
  std::optional<Graph> lists_;
  std::optional<Packing> packing_;
  std::optional<GroupRelaxation> relaxation_;
  Scheduler scheduler_;
  std::unique_ptr<Engine> successor_;  // If there is one, it does all the work.

  double gap_ = INFINITY;  // At the last gain.
  Work last_gain_ = 0, next_try_ = 0;
};

}  // namespace

std::unique_ptr<Engine> make_part_engine(const GroupedGraph& whole, const Kernel::Part& part,
                                         std::shared_ptr<Account> account, Context& context,
                                         Incumbent& incumbent) {
  return std::make_unique<GroupPartEngine>(whole, part, std::move(account), context, incumbent);
}

}  // namespace repstab::groups
