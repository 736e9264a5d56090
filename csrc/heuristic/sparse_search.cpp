// Simulated annealing with one move: a vertex enters the set and its neighbours leave. Each vertex
// knows what its move would lose, so a refusal costs one comparison. The vertices are swept in
// order, which suits the cache. Each cooling takes twice as long as the one before.
#include "heuristic/sparse_search.hpp"

#include <bit>
#include <cmath>
#include <numeric>

#include "run/random.hpp"

namespace repstab {
namespace {

class SparseSearch final : public Lane {
 public:
  SparseSearch(const Graph& graph, const Weights& weights, Context& context, Incumbent& incumbent)
      : graph_(graph),
        weights_(weights),
        context_(context),
        incumbent_(incumbent),
        total_(std::reduce(weights.begin(), weights.end())),
        coldest_(is_unit(weights) ? 0.07 : 0.003),
        random_(context.settings.seed),
        gain_(weights),
        chosen_(graph.n()) {}

  void advance(Weight, Budget& budget) override {
    if (graph_.n() == 0) return;
    Meter meter(context_.control, budget);
    while (!meter.over()) {
      const Vertex end = cursor_ + std::min(graph_.n() - cursor_, 1024);
      Work work = 4 * (end - cursor_);
      for (; cursor_ < end; ++cursor_) {
        // The leading zeros of a random word are close to exponentially distributed.
        const std::uint64_t dice = random_.next();
        const double tolerated = heat_ * std::countl_zero(dice | 1);
        const bool tolerable = static_cast<double>(-gain_[cursor_]) <= tolerated;
        const bool outside = !chosen_[cursor_], drawn = (dice & 3) != 0;
        if (tolerable & outside & drawn) {
          work += enter(cursor_);
        }
      }
      meter.spend(work);
      if (cursor_ == graph_.n()) end_sweep();
    }
    publish();
  }

 private:
  Work enter(Vertex v) {
    Work work = 20 + 2 * graph_.degree(v);
    value_ += gain_[v];
    chosen_[v] = true;
    for (Vertex u : graph_.neighbours(v)) {
      gain_[u] -= weights_[v];
      if (!chosen_[u]) continue;
      chosen_[u] = false;
      for (Vertex x : graph_.neighbours(u)) gain_[x] += weights_[u];
      work += 10 + graph_.degree(u);
    }
    return work;
  }

  void end_sweep() {
    constexpr double kHottest = 0.17;
    remember();
    cursor_ = 0;
    if (++sweep_ > sweeps_) sweep_ = 0, sweeps_ *= 2;
    const double progress = static_cast<double>(sweep_) / static_cast<double>(sweeps_);
    const double mean = static_cast<double>(total_) / graph_.n();
    heat_ = mean * kHottest * std::pow(coldest_ / kHottest, progress);
  }

  void remember() {
    if (value_ <= std::max(best_value_, incumbent_.value())) return;
    best_ = chosen_;
    best_value_ = value_;
  }

  void publish() {
    remember();
    if (best_value_ <= incumbent_.value()) return;
    Vertices set;
    for (Vertex v = 0; v < graph_.n(); ++v) {
      if (best_[v]) set.push_back(v);
    }
    incumbent_.offer(best_value_, std::move(set));
  }

  const Graph& graph_;
  const Weights& weights_;
  Context& context_;
  Incumbent& incumbent_;
  const Weight total_;
  const double coldest_;  // As a share of the mean weight.
  Random random_;
  Weights gain_;  // A vertex's weight less that of its chosen neighbours.
  std::vector<char> chosen_, best_;
  Weight value_ = 0, best_value_ = 0;
  Vertex cursor_ = 0;
  std::int64_t sweep_ = 0, sweeps_ = 32;
  double heat_ = 0;
};

}  // namespace

std::unique_ptr<Lane> make_sparse_search(const Graph& graph, const Weights& weights,
                                         Context& context, Incumbent& incumbent) {
  return std::make_unique<SparseSearch>(graph, weights, context, incumbent);
}

}  // namespace repstab
