#pragma once

#include <optional>
#include <queue>

#include "graph/marks.hpp"
#include "lanes/treewidth/stable_subsets.hpp"
#include "run/budget.hpp"
#include "run/random.hpp"

namespace repstab::treewidth {

// A tree decomposition. The bag of a vertex holds its neighbours at the time of its elimination,
// earliest first; the first of them is its parent.
struct Elimination {
  Vertices order;  // Each subtree in one piece, its root last.
  std::vector<Vertices> bags;
  double entries = 0;  // An estimate of the number of stable subsets of all bags.
};

// Which vertex goes next: the one with the fewest neighbours, the one that adds the fewest edges,
// or the next of a front that crosses the graph, as suits lattices.
enum class Strategy { kDegree, kFill, kFront };

// One greedy elimination with random ties, which can pause. The graph must outlive it.
class Eliminator {
 public:
  Eliminator(const Graph& graph, Strategy strategy, std::uint64_t seed)
      : graph_(graph), strategy_(strategy), random_(seed), view_(graph), key_(graph.n()) {}

  // Works until the meter is over, and tells whether it has ended. It ends with no result if the
  // entries of one bag or of all pass their limit.
  bool advance(double most_in_bag, double most_in_all, Meter& meter);

  bool has_ended() const { return ended_; }
  std::optional<Elimination> take_result() { return std::move(plan_); }

 private:
  using Entry = std::pair<std::int64_t, Vertex>;

  void choose_front();
  void eliminate_next(double most_in_bag, double most_in_all);
  void join(Vertex u, Vertex v);
  std::int64_t fill(Vertex v);
  void rate(Vertex v);

  const Graph& graph_;
  const Strategy strategy_;
  Random random_;
  BagView view_;
  std::vector<Vertices> lists_;
  std::vector<std::int64_t> key_;
  std::priority_queue<Entry, std::vector<Entry>, std::greater<>> queue_;
  Vertex rated_ = 0;
  Vertices arrival_, merged_;
  int free_degree_ = 0;  // Up to this degree a vertex need not wait for the front.
  Marks marks_;
  std::optional<Elimination> plan_ = Elimination{};
  bool ended_ = false;
  Work work_ = 0;  // Not yet on a meter.
};

}  // namespace repstab::treewidth
