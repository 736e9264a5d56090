#include "lanes/spec.hpp"
#include "lanes/reduce/simplifying_lanes.hpp"

namespace repstab {
namespace {

constexpr Work kStartOfReductions = 100;  // For each unit of size.

// A copy of the graph with the rules' own arrays. A flow and the kernel are claimed when due.
constexpr std::int64_t kBytesPerVertex = 60, kBytesPerEdge = 10;

// From this density on, reductions so seldom fit that they are one lane among the others.
constexpr double kTooDenseToWait = 0.2;

// Then the reductions come before all else. A packing is better left to its LP.
bool is_sparse(const Instance& instance) {
  return !instance.is_packing() &&
         (instance.graph.density() < kFairlyDense || !instance.is_dense());
}

bool are_due(const Instance& instance) {
  return is_sparse(instance) ||
         (!instance.is_packing() && instance.graph.density() < kTooDenseToWait);
}

template <bool due>
std::optional<Start> start_reductions(const Instance& instance) {
  if (!instance.may_simplify || instance.origin.reduced || are_due(instance) != due) return {};
  return Start{.cost = instance.by_size(kStartOfReductions),
               .state = is_sparse(instance) ? Outlook::kUrgent : Outlook::kStarting,
               .bytes = instance.bytes(kBytesPerVertex, kBytesPerEdge)};
}

std::unique_ptr<Lane> make_reductions(Instance& instance, Incumbent& finds) {
  return std::make_unique<ReductionLane>(instance, finds, are_due(instance));
}

std::optional<Start> start_split(const Instance& instance) {
  return instance.may_simplify ? std::optional(Start{.state = Outlook::kUrgent}) : std::nullopt;
}

std::unique_ptr<Lane> make_split(Instance& instance, Incumbent& finds) {
  const bool connected = instance.origin.reduced || is_sparse(instance);
  return std::make_unique<SplitLane>(instance, finds, connected);
}

}  // namespace

extern const LaneSpec kSplitSpec{.type = {.name = "split", .reported_as = "reductions"},
                                 .supports = {.weights = true, .proving = true},
                                 .place = Place::kAhead,
                                 .start = start_split,
                                 .make = make_split};

// If they take long and no proof is in sight, they leave more of the time to the search for sets.
extern const LaneSpec kReductionsSpec{
    .type = {.name = "reductions", .shares = {.plain = 4, .distant = 2}},
    .supports = {.weights = true, .proving = true},
    .place = Place::kAhead,
    .start = start_reductions<true>,
    .make = make_reductions};

extern const LaneSpec kDenseReductionsSpec{.type = {.name = "dense_reductions",
                                                    .reported_as = "reductions",
                                                    .shares = {.plain = 0.3, .cap = 0.02}},
                                           .supports = {.weights = true, .proving = true},
                                           .enters_early = always,
                                           .start = start_reductions<false>,
                                           .make = make_reductions};

}  // namespace repstab
