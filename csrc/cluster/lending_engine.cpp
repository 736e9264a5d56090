#include "cluster/lending_engine.hpp"

#include "cluster/tree_ledger.hpp"
#include "schedule/tuning.hpp"

namespace repstab {
namespace {

// A tree is lent once this part of its forecast has been spent at home, within these limits. The
// longest is for an engine that may yet find a far smaller tree.
constexpr double kPartAtHome = 0.01;
constexpr double kShortestStart = 1e7, kLongStart = 2e8, kLongestStart = 1e10;
constexpr double kStartWithoutForecast = 5e7;

constexpr Work kRemotePerLocal = 100;  // The cluster's work that earns one unit of work at home.
constexpr Work kWait = 1'000'000;      // The allowance that a call uses up while the tree is away.

bool is_worth_lending(const std::optional<Progress>& progress, const Context& context) {
  if (!progress) return false;
  const auto done = static_cast<double>(progress->done);
  if (!progress->left) return done >= context.threshold(kStartWithoutForecast);
  const double shortest = context.threshold(kShortestStart);
  const double longest = context.threshold(progress->settled ? kLongStart : kLongestStart);
  return *progress->left >= shortest &&
         done >= std::clamp(kPartAtHome * *progress->left, shortest, longest);
}

// Other searches may win outright, as Russian dolls do on some graphs whose tree is hopeless.
bool deserves_thread(const std::optional<Progress>& progress) {
  return !progress || progress->has_rival ||
         static_cast<double>(progress->done) < kPartAtHome * progress->left.value_or(0);
}

class HurriedEngine final : public EngineWrapper {
 public:
  HurriedEngine(Engine* engine, const Context& context)
      : EngineWrapper(std::unique_ptr<Engine>(engine)), context_(context) {}

  Outlook outlook() const override {
    Outlook outlook = EngineWrapper::outlook();
    if (outlook.state == Outlook::kRunning && !is_worth_lending(progress(), context_)) {
      outlook.state = Outlook::kStarting;
    }
    return outlook;
  }

 private:
  const Context& context_;
};

class LendingEngine final : public Engine {
 public:
  LendingEngine(std::unique_ptr<Engine> engine, bool stays, Context& context, Incumbent& incumbent)
      : engine_(std::move(engine)), stays_(stays), context_(context), incumbent_(incumbent) {}

  ~LendingEngine() override {
    if (ledger_) ledger_->retire();
  }

  Weight bound() const override {
    return std::min(engine_ ? engine_->bound() : last_bound_,
                    ledger_ ? ledger_->bound() : kMaxTotalWeight);
  }

  Weights open_bounds() const override {
    return ledger_ ? ledger_->open_bounds() : engine_->open_bounds();
  }

  void advance(Weight lambda, Budget& budget) override {
    if (ledger_) {
      take_turn(lambda, budget);
    } else {
      engine_->advance(lambda, budget);
      if (is_open(lambda)) open_ledger();
      if (!ledger_) return;
    }
    const Work earned = ledger_->settle(lambda, incumbent_) / kRemotePerLocal;
    credit_ = std::min(credit_ + earned, kLongestTurn);
    // With no engine left here, the lanes beside this one get their shares of what was earned.
    if (!engine_) budget.spend(earned);
    budget.wait(kWait);
  }

  // Once the cluster has the tree, no forecast from here says when it will end.
  Outlook outlook() const override { return ledger_ ? Outlook{} : engine_->outlook(); }

  void resume(Frontier saved) override { engine_->resume(std::move(saved)); }

  Frontier frontier() const override {
    Frontier frontier = engine_ ? engine_->frontier() : Frontier{};
    frontier.bound = std::min(frontier.bound, bound());
    if (!ledger_) return frontier;
    Tree shared = ledger_->tree();
    std::erase_if(frontier.trees, [&](const Tree& tree) {
      return tree.kind == shared.kind && tree.order == shared.order;
    });
    frontier.trees.insert(frontier.trees.begin(), std::move(shared));
    return frontier;
  }

 private:
  bool is_open(Weight lambda) const {
    return bound() > incumbent_.floor(lambda) && !context_.control.stopped();
  }

  void take_turn(Weight lambda, Budget& budget) {
    if (!engine_ || !is_open(lambda)) return;
    // The cluster's proof lowers the bound only at its end, so a run that the time limit will end
    // needs the engine's own descent.
    const bool urgent = context_.is_late() || deserves_thread(engine_->progress());
    if (!urgent && credit_ <= 0) return;
    Budget turn(budget, urgent ? std::clamp<Work>(budget.left(), 1, kLongestTurn) : credit_);
    engine_->advance(lambda, turn);
    if (!urgent) credit_ -= turn.spent();
  }

  void open_ledger() {
    if (!is_worth_lending(engine_->progress(), context_)) return;
    std::optional<OpenTree> tree = engine_->open_tree();
    if (!tree) return;
    ledger_ = std::make_shared<TreeLedger>(std::move(*tree));
    context_.settings.exchange->add(ledger_);
    last_bound_ = engine_->bound();
    if (!stays_) engine_.reset();
  }

  std::unique_ptr<Engine> engine_;
  const bool stays_;
  Context& context_;
  Incumbent& incumbent_;
  std::shared_ptr<TreeLedger> ledger_;
  Weight last_bound_ = kMaxTotalWeight;
  Work credit_ = 0;
};

}  // namespace

std::unique_ptr<Engine> lend_out(std::unique_ptr<Engine> engine, bool stays, Context& context,
                                 Incumbent& incumbent) {
  if (!context.settings.exchange) return engine;
  return std::make_unique<LendingEngine>(std::move(engine), stays, context, incumbent);
}

std::unique_ptr<Lane> hurry_for_cluster(std::unique_ptr<Lane> engine, const Context& context) {
  if (!context.settings.exchange) return engine;
  return std::make_unique<HurriedEngine>(static_cast<Engine*>(engine.release()), context);
}

}  // namespace repstab
