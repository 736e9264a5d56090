#include "cluster/lending_engine.hpp"

#include "cluster/tree_ledger.hpp"
#include "run/policy.hpp"

namespace repstab {
namespace {

using policy::kLongestTurn, policy::kRemotePerLocal;

// Charged for a call that only waits, so that the loops above come to their end.
constexpr Work kWait = 1'000'000;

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
    const Work remote = ledger_->settle(lambda, incumbent_);
    context_.stats.remote_work += remote;
    credit_ = std::min(credit_ + remote / kRemotePerLocal, kLongestTurn);
    budget.spend(kWait);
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
    return bound() >= std::max(lambda, incumbent_.value() + 1) && !context_.control.stopped();
  }

  void take_turn(Weight lambda, Budget& budget) {
    if (!engine_ || !is_open(lambda)) return;
    // The cluster's proof lowers the bound only at its end, so a run that the time limit will end
    // needs the engine's own descent.
    const bool urgent = context_.is_late() || engine_->deserves_thread();
    if (!urgent && credit_ <= 0) return;
    Budget turn(budget, urgent ? std::clamp<Work>(budget.left(), 1, kLongestTurn) : credit_);
    engine_->advance(lambda, turn);
    if (!urgent) credit_ -= turn.spent();
  }

  void open_ledger() {
    std::optional<Handover> handover = engine_->hand_over();
    if (!handover) return;
    ledger_ = std::make_shared<TreeLedger>(std::move(*handover));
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

}  // namespace repstab
