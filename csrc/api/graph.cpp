#include "formats/groups.hpp"
// After the core's headers, whose names it makes ambiguous.
#include "api/core.hpp"

namespace repstab::inline v1 {

struct Graph::Storage {
  core::Graph lists;
};

Graph::Graph(Vertex n, const std::vector<Edge>& edges) {
  Vertices ends;
  ends.reserve(2 * edges.size());
  for (const auto& [u, v] : edges) {
    ends.push_back(u);
    ends.push_back(v);
  }
  storage_ = std::make_shared<Storage>(Storage{core::Graph::from_edges(n, ends)});
}

Graph Graph::from_groups(Vertex n, const std::vector<std::vector<Vertex>>& groups) {
  std::vector<std::size_t> offsets{0};
  Vertices members;
  for (const Vertices& group : groups) {
    members.insert(members.end(), group.begin(), group.end());
    offsets.push_back(members.size());
  }
  return GraphAccess::wrap(formats::from_groups(n, {std::move(offsets), std::move(members)}));
}

Graph GraphAccess::wrap(core::Graph lists) {
  Graph graph;
  graph.storage_ = std::make_shared<Graph::Storage>(Graph::Storage{std::move(lists)});
  return graph;
}

Vertex Graph::n() const { return GraphAccess::lists(*this).n(); }

std::int64_t Graph::m() const { return GraphAccess::lists(*this).m(); }

const core::Graph& GraphAccess::lists(const Graph& graph) {
  static const core::Graph empty;
  return graph.storage_ ? graph.storage_->lists : empty;
}

}  // namespace repstab::inline v1
