#include "graph/edge_flow.hpp"

#include <limits>

#include "graph/bucket_queue.hpp"

namespace repstab {
namespace {

// Distances that are only ever raised step by step fall far behind the true ones. So they are
// measured afresh whenever the pushes have taken this much work for each vertex and edge.
constexpr Work kWorkBetweenMeasurings = 12;

// In a thin graph with nearly equal weights, such as a grid, what the first pushes leave over must
// travel far. Elsewhere it finds room nearby, and a greedy start costs more than it saves.
bool needs_greedy_start(const Graph& graph, const Weights& supply, const Weights& room) {
  constexpr std::int64_t kMostEdgesPerVertex = 4;
  if (graph.m() > kMostEdgesPerVertex * graph.n()) return false;
  if (graph.n() > std::numeric_limits<Vertex>::max() / 2) return false;  // Its ends need numbers.
  Weight least = kMaxTotalWeight, most = 0;
  for (Vertex v = 0; v < graph.n(); ++v) {
    const Weight weight = std::max(supply[v], room[v]);
    if (weight > 0) least = std::min(least, weight);
    most = std::max(most, weight);
  }
  return most - least <= least / 4;
}

}  // namespace

EdgeFlow::EdgeFlow(const Graph& graph, Weights supply, Weights room, Meter& meter)
    : graph_(graph),
      supply_(std::move(supply)),
      room_(std::move(room)),
      flow_(large_vector<Weight>(2 * graph.m())),
      mirror_(large_vector<std::uint32_t>(2 * graph.m())),
      of_sender_(graph.n()),
      of_receiver_(graph.n()),
      next_receiver_(graph.n()),
      next_sender_(graph.n()) {
  Vertices met(graph.n());  // The lists ascend, so each is met from front to back.
  for (Vertex v = 0; v < graph.n(); ++v) {
    std::uint32_t* mirror = mirror_.data() + graph.offset(v);
    for (Vertex u : graph.neighbours(v)) *mirror++ = met[u]++;
    if (meter.spend(15 + Work{5} * graph.degree(v))) return;
  }
  if (needs_greedy_start(graph, supply_, room_)) send_greedily(meter);
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (supply_[v] > 0) active_.push_back(v);
  }
}

// As in Karp and Sipser's matching, the vertex with the fewest choices goes first, and takes the
// neighbour with the fewest. Ties go to the one that lost a choice last, so the flow spreads from
// one place and leaves hardly a gap. Here end 2v is v as a sender, and 2v + 1 is v as a receiver.
void EdgeFlow::send_greedily(Meter& meter) {
  const auto left = [&](Vertex end) { return (end & 1 ? room_ : supply_)[end / 2]; };
  const auto facing = [](Vertex end, Vertex u) { return 2 * u + (~end & 1); };
  Vertices choices(2 * graph_.n());  // Zero once an end has nothing left.
  BucketQueue queue;
  for (Vertex end = 0; end < std::ssize(choices); ++end) {
    if (left(end) > 0) queue.push(end, choices[end] = graph_.degree(end / 2));
  }
  const auto close_if_spent = [&](Vertex end) {
    if (left(end) > 0) return;
    choices[end] = 0;
    for (Vertex u : graph_.neighbours(end / 2)) {
      const Vertex other = facing(end, u);
      if (choices[other] > 0) queue.push(other, --choices[other]), graph_.fetch(u);
    }
    meter.spend(Work{8} * graph_.degree(end / 2));
  };
  while (!queue.empty() && !meter.spend(5)) {
    const Vertex end = queue.pop();
    if (choices[end] == 0) continue;
    const auto around = graph_.neighbours(end / 2);
    const auto partner = std::ranges::min_element(around, {}, [&](Vertex u) {
      return static_cast<std::uint32_t>(choices[facing(end, u)] - 1);  // Zero comes last.
    });
    meter.spend(40 + 3 * std::ssize(around));
    const Vertex other = facing(end, *partner);
    if (choices[other] == 0) continue;
    const auto [sender, receiver] = end & 1 ? std::pair(other, end) : std::pair(end, other);
    std::size_t arc = graph_.offset(end / 2) + (partner - around.begin());
    if (end == receiver) arc = graph_.offset(sender / 2) + (mirror_[arc] & ~kCarries);
    const Weight amount = std::min(left(sender), left(receiver));
    send(sender / 2, arc, amount);
    room_[receiver / 2] -= amount;
    value_ += amount;
    close_if_spent(other);
    close_if_spent(end);
  }
}

bool EdgeFlow::advance(Meter& meter) {
  while (!active_.empty()) {
    if (since_measuring_ > kWorkBetweenMeasurings * (graph_.n() + graph_.m())) {
      measure_distances(meter);
      continue;
    }
    if (meter.over()) return false;
    if (active_.size() > 8) {
      graph_.fetch(active_[8]);
      prefetch(graph_.neighbours(active_[4]).data());
    }
    const Vertex v = active_.front();
    active_.pop_front();
    const Work work = discharge(v);
    since_measuring_ += work;
    meter.spend(work);
  }
  return true;
}

// Sends what it can to the receivers that are nearest to room. If supply is left, the sender's
// distance rises and it goes to the back of the queue.
Work EdgeFlow::discharge(Vertex v) {
  const auto receivers = graph_.neighbours(v);
  Work work = 15;
  for (Vertex& i = next_receiver_[v]; i < std::ssize(receivers); ++i, work += 2) {
    const Vertex u = receivers[i];
    if (of_receiver_[u] > of_sender_[v]) continue;
    const std::size_t arc = graph_.offset(v) + i;
    if (const Weight amount = std::min(supply_[v], room_[u]); amount > 0) {
      send(v, arc, amount);
      room_[u] -= amount;
      value_ += amount;
      work += 15;
    }
    if (supply_[v] > 0) work += displace(v, arc);
    if (supply_[v] == 0) return work;
  }
  Distance nearest = kNever;
  for (Vertex u : receivers) nearest = std::min(nearest, of_receiver_[u]);
  of_sender_[v] = nearest;
  next_receiver_[v] = 0;
  if (nearest < kNever) active_.push_back(v);
  return work + std::ssize(receivers);
}

// At a full receiver, v takes the place of senders that are nearer to room. If they are too few,
// the receiver's distance rises.
Work EdgeFlow::displace(Vertex v, std::size_t arc) {
  const Vertex u = graph_.target(arc);
  const auto senders = graph_.neighbours(u);
  Weight* const flow = flow_.data() + graph_.offset(u);
  Work work = 15;
  for (Vertex& i = next_sender_[u]; i < std::ssize(senders); ++i, ++work) {
    const Vertex x = senders[i];
    if (flow[i] == 0 || of_sender_[x] >= of_receiver_[u]) continue;
    const Weight amount = std::min(supply_[v], flow[i]);
    send(v, arc, amount);
    if ((flow[i] -= amount) == 0) {
      mirror_[graph_.offset(x) + (mirror_[graph_.offset(u) + i] & ~kCarries)] &= ~kCarries;
    }
    if (supply_[x] == 0) active_.push_back(x);
    supply_[x] += amount;
    work += 25;
    if (supply_[v] == 0) return work;
  }
  Distance nearest = kNever;
  for (Vertex i = 0; i < std::ssize(senders); ++i) {
    if (flow[i] > 0) nearest = std::min(nearest, of_sender_[senders[i]]);
  }
  of_receiver_[u] = nearest < static_cast<Distance>(graph_.n()) ? nearest + 1 : kNever;
  next_sender_[u] = 0;
  return work + 2 * std::ssize(senders);
}

void EdgeFlow::send(Vertex v, std::size_t arc, Weight amount) {
  flow_[graph_.offset(graph_.target(arc)) + (mirror_[arc] & ~kCarries)] += amount;
  mirror_[arc] |= kCarries;
  supply_[v] -= amount;
}

// A breadth-first search backwards from the receivers with room. It cannot pause, so it heeds no
// budget: it takes about as long as reading the graph.
void EdgeFlow::measure_distances(Meter& meter) {
  std::ranges::fill(of_sender_, kNever);
  std::ranges::fill(next_receiver_, 0);
  std::ranges::fill(next_sender_, 0);
  Vertices receivers, senders;
  for (Vertex u = 0; u < graph_.n(); ++u) {
    of_receiver_[u] = room_[u] > 0 ? 0 : kNever;
    if (room_[u] > 0) receivers.push_back(u);
  }
  meter.spend(Work{3} * graph_.n());
  active_.clear();
  const auto for_each_list = [&](const Vertices& owners, auto visit) {
    for (std::size_t i = 0; i < owners.size(); ++i) {
      if (i + 8 < owners.size()) {
        graph_.fetch(owners[i + 8]);
        prefetch(graph_.neighbours(owners[i + 4]).data());
        prefetch(mirror_.data() + graph_.offset(owners[i + 4]));
      }
      visit(owners[i]);
      meter.spend(10 + Work{2} * graph_.degree(owners[i]));
    }
  };
  for (Distance distance = 0; !receivers.empty(); ++distance) {
    senders.clear();
    for_each_list(receivers, [&](Vertex u) {
      for (Vertex v : graph_.neighbours(u)) {
        if (of_sender_[v] == kNever) of_sender_[v] = distance, senders.push_back(v);
      }
    });
    receivers.clear();
    for_each_list(senders, [&](Vertex v) {
      // The farthest go first, so that supply gathers on its way.
      if (supply_[v] > 0) active_.push_front(v);
      const std::uint32_t* mirror = mirror_.data() + graph_.offset(v);
      for (Vertex u : graph_.neighbours(v)) {
        if (!(*mirror++ & kCarries) || of_receiver_[u] != kNever) continue;
        of_receiver_[u] = distance + 1;
        receivers.push_back(u);
      }
    });
  }
  since_measuring_ = 0;
}

Vertices EdgeFlow::blocked_senders(Meter& meter) const {
  std::vector<bool> is_blocked(graph_.n()), is_met(graph_.n());
  Vertices blocked;
  for (Vertex v = 0; v < graph_.n(); ++v) {
    if (supply_[v] > 0) is_blocked[v] = true, blocked.push_back(v);
  }
  meter.spend(graph_.n());
  for (std::size_t head = 0; head < blocked.size(); ++head) {
    for (Vertex u : graph_.neighbours(blocked[head])) {
      if (is_met[u]) continue;
      is_met[u] = true;
      const Weight* flow = received(u);
      for (Vertex x : graph_.neighbours(u)) {
        if (*flow++ > 0 && !is_blocked[x]) is_blocked[x] = true, blocked.push_back(x);
      }
      if (meter.spend(30 + Work{4} * graph_.degree(u))) return blocked;
    }
  }
  return blocked;
}

}  // namespace repstab
