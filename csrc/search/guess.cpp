#include "search/guess.hpp"

#include <numeric>
#include <ranges>

#include "heuristic/sparse_greedy.hpp"

namespace repstab {
namespace {

constexpr Vertex kMostSeeds = 8;

// Below this density, the first members of a stable set hardly narrow the choice of the others.
constexpr double kLeastDensityForSeeds = 0.03;

// Grows a set from each of the most promising vertices, by adding the others in order of promise.
// That is a vertex's weight times the number of vertices that could share a set with it. So the
// members of a set that is far larger than chance would make it come first.
void offer_grown_sets(const Graph& graph, bool clique, const Weights& weights, Budget& budget,
                      Incumbent& incumbent) {
  const Vertex n = graph.n();
  const auto promise = [&](Vertex v) {
    return static_cast<double>(weights[v]) * (clique ? graph.degree(v) + 1 : n - graph.degree(v));
  };
  const auto comes_first = [&](Vertex u, Vertex v) {
    return std::pair(promise(u), v) > std::pair(promise(v), u);
  };
  Vertices seeds(std::min(n, kMostSeeds));
  std::ranges::partial_sort_copy(std::views::iota(0, n), seeds, comes_first);

  Budget all_seeds(budget, (n + graph.m()) / 4);
  Vertices members_beside(n);
  while (!seeds.empty()) {
    Vertices set, candidates;
    const auto fits = [&](Vertex v) { return members_beside[v] == (clique ? std::ssize(set) : 0); };
    const auto add = [&](Vertex v) {
      set.push_back(v);
      std::erase(seeds, v);  // It would mostly grow into the same set.
      members_beside[v] = -n;
      for (Vertex u : graph.neighbours(v)) ++members_beside[u];
      all_seeds.spend(graph.degree(v));
    };
    add(seeds.front());
    for (Vertex v = 0; v < n; ++v) {
      if (fits(v)) candidates.push_back(v);
    }
    std::ranges::sort(candidates, comes_first);
    for (Vertex v : candidates) {
      if (fits(v)) add(v);
    }
    incumbent.offer(weight_of(set, weights), set);
    all_seeds.spend(n + 50 * std::ssize(candidates));
    if (all_seeds.exhausted()) return;
    std::ranges::fill(members_beside, 0);
  }
}

class IdleEngine final : public Engine {
 public:
  explicit IdleEngine(Weight bound) : bound_(bound), frontier_{bound} {}

  Weight bound() const override { return bound_; }
  void advance(Weight, Budget&) override {}
  Frontier frontier() const override { return frontier_; }
  void resume(Frontier saved) override { frontier_ = std::move(saved); }

 private:
  const Weight bound_;
  Frontier frontier_;
};

}  // namespace

std::unique_ptr<Engine> make_idle_engine(const Graph& graph, bool clique, const Weights& weights) {
  Weight bound = std::reduce(weights.begin(), weights.end());
  if (clique && graph.n() > 0) {
    const Weight heaviest = std::ranges::max(weights);
    Vertex widest = 0;
    for (Vertex v = 0; v < graph.n(); ++v) widest = std::max(widest, graph.degree(v));
    if (widest + 1 <= bound / heaviest) bound = (widest + 1) * heaviest;
  }
  return std::make_unique<IdleEngine>(bound);
}

void offer_guesses(const Graph& graph, bool clique, const Weights& weights, Budget& budget,
                   Incumbent& incumbent) {
  if (clique || graph.density() >= kLeastDensityForSeeds) {
    offer_grown_sets(graph, clique, weights, budget, incumbent);
  }
  if (clique) return;
  Control unstopped(Control::kNoLimit);
  Meter meter(unstopped, budget, Until::kStopped);
  offer_greedy_set(graph, weights, incumbent, meter);
}

}  // namespace repstab
