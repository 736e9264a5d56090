// Exact maximum stable set, maximum clique and minimum vertex cover. Needs C++17.
//
// Any number of solves may run at once, on the same graph too. The library prints nothing, and the
// threads of a solve have ended when it returns or throws.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace repstab {
inline namespace v1 {

using Vertex = std::int32_t;
using Weight = std::int64_t;
using Edge = std::pair<Vertex, Vertex>;

// An immutable undirected graph on the vertices 0..n-1. Copies share their storage.
class Graph {
 public:
  Graph() = default;

  // Loops are ignored and repeated edges count once. Throws std::invalid_argument if n is negative
  // or an end is outside 0..n-1.
  Graph(Vertex n, const std::vector<Edge>& edges);

  // The graph whose stable sets hold at most one vertex of each group, and of each of the edges. It
  // takes memory for the members of its groups, and not for their pairs. Empty groups and repeated
  // members are harmless. Throws std::invalid_argument for a vertex outside 0..n-1.
  static Graph from_groups(Vertex n, const std::vector<std::vector<Vertex>>& groups,
                           const std::vector<Edge>& edges = {});

  Vertex n() const;
  std::int64_t m() const;  // The edges of large groups are counted at the first call.

 private:
  friend struct GraphAccess;
  struct Storage;
  std::shared_ptr<const Storage> storage_;
};

enum class Method {
  automatic,   // Reductions, then the engine that suits each part.
  lagrangian,  // Lagrangian decomposition with branch-and-cut. Needs has_lp().
  stab,        // Branch-and-cut on the whole graph. Needs has_lp().
};

enum class Status {
  optimal,       // The value equals the bound, and a tie-break is proven too.
  time_limit,    // Options::time_limit ran out.
  target,        // The value reaches Options::target, or the bound shows that none does.
  stopped,       // By the callback or by Options::cancel. A callback sees it on open results.
  memory_limit,  // An allocation failed during the search.
  infeasible,    // No allowed set meets every group of Options::exactly_one.
};

struct Statistics {
  std::int64_t nodes = 0;
  std::int64_t lp_solves = 0;
  std::int64_t cuts = 0;
  std::int64_t subproblems = 0;
  double seconds = 0;
};

// `Number` is Weight, or double in the namespace `fractional`.
template <class Number>
struct BasicResult {
  std::vector<Vertex> vertices;  // The best set found, ascending, checked against the graph.
  Number value = 0;              // Its weight.
  Number bound = 0;              // Proven: no set is better. For a cover it is a lower bound.
  Status status = Status::stopped;
  Statistics stats;

  // False while no set is known that meets every group of Options::exactly_one. There are then no
  // vertices, and the value is the lowest Number. So is the bound if there is no such set.
  bool has_solution() const { return value > std::numeric_limits<Number>::lowest(); }
};

// The sizes of a set's vertices may add up to the capacity at most. Both are zero or more.
template <class Number>
struct BasicLimit {
  std::vector<Vertex> vertices;  // The others have size zero.
  std::vector<Number> sizes;     // One for each of those, or none for all ones.
  Number capacity = 0;
};

template <class Number>
struct BasicOptions {
  // One per vertex, or none for all ones. The magnitudes of integers may add up to 2^62.
  std::vector<Number> weights;

  Method method = Method::automatic;

  // In seconds.
  std::optional<double> time_limit;

  // Zero means the CPUs that the process may use, or OMP_NUM_THREADS if that is fewer.
  int threads = 0;

  // On one thread, the same seed gives the same set.
  std::uint64_t seed = 0;

  // Stop at a set this good, or at the proof that there is none.
  std::optional<Number> target;

  // A known solution to start from.
  std::optional<std::vector<Vertex>> initial;

  // Sees each improvement of value or bound, on the calling thread. Returning true stops the solve,
  // and an exception comes out of it.
  std::function<bool(const BasicResult<Number>&)> callback;

  // Any thread may set this flag to stop the solve. It must outlive the call.
  const std::atomic<bool>* cancel = nullptr;

  // Vertices that the set must hold, and that it must not.
  std::vector<Vertex> include{}, exclude{};

  // Second weights, or none. Among the optima, the set is the best by these.
  std::vector<Number> tie_break{};

  // The path of a file in which the search is saved as it goes, and from which it resumes. Python
  // reads and writes the same files.
  std::string checkpoint{};

  // Hears of a checkpoint that cannot be written. The search goes on.
  std::function<void(const std::string&)> on_warning{};

  // For stable sets and cliques. The first two need Method::automatic.
  std::vector<BasicLimit<Number>> limits{};
  std::optional<std::int64_t> max_size{};
  std::vector<std::vector<Vertex>>
      exactly_one{};  // Groups, of which the set holds one vertex each.
};

using Result = BasicResult<Weight>;
using Options = BasicOptions<Weight>;
using Limit = BasicLimit<Weight>;

// These throw std::invalid_argument for options that do not fit the graph or this build, and
// std::bad_alloc if memory runs out before there is a result to give.
Result solve(const Graph& graph, const Options& options = {});  // A maximum weight stable set.
Result max_clique(const Graph& graph, const Options& options = {});
Result min_vertex_cover(const Graph& graph, const Options& options = {});

enum class Problem { stable, clique, cover };

// Sees each set of a list, ascending, and ends the list by returning true.
using Visitor = std::function<bool(const std::vector<Vertex>&)>;

// These list each set once, and return Status::optimal if the list is complete. They refuse the
// options target, initial, callback, tie_break and checkpoint.
Status optima(const Graph& graph, Problem problem, const Visitor& visit,
              const Options& options = {});
// The stable sets or cliques that no vertex can join, of at least some weight if that is given.
Status maximal_sets(const Graph& graph, Problem problem, std::optional<Weight> at_least,
                    const Visitor& visit, const Options& options = {});

// The same for fractional weights. Optimal then means to a relative 1e-9, and exactly for decimals.
namespace fractional {
using Result = BasicResult<double>;
using Options = BasicOptions<double>;
using Limit = BasicLimit<double>;

Result solve(const Graph& graph, const Options& options);
Result max_clique(const Graph& graph, const Options& options);
Result min_vertex_cover(const Graph& graph, const Options& options);
Status optima(const Graph& graph, Problem problem, const Visitor& visit, const Options& options);
Status maximal_sets(const Graph& graph, Problem problem, std::optional<double> at_least,
                    const Visitor& visit, const Options& options);
}  // namespace fractional

// Whether the library was built with CLP, and so has its LP engine.
bool has_lp();

}  // namespace v1
}  // namespace repstab
