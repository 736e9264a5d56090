// No ordering or bound wins on every graph, so the engine shares its work between the proof, a
// round just above the incumbent on the plan that sampling says is cheapest, and side activities.
//
// A side activity may use a small share of what the proof is estimated to cost, and may use it
// early. So it slows no proof by more than its share, and gets time at once on a hopeless graph.
#include "engines/bitset/bitset_engine.hpp"

#include <array>
#include <numeric>

#include "engines/bitset/clique_partition.hpp"
#include "engines/bitset/descent.hpp"
#include "engines/bitset/dolls.hpp"
#include "engines/bitset/orderings.hpp"
#include "engines/bitset/symmetry.hpp"
#include "heuristic/dense_search.hpp"

namespace repstab {
namespace {

using namespace bitset;

constexpr Work kSerialWork = 2'000'000;  // No thread starts before this much work.
constexpr Vertex kTinyGraph = 128;       // Up to here a plain search is tried before any planning.
constexpr Vertex kHugeGraph = 8192;      // Beyond, one ordering takes memory and time enough.

class BitsetEngine final : public Engine {
 public:
  BitsetEngine(BitMatrix graph, Weights weights, Context& context, Incumbent& incumbent)
      : graph_(std::move(graph)),
        weights_(std::move(weights)),
        context_(context),
        incumbent_(incumbent),
        bound_(std::reduce(weights_.begin(), weights_.end())) {}

  Weight bound() const override { return bound_; }

  void advance(Weight lambda, Budget& budget) override {
    lambda_ = lambda;
    if (is_open() && plans_.empty()) start(budget);
    while (is_open() && !context_.control.stopped()) {
      step(budget);
      if (budget.exhausted()) break;
    }
  }

 private:
  struct Activity {
    void (BitsetEngine::*run)(Budget&);
    double share;  // Of the proof's estimated work.
    double pace;   // The most that it gets for each unit that the proof has had. Zero ends it.
    double bonus;  // Work beyond its share, at the start of a run.
    Work spent = 0;
  };
  enum { kLocal, kPartition, kSymmetry, kDolls, kDescent };

  Weight floor() const { return std::max(lambda_ - 1, incumbent_.value()); }
  bool is_open() const { return bound_ > floor(); }
  int workers() const { return total_ < kSerialWork ? 1 : context_.pool.available(); }

  void start(Budget& budget) {
    context_.stats.subproblems += graph_.n();
    if (graph_.n() <= kTinyGraph && solve_at_once(budget)) return;

    Plan& plan = add_plan(degeneracy_order, budget);
    offer_greedy(plan.order);
    tactics_ = default_tactics(plan.unit);
    Work degrees = 0;
    for (Vertex v = 0; v < graph_.n() && degrees < 1 << 24; ++v) degrees += graph_.degree(v);
    tactics_.reduce = degrees <= 5 * graph_.n();  // Beyond, the look costs more than it saves.
    chooser_.add(plan, tactics_);
    if (!plan.unit) chooser_.add(plan, {.patience = 0, .reduce = tactics_.reduce});

    // Activities that must first make an ordering wait until that is a small part of the run.
    const Work pairs = Work{graph_.n()} * graph_.n();
    activities_[kLocal].spent = -std::min<Work>(pairs, 1'000'000);
    for (int late : {kPartition, kSymmetry, kDolls, kDescent})
      activities_[late].spent = 100'000 + pairs;
    if (plan.unit) activities_[kDolls].spent += degrees * graph_.words();
    for (int costly : {kPartition, kSymmetry, kDolls}) {
      if (graph_.n() > kHugeGraph) activities_[costly].pace = 0;
    }
  }

  bool solve_at_once(Budget& budget) {
    Budget quick(200'000);
    SmallSolver::Answer answer = SmallSolver(context_).solve(graph_, weights_, floor(), quick);
    budget.spend(quick.spent());
    context_.stats.nodes += answer.nodes;
    if (!answer.vertices.empty()) incumbent_.offer(answer.value, std::move(answer.vertices));
    if (answer.complete) bound_ = std::min(bound_, answer.value);
    return answer.complete;
  }

  // Only a stop cuts the making of a plan short.
  template <class Ordering>
  Plan& add_plan(Ordering ordering, Budget& budget) {
    Budget unlimited;
    plans_.push_back(with_meter(context_.control, unlimited, [&](Meter& meter) {
      return std::make_unique<Plan>(graph_, weights_, ordering(graph_, weights_, meter), meter);
    }));
    budget.spend(unlimited.spent());
    root_bound_ = std::min(root_bound_, plans_.back()->bound());
    bound_ = std::min(bound_, root_bound_);
    return *plans_.back();
  }

  void offer_greedy(const Vertices& order) {
    Vertices set;
    Bits blocked(graph_.words());
    for (Vertex v : order) {
      if (test_bit(blocked.data(), v)) continue;
      set.push_back(v);
      for (int i = 0; i < graph_.words(); ++i) blocked[i] |= graph_.row(v)[i];
    }
    incumbent_.offer(weight_of(set, weights_), set);
  }

  void step(Budget& budget) {
    // Threads must meet at the end of a quantum, so theirs is longer.
    const Work longest = workers() == 1 ? 16'000'000 : Work{64'000'000} * workers();
    Budget quantum(std::clamp<Work>(total_ / 16, 60'000, longest));
    const bool hopeless = is_hopeless();
    if (total_ >= next_probe_) {
      probe(hopeless, quantum);
    } else if (Activity* side = due_activity(hopeless)) {
      (this->*side->run)(quantum);
      side->spent += quantum.spent();
    } else {
      hopeless ? descend(quantum) : prove(quantum);
      main_spent_ += quantum.spent();
    }
    total_ += quantum.spent();
    budget.spend(quantum.spent());
  }

  Activity* due_activity(bool hopeless) {
    const double spent = static_cast<double>(main_spent_);
    const double expected = spent + std::max(proof_left_, 0.0);
    for (Activity& side : activities_) {
      const double allowed = std::min(side.share * expected + std::min(side.bonus, 0.3 * spent),
                                      side.pace * spent / (hopeless ? 8 : 1));
      if (side.pace > 0 && static_cast<double>(side.spent) < allowed) return &side;
    }
    return nullptr;
  }

  // Whether the time limit will come long before the proof. Then the bound is what can be had.
  bool is_hopeless() const {
    const double elapsed = context_.control.seconds(), limit = context_.control.time_limit();
    if (elapsed <= limit / 10) return false;
    return proof_left_ > 10 * static_cast<double>(total_) * (limit - elapsed) / elapsed;
  }

  void probe(bool hopeless, Budget& budget) {
    crew_.hire(1);
    const Weight level = hopeless ? std::max(floor(), descent_.floor()) : floor();
    if (chooser_.probe(level, total_, crew_[0], budget)) proof_.reset();
    if (level == floor()) proof_left_ = chooser_.estimate();
    next_probe_ = std::max(3 * total_, total_ + 10 * budget.spent());
  }

  void prove(Budget& budget) {
    Plan& plan = chooser_.plan();
    if (!proof_ || proof_->floor() > floor()) {
      proof_.emplace(plan, chooser_.tactics(), lambda_, incumbent_);
      const Work like_the_root = 6 * activities_[kSymmetry].spent;
      proof_->allow_symmetry(like_the_root +
                             static_cast<Work>(std::clamp(proof_left_ / 8, 0.0, 1e10)));
    }
    proof_->raise(lambda_);
    proof_->advance(crew_, workers(), budget);
    proof_left_ -= static_cast<double>(budget.spent());
    bound_ = std::min(bound_, plan.bound());
  }

  void descend(Budget& budget) {
    if (bound_ == floor() + 1) return prove(budget);  // The two rounds would be the same.
    do {
      bound_ = descent_.advance(chooser_, bound_, floor(), crew_, workers(), budget);
    } while (is_open() && !budget.exhausted() && !context_.control.stopped());
  }

  // Each thread has a walk of its own.
  void search_locally(Budget& budget) {
    const int count = workers();
    while (std::ssize(walks_) < count) {
      walks_.push_back(make_dense_search(graph_, weights_, random_.next()));
    }
    const Weight before = incumbent_.value();
    context_.pool.run(count, [&](int worker) {
      Meter meter(context_.control, budget);
      walks_[worker]->run(meter, incumbent_, bound_);
    });
    // Close under a root bound, a set that meets the bound is the likeliest end.
    const bool close = plans_[0]->unit && root_bound_ - incumbent_.value() <= 2;
    activities_[kLocal].share = close ? 0.7 : 0.04;
    activities_[kLocal].pace = close ? 1.5 : 1;
    if (activities_[kDolls].pace > 0) activities_[kDolls].pace = close ? 0.05 : 0.7;
    // A better set changes every estimate.
    if (incumbent_.value() > before) next_probe_ = std::min(next_probe_, 2 * total_ + 1'000'000);
  }

  void partition(Budget& budget) {
    if (!partition_) partition_.emplace(graph_, plans_[0]->order, context_);
    partition_->advance(budget);
    if (!partition_->done()) return;
    chooser_.add(add_plan([&](auto&&...) { return partition_->order(); }, budget), fixed_order());
    partition_.reset();
    if (!orbits_.empty()) chooser_.use_orbits(orbits_);
    activities_[kPartition].pace = 0;
    next_probe_ = 0;
  }

  // An attempt that is cut short is made again later, with more work.
  void find_symmetry(Budget& budget) {
    Budget effort(std::max(4 * activities_[kSymmetry].spent, total_));
    Vertices labels = with_meter(context_.control, effort, [&](Meter& meter) {
      return find_orbits(graph_, weights_, meter);
    });
    budget.spend(effort.spent());
    if (effort.exhausted()) return;
    activities_[kSymmetry].pace = 0;
    if (!has_orbits(labels)) return;
    chooser_.use_orbits(orbits_ = std::move(labels));
    proof_.reset();
    next_probe_ = 0;
  }

  void solve_dolls(Budget& budget) {
    if (!dolls_) {
      Plan& plan = add_plan(plans_[0]->unit ? cluster_order : lightest_order, budget);
      dolls_.emplace(plan, fixed_order(), incumbent_);
    }
    const Work before = budget.spent();
    dolls_->advance(crew_, workers(), budget);
    if (dolls_->done()) bound_ = incumbent_.value();
    // Dolls that look set to finish first race the proof on equal terms.
    const bool promising = 2 * dolls_->forecast(budget.spent() - before) < proof_left_;
    activities_[kDolls].share = promising ? 0.5 : plans_[0]->unit ? 0.02 : 0.06;
  }

  Tactics fixed_order() const {
    Tactics tactics = tactics_;
    tactics.reorder = false;
    return tactics;
  }

  const BitMatrix graph_;
  const Weights weights_;
  Context& context_;
  Incumbent& incumbent_;
  Weight bound_;
  Weight root_bound_ = bound_;  // The best that a cover gives without search.
  Weight lambda_ = 0;
  Random random_{context_.settings.seed};
  Crew crew_{context_};
  Tactics tactics_;

  std::array<Activity, 5> activities_{{{&BitsetEngine::search_locally, 0.04, 1.0, 3e6},
                                       {&BitsetEngine::partition, 0.05, 2.0, 0},
                                       {&BitsetEngine::find_symmetry, 0.05, 0.5, 0},
                                       {&BitsetEngine::solve_dolls, 0.03, 0.7, 0},
                                       {&BitsetEngine::descend, 0.01, 0.3, 1e6}}};
  Work total_ = 0, main_spent_ = 0, next_probe_ = 1'000'000;
  double proof_left_ = 0;  // An estimate.

  std::vector<std::unique_ptr<Plan>> plans_;
  Chooser chooser_{context_.control, random_.next()};
  std::optional<Round> proof_;
  Descent descent_{incumbent_};
  std::vector<std::unique_ptr<DenseSearch>> walks_;
  std::optional<CliquePartition> partition_;
  Vertices orbits_;
  std::optional<Dolls> dolls_;
};

}  // namespace

std::unique_ptr<Engine> make_bitset_engine(BitMatrix graph, Weights weights, Context& context,
                                           Incumbent& incumbent) {
  return std::make_unique<BitsetEngine>(std::move(graph), std::move(weights), context, incumbent);
}

}  // namespace repstab
