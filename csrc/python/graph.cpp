#include "graph/graph.hpp"

#include "python/arrays.hpp"

namespace repstab::python {

void bind_graph(py::module_& module) {
  py::class_<Graph>(module, "Graph")
      .def_static("from_edges",
                  [](Vertex n, const Array<Vertex>& ends) {
                    return Graph::from_edges(n,
                                             {ends.data(), static_cast<std::size_t>(ends.size())});
                  })
      .def_property_readonly("n", &Graph::n)
      .def_property_readonly("m", &Graph::m);
}

}  // namespace repstab::python
