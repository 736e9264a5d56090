// Local search without weights that holds one vertex more than the best set, and tries to rid it of
// edges. Each move adds the vertex with the lightest edges into the set and drops an end of a
// random edge inside it. Edges that stay inside grow heavier, which steers the search off plateaus.
// The scheme is that of Cai, Su, Luo and Sattar's NuMVC; it is strongest on constraint problems and
// codes.
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <limits>
#include <tuple>
#include <utility>

#include "heuristic/dense_search.hpp"
#include "run/random.hpp"

namespace repstab {
namespace {

// A vertex's load is the weight of its edges into the set, plus kBarred if it may not enter. Loads
// may wrap round in extreme cases. That misguides a move but cannot spoil a solution.
using Load = std::int16_t;
constexpr Load kBarred = 1 << 14;
constexpr int kChunk = 64;

// The weights of the edges as a matrix, whose rows are added in vector registers.
class MatrixWeights {
 public:
  static constexpr Load kForgetAt = 1000;  // All weights shrink when one has grown to this.

  explicit MatrixWeights(const BitMatrix& graph)
      : graph_(graph), stride_(64 * graph.words()), all_(graph.n() * stride_) {
    for (Vertex v = 0; v < graph.n(); ++v) {
      for_each_bit(graph.row(v), graph.words(), [&](Vertex u) { at(v, u) = 1; });
    }
  }

  Load& at(Vertex u, Vertex v) { return all_[u * stride_ + v]; }
  std::span<Load> all() { return all_; }
  Work work_per_move() const { return 150 + stride_ / 2; }

  void add_row(Vertex v, int sign, Load* __restrict load) {
    const Load* __restrict row = &at(v, 0);
    const std::size_t size = stride_;
    for (std::size_t u = 0; u < size; ++u) load[u] = static_cast<Load>(load[u] + sign * row[u]);
  }

  template <class Action>
  void for_each_neighbour_in(const Bits& set, Vertex v, Action action) const {
    for_each_common(graph_.row(v), set.data(), graph_.words(), action);
  }

 private:
  const BitMatrix& graph_;
  const std::size_t stride_;
  std::vector<Load> all_;
};

// The same beside adjacency lists.
class ListWeights {
 public:
  // Forgetting sets a walk far back here, and a load sums fewer weights than in a dense graph.
  static constexpr Load kForgetAt = 2500;

  // From weights of one, a walk spends long on learning that vertices of low degree are no better
  // than others. So the edges of each vertex begin with about the same sum, by Sinkhorn's scaling.
  explicit ListWeights(const Graph& graph) : graph_(graph), all_(2 * graph.m()) {
    constexpr double kMean = 150, kMost = 800;
    constexpr int kRounds = 4;
    const double mean_degree = 2.0 * static_cast<double>(graph.m()) / graph.n();
    std::vector<double> scale(graph.n(), 1), next(graph.n(), 1);
    for (int round = 0; round < kRounds; ++round, scale.swap(next)) {
      for (Vertex v = 0; v < graph.n(); ++v) {
        double sum = 0;
        for (Vertex u : graph.neighbours(v)) sum += scale[u];
        if (sum > 0) next[v] = std::sqrt(scale[v] * mean_degree / sum);
      }
    }
    Load* weight = all_.data();
    for (Vertex v = 0; v < graph.n(); ++v) {
      for (Vertex u : graph.neighbours(v)) {
        *weight++ = static_cast<Load>(std::clamp(kMean * (scale[u] * scale[v]), 1.0, kMost));
      }
    }
  }

  Load& at(Vertex u, Vertex v) {
    const auto list = graph_.neighbours(u);
    return row(u)[std::ranges::lower_bound(list, v) - list.begin()];
  }
  std::span<Load> all() { return all_; }
  Work work_per_move() const { return 150 + graph_.n() / 16 + 4 * graph_.m() / graph_.n(); }

  void add_row(Vertex v, int sign, Load* __restrict load) {
    const Load* weight = row(v);
    for (Vertex u : graph_.neighbours(v)) load[u] = static_cast<Load>(load[u] + sign * *weight++);
  }

  template <class Action>
  void for_each_neighbour_in(const Bits& set, Vertex v, Action action) const {
    for (Vertex u : graph_.neighbours(v)) {
      if (test_bit(set.data(), u)) action(u);
    }
  }

 private:
  Load* row(Vertex v) {
    return all_.data() + (graph_.neighbours(v).data() - graph_.neighbours(0).data());
  }

  const Graph& graph_;
  std::vector<Load> all_;
};

template <class EdgeWeights>
class EdgeWeightSearch final : public DenseSearch {
 public:
  EdgeWeightSearch(const auto& graph, std::uint64_t seed)
      : n_(graph.n()),
        random_(seed),
        weights_(graph),
        load_(kChunk * words_for(n_), std::numeric_limits<Load>::max()),
        lows_(words_for(n_)),
        moved_at_(n_),
        members_(words_for(n_)),
        may_leave_(n_) {
    std::fill_n(load_.begin(), n_, 0);
  }

  void run(Meter& meter, Incumbent& incumbent, Weight enough) override {
    const Work per_move = weights_.work_per_move();
    while (incumbent.value() < enough && !meter.spend(per_move + 3 * std::ssize(inside_))) {
      if (inside_.empty()) {
        if (size_ > incumbent.value()) {
          incumbent.offer(size_, members_of(members_.data(), words_for(n_)));
        }
        if (size_ == n_) return;
        add(lightest());
        continue;
      }
      if (size_ < n_) add(lightest());
      drop_one();
      for (const Edge& edge : inside_) {
        *edge.back = ++*edge.forth;
        ++load_[edge.u], ++load_[edge.v];
        heaviest_ = std::max(heaviest_, *edge.forth);
      }
      if (heaviest_ >= EdgeWeights::kForgetAt) meter.spend(forget());
    }
  }

 private:
  struct Edge {
    Vertex u, v;
    Load *forth, *back;
  };

  // The outside vertex of least load that has waited longest, other than the one that just left.
  Vertex lightest() {
    Load least = std::numeric_limits<Load>::max();
    for (std::size_t chunk = 0; chunk < lows_.size(); ++chunk) {
      Load low = std::numeric_limits<Load>::max();
      for (int i = 0; i < kChunk; ++i) low = std::min(low, load_[chunk * kChunk + i]);
      least = std::min(least, lows_[chunk] = low);
    }
    Vertex best = -1;
    std::int64_t oldest = moves_ + 1;
    for (std::size_t chunk = 0; chunk < lows_.size(); ++chunk) {
      if (lows_[chunk] != least) continue;
      for (Word left = equal_to(least, &load_[chunk * kChunk]) & ~members_[chunk]; left;
           left &= left - 1) {
        const Vertex v = static_cast<Vertex>(chunk) * kChunk + std::countr_zero(left);
        if (v < n_ && moved_at_[v] < oldest) oldest = moved_at_[best = v];
      }
    }
    // Only barred vertices are that light, so any outside vertex will do.
    while (best < 0 || test_bit(members_.data(), best)) ++best;
    return best;
  }

  // A bit for each load of a chunk. The product gathers the low bits of eight bytes.
  static Word equal_to(Load wanted, const Load* loads) {
    std::array<std::uint8_t, kChunk> equal;
    for (int i = 0; i < kChunk; ++i) equal[i] = loads[i] == wanted;
    constexpr Word kGather =
        std::endian::native == std::endian::little ? 0x0102040810204080 : 0x8040201008040201;
    Word bits = 0;
    int shift = 0;
    for (Word bytes : std::bit_cast<std::array<Word, 8>>(equal)) {
      bits |= (bytes * kGather >> 56) << std::exchange(shift, shift + 8);
    }
    return bits;
  }

  void add(Vertex v) {
    if (last_dropped_ >= 0) load_[std::exchange(last_dropped_, -1)] -= kBarred;
    weights_.for_each_neighbour_in(members_, v, [&](Vertex u) {
      inside_.push_back({u, v, &weights_.at(u, v), &weights_.at(v, u)});
      may_leave_[u] = true;
    });
    set_bit(members_.data(), v);
    ++size_;
    move(v, 1);
    may_leave_[v] = false;
    load_[v] += kBarred;
  }

  // A vertex may leave only once a neighbour has moved since it came, so that moves do not cycle.
  void drop_one() {
    const Edge chosen = inside_[random_.below(static_cast<int>(inside_.size()))];
    const auto urge = [&](Vertex v) { return std::tuple(may_leave_[v], load_[v], -moved_at_[v]); };
    const Vertex v = urge(chosen.u) > urge(chosen.v) ? chosen.u : chosen.v;
    std::erase_if(inside_, [&](const Edge& edge) {
      if (edge.u != v && edge.v != v) return false;
      may_leave_[edge.u] = may_leave_[edge.v] = true;
      return true;
    });
    clear_bit(members_.data(), v);
    --size_;
    move(v, -1);
    last_dropped_ = v;
  }

  void move(Vertex v, int sign) {
    weights_.add_row(v, sign, load_.data());
    moved_at_[v] = ++moves_;
  }

  Work forget() {
    for (Load& edge : weights_.all()) edge = static_cast<Load>((edge + 2) / 3);
    std::fill_n(load_.begin(), n_, 0);
    load_[last_dropped_] = kBarred;
    for_each_bit(members_.data(), words_for(n_), [&](Vertex v) {
      move(v, 1);
      load_[v] += kBarred;
    });
    heaviest_ = 0;
    return std::ssize(weights_.all()) / 2;
  }

  const Vertex n_;
  Random random_;
  EdgeWeights weights_;
  std::vector<Load> load_, lows_;  // By vertex, and the least of each chunk.
  std::vector<std::int64_t> moved_at_;
  Bits members_;
  std::vector<char> may_leave_;
  std::vector<Edge> inside_;  // The edges within the set.
  Vertex size_ = 0, last_dropped_ = -1;
  Load heaviest_ = 0;
  std::int64_t moves_ = 0;
};

}  // namespace

std::unique_ptr<DenseSearch> make_edge_weight_search(const BitMatrix& graph, std::uint64_t seed) {
  return std::make_unique<EdgeWeightSearch<MatrixWeights>>(graph, seed);
}

std::unique_ptr<DenseSearch> make_edge_weight_search(const Graph& graph, std::uint64_t seed) {
  return std::make_unique<EdgeWeightSearch<ListWeights>>(graph, seed);
}

}  // namespace repstab
