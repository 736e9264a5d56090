// The depth-first search of one thread, as a sweep sees it. The code behind this interface,
// in explore/, is compiled once per instruction set.
#pragma once

#include <memory>

#include "audit/audit.hpp"
#include "graph/bit_matrix.hpp"
#include "run/context.hpp"

namespace repstab::bitset {

// What the search does at a node, beyond a greedy clique cover.
struct Tactics {
  int patience = 64;  // Propagation goes on until it has failed on this many vertices.
  // Sort the candidates by degeneracy at the top of large subtrees. Otherwise the order's cliques
  // stay whole.
  bool reorder = true;
  bool reduce = false;  // Take simplicial vertices without branching.

  bool operator==(const Tactics&) const = default;
};

// Beyond this, the look for simplicial vertices costs more than it saves: 10 to 30% from degree 8.
inline constexpr Work kMostMeanDegreeToReduce = 5;

// With weights a failure costs many propagations, so patience is shorter.
inline Tactics default_tactics(bool unit) { return {.patience = unit ? 64 : 4}; }

// A graph numbered for the search: covers grow from vertex 0 up, and branching goes from the top.
struct Layout {
  const BitMatrix& graph;
  const Weights& weights;
  bool unit;
  Tactics tactics;
  const FlaggedSet* witness = nullptr;  // For an audit.
  // If given, no stable set within 0..v weighs more than prefix_bounds[v], for every candidate v.
  const Weight* prefix_bounds = nullptr;
};

// Open work: the stable sets that extend `chosen` by some of `candidates`. If there are `branches`,
// only those that take at least one of them matter.
struct Task {
  Vertices chosen;
  Weight weight = 0;  // Of `chosen`.
  Bits candidates;
  Vertices branches;  // The last comes first.

  // Splits off the sets that take the last branch.
  Task take_branch(const Layout& layout) {
    const Vertex v = branches.back();
    branches.pop_back();
    clear_bit(candidates.data(), v);
    Task child{chosen, weight + layout.weights[v], candidates, {}};
    child.chosen.push_back(v);
    for (int i = 0; i < layout.graph.words(); ++i) child.candidates[i] &= ~layout.graph.row(v)[i];
    return child;
  }
};

// The explorer's link to the rest of the solve.
class Supervisor {
 public:
  // Only sets heavier than this are wanted. It may rise, but never fall, during a task.
  virtual Weight floor() = 0;
  virtual void found(Weight weight, const Vertices& vertices) = 0;
  // Takes the work done since the last call. True asks the explorer to hand its open work back.
  virtual bool report(Work work) = 0;

 protected:
  ~Supervisor() = default;
};

class Explorer {
 public:
  struct Cost {
    Work bounding;  // What a deep search would pay for the node.
    Work all;       // With the renumbering, which a deep search spreads over many nodes.
  };

  virtual ~Explorer() = default;

  // Searches a task, and its branches in any order. If it is interrupted, the rest is appended to
  // `open`, shallowest first. `sort_first` is for a graph that comes in no useful order. Returns
  // the number of nodes.
  virtual std::int64_t explore(const Layout& layout, const Task& task, Supervisor& supervisor,
                               std::vector<Task>& open, bool sort_first) = 0;

  // Bounds one node: gives the task its branches, none if it holds nothing heavier than `floor`,
  // and may drop candidates.
  virtual Cost expand(const Layout& layout, Task& task, Weight floor) = 0;
};

// The fastest explorer that this processor runs, or the portable one if the settings say so.
std::unique_ptr<Explorer> make_explorer(const Settings& settings);

}  // namespace repstab::bitset
