#include "lanes/bitset/small_solver.hpp"

#include "lanes/bitset/explorer.hpp"
#include "lanes/bitset/orderings.hpp"

namespace repstab {

using namespace bitset;

struct SmallSolver::State final : Supervisor {
  State(Context& shared, const FlaggedSet* known)
      : control(shared.control), witness(known), explorer(make_explorer(shared.settings)) {}

  Weight floor() override { return answer.value < enough ? answer.value : kMaxTotalWeight; }
  void found(Weight weight, const Vertices& vertices) override {
    answer.value = weight;
    answer.vertices = vertices;
  }
  bool report(Work work) override { return meter->spend(work); }

  Control& control;
  const FlaggedSet* const witness;
  std::unique_ptr<Explorer> explorer;
  Meter* meter = nullptr;
  Weight enough = 0;
  Answer answer{};
};

SmallSolver::SmallSolver(Context& context, const FlaggedSet* witness)
    : state_(std::make_unique<State>(context, witness)) {}
SmallSolver::~SmallSolver() = default;

SmallSolver::Answer SmallSolver::solve(const BitMatrix& graph, const Weights& weights, Weight floor,
                                       Budget& budget, Weight enough) {
  Meter meter(state_->control, budget);
  state_->meter = &meter;
  state_->enough = enough;
  state_->answer = {true, floor, {}, 0};
  std::vector<Task> open;
  const bool unit = is_unit(weights);
  const Layout layout{graph, weights, unit, default_tactics(unit), state_->witness};
  state_->answer.nodes =
      state_->explorer->explore(layout, {{}, 0, all_of(graph.n()), {}}, *state_, open, true);
  state_->answer.complete = open.empty();
  return std::move(state_->answer);
}

}  // namespace repstab
