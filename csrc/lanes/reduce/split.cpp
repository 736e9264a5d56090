#include "lanes/reduce/split.hpp"

#include <numeric>

#include "graph/marks.hpp"

namespace repstab {
namespace {

using Components = std::vector<Vertices>;

// Each vertex that is taken from the queue moves the unreached vertices that it links to into the
// component. `extend(v, component)` does so, and `next_start()` gives an unreached vertex or -1.
template <class NextStart, class Extend>
Components find_components(Vertex n, NextStart next_start, Extend extend, Meter& meter) {
  Components components;
  for (Vertex reached = 0; reached < n && !meter.over();) {
    Vertices& component = components.emplace_back(1, next_start());
    for (std::size_t i = 0; i < component.size() && reached + std::ssize(component) < n; ++i) {
      if (meter.spend(extend(component[i], component))) break;
    }
    reached += static_cast<Vertex>(component.size());
  }
  return components;
}

Components components_of(const Graph& graph, Meter& meter) {
  std::vector<char> reached(graph.n());
  Vertex start = 0;
  const auto next_start = [&] {
    while (reached[start]) ++start;
    reached[start] = true;
    return start;
  };
  const auto extend = [&](Vertex v, Vertices& component) {
    for (Vertex u : graph.neighbours(v)) {
      if (!std::exchange(reached[u], true)) component.push_back(u);
    }
    return 10 + graph.degree(v);
  };
  return find_components(graph.n(), next_start, extend, meter);
}

// A vertex that stays unreached is a neighbour, so the time is linear.
Components components_of_complement(const Graph& graph, Meter& meter) {
  // Each vertex of the smallest component is adjacent to half of the graph.
  Vertex widest = 0;
  for (Vertex v = 0; v < graph.n(); ++v) widest = std::max(widest, graph.degree(v));
  if (meter.spend(graph.n()) || widest < graph.n() / 2) return {};

  Vertices unreached(graph.n());
  std::iota(unreached.begin(), unreached.end(), 0);
  Marks neighbours;
  const auto next_start = [&] {
    const Vertex v = unreached.back();
    unreached.pop_back();
    return v;
  };
  const auto extend = [&](Vertex v, Vertices& component) {
    neighbours.reset(graph.n());
    for (Vertex u : graph.neighbours(v)) neighbours.add(u);
    std::erase_if(unreached, [&](Vertex u) {
      if (!neighbours.has(u)) component.push_back(u);
      return !neighbours.has(u);
    });
    return 10 + Work{2} * graph.degree(v);
  };
  return find_components(graph.n(), next_start, extend, meter);
}

Components components_of(const BitMatrix& graph, bool complement, Meter& meter) {
  Bits unreached = all_of(graph.n());
  const Word flip = complement ? ~Word{0} : 0;
  const auto next_start = [&] {
    const auto word = std::ranges::find_if(unreached, [](Word bits) { return bits != 0; });
    const auto v = static_cast<Vertex>(64 * (word - unreached.begin()) + std::countr_zero(*word));
    clear_bit(unreached.data(), v);
    return v;
  };
  const auto extend = [&](Vertex v, Vertices& component) {
    for (int i = 0; i < graph.words(); ++i) {
      const Word linked = unreached[i] & (graph.row(v)[i] ^ flip);
      unreached[i] ^= linked;
      for_each_bit(&linked, 1, [&](Vertex u) { component.push_back(64 * i + u); });
    }
    return 10 + graph.words();
  };
  return find_components(graph.n(), next_start, extend, meter);
}

// `for_each_neighbour(v, members, visit)` visits, ascending, those of v that are in a bit set.
template <class ForEachNeighbour>
std::optional<Kernel> kernel_of(Components components, const Weights& weights, bool joined,
                                ForEachNeighbour for_each_neighbour, Meter& meter) {
  if (components.size() < 2 || meter.over()) return {};
  const auto n = static_cast<Vertex>(weights.size());
  Kernel kernel{.first_order = n, .name_limit = n, .joined = joined};
  std::ranges::stable_sort(components, {}, &Vertices::size);
  Vertices position(n);
  Bits members(words_for(n));
  for (Vertices& names : components) {
    std::ranges::sort(names);
    for (Vertex i = 0; i < std::ssize(names); ++i) {
      position[names[i]] = i;
      set_bit(members.data(), names[i]);
    }
    Graph part = Graph::from_lists(std::ssize(names), 0, [&](Vertex i, Vertices& targets) {
      const std::size_t before = targets.size();
      for_each_neighbour(names[i], members, [&](Vertex u) { targets.push_back(position[u]); });
      return meter.spend(50 + 2 * (targets.size() - before));
    });
    if (meter.over()) return {};
    for (Vertex v : names) clear_bit(members.data(), v);
    kernel.parts.push_back({std::move(part), gather(weights, names), names});
  }
  return kernel;
}

}  // namespace

std::optional<Kernel> split(const Graph& graph, const Weights& weights, bool joined, Meter& meter) {
  const auto for_each_neighbour = [&](Vertex v, const Bits& members, auto visit) {
    for (Vertex u : graph.neighbours(v)) {
      if (test_bit(members.data(), u)) visit(u);
    }
  };
  return kernel_of(joined ? components_of_complement(graph, meter) : components_of(graph, meter),
                   weights, joined, for_each_neighbour, meter);
}

std::optional<Kernel> split(const BitMatrix& graph, const Weights& weights, bool joined,
                            Meter& meter) {
  const auto for_each_neighbour = [&](Vertex v, const Bits& members, auto visit) {
    for_each_common(graph.row(v), members.data(), graph.words(), visit);
  };
  return kernel_of(components_of(graph, joined, meter), weights, joined, for_each_neighbour, meter);
}

}  // namespace repstab
