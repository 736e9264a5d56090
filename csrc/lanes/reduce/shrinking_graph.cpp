#include "lanes/reduce/shrinking_graph.hpp"

#include "graph/large.hpp"

namespace repstab {

ShrinkingGraph::ShrinkingGraph(const Graph& graph, const Weights& weights, Meter& meter) {
  // Room that is never used costs no memory, and spares a long pause for copying.
  reserve_large(nodes_, 2 * static_cast<std::size_t>(graph.n()));
  reserve_large(flags_, 2 * static_cast<std::size_t>(graph.n()));
  add_block(2 * graph.m());
  for (Vertex v = 0; v < graph.n(); ++v) {
    const Vertex degree = graph.degree(v);
    nodes_.push_back({allocate(degree), weights[v], degree, degree, degree});
    std::ranges::copy(graph.neighbours(v), nodes_.back().list);
    total_ += weights[v];
    if (meter.spend(20 + degree)) break;
  }
  order_ = limit();
  flags_.assign(order_, kAlive);
}

std::int64_t ShrinkingGraph::edges() const {
  std::int64_t ends = 0;
  for (Vertex v = 0; v < limit(); ++v) ends += has(v) ? degree(v) : 0;
  return ends / 2;
}

void ShrinkingGraph::add_block(std::size_t least) {
  const std::size_t size = least + (std::size_t{2048} << std::min<std::size_t>(blocks_.size(), 11));
  blocks_.push_back(std::unique_ptr<Vertex[]>(new Vertex[size]));
  spare_ = {blocks_.back().get(), size};
  prefer_huge_pages(spare_.data(), spare_.size_bytes());
}

Vertex* ShrinkingGraph::allocate(std::size_t size) {
  if (spare_.size() < size) add_block(size);
  Vertex* list = spare_.data();
  spare_ = spare_.subspan(size);
  return list;
}

void ShrinkingGraph::tidy(Vertex v) {
  Node& node = nodes_[v];
  work += node.size;
  Vertex size = 0;
  for (Vertex i = 0; i < node.size; ++i) {
    node.list[size] = node.list[i];
    size += has(node.list[i]);
  }
  node.size = size;
}

void ShrinkingGraph::touch(Vertex v) {
  for (int tier = degree(v) > 2; tier < kTiers; ++tier) {
    if (v >= sweep_[tier] || flags_[v] >> tier & 1) continue;
    flags_[v] |= 1 << tier;
    queues_[tier].push_back(v);
  }
}

// On a large graph the time goes to cache misses, so what the coming vertices of low degree need is
// fetched early, one step of the way to their neighbours' neighbours at a time.
template <class Coming>
void ShrinkingGraph::fetch_ahead(Coming coming) const {
  const auto start_of_list = [&](Vertex v, Vertex most) {
    return std::span(nodes_[v].list, std::min(nodes_[v].size, most));
  };
  const auto if_low = [&](Vertex v) { return start_of_list(v, degree(v) <= 2 && has(v) ? 8 : 0); };
  fetch(coming(kLookAhead));
  prefetch(nodes_[coming(20)].list);
  for (Vertex u : if_low(coming(14))) fetch(u);
  for (Vertex u : if_low(coming(9))) prefetch(nodes_[u].list);
  for (Vertex u : if_low(coming(4))) {
    for (Vertex x : start_of_list(u, has(u) ? 12 : 0)) fetch(x);
  }
}

Vertex ShrinkingGraph::next(int tier) {
  const bool large = limit() > kLargeOrder;
  while (sweep_[tier] < limit()) {
    if (large && limit() - sweep_[tier] > kLookAhead) {
      fetch_ahead([&](int steps) { return sweep_[tier] + steps; });
    }
    if (const Vertex v = sweep_[tier]++; has(v) && (tier > 0 || degree(v) <= 2)) return v;
  }
  for (auto& queue = queues_[tier]; !queue.empty();) {
    if (large && queue.size() > kLookAhead) fetch_ahead([&](int steps) { return queue[steps]; });
    const Vertex v = queue.front();
    queue.pop_front();
    flags_[v] &= ~(1 << tier);
    if (has(v)) return v;
  }
  return -1;
}

void ShrinkingGraph::remove(Vertex v) {
  flags_[v] &= ~kAlive;
  --order_;
  for_each_carried([&](FlaggedSet& set) {
    if (std::exchange(set.holds[v], false)) set.weight -= weight(v);
  });
  total_ -= weight(v);
  work += Work{2} * nodes_[v].size;
  const std::span list(nodes_[v].list, nodes_[v].size);
  if (limit() > kLargeOrder) {
    for (Vertex u : list) fetch(u);
  }
  for (Vertex u : list) {
    if (!has(u)) continue;
    --nodes_[u].degree;
    touch(u);
  }
}

void ShrinkingGraph::take(Vertex v) {
  lifting.unless(v, {});
  gain(weight(v));
  const auto around = neighbours(v);
  remove(v);
  for (Vertex u : around) remove(u);
}

void ShrinkingGraph::swap_in(FlaggedSet& set, Vertex v) {
  for (Vertex u : std::span(nodes_[v].list, nodes_[v].size)) {
    if (std::exchange(set.holds[u], false)) set.weight -= weight(u);
  }
  if (!std::exchange(set.holds[v], true)) set.weight += weight(v);
}

void ShrinkingGraph::set_weight(Vertex v, Weight weight) {
  constexpr Vertex kHub = 16;  // A hub may change very often, so its neighbours are not told.
  total_ += weight - nodes_[v].weight;
  for_each_carried(
      [&](FlaggedSet& set) { set.weight += set.holds[v] * (weight - nodes_[v].weight); });
  nodes_[v].weight = weight;
  touch(v);
  if (degree(v) >= kHub) return;
  for (Vertex u : neighbours(v)) touch(u);
}

Vertex ShrinkingGraph::add(Weight weight, std::span<const Vertex> ascending_neighbours) {
  const Vertex v = limit(), degree = static_cast<Vertex>(ascending_neighbours.size());
  nodes_.push_back({allocate(degree), weight, degree, degree, degree});
  flags_.push_back(kAlive);
  for_each_carried([](FlaggedSet& set) { set.holds.push_back(false); });
  std::ranges::copy(ascending_neighbours, nodes_[v].list);
  ++order_;
  total_ += weight;
  work += Work{4} * degree;
  for (Vertex u : ascending_neighbours) {
    Node& node = nodes_[u];
    if (node.size == node.capacity) {
      tidy(u);
      if (node.capacity - node.size <= node.size / 8) {
        Vertex* longer = allocate(node.size + node.size / 2 + std::size_t{2});
        std::copy_n(node.list, node.size, longer);
        node.list = longer;
        node.capacity = node.size + node.size / 2 + 2;
      }
    }
    node.list[node.size++] = v;
    ++node.degree;
    touch(u);
  }
  return v;
}

}  // namespace repstab
