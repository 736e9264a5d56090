// One step of branch-and-reduce: reduces a node, bounds it, and splits it if that fails.
//
// The bound relaxes the node until it is small, and gives the rest to the bitset search. Folds take
// away the sparse parts, on which a cover by cliques is weak, and leave a denser graph on which it
// is strong.
#pragma once

#include "lanes/bitset/small_solver.hpp"
#include "lanes/folding/choices.hpp"
#include "lanes/folding/folding_engine.hpp"

namespace repstab::folding {

template <int W>
struct Node {
  FoldedGraph<W> graph;
  Lifting lifting{};
  double share = 1;  // A guess at its part in the work of the whole tree.
};

// Each thread has its own.
template <int W>
class Expander {
 public:
  // The weights are those of the whole graph.
  Expander(const Weights& weights, Context& context, Incumbent& incumbent)
      : weights_(weights), context_(context), incumbent_(incumbent), solver_(context) {}

  // Gives nothing if the node has no more sets above the floor. Otherwise the node loses a vertex,
  // and this gives the node that takes it.
  std::unique_ptr<Node<W>> expand(Node<W>& node, Weight floor, Budget& budget) {
    ++context_.stats.nodes;
#if defined(__x86_64__) && defined(__GNUC__)
    if (!context_.settings.portable && __builtin_cpu_supports("avx2") &&
        __builtin_cpu_supports("bmi") && __builtin_cpu_supports("popcnt")) {
      return expand_with_avx2(node, floor, budget);
    }
#endif
    return expand_inline(node, floor, budget);
  }

 private:
  // Of a row that the rules use, of an edge that is dropped, and of a vertex that is looked at to
  // branch or to hand over. The first two grow with the width.
  static constexpr Work kWorkPerRow = 5 + W, kWorkPerDrop = 100 + 20 * W, kWorkPerVertex = 70;
  static constexpr Work kWorkPerCopy = sizeof(Node<W>) / 16;

  // Twenty times the usual. A node whose rest takes longer is better split.
  static constexpr Work kMostForRest = 2'000'000;

  // The branch that takes a vertex loses its neighbours too, and so is the smaller one.
  static constexpr double kShareOfTaking = 0.35;

#if defined(__x86_64__) && defined(__GNUC__)
  // Only what is inlined here gets these instructions, so none leaks into shared functions.
  [[gnu::target("avx2,bmi,popcnt"), gnu::flatten]] std::unique_ptr<Node<W>> expand_with_avx2(
      Node<W>& node, Weight floor, Budget& budget) {
    return expand_inline(node, floor, budget);
  }
#endif

  std::unique_ptr<Node<W>> expand_inline(Node<W>& node, Weight floor, Budget& budget) {
    FoldedGraph<W>& graph = node.graph;
    graph.reduce(node.lifting);
    budget.spend(kWorkPerCopy + kWorkPerRow * graph.take_rows_used());
    if (!graph.vertices().any()) {
      if (graph.gain() > incumbent_.value()) offer(node);
      return nullptr;
    }
    if (cannot_pass(graph, floor, budget)) {
      audit::require(graph.witnessed() <= floor,
                     "a folding node that holds a better set is pruned");
      return nullptr;
    }
    const Vertex v = branching_vertex(graph);
    budget.spend(kWorkPerCopy + kWorkPerVertex * graph.vertices().size());
    auto taking = std::make_unique<Node<W>>(node);
    taking->graph.take(v, &taking->lifting);
    graph.remove(FixedSet<W>::of(v));
    node.share -= taking->share *= kShareOfTaking;
    return taking;
  }

  bool cannot_pass(FoldedGraph<W> relaxed, Weight floor, Budget& budget) {
    const int dropped = relax(relaxed, context_.threshold(kOrderOfRest), floor);
    budget.spend(kWorkPerDrop * dropped + kWorkPerRow * relaxed.take_rows_used());
    if (relaxed.gain() > floor) return false;
    return !relaxed.vertices().any() || rest_cannot_pass(relaxed, floor - relaxed.gain(), budget);
  }

  [[gnu::noinline]] bool rest_cannot_pass(const FoldedGraph<W>& rest, Weight floor,
                                          Budget& budget) {
    Vertices order = rest.vertices().members();
    std::ranges::stable_sort(order, {}, [&](Vertex v) { return rest.degree(v); });
    const auto n = static_cast<Vertex>(order.size());
    std::array<Vertex, FoldedGraph<W>::kCapacity> position;
    for (Vertex i = 0; i < n; ++i) position[order[i]] = i;
    BitMatrix matrix(n);
    Weights weights(n);
    for (Vertex i = 0; i < n; ++i) {
      weights[i] = rest.weight(order[i]);
      rest.neighbours(order[i]).for_each([&](Vertex u) { set_bit(matrix.row(i), position[u]); });
    }
    budget.spend(kWorkPerVertex * n);
    Budget allowed(budget, kMostForRest);
    const SmallSolver::Answer answer = solver_.solve(matrix, weights, floor, allowed, floor + 1);
    context_.stats.nodes += answer.nodes;
    return answer.complete && answer.vertices.empty();
  }

  // The set may weigh more than the gain: a funnel's spout comes back with a member of its clique,
  // even where a branch had left it out.
  [[gnu::noinline]] void offer(const Node<W>& leaf) {
    constexpr Vertex n = FoldedGraph<W>::kCapacity;
    const Vertices set = leaf.lifting.lift(std::vector<char>(n), n);
    const Weight weight = weight_of(set, weights_);
    audit::require(weight >= leaf.graph.gain(), "a lifted set is lighter than its folds' gain");
    incumbent_.offer(weight, set);
  }

  const Weights& weights_;
  Context& context_;
  Incumbent& incumbent_;
  SmallSolver solver_;
};

}  // namespace repstab::folding
