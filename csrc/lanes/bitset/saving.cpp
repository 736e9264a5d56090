// The bitset engine's plans as trees, and back. The proof's tree comes first, and its hints go on
// with the effort so far: without those, each resumed run would begin with all its other lanes.
#include "lanes/bitset/planned_search.hpp"

namespace repstab::bitset {
namespace {

// After the three of the tactics.
enum Hint { kTotal = 3, kProofWork, kNextSampling, kLeft, kSymmetryKnown, kOtherLanes };
constexpr std::array kOthers{&DenseSearchLane::kType, &PartitionLane::kType, &SymmetryLane::kType,
                             &DollsLane::kType, &DescentLane::kType};

constexpr Work kMostWork = 1'000'000'000'000'000'000;

Tree tree_of(Tree::Kind kind, const Plan& plan, Tactics tactics) {
  return {kind, 0, plan.order, plan.orbit_top, plan.bounds, {}, hints_for(tactics)};
}

void lower_bounds(Plan& plan, const Tree& tree) {
  for (Vertex v = 0; v < plan.graph.n(); ++v) {
    plan.bounds[v] = std::min(plan.bounds[v], tree.bounds[v]);
  }
}

}  // namespace

Tree PlannedSearch::proof_tree() const {
  Tree tree = tree_of(Tree::Kind::kBitset, planner_.chooser.plan(), planner_.chooser.tactics());
  if (const Round* round = proof_->round()) {
    tree.floor = round->floor();
    tree.cells = round->cells();
  }
  const auto left = static_cast<Work>(std::clamp<double>(planner_.proof_left, 0, kMostWork));
  tree.hints.insert(tree.hints.end(), {scheduler_.total(), scheduler_.spent(ProofLane::kType),
                                       planner_.next_sampling, left, symmetry_->done()});
  for (const LaneType* type : kOthers) tree.hints.push_back(scheduler_.spent(*type));
  return tree;
}

std::vector<Tree> PlannedSearch::trees() const {
  const Plan& favourite = planner_.chooser.plan();
  if (planner_.is_cut_short(favourite)) return {};
  std::vector<Tree> trees{proof_tree()};
  for (const auto& plan : planner_.plans()) {
    if (&*plan == &favourite || &*plan == dolls_->plan() || planner_.is_cut_short(*plan)) continue;
    const bool first = &*plan == &planner_.first_plan();
    trees.push_back(
        tree_of(Tree::Kind::kBitset, *plan, first ? planner_.tactics() : planner_.fixed_order()));
  }
  if (const Dolls* dolls = dolls_->dolls(); dolls && !planner_.is_cut_short(*dolls_->plan())) {
    Tree& tree =
        trees.emplace_back(tree_of(Tree::Kind::kDolls, *dolls_->plan(), planner_.fixed_order()));
    tree.floor = dolls->floor();
    tree.cells = dolls->cells();
    tree.solved = dolls->solved();
  }
  return trees;
}

void PlannedSearch::restore(const std::vector<Tree>& trees, Budget& budget) {
  bool first = true;
  for (const Tree& tree : trees) {
    if (planner_.context.control.stopped()) return;
    if (tree.kind == Tree::Kind::kDolls) {
      restore_dolls(tree, budget);
    } else {
      restore_plan(tree, std::exchange(first, false), budget);
    }
  }
}

void PlannedSearch::restore_plan(const Tree& tree, bool favourite, Budget& budget) {
  Plan* plan = &planner_.first_plan();
  const Tactics tactics = tactics_in(tree, plan->unit);
  if (tree.order != plan->order) {
    plan = &planner_.add_plan(tree.order, budget);
    planner_.chooser.add(*plan, tactics);
  }
  if (!tactics.reorder) partition_->finish();
  if (!tree.orbit_ends.empty()) {
    planner_.orbits.resize(tree.order.size());
    for (std::size_t i = 0; i < tree.order.size(); ++i) {
      planner_.orbits[tree.order[i]] = tree.order[tree.orbit_ends[i]];
    }
    plan->use_orbits(planner_.orbits);
    symmetry_->finish();
  }
  lower_bounds(*plan, tree);
  scheduler_.tighten(plan->bound());
  if (!favourite) return;
  planner_.chooser.prefer(*plan, tactics);
  restore_effort(tree);
  proof_->resume(tree.floor, tree.cells);
}

void PlannedSearch::restore_effort(const Tree& tree) {
  if (tree.hints.size() != kOtherLanes + kOthers.size()) return;
  const auto hint = [&](std::size_t index) { return std::min(tree.hints[index], kMostWork); };
  scheduler_.restore_total(hint(kTotal));
  scheduler_.restore_spent(ProofLane::kType, hint(kProofWork));
  for (std::size_t i = 0; i < kOthers.size(); ++i) {
    scheduler_.restore_spent(*kOthers[i], hint(kOtherLanes + i));
  }
  planner_.next_sampling = hint(kNextSampling);
  planner_.proof_left = static_cast<double>(hint(kLeft));
  if (hint(kSymmetryKnown)) symmetry_->finish();
  planner_.random = Random(planner_.context.settings.seed + hint(kTotal));
}

void PlannedSearch::restore_dolls(const Tree& tree, Budget& budget) {
  if (dolls_->dolls()) return;
  Plan& plan = planner_.add_plan(tree.order, budget);
  lower_bounds(plan, tree);
  dolls_->begin(plan).resume(tree.solved, tree.floor, tree.cells);
}

}  // namespace repstab::bitset
