// The lanes that only a problem with limits has, beside the knapsack search.
#include "lanes/spec.hpp"
#include "lanes/within_limits/annealer.hpp"
#include "lanes/within_limits/pieces.hpp"
#include "lanes/within_limits/unlimited_lane.hpp"

namespace repstab {
namespace {

using within_limits::UnlimitedLane;

// Each starts after so much work, and so much more for each unit of size. Exact pieces want a fair
// set to start from, and limits are seldom so loose that it pays to ignore them.
constexpr Work kStartOfAnnealer = 100'000, kStartOfPieces = 2'000'000, kStartOfUnlimited = 500'000;
constexpr Work kStartPerSize = 10;
constexpr std::int64_t kBytesPerVertex = 60;

template <Work kCost>
std::optional<Start> start_within_limits(const Instance& instance) {
  if (instance.limits.empty() || !instance.has_lists()) return {};
  return Start{.cost = kCost + instance.by_size(kStartPerSize),
               .bytes = instance.bytes(kBytesPerVertex, 0)};
}

std::unique_ptr<Lane> make_annealer(Instance& instance, Incumbent& finds) {
  return std::make_unique<within_limits::Annealer>(instance.graph.lists(), instance.graph.weights(),
                                                   instance.limits, instance.context, finds);
}

// Once it has a set as heavy as the race's bound, its own bound can never be of use.
Demand demand_of_unlimited(const Instance& instance, const Lane* lane) {
  const auto* unlimited = static_cast<const UnlimitedLane*>(lane);
  return lane && unlimited->value() >= instance.scheduler.bound() ? Demand::kNone : Demand::kUsual;
}

}  // namespace

// These two prove nothing. So they get little beside a proof, and most when none is in sight.
extern const LaneSpec kLimitedAnnealerSpec{
    .type = {.name = "limited_annealing",
             .reported_as = "annealing",
             .shares = {.plain = 0.15, .leading = 1, .distant = 2.5, .cap = 0.01},
             .runs_in_pieces = false},
    .supports = {.weights = true, .limits = true},
    .start = start_within_limits<kStartOfAnnealer>,
    .make = make_annealer};

extern const LaneSpec kLimitedPiecesSpec{
    .type = {.name = "limited_pieces",
             .reported_as = "pieces",
             .shares = {.plain = 0.15, .leading = 1, .distant = 2.5, .cap = 0.01},
             .runs_in_pieces = false},
    .supports = {.weights = true, .limits = true},
    .start = start_within_limits<kStartOfPieces>,
    .make = [](Instance& instance, Incumbent& finds) {
      return within_limits::make_pieces_lane(instance, finds);
    }};

extern const LaneSpec kUnlimitedSpec{
    .type = {.name = "unlimited",
             .reported_as = nullptr,
             .shares = {.plain = 0.1, .leading = 1, .promising = 8, .cap = 0.01},
             .runs_in_pieces = false},
    .supports = {.weights = true, .limits = true},
    .start = start_within_limits<kStartOfUnlimited>,
    .demand = demand_of_unlimited,
    .make = [](Instance& instance, Incumbent& finds) -> std::unique_ptr<Lane> {
      return std::make_unique<UnlimitedLane>(instance, finds);
    }};

}  // namespace repstab
