// The first step of the paper's method by itself, which its Table 1 measures.
#include <pybind11/stl.h>

#include "decompose/decomposition.hpp"
#include "python/bindings.hpp"

namespace repstab::python {
namespace {

// The ordering, the greedy value, and the representative and bound of each open subproblem.
py::tuple decompose(const Graph& graph, const Weights& weights) {
  if (graph.n() > BitMatrix::kMaxVertices || std::ssize(weights) != graph.n()) {
    throw py::value_error("the graph is too large, or the weights do not fit it");
  }
  Settings settings;
  settings.threads = 1;
  Context context(settings);
  const BitMatrix matrix(graph);
  Decomposition decomposition(matrix, weights);
  Incumbent best;
  Budget budget;
  decomposition.advance(context, best, budget);
  py::dict bounds;
  for (const auto [u, bound] : decomposition.subproblems()) bounds[py::int_(u)] = bound;
  return py::make_tuple(decomposition.order(), best.value(), bounds);
}

}  // namespace

void bind_decompose(py::module_& module) { module.def("decompose", &decompose); }

}  // namespace repstab::python
