// Exact maximum stable set, maximum clique and minimum vertex cover. Needs C++17.
//
// Any number of solves may run at once, on the same graph too. The library prints nothing and keeps
// no global state, and the threads of a solve have ended when it returns or throws.
#pragma once

#include <atomic>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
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

  Vertex n() const;
  std::int64_t m() const;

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
  optimal,       // The value equals the bound.
  time_limit,    // Options::time_limit ran out.
  target,        // The value reaches Options::target, or the bound shows that none does.
  stopped,       // By the callback or by Options::cancel. A callback sees it on open results.
  memory_limit,  // An allocation failed during the search.
};

struct Statistics {
  std::int64_t nodes = 0;
  std::int64_t lp_solves = 0;
  std::int64_t cuts = 0;
  std::int64_t subproblems = 0;
  double seconds = 0;
};

struct Result {
  std::vector<Vertex> vertices;  // The best set found, ascending, checked against the graph.
  Weight value = 0;              // Its weight.
  Weight bound = 0;              // Proven: no set is better. For a cover it is a lower bound.
  Status status = Status::stopped;
  Statistics stats;
};

struct Options {
  // One per vertex, or none for all ones. Their magnitudes may add up to 2^62.
  std::vector<Weight> weights;

  Method method = Method::automatic;

  // In seconds.
  std::optional<double> time_limit;

  // Zero means the CPUs that the process may use, or OMP_NUM_THREADS if that is fewer.
  int threads = 0;

  // On one thread, the same seed gives the same set.
  std::uint64_t seed = 0;

  // Stop at a set this good, or at the proof that there is none.
  std::optional<Weight> target;

  // A known solution to start from.
  std::optional<std::vector<Vertex>> initial;

  // Sees each improvement of value or bound, on the calling thread. Returning true stops the solve,
  // and an exception comes out of it.
  std::function<bool(const Result&)> callback;

  // Any thread may set this flag to stop the solve. It must outlive the call.
  const std::atomic<bool>* cancel = nullptr;
};

// These throw std::invalid_argument for options that do not fit the graph or this build, and
// std::bad_alloc if memory runs out before there is a result to give.
Result solve(const Graph& graph, const Options& options = {});  // A maximum weight stable set.
Result max_clique(const Graph& graph, const Options& options = {});
Result min_vertex_cover(const Graph& graph, const Options& options = {});

// Whether the library was built with CLP, and so has its LP engine.
bool has_lp();

}  // namespace v1
}  // namespace repstab
