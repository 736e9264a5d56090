// The open parts take turns, in rounds whose allowances double, so no hard part keeps the others
// from their first sets and bounds. Several open parts run on separate threads; the last has all.
#include <numeric>
#include <utility>

#include "portfolio/auto_engine.hpp"
#include "schedule/tuning.hpp"

namespace repstab {
namespace {

constexpr Work kFirstPartTurn = 1'000'000, kLongestPartTurnPerThread = 32'000'000;

// A part's longest turn goes by its vertices, but is at least this much of the largest part's.
constexpr double kLeastPartShare = 1.0 / 16;

// Lifting a set takes a pass over the whole graph, so it gets one unit for so many of the search.
constexpr Work kWorkPerLift = 8;

class PartsEngine final : public Engine {
 public:
  PartsEngine(const Simplified& simplified, int depth, Context& context, Incumbent& incumbent,
              PartMaker make)
      : kernel_(simplified.kernel),
        make_(std::move(make)),
        depth_(depth),
        context_(context),
        incumbent_(incumbent),
        states_(kernel_->parts.size()),
        open_(states_.size()),
        bound_(kernel_->offset),
        value_(kernel_->offset) {
    std::iota(open_.begin(), open_.end(), 0);
    for (std::size_t i : open_) {
      const auto& [graph, weights, names] = kernel_->parts[i];
      State& state = states_[i];
      state.bound = std::reduce(weights.begin(), weights.end());
      bound_ = kernel_->joined ? std::max<Weight>(bound_, state.bound) : bound_ + state.bound;
      if (simplified.start) take_set(i, simplified.start->within(names, weights).vertices());
      if (simplified.latest) take_set(i, simplified.latest->within(names, weights).vertices());
      if (!simplified.witness) continue;
      state.best.set_witness(audit::witness_within(&*simplified.witness, names, weights));
    }
  }

  Weight bound() const override { return bound_; }

  void advance(Weight lambda, Budget& budget) override {
    const Weight least = incumbent_.floor(lambda);
    const auto floor = [&] { return std::max(least, value_.load()); };
    const auto is_open = [&] { return bound_ > floor() && !context_.control.stopped(); };
    const Work before = budget.spent();
    while (is_open()) {
      const int threads = context_.threads_after(total_ + budget.spent() - before);
      const auto waiting = static_cast<int>(std::min<std::size_t>(open_.size() - next_, threads));
      context_.pool.run(waiting, [&](int) {
        for (std::size_t i; (i = next_++) < open_.size();) {
          take_turn(open_[i], floor(), budget);
          if (budget.exhausted() || context_.control.poll() || !is_open()) break;
        }
      });
      if (next_ >= open_.size()) end_round();
      if (budget.exhausted()) break;
    }
    total_ += budget.spent() - before;
    if (!is_open() || total_ >= next_lift_) lift(budget);
  }

  Outlook outlook() const override {
    return {Outlook::kRunning, work_left_, parallel_, first_sets_};
  }

  Frontier frontier() const override {
    Frontier frontier{bound_, {}, {}, kernel_};
    for (const State& state : states_) {
      Frontier& part = frontier.parts.emplace_back(state.engine  ? state.engine->frontier()
                                                   : state.saved ? *state.saved
                                                                 : Frontier{});
      part.bound = state.bound;
      part.best = state.best.vertices();
    }
    return frontier;
  }

  // The frontier's kernel is this engine's.
  void resume(Frontier saved) override {
    for (std::size_t i = 0; i < states_.size(); ++i) {
      Frontier& part = saved.parts[i];
      take_set(i, part.best);
      tighten(states_[i], part.bound);
      if (part.trees.empty() && !part.kernel) continue;
      states_[i].saved = std::make_unique<Frontier>(std::move(part));
    }
    end_round();
  }

 private:
  struct State {
    Incumbent best;
    std::unique_ptr<Engine> engine;
    std::unique_ptr<Frontier> saved;  // Until there is an engine.
    Weight bound = 0;
    Work spent = 0;
  };

  void take_set(std::size_t index, const Vertices& set) {
    State& state = states_[index];
    const Weight before = state.best.value();
    state.best.offer(weight_of(set, kernel_->parts[index].weights), set);
    count_gain(state, before);
  }

  void count_gain(const State& state, Weight before) {
    const Weight now = state.best.value();
    if (!kernel_->joined) return void(value_ += now - before);
    for (Weight value = value_; value < now && !value_.compare_exchange_weak(value, now);) continue;
  }

  // The bound of joined parts falls only at the end of a round.
  void tighten(State& state, Weight proven) {
    const Weight bound = std::min(state.bound, std::max(proven, state.best.value()));
    if (!kernel_->joined) bound_ -= state.bound - bound;
    state.bound = bound;
  }

  bool is_settled(const State& state) const {
    return state.bound <= (kernel_->joined ? value_.load() : state.best.value());
  }

  void end_round() {
    std::erase_if(open_, [&](auto i) { return is_settled(states_[i]); });
    next_ = 0;
    Weight highest = value_;
    work_left_ = 0;
    parallel_ = open_.size() > 1;
    first_sets_ = false;
    for (std::size_t i : open_) {
      highest = std::max(highest, states_[i].bound);
      const Outlook outlook = states_[i].engine ? states_[i].engine->outlook() : Outlook{};
      work_left_ += outlook.work_left;
      parallel_ |= outlook.parallel;
      first_sets_ |= outlook.first_sets;
    }
    if (kernel_->joined) bound_ = highest;
  }

  Vertex order(std::size_t index) const {
    return static_cast<Vertex>(kernel_->parts[index].names.size());
  }

  void take_turn(std::size_t index, Weight floor, Budget& budget) {
    State& state = states_[index];
    // A part must make up what the others cannot, even at their bounds.
    const Weight wanted = floor + 1 - (kernel_->joined ? 0 : bound_ - state.bound);
    budget.spend(kWorkPerTurn);
    if (state.bound < wanted || is_settled(state)) return;
    if (!state.engine) {
      const Kernel::Part& part = kernel_->parts[index];
      state.engine = make_
                         ? make_(part, state.best)
                         : make_auto_engine(std::make_unique<GraphForms>(part.graph, part.weights),
                                            {depth_, kernel_->reduced}, context_, state.best);
    }
    if (state.saved) state.engine->resume(std::move(*std::exchange(state.saved, nullptr)));
    const Weight value = state.best.value();
    const double share = std::clamp(1.0 * order(index) / order(open_.back()), kLeastPartShare, 1.0);
    const auto longest =
        static_cast<Work>(share * kLongestPartTurnPerThread * context_.pool.available());
    const Work doubled = std::clamp(state.spent, context_.threshold(kFirstPartTurn), longest);
    Budget turn(budget, open_.size() == 1 ? budget.left() : doubled, Budget::kRevocable);
    state.engine->advance(wanted, turn);
    state.spent += turn.spent();
    count_gain(state, value);
    tighten(state, state.engine->bound());
    if (is_settled(state)) state.engine.reset();
  }

  void lift(Budget& budget) {
    if (value_ <= incumbent_.value()) return;
    const auto is_best = [&](const State& state) { return state.best.value() == value_; };
    const State* only = kernel_->joined ? &*std::ranges::find_if(states_, is_best) : nullptr;
    incumbent_.offer(value_, kernel_->lift([&](auto i) {
      return only && only != &states_[i] ? Vertices{} : states_[i].best.vertices();
    }));
    const Work cost = 2 * (kernel_->lifting.size() + kernel_->name_limit);
    budget.spend(cost);
    next_lift_ = total_ + kWorkPerLift * cost;
  }

  const std::shared_ptr<const Kernel> kernel_;
  const PartMaker make_;
  const int depth_;
  Context& context_;
  Incumbent& incumbent_;
  std::vector<State> states_;
  std::vector<std::size_t> open_;
  std::atomic<std::size_t> next_ = 0;  // In open_.
  std::atomic<Weight> bound_, value_;
  Work total_ = 0, next_lift_ = 0;
  double work_left_ = kUnknownWork;  // These three are as of the last round.
  bool parallel_ = true, first_sets_ = false;
};

}  // namespace

std::unique_ptr<Engine> make_parts_engine(const Simplified& simplified, int depth, Context& context,
                                          Incumbent& incumbent, PartMaker make) {
  return std::make_unique<PartsEngine>(simplified, depth, context, incumbent, std::move(make));
}

}  // namespace repstab
