// Tasks and results cross into Python as encoded frontiers.
#include <pybind11/stl.h>

#include "cluster/ledger.hpp"
#include "frontier/codec.hpp"
#include "portfolio/auto_engine.hpp"
#include "python/arrays.hpp"
#include "python/gil.hpp"
#include "python/settings.hpp"
#include "run/openmp_places.hpp"

namespace repstab::python {
namespace {

std::unique_ptr<SharedGraph> make_shared_graph(Graph graph, bool clique,
                                               const py::object& weights) {
  auto shared = std::make_unique<SharedGraph>(std::move(graph), clique, to_vector<Weight>(weights));
  if (std::ssize(shared->weights) != shared->graph.n()) {
    throw py::value_error("there must be one weight per vertex");
  }
  return shared;
}

py::tuple work_on(const SharedGraph& shared, std::string_view task, Weight lambda, double seconds,
                  double time_limit, std::uint64_t seed) {
  Frontier decoded = decode(task, shared.graph.n());
  Context context(make_settings(time_limit, 1, seed, true));
  Yield yield;
  {
    const WithoutGil released;
    const OnAllOpenMpPlaces unbound;
    yield = shared.work_on(std::move(decoded), lambda, seconds, make_piece_engine, context);
  }
  return py::make_tuple(py::bytes(encode(yield.rest)), yield.work, counts_of(context.stats));
}

py::list lend(Ledger& ledger, std::size_t count) {
  py::list tasks;
  for (const auto& [ticket, task] : ledger.lend(count)) {
    tasks.append(py::make_tuple(ticket, py::bytes(encode(task))));
  }
  return tasks;
}

void repay(Ledger& ledger, Ledger::Ticket ticket, std::string_view rest, Work work) {
  ledger.repay(ticket, {decode(rest, ledger.shared_graph().graph.n()), work});
}

}  // namespace

void bind_cluster(py::module_& module) {
  py::class_<SharedGraph>(module, "SharedGraph")
      .def(py::init(&make_shared_graph))
      .def_readonly("graph", &SharedGraph::graph)
      .def_readonly("clique", &SharedGraph::clique)
      .def_property_readonly("weights",
                             [](const SharedGraph& shared) { return to_array(shared.weights); })
      .def("work_on", &work_on);
  py::class_<Ledger, std::shared_ptr<Ledger>>(module, "Ledger")
      .def("shared_graph", &Ledger::shared_graph, py::return_value_policy::reference_internal)
      .def("is_retired", &Ledger::is_retired)
      .def("spare", &Ledger::spare)
      .def("multiplier", &Ledger::lambda)
      .def("lend", &lend)
      .def("repay", &repay)
      .def("recall", &Ledger::recall);
}

}  // namespace repstab::python
