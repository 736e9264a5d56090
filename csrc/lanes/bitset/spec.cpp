#include "lanes/spec.hpp"
#include "lanes/bitset/bitset_engine.hpp"

namespace repstab {
namespace {

// On a packing the LP goes first, for so much work per unit of size.
constexpr Work kWaitForPackingLp = 80;

bool has_its_matrix(const Instance& instance) {
  return instance.is_dense() || !instance.graph.came_as_lists();
}

std::optional<Start> start_bitset(const Instance& instance) {
  const Work n = instance.graph.n();
  if (!has_its_matrix(instance) && n > kMostForSparseMatrix) return {};
  return Start{.cost = has_its_matrix(instance) ? 0 : n * n,
               .wait = instance.is_packing() ? instance.by_size(kWaitForPackingLp) : 0,
               .bytes = has_its_matrix(instance) ? 0 : n * n / 2};
}

std::unique_ptr<Lane> make_bitset(Instance& instance, Incumbent& finds) {
  const GraphForms& graph = instance.graph;
  auto engine = make_bitset_engine(graph.matrix(), graph.weights(), instance.context, finds);
  engine->resume(
      {kMaxTotalWeight, {}, instance.take_saved({Tree::Kind::kBitset, Tree::Kind::kDolls})});
  return engine;
}

}  // namespace

// Its cap is generous: a better plan can shrink its tree by orders of magnitude.
extern const LaneSpec kBitsetSpec{
    .type = {.name = "bitset",
             .reported_as = nullptr,
             .shares = {.plain = 0.2, .leading = 3, .promising = 8, .cap = 0.1}},
    .supports = {.weights = true, .proving = true, .saving = true, .lending_tree = true},
    .enters_early = has_its_matrix,
    .is_specialist = [](const Instance& instance) { return instance.is_dense(); },
    .start = start_bitset,
    .make = make_bitset};

}  // namespace repstab
