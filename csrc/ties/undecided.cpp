// Each search pays a reward for disagreeing with the best set on a vertex that has no flag yet. The
// reward exceeds what a set may fall short by. So if the best set still wins, the flags are
// complete. If another wins, all its differences get flags: a flag too many does no harm.
#include "ties/undecided.hpp"

#include "graph/clashes.hpp"

namespace repstab {
namespace {

// A vertex that can take the place of one member. A search would find only one of many twins.
void flag_swaps(const Graph& graph, bool clique, const Weights& scores, const Vertices& best,
                Weight spare, std::vector<char>& flags) {
  const Vertices count = clashes(graph, best, clique);
  // The exclusive or of the members that a vertex conflicts with: the member, if there is only one.
  Vertices partner(graph.n());
  Vertex all = 0;
  for (Vertex v : best) {
    all ^= v;
    for (Vertex u : graph.neighbours(v)) partner[u] ^= v;
  }
  for (Vertex v = 0; v < graph.n(); ++v) {
    const Vertex member = clique ? partner[v] ^ all : partner[v];
    if (count[v] == 1 && scores[v] >= scores[member] - spare) flags[v] = flags[member] = true;
  }
}

}  // namespace

std::vector<char> undecided_vertices(const Graph& graph, bool clique, const Weights& scores,
                                     const Vertices& best, Weight spare, const Maximise& maximise) {
  // Scaled up, the scores keep the rewards from adding up to a real difference.
  const Weight n = graph.n(), total = magnitude(scores);
  if (spare >= (kMaxTotalWeight - total) / n) return std::vector<char>(n, true);
  const Weight factor = std::min(n + 1, (kMaxTotalWeight - n) / (total + n * spare + 1));
  const Weight scale = std::max<Weight>(factor, 1), reward = scale * spare + 1;

  std::vector<char> flags(n), inside(n);
  for (Vertex v : best) inside[v] = true;
  flag_swaps(graph, clique, scores, best, spare, flags);
  for (;;) {
    Weights tilted(n);
    for (Vertex v = 0; v < n; ++v) {
      tilted[v] = scale * scores[v] + (flags[v] ? 0 : inside[v] ? -reward : reward);
    }
    const Weight own = weight_of(best, tilted);
    const Found rival = maximise(std::move(tilted), best);
    const bool stopped = rival.value < rival.bound;
    if (rival.value <= own || stopped) return flags;
    std::vector<char> differs = inside;
    for (Vertex v : rival.set) differs[v] ^= 1;
    for (Vertex v = 0; v < n; ++v) flags[v] |= differs[v];
  }
}

}  // namespace repstab
