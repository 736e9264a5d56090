#pragma once

#include "graph/any_graph.hpp"
#include "python/bindings.hpp"

namespace repstab::python {

// For a `_core.Graph`, which must outlive the result, or a `_core.AnyGraph`.
inline AnyGraph to_any_graph(const py::object& graph) {
  if (py::isinstance<Graph>(graph)) return graph.cast<const Graph&>();
  return graph.cast<AnyGraph>();
}

}  // namespace repstab::python
