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

Vertex Graph::n() const { return GraphAccess::lists(*this).n(); }

std::int64_t Graph::m() const { return GraphAccess::lists(*this).m(); }

const core::Graph& GraphAccess::lists(const Graph& graph) {
  static const core::Graph empty;
  return graph.storage_ ? graph.storage_->lists : empty;
}

}  // namespace repstab::inline v1
