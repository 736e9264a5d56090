#include "graph/graph.hpp"

#include <pybind11/stl.h>

#include "formats/groups.hpp"
#include "formats/limits.hpp"
#include "formats/matrix.hpp"
#include "formats/rows.hpp"
#include "python/arrays.hpp"
#include "python/signals.hpp"
#include "run/budget.hpp"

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

// Only tests choose `unexpanded`, which keeps even the smallest groups so.
AnyGraph from_groups(Vertex n, const py::object& offsets, const py::object& members,
                     const py::object& edges, bool unexpanded) {
  const Groups groups(to_vector<std::size_t>(offsets), to_vector<Vertex>(members));
  const Vertices ends = to_vector<Vertex>(edges);
  const auto& starts = groups.offsets();
  if (starts.empty() || !std::ranges::is_sorted(starts) ||
      starts.back() > groups.members().size()) {
    throw py::value_error("the offsets do not fit the members");
  }
  if (ends.size() % 2 != 0) throw py::value_error("an edge lacks an end");
  const WithoutGil released;
  return unexpanded ? AnyGraph(formats::grouped_graph(n, groups, ends))
                    : formats::from_groups(n, groups, ends);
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

template <class End>
Array<End> edges(const Graph& graph) {
  Array<End> ends({static_cast<py::ssize_t>(graph.m()), py::ssize_t{2}});
  End* next = ends.mutable_data();
  for (Vertex v = 0; v < graph.n(); ++v) {
    for (Vertex u : graph.neighbours(v)) {
      if (u > v) *next++ = v, *next++ = u;
    }
  }
  return ends;
}

// The expansion is not kept: the array is all that was asked for.
Array<std::int64_t> all_edges(const AnyGraph& graph) {
  if (!graph.grouped()) return edges<std::int64_t>(graph.lists());
  return edges<std::int64_t>(run(graph.most_edges(), [&] { return expand(*graph.grouped()); }));
}

// What `from_groups` makes the same graph of: offsets, members, and the edges outside the groups.
py::tuple packed(const AnyGraph& graph) {
  const auto pack = [](const Groups& groups, const Graph& plain) {
    return py::make_tuple(to_array(groups.offsets()), to_array(groups.members()),
                          edges<Vertex>(plain));
  };
  if (graph.grouped()) return pack(graph.grouped()->groups(), graph.grouped()->plain_edges());
  const Graph& lists = graph.lists();
  if (!lists.groups()) return pack({}, lists);
  return pack(*lists.groups(), GroupedGraph(*lists.groups(), lists).plain_edges());
}

const Graph& lists(const AnyGraph& graph) {
  return *run(graph.grouped() ? graph.most_edges() : 0, [&] { return &graph.lists(); });
}

Graph complement(const Graph& graph) {
  const double entries = static_cast<double>(graph.n()) * graph.n();
  formats::require_memory((entries - 2.0 * graph.m()) * sizeof(Vertex), "the complement");
  return run(entries, [&] { return graph.complement(); });
}

Array<Vertex> degrees(const AnyGraph& graph) {
  Control control(Control::kNoLimit);
  Budget budget;
  Meter meter(control, budget);
  return to_array(*Signals(control).run(
      [&] { return graph.degrees([&](Work work) { return meter.spend(work); }); }));
}

std::int64_t edge_count(const AnyGraph& graph) {
  if (graph.grouped()) degrees(graph);  // They are kept, and Ctrl-C can end this call.
  return graph.m();
}

}  // namespace

void bind_graph(py::module_& module) {
  module.attr("MAX_VERTICES") = formats::kMaxVertices;
  module.def("require_memory", &formats::require_memory);
  module.def("require_vertices", &formats::require_vertices);
  py::class_<Graph>(module, "Graph")
      .def_static("from_edges", &from_edges)
      .def_static("from_matrix", &from_matrix)
      .def_static("from_csr", &from_csr)
      .def_property_readonly("n", &Graph::n)
      .def_property_readonly("m", &Graph::m)
      .def("is_doubtful", &is_doubtful)
      .def("edges", &edges<std::int64_t>)
      .def("packed", [](const Graph& graph) { return packed(graph); })
      .def("complement", &complement)
      .def("degrees", [](const Graph& graph) { return degrees(graph); })
      .def("is_solution", [](const Graph& graph, const Array<Vertex>& vertices, bool clique) {
        return graph.is_solution(view(vertices), clique);
      });
  py::class_<AnyGraph>(module, "AnyGraph")
      .def(py::init(&from_groups), py::arg(), py::arg(), py::arg(), py::arg(),
           py::arg("unexpanded") = false)
      .def_property_readonly("n", &AnyGraph::n)
      .def_property_readonly("m", &edge_count)
      .def_property_readonly("unexpanded_groups",
                             [](const AnyGraph& graph) {
                               return graph.grouped() ? graph.grouped()->groups().size() : 0;
                             })
      .def("lists", &lists, py::return_value_policy::reference_internal)
      .def("edges", &all_edges)
      .def("packed", &packed)
      .def("degrees", &degrees);
}

}  // namespace repstab::python
