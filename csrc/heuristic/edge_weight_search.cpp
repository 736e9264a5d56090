// Local search without weights that holds one vertex more than the best set, and tries to rid it of
// edges. Each move adds the vertex with the lightest edges into the set and drops an end of a
// random edge inside it. Edges that stay inside grow heavier, which steers the search off plateaus.
// The scheme is that of Cai, Su, Luo and Sattar's NuMVC; it is strongest on constraint problems and
// codes.
#include <limits>
#include <tuple>
#include <utility>

#include "heuristic/dense_search.hpp"
#include "run/random.hpp"

namespace repstab {
namespace {

class EdgeWeightSearch final : public DenseSearch {
 public:
  EdgeWeightSearch(const BitMatrix& graph, std::uint64_t seed)
      : graph_(graph),
        stride_(64 * graph.words()),
        random_(seed),
        edge_weights_(static_cast<std::size_t>(graph.n()) * stride_),
        load_(stride_),
        bar_(stride_, kBarred),
        moved_at_(graph.n()),
        members_(graph.words()),
        may_leave_(all_of(graph.n())) {
    for (Vertex v = 0; v < graph.n(); ++v) {
      for_each_bit(graph.row(v), graph.words(), [&](Vertex u) { weight(v, u) = 1; });
      bar_[v] = 0;
    }
  }

  void run(Meter& meter, Incumbent& incumbent, Weight enough) override {
    while (incumbent.value() < enough && !meter.spend(150 + stride_ / 2)) {
      if (inside_.empty()) {
        if (size_ > incumbent.value()) {
          incumbent.offer(size_, members_of(members_.data(), graph_.words()));
        }
        if (size_ == graph_.n()) return;
        add(lightest());
        continue;
      }
      if (size_ < graph_.n()) add(lightest());
      drop_one();
      for (const auto& [u, v] : inside_) {
        weight(v, u) = ++weight(u, v);
        ++load_[u], ++load_[v];
        heaviest_ = std::max(heaviest_, weight(u, v));
      }
      if (heaviest_ >= kForgetAt) meter.spend(forget());
    }
  }

 private:
  // Loads may wrap round in extreme cases. That misguides a move but cannot spoil a solution.
  using Load = std::int16_t;
  static constexpr Load kBarred = std::numeric_limits<Load>::max(), kForgetAt = 1000;

  Load& weight(Vertex u, Vertex v) { return edge_weights_[u * stride_ + v]; }

  // The outside vertex of least load that has waited longest, other than the one that just left.
  Vertex lightest() const {
    const Load *load = load_.data(), *bar = bar_.data();
    Load least = kBarred;
    Vertex best = last_dropped_;
    for (std::size_t first = 0; first < stride_; first += kChunk) {
      Load low = kBarred;
      for (int i = 0; i < kChunk; ++i)
        low = std::min(low, std::max(load[first + i], bar[first + i]));
      lows_[first / kChunk] = low;
      least = std::min(least, low);
    }
    std::int64_t oldest = moves_ + 1;
    for (std::size_t first = 0; first < stride_; first += kChunk) {
      if (lows_[first / kChunk] != least) continue;
      for (std::size_t v = first; v < first + kChunk; ++v) {
        if (load[v] <= least && !bar[v] && moved_at_[v] < oldest) oldest = moved_at_[best = v];
      }
    }
    return best;
  }

  void add(Vertex v) {
    for_each_common(graph_.row(v), members_.data(), graph_.words(),
                    [&](Vertex u) { inside_.emplace_back(u, v); });
    set_bit(members_.data(), v);
    ++size_;
    move(v, 1);
    clear_bit(may_leave_.data(), v);
    if (last_dropped_ >= 0) bar_[std::exchange(last_dropped_, -1)] = 0;
    bar_[v] = kBarred;
  }

  // A vertex may leave only once a neighbour has moved since it came, so that moves do not cycle.
  void drop_one() {
    const auto [a, b] = inside_[random_.below(static_cast<int>(inside_.size()))];
    const auto urge = [&](Vertex v) {
      return std::tuple(test_bit(may_leave_.data(), v), load_[v], -moved_at_[v]);
    };
    const Vertex v = urge(a) > urge(b) ? a : b;
    std::erase_if(inside_, [&](const auto& edge) { return edge.first == v || edge.second == v; });
    clear_bit(members_.data(), v);
    --size_;
    move(v, -1);
    last_dropped_ = v;
  }

  void move(Vertex v, int sign) {
    Load* __restrict load = load_.data();
    const Load* __restrict row = &weight(v, 0);
    const std::size_t size = stride_;
    for (std::size_t u = 0; u < size; ++u) load[u] = static_cast<Load>(load[u] + sign * row[u]);
    for (int i = 0; i < graph_.words(); ++i) may_leave_[i] |= graph_.row(v)[i];
    moved_at_[v] = ++moves_;
  }

  Work forget() {
    for (Load& edge : edge_weights_) edge = static_cast<Load>((edge + 2) / 3);
    std::fill(load_.begin(), load_.end(), 0);
    for_each_bit(members_.data(), graph_.words(), [&](Vertex v) { move(v, 1); });
    heaviest_ = 0;
    return std::ssize(edge_weights_) / 2;
  }

  static constexpr int kChunk = 32;

  const BitMatrix& graph_;
  const std::size_t stride_;
  Random random_;
  std::vector<Load> edge_weights_;
  std::vector<Load> load_;  // The weight of each vertex's edges into the set.
  std::vector<Load> bar_;   // kBarred for a vertex that may not enter, else zero.
  mutable std::vector<Load> lows_ = std::vector<Load>(stride_ / kChunk);
  std::vector<std::int64_t> moved_at_;
  Bits members_, may_leave_;
  std::vector<std::pair<Vertex, Vertex>> inside_;  // The edges within the set.
  Vertex size_ = 0, last_dropped_ = -1;
  Load heaviest_ = 0;
  std::int64_t moves_ = 0;
};

}  // namespace

std::unique_ptr<DenseSearch> make_edge_weight_search(const BitMatrix& graph, std::uint64_t seed) {
  return std::make_unique<EdgeWeightSearch>(graph, seed);
}

}  // namespace repstab
