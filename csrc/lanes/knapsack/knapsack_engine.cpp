// Each thread searches one cell. When one has run out of work, the others split theirs.
#include "lanes/knapsack/knapsack_engine.hpp"

#include <deque>
#include <numeric>
#include <thread>

#include "lanes/knapsack/depth_first.hpp"

namespace repstab::knapsack {
namespace {

constexpr Work kBetweenSplits = 100'000;  // After so much work a thread looks for idle ones.

// One unit in so many goes to the forecast, which the scheduler hears once it has this many probes.
constexpr Work kWorkPerProbing = 32;
constexpr int kLeastProbes = 16;
constexpr double kHopeless = 1e13;  // Hours. A single probe that foretells so much is believed.

Cell root_of(const Problem& problem, Meter& meter) {
  Work work = 0;
  const Weight bound = NodeBound(problem).bound(all_of(problem.n()).data(), problem.capacity, work);
  meter.spend(work);
  return {bound, 0, {}, problem.names, {}};
}

class KnapsackEngine final : public EngineOn<BitMatrix> {
 public:
  KnapsackEngine(const BitMatrix& graph, const Weights& weights, const Limits& limits,
                 Context& context, Incumbent& incumbent)
      : EngineOn(graph, weights, context, incumbent), limits_(limits) {}

  void advance(Weight lambda, Budget& budget) override {
    const Work before = budget.spent();
    if (!problem_) prepare(budget);
    // What was pruned for a higher lambda must be searched again.
    if (floor_ > incumbent_.floor(lambda)) restart();
    floor_ = incumbent_.floor(lambda);
    if (is_open(lambda)) {
      const int threads = context_.threads_after(total_);
      while (std::ssize(searches_) < threads) searches_.emplace_back(*problem_, incumbent_);
      for (std::size_t i = threads; i < searches_.size(); ++i) hand_back(searches_[i]);
      context_.pool.run(threads, [&](int thread) { work(searches_[thread], budget); });
      tighten();
    }
    total_ += budget.spent() - before;
    if (is_open(lambda)) forecast(budget);
  }

  Outlook outlook() const override {
    if (probes_ < kLeastProbes && estimates_ < kHopeless)
      return {Outlook::kStarting, kUnknownWork, true};
    const auto done = static_cast<double>(total_);
    const double left = std::max(estimates_ / probes_ - done, done / 2);
    return {left < kHopeless ? Outlook::kRunning : Outlook::kStalled, left, true};
  }

  Frontier frontier() const override {
    if (!begun_) return {bound_};
    Tree tree;
    tree.kind = Tree::Kind::kKnapsack;
    tree.floor = std::max(floor_, incumbent_.value());
    tree.cells = cells_;
    for (const DepthFirst& search : searches_) search.describe(tree.cells);
    return {bound_, {}, {std::move(tree)}};
  }

  void resume(Frontier saved) override {
    if (saved.trees.empty()) return;
    begun_ = true;
    floor_ = saved.trees[0].floor;
    cells_ = std::move(saved.trees[0].cells);
  }

 private:
  void prepare(Budget& budget) {
    Meter meter(context_.control, budget, Until::kStopped);
    problem_.emplace(graph_, weights_, limits_, meter);
    prober_.emplace(*problem_, incumbent_);
    root_ = root_of(*problem_, meter);
    bound_ = root_.bound;
    if (!std::exchange(begun_, true)) restart();
  }

  void restart() {
    searches_.clear();
    cells_ = {root_};
  }

  // For a search whose thread is gone.
  void hand_back(DepthFirst& search) {
    search.describe(cells_);
    search.abandon();
  }

  void work(DepthFirst& search, Budget& budget) {
    Meter meter(context_.control, budget);
    while (search.is_busy() || take_cell(search, meter, budget)) {
      ++running_;
      do {
        search.run(floor_, context_.threshold(kBetweenSplits), meter);
        if (idle_ > 0) share(search);
      } while (search.is_busy() && !meter.over());
      --running_;
      if (meter.over()) break;
    }
    context_.stats.nodes += search.take_nodes();
  }

  void share(DepthFirst& search) {
    const std::lock_guard lock(mutex_);
    if (!cells_.empty()) return;
    if (std::optional<Cell> cell = search.split()) cells_.push_back(std::move(*cell));
  }

  // Waits for a cell while some other thread may still give one.
  bool take_cell(DepthFirst& search, Meter& meter, const Budget& budget) {
    std::unique_lock lock(mutex_);
    while (cells_.empty()) {
      if (running_ == 0 || budget.exhausted()) return false;
      ++idle_;
      lock.unlock();
      std::this_thread::sleep_for(std::chrono::microseconds(50));
      const bool stopped = context_.control.poll();
      lock.lock();
      --idle_;
      if (stopped) return false;
    }
    search.start(cells_.back(), floor_, meter);
    cells_.pop_back();
    return true;
  }

  void tighten() {
    Weight most = floor_;
    for (const Cell& cell : cells_) most = std::max(most, cell.bound);
    for (const DepthFirst& search : searches_) most = std::max(most, search.bound());
    bound_ = std::min(bound_, most);
  }

  // A better set shrinks the tree, so earlier probes then count for little.
  void forecast(Budget& budget) {
    if (std::exchange(probed_at_, incumbent_.value()) != incumbent_.value() &&
        probes_ > kLeastProbes) {
      estimates_ *= kLeastProbes / probes_;
      probes_ = kLeastProbes;
    }
    Meter meter(context_.control, budget, Until::kStopped);
    while (kWorkPerProbing * (probing_ + meter.total()) <= total_ && !meter.over()) {
      estimates_ += prober_->probe(root_, floor_, random_, meter);
      ++probes_;
    }
    probing_ += meter.total();
  }

  const Limits& limits_;
  std::optional<Problem> problem_;
  Cell root_;
  bool begun_ = false;
  Weight floor_ = 0;  // All that has been pruned weighs no more than this, or than the incumbent.
  Work total_ = 0;

  std::deque<DepthFirst> searches_;
  std::mutex mutex_;  // For the cells.
  std::vector<Cell> cells_;
  std::atomic<int> running_ = 0, idle_ = 0;

  std::optional<DepthFirst> prober_;
  Random random_{context_.settings.seed};
  Weight probed_at_ = 0;
  double estimates_ = 0, probes_ = 0;
  Work probing_ = 0;
};

}  // namespace
}  // namespace repstab::knapsack

namespace repstab {

std::unique_ptr<Engine> make_knapsack_engine(const BitMatrix& graph, const Weights& weights,
                                             const Limits& limits, Context& context,
                                             Incumbent& incumbent) {
  return std::make_unique<knapsack::KnapsackEngine>(graph, weights, limits, context, incumbent);
}

bool solve_knapsack(const BitMatrix& graph, const Weights& weights, const Limits& limits,
                    Weight floor, Incumbent& incumbent, Meter& meter) {
  const Weight total = std::reduce(weights.begin(), weights.end());
  if (total <= std::max(floor, incumbent.value())) return true;
  const knapsack::Problem problem(graph, weights, limits, meter);
  knapsack::DepthFirst search(problem, incumbent);
  search.start({total, 0, {}, problem.names, {}}, floor, meter);
  search.run(floor, kUnlimitedWork, meter);
  return !search.is_busy();
}

}  // namespace repstab
