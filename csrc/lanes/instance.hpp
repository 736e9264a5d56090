#pragma once

#include "lanes/engine.hpp"
#include "lanes/reduce/simplified.hpp"
#include "limits/limits.hpp"
#include "polytope/guide.hpp"
#include "schedule/scheduler.hpp"

namespace repstab {

// Where a graph comes from.
struct Origin {
  int depth = 0;         // How many kernels it lies within.
  bool reduced = false;  // It is a connected part of what the reductions left.
};

// Makes an engine that owns its graph and the limits on it, if there are any.
using LimitedEngineMaker = std::unique_ptr<Engine> (*)(std::unique_ptr<const GraphForms>, Limits,
                                                       Context&, Incumbent&);

// The graph of one race, and what its lanes share. A graph's size is its vertices plus its edges.
struct Instance {
  // From this density on, a matrix pays for itself.
  static constexpr double kLeastDensityForMatrix = 0.03;
  // The size up to which a matrix is turned into lists, and the work of that for each unit of size.
  static constexpr std::int64_t kMostForLists = 50'000'000;
  static constexpr Work kStartOfLists = 10;
  // A graph is a packing if it has this many edges for each member of one of its groups.
  static constexpr std::int64_t kEdgesPerGroupMember = 2;
  // On a dense graph, the bitset engine's own local search and covers are enough for a short run.
  static constexpr Work kWaitOnDenseGraph = 25'000'000;

  bool is_dense() const {
    return graph.density() >= kLeastDensityForMatrix && graph.n() <= BitMatrix::kMaxVertices;
  }
  bool has_lists() const { return graph.came_as_lists() || graph.size() <= kMostForLists; }

  // Then the rows of its LP are known, and far fewer than the edges that other lanes must read.
  bool is_packing() const {
    const Groups* groups = graph.groups();
    return groups && kEdgesPerGroupMember * std::ssize(groups->members()) <= graph.m();
  }

  // The cost of reading the lists at so much work for each unit of size.
  Work by_size(Work per_size) const {
    return (per_size + (graph.came_as_lists() ? 0 : kStartOfLists)) * graph.size();
  }
  // Memory at so many bytes for each vertex and each edge, with the lists if they must be made.
  std::int64_t bytes(std::int64_t per_vertex, std::int64_t per_edge) const {
    return per_vertex * graph.n() + (per_edge + (graph.came_as_lists() ? 0 : 8)) * graph.m();
  }
  Work wait_if_dense() const { return is_dense() ? kWaitOnDenseGraph : 0; }

  // Takes those of the saved trees that are of the given kinds. Any thread may call it.
  std::vector<Tree> take_saved(std::initializer_list<Tree::Kind> kinds) {
    const std::lock_guard lock(mutex);
    std::vector<Tree> taken, others;
    for (Tree& tree : saved) {
      (std::ranges::count(kinds, tree.kind) ? taken : others).push_back(std::move(tree));
    }
    saved = std::move(others);
    return taken;
  }

  const GraphForms& graph;
  const Origin origin;
  Context& context;
  const Incumbent& incumbent;
  const Scheduler& scheduler;
  const EngineMaker make_piece_engine;
  const LimitedEngineMaker make_limited_engine;
  const Limits limits;  // No vertex exceeds one by itself.

  Guide guide{};
  std::vector<Tree> saved{};  // From a checkpoint, for engines that have not begun again.
  std::mutex mutex{};

  // While some lane that goes ahead of the others has not finished: the work that it has had.
  std::optional<Work> work_ahead{};

  // If it may, a lane replaces the graph by leaving one of these two as it finishes: a kernel, or
  // ascending vertices that hold the incumbent and every heavier set.
  bool may_simplify = false;
  std::optional<Simplified> simplified{};
  Vertices kept{};
};

}  // namespace repstab
