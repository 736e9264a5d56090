#include "colouring/reduce.hpp"

namespace repstab::colouring {
namespace {

// The search for dominated vertices gets this much work, and so much for each vertex and edge.
constexpr Work kDominanceWork = 200'000, kDominanceWorkPerSize = 100;

// The test for a simplicial vertex takes the square of its degree.
constexpr Vertex kMostSimplicialDegree = 32;

class Reducer {
 public:
  Reducer(const Graph& graph, int colours, Meter& meter)
      : graph_(graph), colours_(colours), meter_(meter), gone_(graph.n()) {
    for (Vertex v = 0; v < graph.n(); ++v) degree_.push_back(graph.degree(v));
  }

  Vertices run() {
    for (Vertex v = 0; v < graph_.n(); ++v) {
      if (degree_[v] < colours_) remove(v);
    }
    peel();
    std::int64_t size = 0;
    for (Vertex v = 0; v < graph_.n(); ++v) size += gone_[v] ? 0 : 1 + graph_.degree(v) / 2;
    const Work end = meter_.total() + kDominanceWork + kDominanceWorkPerSize * size;
    for (std::size_t before = -1; removed_.size() != std::exchange(before, removed_.size());) {
      for (Vertex v = 0; v < graph_.n() && meter_.total() < end && !meter_.over(); ++v) {
        if (gone_[v] || !is_dominated(v)) continue;
        remove(v);
        peel();
      }
    }
    std::ranges::reverse(removed_);
    return std::move(removed_);
  }

 private:
  void remove(Vertex v) {
    gone_[v] = true;
    removed_.push_back(v);
  }

  void peel() {
    for (; next_ < removed_.size(); ++next_) {
      for (Vertex u : graph_.neighbours(removed_[next_])) {
        if (--degree_[u] < colours_ && !gone_[u]) remove(u);
      }
      meter_.spend(10 + Work{4} * graph_.degree(removed_[next_]));
    }
  }

  // A vertex that dominates v is a neighbour of each of its neighbours. Those of least degree
  // narrow the choice most.
  bool is_dominated(Vertex v) {
    around_.clear();
    std::ranges::copy_if(graph_.neighbours(v), std::back_inserter(around_),
                         [&](Vertex u) { return !gone_[u]; });
    if (around_.empty()) return false;
    const auto degree = [&](Vertex u) { return degree_[u]; };
    std::swap(around_[0], *std::ranges::min_element(around_, {}, degree));
    rivals_.clear();
    for (Vertex u : graph_.neighbours(around_[0])) {
      if (u != v && !gone_[u] && degree_[u] >= degree_[v]) rivals_.push_back(u);
    }
    meter_.spend(20 + 2 * (graph_.degree(v) + graph_.degree(around_[0])));
    for (std::size_t i = around_.size() - 1; i > 0 && !rivals_.empty(); --i) {
      meter_.spend(20 * std::ssize(rivals_));
      std::erase_if(rivals_, [&](Vertex u) { return !graph_.adjacent(around_[i], u); });
    }
    return !rivals_.empty();
  }

  const Graph& graph_;
  const int colours_;
  Meter& meter_;
  std::vector<char> gone_;
  Vertices degree_, removed_, around_, rivals_;
  std::size_t next_ = 0;  // The removed vertices from here on still count in the degrees.
};

}  // namespace

Vertices removable_vertices(const Graph& graph, int colours, Meter& meter) {
  return Reducer(graph, colours, meter).run();
}

std::vector<Vertices> simplicial_classes(const Graph& graph, Meter& meter) {
  std::vector<Vertices> classes;
  std::vector<char> gone(graph.n());
  Vertices degree, pending(graph.n()), members;
  for (Vertex v = 0; v < graph.n(); ++v) degree.push_back(graph.degree(v)), pending[v] = v;
  const auto is_clique = [&] {
    for (std::size_t i = 0; i < members.size(); ++i) {
      const auto sees = [&](Vertex u) { return meter.spend(20), graph.adjacent(members[i], u); };
      if (!std::ranges::all_of(std::span(members).first(i), sees)) return false;
    }
    return true;
  };
  while (!pending.empty() && !meter.spend(10)) {
    const Vertex v = pending.back();
    pending.pop_back();
    if (gone[v] || degree[v] > kMostSimplicialDegree) continue;
    members.clear();
    std::ranges::copy_if(graph.neighbours(v), std::back_inserter(members),
                         [&](Vertex u) { return !gone[u]; });
    meter.spend(graph.degree(v));
    if (!is_clique()) continue;
    members.push_back(v);
    for (Vertex member : members) {
      gone[member] = true;
      for (Vertex u : graph.neighbours(member)) --degree[u], pending.push_back(u);
    }
    classes.push_back(members);
  }
  return classes;
}

}  // namespace repstab::colouring
