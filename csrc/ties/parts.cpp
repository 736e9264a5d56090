#include "ties/parts.hpp"

#include <numeric>
#include <utility>

namespace repstab {
namespace {

// The complement is never built. A vertex reaches all that are still unseen but its neighbours, so
// each look at an unseen vertex either removes it or is paid for by an edge.
std::vector<Vertices> components(const Graph& graph, bool of_complement) {
  std::vector<Vertices> found;
  std::vector<char> seen(graph.n());
  Vertices unseen(graph.n());
  std::iota(unseen.begin(), unseen.end(), 0);
  for (Vertex root = 0; root < graph.n(); ++root) {
    if (seen[root]) continue;
    Vertices& members = found.emplace_back();
    const auto reach = [&](Vertex v) {
      if (!std::exchange(seen[v], true)) members.push_back(v);
    };
    reach(root);
    for (std::size_t next = 0; next < members.size(); ++next) {
      const Vertex v = members[next];
      if (of_complement) {
        std::erase_if(unseen, [&](Vertex u) { return !graph.adjacent(v, u) && (reach(u), true); });
      } else {
        std::ranges::for_each(graph.neighbours(v), reach);
      }
    }
    std::ranges::sort(members);
  }
  return found;
}

}  // namespace

Vertices NamedGraph::find(const Vertices& wanted) const {
  Vertices found;
  for (Vertex name : wanted) found.push_back(std::ranges::lower_bound(names, name) - names.begin());
  return found;
}

NamedGraph flagged_part(const AnyGraph& graph, const Vertices& names, const Limits& limits,
                        std::vector<char> flags, std::span<const Vertex> chosen) {
  const Limits left = after_choosing(limits, chosen, flags);
  Vertices members;
  for (Vertex v = 0; v < graph.n(); ++v) {
    if (flags[v]) members.push_back(v);
  }
  return {graph.induced(members), names.empty() ? members : gather(names, members),
          restricted_to(left, members, graph.n())};
}

// Graph::induced would take time in the size of the whole for each part.
std::vector<NamedGraph> independent_parts(const NamedGraph& whole, bool clique) {
  if (!whole.limits.empty()) return {whole};
  std::vector<NamedGraph> parts;
  Vertices position(whole.graph.n(), -1);
  for (const Vertices& members : components(whole.graph.lists(), clique)) {
    for (Vertex i = 0; i < std::ssize(members); ++i) position[members[i]] = i;
    std::vector<std::size_t> offsets{0};
    Vertices targets;
    for (Vertex v : members) {
      for (Vertex u : whole.graph.lists().neighbours(v)) {
        if (position[u] >= 0) targets.push_back(position[u]);
      }
      offsets.push_back(targets.size());
    }
    for (Vertex v : members) position[v] = -1;
    parts.push_back({Graph(std::move(offsets), std::move(targets)), gather(whole.names, members)});
  }
  return parts;
}

}  // namespace repstab
