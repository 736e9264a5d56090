#include "lanes/spec.hpp"
#include "lanes/cut/branch_and_cut.hpp"
#include "lp/source.hpp"

namespace repstab {
namespace {

constexpr Work kStartOfCut = 1000;  // For each unit of size. By then the dual lane has rows for it.

// The first LP of a Python process waits 0.2 s for an import, which short solves are spared. Once
// the solve has done this much work, on any part, an LP costs little to start.
constexpr Work kStartOfLpSolver = 40'000'000, kStartOfLp = 2'000'000;
constexpr Work kStartOfPackingLp = 1'500'000;  // A packing all but surely needs it.

// The root's rows, as cuts and within CLP. The tree's nodes are claimed as they come.
constexpr std::int64_t kBytesPerVertex = 2000, kBytesPerEdge = 30;

std::optional<Start> start_cut(const Instance& instance) {
  if (!instance.context.settings.lp || !instance.has_lists()) return {};
  if (!polytope::LimitRows::can_hold(instance.limits)) return {};
  const bool small = instance.graph.size() <= polytope::kMostForSimplex;
  if (!small && (instance.is_packing() || !instance.is_dense())) return {};
  const std::int64_t bytes = instance.bytes(kBytesPerVertex, kBytesPerEdge);
  if (instance.is_packing()) {
    // The simplex makes about a pivot for each row, and each reads all entries.
    const Groups& groups = *instance.graph.groups();
    const Work pivots = groups.size() * std::ssize(groups.members()) * 2;
    return Start{.cost = kStartOfPackingLp + std::min(pivots, instance.by_size(2 * kStartOfCut)),
                 .bytes = bytes};
  }
  const Stats& stats = instance.context.stats;
  const Work loading = stats.lp_solves > 0 ? 0 : kStartOfLpSolver - stats.work();
  return Start{.cost = std::max(loading, kStartOfLp) + instance.by_size(kStartOfCut),
               .bytes = bytes};
}

std::unique_ptr<Lane> make_cut(Instance& instance, Incumbent& finds) {
  if (!instance.context.settings.lp->table()) return nullptr;
  const GraphForms& graph = instance.graph;
  const bool dense =
      graph.density() > polytope::kDensityForBitRows && graph.n() <= BitMatrix::kMaxVertices;
  polytope::WholeGraph whole = dense ? polytope::WholeGraph(graph.matrix(), graph.weights())
                                     : polytope::WholeGraph(graph.lists(), graph.weights());
  whole.within(instance.limits).groups = graph.groups();
  whole.warm_start = instance.guide.warm_start();
  const std::vector<Tree> saved = instance.take_saved({Tree::Kind::kCut});
  using cut::BranchAndCut;
  if (!saved.empty() && saved[0].floor <= finds.value()) {
    return std::make_unique<BranchAndCut>(whole, saved[0], instance.context, finds);
  }
  return std::make_unique<BranchAndCut>(whole, std::vector{whole.root()}, instance.context, finds);
}

}  // namespace

extern const LaneSpec kCutSpec{
    .type = {.name = "cut", .shares = {.plain = 0.2, .leading = 3, .promising = 8, .cap = 0.005}},
    .supports =
        {.weights = true, .proving = true, .saving = true, .lending_tree = true, .limits = true},
    .start = start_cut,
    .make = make_cut};

}  // namespace repstab
