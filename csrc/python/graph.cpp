#include "graph/graph.hpp"

#include <pybind11/stl.h>

#include "formats/groups.hpp"
#include "formats/limits.hpp"
#include "formats/matrix.hpp"
#include "formats/rows.hpp"
#include "python/arrays.hpp"
#include "python/signals.hpp"

namespace repstab::python {
namespace {

template <class T>
std::span<const T> view(const Array<T>& array) {
  return {array.data(), static_cast<std::size_t>(array.size())};
}

// Work of this size is long enough to be worth handing over the GIL.
constexpr double kWorthHandover = 100'000;

template <class Work>
auto run(double size, Work work) {
  if (size < kWorthHandover) return work();
  const WithoutGil released;
  return work();
}

Graph from_edges(Vertex n, const Array<Vertex>& ends) {
  formats::require_vertices(n);
  // The GIL stays held: the ends are read twice, and no other thread may change them in between.
  return Graph::from_edges(n, view(ends));
}

Graph from_groups(Vertex n, const py::object& offsets, const py::object& members) {
  const Groups groups(to_vector<std::size_t>(offsets), to_vector<Vertex>(members));
  const auto& starts = groups.offsets();
  if (starts.empty() || !std::ranges::is_sorted(starts) ||
      starts.back() > groups.members().size()) {
    throw py::value_error("the offsets do not fit the members");
  }
  const WithoutGil released;
  return formats::from_groups(n, groups);
}

py::object groups(const Graph& graph) {
  if (!graph.groups()) return py::none();
  return py::make_tuple(to_array(graph.groups()->offsets()), to_array(graph.groups()->members()));
}

std::optional<formats::MatrixView> square_view(const py::array& matrix) {
  const py::dtype type = matrix.dtype();
  const char kind = type.kind();
  const bool floating = kind == 'f';
  if (matrix.ndim() != 2 || matrix.shape(0) != matrix.shape(1)) return std::nullopt;
  if (floating ? type.byteorder() == '>' : kind != 'b' && kind != 'i' && kind != 'u') {
    return std::nullopt;
  }
  return formats::MatrixView{static_cast<const char*>(matrix.data()),
                             matrix.shape(0),
                             matrix.strides(0),
                             matrix.strides(1),
                             type.itemsize(),
                             floating};
}

std::optional<Graph> from_matrix(const py::array& matrix) {
  const auto entries = square_view(matrix);
  if (!entries) return std::nullopt;
  if (matrix.size() < kWorthHandover) return formats::from_matrix(*entries, [] {});
  Control control(Control::kNoLimit);
  Signals signals(control);
  return signals.run([&] {
    return formats::from_matrix(*entries, [&] {
      if (control.poll()) signals.raise();
    });
  });
}

// Whether the matrix's values deserve a closer look: it is all but full, or has rounding noise.
bool is_doubtful(const Graph& graph, const py::array& matrix) {
  if (20.0 * graph.m() >= 9.0 * graph.n() * (graph.n() - 1.0)) return true;
  const auto entries = square_view(matrix);
  return entries && entries->n == graph.n() && formats::has_rounding_noise(*entries, graph);
}

Graph from_csr(const Array<std::int64_t>& offsets, const Array<Vertex>& columns,
               const Array<bool>& nonzero) {
  return formats::from_csr(view(offsets), view(columns), view(nonzero));
}

Array<std::int64_t> edges(const Graph& graph) {
  Array<std::int64_t> ends({static_cast<py::ssize_t>(graph.m()), py::ssize_t{2}});
  std::int64_t* next = ends.mutable_data();
  for (Vertex v = 0; v < graph.n(); ++v) {
    for (Vertex u : graph.neighbours(v)) {
      if (u > v) *next++ = v, *next++ = u;
    }
  }
  return ends;
}

Graph complement(const Graph& graph) {
  const double entries = static_cast<double>(graph.n()) * graph.n();
  formats::require_memory((entries - 2.0 * graph.m()) * sizeof(Vertex), "the complement");
  return run(entries, [&] { return graph.complement(); });
}

Array<Vertex> degrees(const Graph& graph) {
  Vertices all(graph.n());
  for (Vertex v = 0; v < graph.n(); ++v) all[v] = graph.degree(v);
  return to_array(all);
}

}  // namespace

void bind_graph(py::module_& module) {
  module.attr("MAX_VERTICES") = formats::kMaxVertices;
  module.def("require_memory", &formats::require_memory);
  module.def("require_vertices", &formats::require_vertices);
  py::class_<Graph>(module, "Graph")
      .def_static("from_edges", &from_edges)
      .def_static("from_groups", &from_groups)
      .def_static("from_matrix", &from_matrix)
      .def_static("from_csr", &from_csr)
      .def_property_readonly("n", &Graph::n)
      .def_property_readonly("m", &Graph::m)
      .def("is_doubtful", &is_doubtful)
      .def("edges", &edges)
      .def("groups", &groups)
      .def("complement", &complement)
      .def("degrees", &degrees)
      .def("is_solution", [](const Graph& graph, const Array<Vertex>& vertices, bool clique) {
        return graph.is_solution(view(vertices), clique);
      });
}

}  // namespace repstab::python
