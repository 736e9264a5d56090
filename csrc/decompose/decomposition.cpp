#include "decompose/decomposition.hpp"

#include "decompose/greedy.hpp"

namespace repstab {
namespace {

// The subproblems are bounded in batches of this much work, in parallel if a batch is full.
constexpr Work kBatch = 8'000'000;

}  // namespace

bool Decomposition::advance(Context& context, Incumbent& incumbent, Budget& budget) {
  const Vertex n = graph_.n();
  Meter meter(context.control, budget);
  if (!ordering_.advance(meter)) return false;
  if (ordered_.n() < n) renumber();

  const Work each = 1 + Work{n} * (20 + graph_.words());
  while (bounded_ < n) {
    const Vertex batch = static_cast<Vertex>(1 + kBatch / each);
    if (batch <= n - bounded_) {
      context.pool.parallel_for(batch, [&](std::int64_t i) {
        bound_subproblem(bounded_ + static_cast<Vertex>(i), incumbent);
      });
      bounded_ += batch;
      if (meter.spend(kBatch)) return false;
    } else {
      bound_subproblem(bounded_++, incumbent);
      if (meter.spend(each)) return false;
    }
  }

  // T grows one vertex at a time, so that of two that dominate each other one stays.
  while (decided_ < n) {
    const Vertex v = decided_++;
    if (bounds_[v] <= incumbent.value()) continue;
    in_t_[v] = is_dominated(v, meter);
    if (!in_t_[v]) subproblems_.push_back({order()[v], bounds_[v]});
    if (meter.over()) return false;
  }
  return true;
}

void Decomposition::renumber() {
  const Vertex n = graph_.n();
  ordered_weights_ = gather(weights_, order());
  bounds_.resize(n);
  in_t_.resize(n);
  position_.resize(n);
  for (Vertex i = 0; i < n; ++i) position_[order()[i]] = i;
  ordered_ = graph_.induced(order());
  cover_ = greedy_clique_cover(ordered_, all_of(n));
}

Bits Decomposition::later_anti_neighbours(Vertex u) const {
  Bits later = all_of(ordered_.n()), earlier(later.size());
  fill_first(earlier.data(), ordered_.words(), u + 1);
  for (int i = 0; i < ordered_.words(); ++i) later[i] &= ~earlier[i] & ~ordered_.row(u)[i];
  return later;
}

Bits Decomposition::vertices_of(Vertex u) const {
  const Bits later = later_anti_neighbours(position_[u]);
  Bits vertices(later.size());
  for_each_bit(later.data(), ordered_.words(),
               [&](Vertex v) { set_bit(vertices.data(), order()[v]); });
  return vertices;
}

void Decomposition::bound_subproblem(Vertex u, Incumbent& incumbent) {
  const Bits later = later_anti_neighbours(u);
  const auto bound_by = [&](const std::vector<Vertices>& cover) {
    return ordered_weights_[u] + cover_bound(cover, later, ordered_weights_);
  };
  bounds_[u] = bound_by(cover_);
  if (bounds_[u] <= incumbent.value()) return;
  Vertices stable = greedy_stable_set(ordered_, later);
  stable.push_back(u);
  incumbent.offer(weight_of(stable, ordered_weights_), gather(order(), stable));
  bounds_[u] = std::min(bounds_[u], bound_by(greedy_clique_cover(ordered_, later)));
}

// Whether a neighbour u outside T weighs as much as v, and G+(u) includes G+(v).
bool Decomposition::is_dominated(Vertex v, Meter& meter) const {
  const Bits later = later_anti_neighbours(v);
  const int words = ordered_.words();
  const Vertices members = members_of(later.data(), words);
  const Vertex first = members.empty() ? ordered_.n() : members.front();
  meter.spend(10 * ordered_.n());
  for (Vertex u = 0; u < first; ++u) {
    if (!ordered_.adjacent(u, v) || in_t_[u] || ordered_weights_[u] < ordered_weights_[v]) continue;
    int i = first / 64;
    while (i < words && !(later[i] & ordered_.row(u)[i])) ++i;
    if (i == words) return true;
  }
  return false;
}

}  // namespace repstab
