#include "decompose/ordering.hpp"

namespace repstab {

Ordering::Ordering(const BitMatrix& graph)
    : graph_(graph), present_(graph.words()), degree_(graph.n()), edges_apart_(graph.n()) {}

void Ordering::tally_edges(Vertex u, int sign, Meter& meter) {
  const int words = graph_.words();
  // Only the words in which u has a neighbour matter, which in a sparse graph are few.
  std::vector<std::pair<int, Word>> around;
  for (int i = 0; i < words; ++i) {
    if (const Word word = graph_.row(u)[i] & present_[i]) around.emplace_back(i, word);
  }
  Work work = graph_.n();
  for (Vertex v = 0; v < graph_.n(); ++v) {
    if (v == u) continue;
    if (graph_.adjacent(u, v)) {
      degree_[v] += sign;
      continue;
    }
    int apart = 0;
    for (const auto& [i, word] : around) apart += std::popcount(word & ~graph_.row(v)[i]);
    edges_apart_[v] += sign * apart;
    work += 2 + 3 * around.size();
  }
  meter.spend(work);
}

bool Ordering::advance(Meter& meter) {
  // The counts are built up by letting the vertices in, and taken down as they are ordered.
  while (entered_ < graph_.n()) {
    tally_edges(entered_, 1, meter);
    set_bit(present_.data(), entered_++);
    if (meter.over()) return false;
  }
  while (std::ssize(order_) < graph_.n()) {
    Vertex next = -1;
    for_each_bit(present_.data(), graph_.words(), [&](Vertex v) {
      if (next < 0 ||
          std::pair(degree_[v], -edges_apart_[v]) > std::pair(degree_[next], -edges_apart_[next])) {
        next = v;
      }
    });
    order_.push_back(next);
    clear_bit(present_.data(), next);
    tally_edges(next, -1, meter);
    if (meter.over()) return false;
  }
  return true;
}

}  // namespace repstab
