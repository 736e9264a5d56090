#include "groups/engine.hpp"

#include <numeric>

#include "groups/greedy.hpp"
#include "groups/reduce.hpp"
#include "heuristic/sparse_greedy.hpp"
#include "portfolio/auto_engine.hpp"
#include "schedule/turn.hpp"

namespace repstab::groups {
namespace {

class GroupEngine final : public EngineOn<GroupedGraph> {
 public:
  GroupEngine(const GroupedGraph& graph, const Weights& weights, Context& context,
              Incumbent& incumbent, std::shared_ptr<Account> account, std::optional<Vertices> kept)
      : EngineOn(graph, weights, context, incumbent),
        account_(std::move(account)),
        kept_(std::move(kept)) {
    bound_ = std::reduce(weights.begin(), weights.end());
  }

  void advance(Weight lambda, Budget& budget) override {
    if (!std::exchange(guessed_, true)) guess(budget);
    if (!parts_ && is_open(lambda) && !context_.control.poll()) simplify(budget);
    if (!parts_) return;
    parts_->advance(lambda, budget);
    // While parts still get their first turns, others may be waiting for theirs.
    hope_.set(has_made_part_.exchange(false));
    bound_ = std::min(bound_, parts_->bound());
    if (incumbent_.witness()) {
      audit::require(graph_.is_stable(incumbent_.vertices()), "an incumbent breaks a group");
      incumbent_.audit_bound(bound_, "the bound on groups is below the witness");
    }
  }

  Outlook outlook() const override { return parts_ ? parts_->outlook() : Outlook{}; }

  Frontier frontier() const override {
    Frontier frontier = parts_ ? parts_->frontier() : Frontier{};
    frontier.bound = std::min(frontier.bound, bound_);
    return frontier;
  }

  void resume(Frontier saved) override {
    if (!saved.kernel || !saved.kernel->on_groups) return;
    for (const Kernel::Part& part : saved.kernel->parts) {
      if (std::ranges::adjacent_find(part.names, std::greater_equal()) != part.names.end() ||
          part.names.back() >= graph_.n() || part.weights != gather(weights_, part.names)) {
        throw std::invalid_argument("a part is no subgraph of the groups");
      }
    }
    enter_parts({saved.kernel});
    parts_->resume(std::move(saved));
  }

 private:
  // Nothing stops it, so that the earliest limit leaves a set and a bound.
  void guess(Budget& budget) {
    Turn turn(kGreedyName, context_, incumbent_, budget, kUnlimitedWork);
    Meter meter(context_.control, turn, Until::kStopped);
    const Vertices set = greedy_set(graph_, plain_merits(graph_, weights_), {}, meter);
    incumbent_.offer(weight_of(set, weights_), set);
    turn.tighten(bound_, share_bound(graph_, weights_));
    meter.spend(3 * graph_.size());
  }

  void simplify(Budget& budget) {
    Turn turn("reductions", context_, incumbent_, budget, kUnlimitedWork);
    Meter meter(context_.control, turn, Until::kStopped);
    const auto simplified = reduce(graph_, weights_, std::exchange(kept_, {}), incumbent_, meter);
    if (simplified) enter_parts(*simplified);
  }

  void enter_parts(const Simplified& simplified) {
    parts_ = make_parts_engine(simplified, 0, context_, incumbent_,
                               [this](const Kernel::Part& part, Incumbent& best) {
                                 has_made_part_ = true;
                                 return make_part_engine(graph_, part, account_, context_, best);
                               });
  }

  const std::shared_ptr<Account> account_;
  Hope hope_{*account_};
  std::atomic<bool> has_made_part_ = false;
  std::optional<Vertices> kept_;
  bool guessed_ = false;
  std::unique_ptr<Engine> parts_;
};

}  // namespace

std::unique_ptr<Engine> make_engine(const GroupedGraph& graph, const Weights& weights,
                                    Context& context, Incumbent& incumbent,
                                    std::shared_ptr<Account> account,
                                    std::optional<Vertices> kept) {
  return std::make_unique<GroupEngine>(graph, weights, context, incumbent, std::move(account),
                                       std::move(kept));
}

}  // namespace repstab::groups
