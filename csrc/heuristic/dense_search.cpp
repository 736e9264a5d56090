#include "heuristic/dense_search.hpp"

namespace repstab {
namespace {

// The plateau search starts at once and finds sets that are hidden by their degrees. The edge
// weights take time to set up and are better on most hard graphs. So they join later, and from then
// on the two take turns.
class Alternation final : public DenseSearch {
 public:
  Alternation(const BitMatrix& graph, std::uint64_t seed)
      : graph_(graph), seed_(seed), plateau_(make_plateau_search(graph, seed)) {}

  void run(Meter& meter, Incumbent& incumbent, Weight enough) override {
    const Work before = meter.total(), pairs = Work{graph_.n()} * graph_.n();
    if (lead_ < 2 * pairs + 500'000) {
      plateau_->run(meter, incumbent, enough);
      lead_ += 3 * (meter.total() - before) / 2;
      return;
    }
    if (!edges_) {
      edges_ = make_edge_weight_search(graph_, seed_);
      meter.spend(pairs);
    }
    edges_->run(meter, incumbent, enough);
    lead_ -= meter.total() - before;
  }

 private:
  const BitMatrix& graph_;
  const std::uint64_t seed_;
  std::unique_ptr<DenseSearch> plateau_, edges_;
  Work lead_ = 0;  // Of the plateau search over its share of two fifths.
};

}  // namespace

std::unique_ptr<DenseSearch> make_dense_search(const BitMatrix& graph, const Weights& weights,
                                               std::uint64_t seed) {
  if (!is_unit(weights)) return make_tabu_search(graph, weights, seed);
  if (graph.n() > 4096) return make_plateau_search(graph, seed);
  return std::make_unique<Alternation>(graph, seed);
}

}  // namespace repstab
