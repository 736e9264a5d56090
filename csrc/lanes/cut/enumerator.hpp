// Most nodes of a tree lie in small subtrees, which the bitset search gets through sooner than the
// simplex does through their top. So each node below a root first gets that search, with as much
// work as LPs and cuts have lately taken per node. It skips more nodes while it keeps failing.
#pragma once

#include "lanes/bitset/small_solver.hpp"
#include "lanes/knapsack/knapsack_engine.hpp"
#include "polytope/whole_graph.hpp"
#include "schedule/incumbent.hpp"

namespace repstab::cut {

using namespace polytope;

class Enumerator {
 public:
  Enumerator(const WholeGraph& whole, Context& context)
      : whole_(whole), context_(context), solver_(context) {}

  // Called when the LPs of a node end, with the work that it took.
  void note_node(Work work) { allowance_ += (work - allowance_) / kMemory; }

  // Lowers the node's bound to the incumbent if it gets through.
  void run(Node& node, Incumbent& incumbent, Meter& meter) {
    Budget budget(context_.threshold(allowance_ == 0 && node.is_cell ? kFirstOfCell : allowance_));
    if (budget.left() < Meter::kBatch || ++skipped_ <= failures_ / kFailuresPerSkip) return;
    const Vertices free = node.free_vertices();
    if (std::ssize(free) > kMostVertices) return;
    skipped_ = 0;
    const SmallSolver::Answer answer = solve(node, free, incumbent.value() - node.weight, budget);
    meter.spend(budget.spent() + 100 * std::ssize(free));
    if (!answer.vertices.empty()) {
      Vertices set = node.chosen_vertices();
      for (Vertex i : answer.vertices) set.push_back(free[i]);
      incumbent.offer(node.weight + answer.value, std::move(set));
    }
    if (answer.complete) node.bound = std::min(node.bound, node.weight + answer.value);
    failures_ = answer.complete ? 0 : failures_ + 1;
  }

 private:
  SmallSolver::Answer solve(const Node& node, const Vertices& free, Weight floor, Budget& budget) {
    const BitMatrix graph = whole_.matrix_of(free);
    const Weights weights = gather(whole_.weights(), free);
    const Limits limits = whole_.limits ? node.rooms.left_for(free) : Limits{};
    if (limits.empty()) return solver_.solve(graph, weights, floor, budget);
    Incumbent best;
    Meter meter(context_.control, budget);
    const bool complete = solve_knapsack(graph, weights, limits, floor, best, meter);
    if (best.value() <= floor) return {complete, floor, {}, 0};
    return {complete, best.value(), best.vertices(), 0};
  }

  static constexpr Vertex kMostVertices = 2048;
  static constexpr int kMemory = 4, kFailuresPerSkip = 6;
  // A task on a cluster begins with no LP to go by, and may end with its first.
  static constexpr Work kFirstOfCell = 20'000'000;

  const WholeGraph& whole_;
  Context& context_;
  SmallSolver solver_;
  Work allowance_ = 0;
  int failures_ = 0, skipped_ = 0;
};

}  // namespace repstab::cut
