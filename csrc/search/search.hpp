#pragma once

#include <memory>
#include <string>

#include "graph/any_graph.hpp"
#include "lanes/engine.hpp"
#include "limits/limits.hpp"

namespace repstab {

enum class Method { kAuto, kLagrangian, kStab };

struct Query {
  bool clique = false;  // Look for a clique of the graph instead of a stable set.
  Weights weights;  // One per vertex, or none for all ones. Vertices of weight <= 0 are left out.
  Method method = Method::kAuto;
  Weight target = 0;  // If positive: stop at a set this heavy, or at the proof that there is none.
  Vertices initial;   // A known solution.
  bool keep_improvements = false;
  std::optional<Vertices> witness{};  // A solution, at best an optimal one, for an audit.
  Limits limits{};                    // No vertex of positive weight may exceed one by itself.
  Weight least = 0;                   // The search ends at the proof that no set is this heavy.
  Weight most = kMaxTotalWeight;      // A bound that is known beforehand.
};

struct Solution {
  Weight value;
  Vertices vertices;
};

// One solve, in the caller's vertices and weights: the state that Algorithm 1 drives.
class Search {
 public:
  // The graph must outlive the search. Throws std::invalid_argument for a query that does not fit.
  Search(const AnyGraph& graph, Query query, Settings settings);

  // False once the optimum is proven, the target is decided or the solve is stopped.
  bool is_open() const;

  // The bounds of the subproblems that may still beat the incumbent.
  std::vector<Weight> open_bounds() const;

  // Works on every subproblem whose bound reaches lambda, for one slice of work: a fraction of a
  // second. True if the round is over, because all are below lambda or the search is not open.
  // With lambda at most value() + 1 this is the proof of optimality. If a limit ends it, the best
  // set is a greedy one at the least.
  bool advance(Weight lambda);

  Weight value() const { return best_.value() * unit_; }
  Weight bound() const {
    return std::max(best_.value(), std::min(known_bound_, engine_->bound())) * unit_;
  }

  // The open work, encoded. Nothing after an exception or a lack of memory, which may have torn it.
  std::optional<std::string> save() const;

  // Before the first `advance`: takes a proven bound, and what `save` gave for the same problem and
  // method, if anything. The initial set must be as good as the best was then. Throws
  // std::invalid_argument for malformed bytes.
  void resume(Weight bound, std::string_view saved);

  // The best set, ascending, checked against the caller's graph.
  Vertices vertices() const { return checked(best_.value(), best_.vertices()); }

  // The improvements since the last call, oldest first, if the query asked to keep them.
  std::vector<Solution> take_improvements();

  Context& context() { return context_; }

 private:
  const AnyGraph& searched() const {
    return std::ssize(weights_) == original_.n() ? original_ : reduced_;
  }
  // Null unless the engine works on unexpanded groups. Every other engine gets all edges.
  const GroupedGraph* on_groups() const {
    const bool supported = query_.method == Method::kAuto && !query_.clique && limits_.empty();
    return supported ? searched().grouped() : nullptr;
  }
  void drop_useless_vertices();
  void guess();
  bool is_solution(const Vertices& set) const;
  Vertices renumbered(const Vertices& solution) const;  // In the engine's problem.
  Vertices checked(Weight value, const Vertices& found) const;

  const AnyGraph original_;
  const Query query_;
  Context context_;

  // The engine's problem: the vertices of positive weight, in multiples of `unit_`.
  Vertices kept_;
  AnyGraph reduced_;
  Weights weights_;
  Limits limits_;
  Weight unit_ = 1;

  std::vector<Solution> improvements_;
  Incumbent best_;
  std::unique_ptr<Engine> engine_;
  Work slice_, work_ = 0;
  Weight known_bound_ = kMaxTotalWeight;
  bool torn_ = false;
};

}  // namespace repstab
