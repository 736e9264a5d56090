// Local search with weights. Each move pushes in the vertex that gains most, or loses least, once
// its neighbours have left. Those stay out for a few moves, and a walk that stalls starts afresh.
#include <limits>
#include <utility>

#include "heuristic/dense_search.hpp"
#include "run/random.hpp"

namespace repstab {
namespace {

class TabuSearch final : public DenseSearch {
 public:
  TabuSearch(const BitMatrix& graph, const Weights& weights, std::uint64_t seed)
      : graph_(graph), weights_(weights), random_(seed), gain_(weights), barred_until_(graph.n()) {}

  void run(Meter& meter, Incumbent& incumbent, Weight enough) override {
    while (incumbent.value() < enough && !meter.spend(std::exchange(work_, 0))) {
      ++moves_;
      Vertex v = moves_ > deadline_ ? -1 : best_move();
      if (v < 0) {
        offer(incumbent);
        restart();
        v = random_.below(graph_.n());
        if (++walks_ % 8) pin(v);
      }
      // The set is at a peak when the next move gains nothing.
      if (gain_[v] <= 0) offer(incumbent);
      push(v);
      if (weight_ > walk_best_) {
        walk_best_ = weight_;
        deadline_ = moves_ + 10 + 2 * std::ssize(members_);
      }
    }
    offer(incumbent);
  }

 private:
  static constexpr std::int64_t kForGood = std::numeric_limits<std::int64_t>::max();

  void offer(Incumbent& incumbent) {
    if (weight_ > incumbent.value()) incumbent.offer(weight_, members_);
  }

  // Starting the scan at a random vertex breaks ties at random.
  Vertex best_move() {
    Vertex best = -1;
    Weight most = std::numeric_limits<Weight>::min();
    const auto scan = [&](Vertex first, Vertex last) {
      for (Vertex v = first; v < last; ++v) {
        if (gain_[v] > most && barred_until_[v] < moves_) most = gain_[best = v];
      }
    };
    const Vertex start = random_.below(graph_.n());
    scan(start, graph_.n());
    scan(0, start);
    work_ += 100 + graph_.n();
    return best;
  }

  void push(Vertex v) {
    std::erase_if(members_, [&](Vertex u) {
      if (!graph_.adjacent(v, u)) return false;
      account(u, -weights_[u]);
      barred_until_[u] = moves_ + 3 + random_.below(8);
      return true;
    });
    members_.push_back(v);
    account(v, weights_[v]);
    barred_until_[v] = kForGood;
  }

  void account(Vertex v, Weight change) {
    weight_ += change;
    Weight* const gain = gain_.data();
    int degree = 0;
    for_each_bit(graph_.row(v), graph_.words(), [&](Vertex u) { gain[u] -= change, ++degree; });
    work_ += 20 + 8 * graph_.words() + degree * 3 / 2;
  }

  // Keeps v for the whole walk, which would otherwise drift to the same heavy vertices as the last.
  void pin(Vertex v) {
    for_each_bit(graph_.row(v), graph_.words(), [&](Vertex u) { barred_until_[u] = kForGood; });
  }

  void restart() {
    std::fill(barred_until_.begin(), barred_until_.end(), 0);
    members_.clear();
    gain_ = weights_;
    weight_ = walk_best_ = 0;
    work_ += graph_.n();
  }

  const BitMatrix& graph_;
  const Weights& weights_;
  Random random_;
  Vertices members_;
  Weights gain_;  // A vertex's weight less that of its neighbours in the set.
  std::vector<std::int64_t> barred_until_;
  Weight weight_ = 0, walk_best_ = 0;
  std::int64_t moves_ = 0, walks_ = 0, deadline_ = 1;
  Work work_ = 0;
};

}  // namespace

std::unique_ptr<DenseSearch> make_tabu_search(const BitMatrix& graph, const Weights& weights,
                                              std::uint64_t seed) {
  return std::make_unique<TabuSearch>(graph, weights, seed);
}

}  // namespace repstab
