// One colouring, whose slices Python runs.
#include <pybind11/stl.h>

#include "colouring/search.hpp"
#include "python/arrays.hpp"
#include "python/search.hpp"

namespace repstab::python {
namespace {

struct PythonColouring : colouring::Search {
  using Search::Search;

  Signals signals{context().control};
};

std::unique_ptr<PythonColouring> start_colouring(const Graph& graph, bool complement,
                                                 const py::object& given, double elapsed,
                                                 const py::object& labels) {
  colouring::Request request{complement,
                             setting::target.of(given).cast<std::optional<std::int64_t>>()};
  if (const py::object initial = setting::initial.of(given); !initial.is_none()) {
    request.initial = to_vector<Vertex>(initial);
  }
  Settings settings = core_settings(given, elapsed);
  if (const char* lanes = std::getenv("REPSTAB_COLOURING_LANES")) {
    settings.disabled = colouring::all_lanes_but(lanes);
  }
  return std::make_unique<PythonColouring>(graph, std::move(request), std::move(settings),
                                           namer_for(labels));
}

}  // namespace

void bind_colouring(py::module_& module) {
  using Self = PythonColouring;
  py::class_<Self>(module, "Colouring")
      .def(py::init(&start_colouring), py::keep_alive<1, 2>())
      .def("is_open", &Self::is_open)
      .def("advance", [](Self& self) { self.signals.run([&] { return self.advance(), 0; }); })
      .def("standing", [](Self& self) { return std::pair(self.value(), self.bound()); })
      .def("ending", [](Self& self) { return static_cast<int>(self.ending()); })
      .def("colours", [](Self& self) { return to_array(self.colours()); })
      .def("statistics", [](Self& self) { return statistics_of(self.context().stats); })
      .def("join", [](Self& self) { self.context().pool.join(); }, py::call_guard<WithoutGil>());
}

}  // namespace repstab::python
