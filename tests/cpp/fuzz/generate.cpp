#include <bit>
#include <numeric>

#include "lanes/spec.hpp"
// The public header comes last: see api/core.hpp.
#include "fuzz/graphs.hpp"
#include "fuzz/oracle.hpp"
#include "fuzz/unexpanded.hpp"

namespace fuzz {
namespace {

using repstab::Problem;
using Method = repstab::v1::Method;

int pick_size(Random& random, Method method, bool large) {
  const int scale = method == Method::automatic ? 3 : 1;  // Branch-and-cut is slower.
  if (large) return between(random, 20 * scale, 45 * scale);
  return one_in(random, 8) ? between(random, 8 * scale, 20 * scale)
                           : between(random, 1, 12 + 4 * scale);
}

Shape pick_graph(Random& random, int size, Problem problem) {
  Shape shape;
  do {
    shape = random_shape(random, size);
  } while (shape.n > kMaxVertices);
  if (problem == Problem::clique && one_in(random, 2)) shape = complement(shape);
  if (one_in(random, 4)) return shape;
  Vertices name(shape.n);
  std::iota(name.begin(), name.end(), 0);
  random.shuffle(name);
  for (auto& [u, v] : shape.edges) std::tie(u, v) = std::pair(name[u], name[v]);
  return shape;
}

Weights pick_weights(Random& random, Vertex n) {
  const Weight most = repstab::kMaxTotalWeight / n;
  const std::pair<Weight, Weight> ranges[] = {
      {1, 2},           {1, 5},           {1, 200}, {1, 200},
      {100, 110},       {-3, 6},          {7, 7},   {1, Weight{1} << 34},
      {most - 9, most}, {-most / 4, most}};
  const auto [low, high] = ranges[random.below(std::size(ranges))];
  const bool skewed = one_in(random, 6);
  Weights weights(n);
  for (Weight& weight : weights) {
    weight = low + static_cast<Weight>(random.next() % (high - low + 1));
    if (skewed) weight >>= random.below(std::bit_width(static_cast<std::uint64_t>(high)));
  }
  return weights;
}

Case solo_case(Random& random, bool large) {
  Case c;
  c.solo = static_cast<Solo>(between(random, 1, std::size(kSoloNames) - 1));
  if (c.solo == Solo::kCut && !repstab::has_lp()) c.solo = Solo::kRace;
  if (c.solo == Solo::kClique) c.problem = Problem::clique;
  const Method like = c.solo == Solo::kCut ? Method::stab : Method::automatic;
  c.graph = pick_graph(random, pick_size(random, like, large || one_in(random, 100)), c.problem);
  if (one_in(random, 2)) c.weights = pick_weights(random, c.graph.n);
  for (Weight& weight : c.weights) weight = std::max<Weight>(weight, 1);
  if (one_in(random, 6)) c.threads = between(random, 2, 5);
  c.seed = random.below(1000);
  c.hooks.portable = one_in(random, 3);
  c.hooks.without_lp = c.solo != Solo::kCut && one_in(random, 2);
  // Not every engine can finish every graph.
  c.hooks.expire_at_poll = one_in(random, 6) ? 1 + random.below(1 << random.below(6))
                           : large           ? 3000
                                             : 300;
  c.callbacks = 1'000'000;
  return c;
}

Case whole_case(Random& random, bool large) {
  Case c;
  c.problem = one_in(random, 4)   ? Problem::clique
              : one_in(random, 4) ? Problem::cover
                                  : Problem::stable;
  if (one_in(random, 4)) c.method = one_in(random, 2) ? Method::lagrangian : Method::stab;
  c.graph =
      pick_graph(random, pick_size(random, c.method, large || one_in(random, 100)), c.problem);
  if (one_in(random, 2)) c.weights = pick_weights(random, c.graph.n);
  if (one_in(random, 4)) c.threads = between(random, 2, 5);
  c.seed = random.below(1000);
  c.hooks.portable = one_in(random, 3);
  c.hooks.without_lp = one_in(random, 4) && c.method == Method::automatic;
  if (one_in(random, 5)) c.hooks.expire_at_poll = 1 + random.below(1 << random.below(8));
  if (one_in(random, 6)) c.target_offset = between(random, -2, 2);
  c.greedy_initial = one_in(random, 6);
  if (one_in(random, 6)) c.callbacks = one_in(random, 2) ? between(random, 1, 4) : 1'000'000;
  if (!repstab::has_lp()) c.method = Method::automatic;
  if (one_in(random, 12)) c.time_limit = 1e-5 * (1 << random.below(9));
  return c;
}

// Without its local searches, or without the engine that would win, the others must do the work.
void disable_lanes(Random& random, Case& c) {
  for (const repstab::LaneSpec* spec : repstab::registry()) {
    if (one_in(random, 2)) c.hooks.disabled.push_back(spec->type.name);
  }
  for (const char* name : {"dense_search", "transversal", "descent"}) {
    if (one_in(random, 2)) c.hooks.disabled.push_back(name);
  }
  if (one_in(random, 5)) c.hooks.disabled.push_back("proof");
  if (c.hooks.expire_at_poll == 0) c.hooks.expire_at_poll = 300;
}

void make_relay(Random& random, Case& c) {
  c.relay = one_in(random, 2) ? Relay::kSaved : Relay::kLent;
  if (c.problem == Problem::cover) c.problem = Problem::stable;
  c.hooks.threshold_divisor = Weight{64} << random.below(9);
  c.hooks.expire_at_poll = 1;  // A relay sets its own limits, and may end with a gap.
  c.time_limit.reset();
  c.target_offset.reset();
  c.greedy_initial = false;
  c.callbacks = 1'000'000;
  if (c.method != Method::automatic || c.planted || !one_in(random, 6)) return;
  // A bitset search pauses only after some hundreds of nodes, which takes a hard graph.
  c.graph = uniform_shape(random, between(random, 70, 120), between(random, 300, 500));
  if (c.problem == Problem::clique) c.graph = complement(c.graph);
  if (!c.weights.empty()) c.weights = pick_weights(random, c.graph.n);
  c.hooks.threshold_divisor = Weight{64} << random.below(5);
  c.hooks.disabled = repstab::all_lanes_but("reductions,bitset");
  c.hooks.disabled.push_back("dense_search");
  std::erase_if(c.hooks.disabled, [&](auto&) { return one_in(random, 8); });
}

}  // namespace

Case generate(std::uint64_t number, bool large) {
  Random random(Random(number).next());
  const bool solo = one_in(random, 3);
  Case c = solo ? solo_case(random, large) : whole_case(random, large);
  if (c.problem != Problem::clique && c.method == Method::automatic &&
      one_in(random, large ? 8 : 1000)) {
    plant_optimum(random, c);
    c.hooks.expire_at_poll = 1 + random.below(2000);
  }
  c.audited = !one_in(random, 4);
  if (!one_in(random, 3)) c.hooks.threshold_divisor = Weight{4} << random.below(13);
  if (one_in(random, 3)) disable_lanes(random, c);
  if (!solo && one_in(random, 4)) make_relay(random, c);
  c.grouped = one_in(random, 5) && !c.planted;
  if (!solo && !c.planted && one_in(random, 5)) keep_groups_unexpanded(random, c);
  return c;
}

}  // namespace fuzz
