// The pieces of the paper's method by themselves.
#include <pybind11/stl.h>

#include "decompose/decomposition.hpp"
#include "decompose/listing.hpp"
#include "polytope/separate/for_callers.hpp"
#include "python/arrays.hpp"
#include "python/signals.hpp"

namespace repstab::python {
namespace {

Settings on_threads(int threads) {
  Settings settings;
  settings.threads = threads;
  return settings;
}

// What the paper's Table 1 measures: the ordering, the greedy value, and the representative and
// bound of each open subproblem.
py::tuple decompose(const Graph& graph, const Weights& weights) {
  if (graph.n() > BitMatrix::kMaxVertices || std::ssize(weights) != graph.n()) {
    throw py::value_error("the graph is too large, or the weights do not fit it");
  }
  Context context(on_threads(1));
  const BitMatrix matrix(graph);
  Decomposition decomposition(matrix, weights);
  Incumbent best;
  Budget budget;
  decomposition.advance(context, best, budget);
  py::dict bounds;
  for (const auto [u, bound] : decomposition.subproblems()) bounds[py::int_(u)] = bound;
  return py::make_tuple(decomposition.order(), best.value(), bounds);
}

Listing make_listing(const Graph& graph, const py::object& given, int threads) {
  const Weights weights = given.is_none() ? Weights(graph.n(), 1) : to_vector<Weight>(given);
  if (std::ssize(weights) != graph.n())
    throw py::value_error("there must be one weight per vertex");
  Context context(on_threads(threads));
  return Signals(context.control).run([&] { return Listing(graph, weights, context); });
}

py::tuple entry_at(const Listing& listing, std::size_t index) {
  const Listing::Entry entry = listing.entry(index);
  return py::make_tuple(entry.representative, entry.bound, to_array(entry.vertices()),
                        to_array(entry.members), entry.ends, entry.prices);
}

// All the vertices and all the coefficients, and for each cut its end in those, its right-hand
// side, its family and its violation. Last, the work that was counted.
py::tuple separate(const Graph& graph, const py::object& values, const std::vector<int>& numbers,
                   std::size_t limit, int threads) {
  const std::vector<double> x = to_vector<double>(values);
  std::vector<polytope::Family> families;
  for (int number : numbers) families.push_back(static_cast<polytope::Family>(number));
  Context context(on_threads(threads));
  const auto [found, work] = Signals(context.control).run([&] {
    return polytope::find_cuts(graph, x, families, context);
  });
  Vertices vertices, coefficients;
  py::list cuts;
  for (const auto& [cut, family, violation] :
       std::span(found).first(std::min(limit, found.size()))) {
    for (const auto [v, coefficient] : cut.terms) {
      vertices.push_back(v);
      coefficients.push_back(coefficient);
    }
    cuts.append(py::make_tuple(vertices.size(), cut.rhs, static_cast<int>(family), violation));
  }
  return py::make_tuple(to_array(vertices), to_array(coefficients), cuts, work);
}

}  // namespace

void bind_decompose(py::module_& module) {
  module.def("decompose", &decompose);
  module.def("separate", &separate);
  py::class_<Listing>(module, "Listing")
      .def(py::init(&make_listing))
      .def("order", [](const Listing& listing) { return to_array(listing.order()); })
      .def("dominated", [](const Listing& listing) { return to_array(listing.dominated()); })
      .def("__len__", &Listing::size)
      .def("work", &Listing::work)
      .def("entry", &entry_at);
}

}  // namespace repstab::python
