#include "decompose/decomposition.hpp"

#include "decompose/dominance.hpp"
#include "decompose/greedy.hpp"
#include "decompose/subproblem.hpp"

namespace repstab {
namespace {

// The subproblems are bounded in batches of this much work, in parallel if a batch is full.
constexpr Work kBatch = 8'000'000;

}  // namespace

bool Decomposition::advance(Context& context, Incumbent& incumbent, Budget& budget) {
  const Vertex n = graph_.n();
  Meter meter(context.control, budget);
  if (!ordering_.advance(context.pool, meter)) return false;
  if (ordered_.n() < n) renumber();

  const Work each = 1 + Work{n} * (20 + graph_.words());
  while (bounded_ < n) {
    const Vertex batch = static_cast<Vertex>(1 + context.threshold(kBatch) / each);
    if (batch <= n - bounded_) {
      context.pool.parallel_for(batch, [&](std::int64_t i) {
        bound_subproblem(n - 1 - bounded_ - static_cast<Vertex>(i), incumbent);
      });
      bounded_ += batch;
      if (meter.spend(context.threshold(kBatch))) return false;
    } else {
      bound_subproblem(n - ++bounded_, incumbent);
      if (meter.spend(each)) return false;
    }
  }

  // T grows one vertex at a time, so that of two that dominate each other one stays.
  while (decided_ < n) {
    const Vertex v = n - ++decided_;
    if (bounds_[v] <= incumbent.value()) continue;
    in_t_[v] = is_dominated(ordered_, ordered_weights_, in_t_, v);
    meter.spend(10 * n);
    if (!in_t_[v]) subproblems_.push_back({names_[v], bounds_[v]});
    if (meter.over()) return false;
  }
  return true;
}

void Decomposition::renumber() {
  const Vertex n = graph_.n();
  names_.assign(order().rbegin(), order().rend());
  ordered_weights_ = gather(weights_, names_);
  bounds_.resize(n);
  in_t_.resize(n);
  position_.resize(n);
  for (Vertex i = 0; i < n; ++i) position_[names_[i]] = i;
  ordered_ = graph_.induced(names_);
  greedy_clique_cover(ordered_, all_of(n), ordered_weights_,
                      [&](const Vertices& clique, Weight price) {
                        cover_.push_back({clique, price});
                        return false;
                      });
}

Bits Decomposition::vertices_of(Vertex u) const {
  const Bits ordered = subproblem_of(position_[u], ordered_.bits_of(position_[u]));
  Bits vertices(ordered.size());
  for_each_bit(ordered.data(), ordered_.words(),
               [&](Vertex v) { set_bit(vertices.data(), names_[v]); });
  return vertices;
}

// The cover of the whole graph is tried first, since it costs less than a new one.
void Decomposition::bound_subproblem(Vertex u, Incumbent& incumbent) {
  const Bits vertices = subproblem_of(u, ordered_.bits_of(u));
  const auto is_inside = [&](Vertex v) { return test_bit(vertices.data(), v); };
  bounds_[u] = ordered_weights_[u];
  for (const auto& [clique, price] : cover_) {
    if (std::ranges::any_of(clique, is_inside)) bounds_[u] += price;
  }
  if (bounds_[u] > incumbent.value()) {
    Vertices stable = greedy_stable_set(ordered_, vertices);
    stable.push_back(u);
    incumbent.offer(weight_of(stable, ordered_weights_), gather(names_, stable));
    Weight own = ordered_weights_[u];
    greedy_clique_cover(ordered_, vertices, ordered_weights_, [&](const Vertices&, Weight price) {
      own += price;
      return false;
    });
    bounds_[u] = std::min(bounds_[u], own);
  }
  if (const FlaggedSet* witness = incumbent.witness()) {
    Weight inside = ordered_weights_[u];
    for (Vertex v = 0; v < u; ++v) {
      if (is_inside(v) && witness->holds[names_[v]]) inside += ordered_weights_[v];
    }
    audit::require(inside <= bounds_[u], "a subproblem's cover is below a set within it");
  }
}

}  // namespace repstab
