#include "formats/groups.hpp"
// After the core's headers, whose names it makes ambiguous.
#include "api/core.hpp"

namespace repstab::inline v1 {
namespace {

Vertices ends_of(const std::vector<Edge>& edges) {
  Vertices ends;
  ends.reserve(2 * edges.size());
  for (const auto& [u, v] : edges) {
    ends.push_back(u);
    ends.push_back(v);
  }
  return ends;
}

}  // namespace

struct Graph::Storage {
  AnyGraph graph;
};

Graph::Graph(Vertex n, const std::vector<Edge>& edges)
    : Graph(GraphAccess::wrap(core::Graph::from_edges(n, ends_of(edges)))) {}

Graph Graph::from_groups(Vertex n, const std::vector<std::vector<Vertex>>& groups,
                         const std::vector<Edge>& edges) {
  std::vector<std::size_t> offsets{0};
  Vertices members;
  for (const Vertices& group : groups) {
    members.insert(members.end(), group.begin(), group.end());
    offsets.push_back(members.size());
  }
  return GraphAccess::wrap(
      formats::from_groups(n, {std::move(offsets), std::move(members)}, ends_of(edges)));
}

Graph GraphAccess::wrap(AnyGraph stored) {
  Graph graph;
  graph.storage_ = std::make_shared<Graph::Storage>(Graph::Storage{std::move(stored)});
  return graph;
}

Vertex Graph::n() const { return GraphAccess::stored(*this).n(); }

std::int64_t Graph::m() const { return GraphAccess::stored(*this).m(); }

const AnyGraph& GraphAccess::stored(const Graph& graph) {
  static const AnyGraph empty;
  return graph.storage_ ? graph.storage_->graph : empty;
}

}  // namespace repstab::inline v1
