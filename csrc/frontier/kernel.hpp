#pragma once

#include "frontier/lifting.hpp"
#include "graph/graph.hpp"

namespace repstab {

// What splitting or reducing leaves of a graph. Its optimum is the offset plus the optima of the
// parts, or if those are joined, the largest of them.
struct Kernel {
  struct Part {
    Graph graph;
    Weights weights;
    Vertices names;  // What the lifting calls each vertex.
  };

  std::vector<Part> parts{};  // Smallest first.
  Weight offset = 0;
  Lifting lifting{};
  Vertex first_order = 0;  // Of the graph that it was made from.
  Vertex name_limit = 0;
  bool joined = false;   // Each vertex is adjacent to all those of the other parts.
  bool reduced = false;  // No reduction fits the parts, and they are connected.
  // The parts are induced subgraphs of a graph of unexpanded groups. Their `graph` has no vertex.
  bool on_groups = false;

  std::int64_t order() const {
    std::int64_t sum = 0;
    for (const Part& part : parts) sum += part.graph.n();
    return sum;
  }

  // Gives each part what is left in it of the first graph's groups. No rule removes an edge between
  // two vertices that stay, so those are still cliques.
  void inherit_groups(const Graph& first) {
    if (!first.groups()) return;
    constexpr std::pair kGone{-1, -1};
    std::vector<std::pair<int, Vertex>> home(name_limit, kGone), places;
    for (int i = 0; i < std::ssize(parts); ++i) {
      for (Vertex v = 0; v < parts[i].graph.n(); ++v) home[parts[i].names[v]] = {i, v};
    }
    std::vector<Groups> kept(parts.size());
    for (int number = 0; number < first.groups()->size(); ++number) {
      places = gather(home, (*first.groups())[number]);
      std::erase(places, kGone);
      std::ranges::sort(places);
      for (auto place = places.begin(); place != places.end();) {
        const int part = place->first;
        Vertices group;
        for (; place != places.end() && place->first == part; ++place)
          group.push_back(place->second);
        kept[part].add(group);
      }
    }
    for (std::size_t i = 0; i < parts.size(); ++i) parts[i].graph.set_groups(std::move(kept[i]));
  }

  // Joins the stable sets set_of(0), set_of(1), ... of the parts into one of the first graph.
  template <class SetOf>
  Vertices lift(SetOf set_of) const {
    std::vector<char> chosen(name_limit);
    for (std::size_t i = 0; i < parts.size(); ++i) {
      for (Vertex v : set_of(i)) chosen[parts[i].names[v]] = 1;
    }
    return lifting.lift(std::move(chosen), first_order);
  }
};

}  // namespace repstab
