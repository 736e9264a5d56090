// Each step changes a copy of the best set, by one cooling of an annealer or by solving some pieces
// exactly. The outcome is then mixed with the best set, which keeps every region that got better
// and undoes every one that got worse. So a short, hot cooling of the whole graph acts as thousands
// of independent local trials. Ties go to the new set, which makes the search drift.
//
// No temperature, length of cooling or size of piece suits all graphs, so a bandit picks them.
// Threads take steps of their own, and meet only in the mixing.
#include "lanes/improve/improver.hpp"

#include <mutex>

#include "heuristic/annealer.hpp"
#include "heuristic/cooling.hpp"
#include "heuristic/mixing.hpp"
#include "heuristic/sparse_greedy.hpp"
#include "lanes/improve/bandit.hpp"
#include "lanes/improve/renumbering.hpp"
#include "schedule/turn.hpp"

namespace repstab {
namespace {

// Short coolings suit large graphs with local structure. Each has an inverse temperature to start
// from, and a number of sweeps.
constexpr std::pair<double, int> kShortCoolings[] = {{5, 6},    {3.3, 6}, {2.2, 6}, {5, 20},
                                                     {3.3, 20}, {2, 20},  {5, 100}};
constexpr double kEndWithoutWeights = 9, kEndWithWeights = 20;

// Long ones suit small graphs, and those with a lattice's order. They learn their range.
constexpr int kLongCoolings[] = {100, 400, 1600, 6400, 25'000, 100'000, 400'000, 1'600'000};
constexpr double kFirstHot = 3, kLongPrior = 2;
// The range is not learnt from a cooling that is so many times shorter than the longest so far.
constexpr int kShortestLesson = 20;

// The search is young until it has made this many sweeps or done this much work. A greedy set gains
// several percent from that, and afterwards the bound gains more from the same time.
constexpr int kFirstSweeps = 500;
constexpr Work kWorkOfFirstSweeps = 80'000'000;

constexpr Vertex kPieceSizes[] = {200, 450, 1200, 4000};
constexpr Work kWorkPerPieceVertex = 25'000, kLeastWorkOfPieces = 1'000'000;
constexpr double kSweepsBeforePieces = 30;
constexpr double kGuidedPrior = 4;
constexpr double kLargestSupport = 0.8;  // A warm start that uses more of the vertices says little.

constexpr Vertex kLeastToRenumber = 30'000;                 // Smaller graphs stay in the cache.
constexpr std::int64_t kMostEdgesPerVertexToRenumber = 50;  // With more, the copy costs too much.
// The copy takes as long as the first few coolings, which gain the most. So it waits until the lane
// has done the work that it costs, and this much more.
constexpr Work kWorkBeforeRenumbering = 200'000'000;

// A cooling if it has sweeps, or else the search of pieces.
struct Step {
  bool is_cooling() const { return piece_size == 0; }

  double hot = 0;  // Zero: the range that has been learnt.
  int sweeps = 0;
  Vertex piece_size = 0;
  bool guided = false;  // The pieces hold only the set and the support of the dual lane's LP point.
};

class Improver final : public Lane {
 public:
  Improver(const Graph& graph, const Weights& weights, const Guide& guide, EngineMaker make,
           Context& context, Incumbent& incumbent)
      : graph_(&graph),
        weights_(&weights),
        guide_(guide),
        make_(std::move(make)),
        context_(context),
        incumbent_(incumbent) {}

  void advance(Weight, Budget& budget) override {
    if (graph_->n() == 0) return budget.spend(budget.left());
    if (steps_.empty() && !start(budget)) return;
    if (is_renumbering_due() && !move_to_copy(budget)) return;
    if (incumbent_.value() > best_->weight) take_incumbent(budget);
    take_support();
    const int wanted = context_.threads_after(total_);
    if (workers_.empty()) workers_.emplace_back(new Worker);
    const auto missing = std::max<std::ptrdiff_t>(wanted - std::ssize(workers_), 0);
    const MemoryClaim claim(missing * kImproverBytesPerVertex * graph_->n());
    while (claim && std::ssize(workers_) < wanted) workers_.emplace_back(new Worker);
    const int threads = std::min(wanted, static_cast<int>(workers_.size()));
    const Work before = budget.spent();
    context_.pool.run(threads, [&](int worker) {
      do {
        work(*workers_[worker], budget);
      } while (!budget.exhausted() && !context_.control.stopped());
    });
    total_ += budget.spent() - before;
  }

  Outlook outlook() const override {
    const bool young = sweeps_ < kFirstSweeps && total_ < kWorkOfFirstSweeps;
    return {Outlook::kRunning, kUnknownWork, true, young};
  }

 private:
  using Set = std::shared_ptr<const FlaggedSet>;

  struct Worker {
    std::optional<Annealer> annealer;
    std::optional<PieceSolver> pieces;
    int arm = -1;  // Of the step under way.
    Cooling cooling;
    int pieces_tried = 0, pieces_closed = 0;
    double heat = 0;  // The mean weight in the set.
    Work spent = 0;
    Weight gain = 0;
    Set origin;
    FlaggedSet set;  // What the pieces have made of the origin, or the peak of the cooling.
  };

  // False if a stop came first.
  bool start(Budget& budget) {
    Turn turn("annealing", context_, incumbent_, budget, kUnlimitedWork);
    Meter meter(context_.control, turn, Until::kStopped);
    if (incumbent_.value() == 0) offer_greedy_set(*graph_, *weights_, incumbent_, meter);
    const bool unit = is_unit(*weights_);
    if (unit) offer_greedy_set(*graph_, *weights_, incumbent_, meter, Degrees::kRemaining);
    end_ = unit ? kEndWithoutWeights : kEndWithWeights;
    range_ = {kFirstHot, end_};
    if (meter.over()) return false;
    best_ = std::make_shared<FlaggedSet>(incumbent_set());
    for (const auto& [hot, sweeps] : kShortCoolings) {
      steps_.push_back({hot, sweeps});
      bandit_.add_arm(sweep_cost() * sweeps, 1);
    }
    for (int sweeps : kLongCoolings) {
      steps_.push_back({0, sweeps});
      bandit_.add_arm(sweep_cost() * sweeps, kLongPrior);
    }
    for (Vertex usual : kPieceSizes) {
      const Vertex size = 4 + context_.threshold(usual);
      if (3 * size > 2 * graph_->n()) break;
      add_pieces(size, false);
    }
    return true;
  }

  bool is_renumbering_due() const {
    return !copy_ && graph_->n() >= context_.threshold(kLeastToRenumber) &&
           graph_->m() <= kMostEdgesPerVertexToRenumber * graph_->n() &&
           total_ >= context_.threshold(kWorkBeforeRenumbering + work_to_renumber(*graph_)) &&
           MemoryClaim(bytes_to_renumber(*graph_));
  }

  // The steps under way are dropped. False if a stop came first.
  bool move_to_copy(Budget& budget) {
    Turn turn("annealing", context_, incumbent_, budget, kUnlimitedWork);
    Meter meter(context_.control, turn, Until::kStopped);
    workers_.clear();
    bandit_.cancel_picks();
    copy_ = renumber(*graph_, *weights_, meter);
    if (!copy_) return false;
    graph_ = &copy_->graph;
    weights_ = &copy_->weights;
    best_ = std::make_shared<FlaggedSet>(incumbent_set());
    if (!wanted_.empty()) wanted_ = gather(wanted_, copy_->names);
    return true;
  }

  FlaggedSet incumbent_set() const {
    const Vertices set = incumbent_.vertices();
    return FlaggedSet::of(copy_ ? gather(copy_->position, set) : set, *weights_);
  }

  void take_incumbent(Budget& budget) {
    Turn turn("annealing", context_, incumbent_, budget, kUnlimitedWork);
    Meter meter(context_.control, turn, Until::kStopped);
    merge(incumbent_set(), nullptr, incumbent_, meter);
  }

  void take_support() {
    const std::shared_ptr<const WarmStart> warm_start = guide_.warm_start();
    if (std::exchange(warm_start_, warm_start) == warm_start) return;
    const auto count = static_cast<Vertex>(std::ranges::count(warm_start->support, 1));
    if (count > kLargestSupport * graph_->n()) return;
    const bool first = wanted_.empty();
    wanted_ = copy_ ? gather(warm_start->support, copy_->names) : warm_start->support;
    if (!first) return;
    for (Vertex usual : kPieceSizes) {
      add_pieces(4 + context_.threshold(usual), true);
      if (steps_.back().piece_size > 2 * count) break;
    }
  }

  double sweep_cost() const { return 4.0 * graph_->n() + static_cast<double>(graph_->m()); }

  void add_pieces(Vertex size, bool guided) {
    steps_.push_back({0, 0, size, guided});
    // At first, a sweep of the whole graph gains far more than any piece.
    bandit_.add_arm(
        context_.threshold(kSweepsBeforePieces * sweep_cost() + kWorkPerPieceVertex * size),
        guided ? kGuidedPrior : 1);
  }

  Set snapshot() {
    const std::lock_guard lock(mutex_);
    return best_;
  }

  // Mixes a set into the best, unless that is still `below`, which it is known to improve on.
  // Returns the gain.
  Weight merge(FlaggedSet set, const Set& below, Incumbent& finds, Meter& meter) {
    const Set seen = snapshot();
    if (seen != below) mix_into(set, *seen, *graph_, *weights_, meter);
    const std::lock_guard lock(mutex_);
    if (best_ != seen) mix_into(set, *best_, *graph_, *weights_, meter);
    const Weight gain = set.weight - best_->weight;
    if (gain < 0) return 0;  // The mixing was cut short.
    best_ = std::make_shared<FlaggedSet>(std::move(set));
    if (best_->weight > finds.value()) {
      const Vertices members = best_->vertices();
      finds.offer(best_->weight, copy_ ? gather(copy_->names, members) : members);
      meter.spend(Work{2} * graph_->n());
    }
    return gain;
  }

  // Goes on with the worker's step, or begins a new one.
  void work(Worker& worker, Budget& budget) {
    const bool fresh = worker.arm < 0;
    if (fresh) {
      const std::lock_guard lock(mutex_);
      worker.arm = bandit_.pick();
      worker.origin = best_;
      worker.spent = worker.pieces_tried = worker.pieces_closed = 0;
      const Step step = steps_[worker.arm];
      worker.cooling = {step.hot > 0 ? Temperatures{step.hot, end_} : range_, step.sweeps,
                        step.hot == 0};
      if (!worker.annealer) worker.annealer.emplace(*graph_, *weights_, random_.next());
      if (!worker.pieces)
        worker.pieces.emplace(*graph_, *weights_, make_, context_, random_.next());
    }
    const Step step = steps_[worker.arm];
    Incumbent finds(&incumbent_);
    Turn turn(step.is_cooling() ? "annealing" : "pieces", context_, finds, budget, budget.left());
    Meter whole(context_.control, turn, Until::kStopped);
    if (fresh) begin(worker, step, whole);
    const bool ended =
        step.is_cooling() ? cool(worker, turn) : solve_pieces(worker, step, turn, whole);
    // A better set does not wait for the end of its step, since the run may be stopped.
    if (ended || worker.set.weight > finds.value()) {
      worker.gain += merge(worker.set, step.is_cooling() ? nullptr : worker.origin, finds, whole);
    }
    whole.flush();
    worker.spent += turn.spent();
    if (!ended) return;
    const std::lock_guard lock(mutex_);
    bandit_.record(std::exchange(worker.arm, -1), worker.spent, static_cast<double>(worker.gain));
    step.is_cooling() ? learn_from_cooling(worker, step) : learn_from_pieces(worker, step);
    worker.gain = 0;
    sweeps_ += step.sweeps;
  }

  // If pieces are too hard, so are larger ones. It needs the lock.
  void learn_from_pieces(const Worker& worker, Step step) {
    if (worker.gain > 0 || 2 * worker.pieces_closed >= worker.pieces_tried) return;
    for (int arm = 0; arm < std::ssize(steps_); ++arm) {
      const Step& other = steps_[arm];
      const bool too_hard = other.piece_size >= step.piece_size && other.guided <= step.guided;
      if (too_hard) bandit_.discourage(arm);
    }
  }

  // The range that pays, and the cost of the coolings that have not been tried. It needs the lock.
  void learn_from_cooling(const Worker& worker, Step step) {
    if (step.hot == 0 && kShortestLesson * step.sweeps >= longest_) {
      const Temperatures useful = worker.cooling.useful_range(worker.heat);
      range_ = {std::sqrt(range_.hot * useful.hot), std::sqrt(range_.cold * useful.cold)};
    }
    if (step.sweeps <= longest_) return;
    longest_ = step.sweeps;
    for (int arm = 0; arm < std::ssize(steps_) && steps_[arm].is_cooling(); ++arm) {
      bandit_.guess_cost(arm, static_cast<double>(worker.spent) * steps_[arm].sweeps / step.sweeps);
    }
  }

  void begin(Worker& worker, Step step, Meter& meter) {
    const FlaggedSet& origin = *worker.origin;
    worker.set = step.is_cooling() ? FlaggedSet{} : origin;
    meter.spend(500 + graph_->n() / 2);
    if (!step.is_cooling()) return;
    worker.annealer->load(origin.holds, meter);
    const auto size = std::max<std::ptrdiff_t>(std::ranges::count(origin.holds, 1), 1);
    worker.heat = static_cast<double>(origin.weight) / static_cast<double>(size);
  }

  // These two tell whether the step has ended.
  bool cool(Worker& worker, Budget& budget) {
    Meter meter(context_.control, budget);
    Annealer& annealer = *worker.annealer;
    while (!worker.cooling.has_ended()) {
      const double temperature = worker.heat / worker.cooling.coldness();
      if (meter.over() || !annealer.sweep(temperature, meter)) return false;
      worker.cooling.record(annealer.value());
      meter.spend(50);
      if (annealer.value() > std::max(worker.origin->weight, worker.set.weight)) {
        worker.set = annealer.set();
      }
    }
    if (annealer.value() >= worker.set.weight) worker.set = annealer.set();
    return true;
  }

  // Enough pieces to be worth the mixing.
  bool solve_pieces(Worker& worker, Step step, Budget& budget, Meter& meter) {
    const Work allowed = kWorkPerPieceVertex * step.piece_size;
    while (worker.spent + meter.total() < kLeastWorkOfPieces + 100 * Work{graph_->n()} ||
           worker.pieces_tried == 0) {
      worker.pieces_closed += worker.pieces->improve(
          worker.set, step.piece_size, step.guided ? wanted_ : std::span<char>{}, allowed, meter);
      ++worker.pieces_tried;
      if (budget.exhausted() || meter.over()) return false;
    }
    return true;
  }

  const Graph* graph_;
  const Weights* weights_;
  const Guide& guide_;
  std::shared_ptr<const WarmStart> warm_start_;
  std::vector<char> wanted_;  // The warm start's support, in this lane's numbers.
  const EngineMaker make_;
  Context& context_;
  Incumbent& incumbent_;
  double end_ = 0;  // Of short coolings.
  Work total_ = 0;

  std::optional<Renumbering> copy_;  // Once there is one, the graph and the weights are its own.
  std::vector<Step> steps_;
  std::vector<std::unique_ptr<Worker>> workers_;

  std::mutex mutex_;  // For all below.
  Random random_{context_.settings.seed};
  Bandit bandit_;
  Temperatures range_;
  int longest_ = 0;          // Of the coolings so far: it tells best what a longer one will cost.
  std::int64_t sweeps_ = 0;  // Of the coolings that have ended.
  Set best_;
};

}  // namespace

std::unique_ptr<Lane> make_improver(const Graph& graph, const Weights& weights, const Guide& guide,
                                    EngineMaker make_piece_engine, Context& context,
                                    Incumbent& incumbent) {
  return std::make_unique<Improver>(graph, weights, guide, std::move(make_piece_engine), context,
                                    incumbent);
}

}  // namespace repstab
