#include "ties/twins.hpp"

namespace repstab {

void drop_lesser_twins(std::vector<char>& flags, const Question& question,
                       const Vertices& optimum) {
  const GroupedGraph* graph = question.graph().grouped();
  if (!graph || question.is_clique() || !question.limits().empty()) return;
  const Weights& first = question.first_scores();
  const auto wins_tie = [&](Vertex u, Vertex v) {
    return is_heavier(question.terms().tie_break, {&u, 1}, {&v, 1});
  };
  const Vertices twin = graph->first_twins();
  Vertices best(graph->n(), -1);  // By the first twin.
  for (Vertex v = 0; v < graph->n(); ++v) {
    if (!flags[v] || graph->homes()[v].empty()) continue;
    Vertex& u = best[twin[v]];
    if (u < 0 || first[v] > first[u] || (first[v] == first[u] && wins_tie(v, u))) u = v;
  }
  for (Vertex v = 0; v < graph->n(); ++v) {
    const Vertex u = best[twin[v]];
    if (u < 0 || u == v) continue;
    if (first[v] < first[u] - question.slack() || !wins_tie(v, u)) flags[v] = false;
  }
  for (Vertex v : optimum) flags[v] = true;
}

}  // namespace repstab
