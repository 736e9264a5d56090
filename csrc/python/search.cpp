// One solve, whose rounds Python runs.
#include "python/search.hpp"

#include <pybind11/stl.h>

#include "checkpoint/file.hpp"
#include "cluster/ledger.hpp"
#include "python/arrays.hpp"
#include "solve/solve.hpp"

namespace repstab::python {
namespace {

struct PythonSearch : Solve {
  using Solve::Solve;

  Context& context() { return search().context(); }

  Signals signals{control()};
};

// For a message that names a path, which need not be UTF-8.
py::object decoded(const std::string& message) {
  return py::reinterpret_steal<py::object>(PyUnicode_DecodeFSDefault(message.c_str()));
}

std::unique_ptr<PythonSearch> start(Question& question, const py::object& given, double elapsed) {
  Request request{method_in(given), to_number(setting::target.of(given)),
                  to_vector<Vertex>(setting::initial.of(given)),
                  setting::wants_news.of(given).cast<bool>(),
                  setting::checkpoint.of(given).cast<std::string>()};
  Settings settings = core_settings(given, elapsed);
  if (setting::shared.of(given).cast<bool>()) settings.exchange = std::make_shared<Exchange>();
  try {
    return std::make_unique<PythonSearch>(question, std::move(request), std::move(settings));
  } catch (const std::invalid_argument& error) {
    PyErr_SetObject(PyExc_ValueError, decoded(error.what()).ptr());
    throw py::error_already_set();
  }
}

py::object to_tuple(const std::optional<Outcome>& outcome) {
  if (!outcome) return py::none();
  return py::make_tuple(to_array(outcome->answer), outcome->value, outcome->bound,
                        static_cast<int>(outcome->ending), outcome->too_imprecise);
}

py::object save(PythonSearch& self, std::int64_t remote_nodes) {
  const auto warning = self.signals.run([&] { return self.save(remote_nodes); });
  return warning ? decoded(*warning) : py::none();
}

void replace(const std::string& path, std::string_view bytes) {
  try {
    const WithoutGil released;
    replace_file(path, bytes);
  } catch (const std::system_error& error) {
    errno = error.code().value();
    PyErr_SetFromErrno(PyExc_OSError);
    throw py::error_already_set();
  }
}

}  // namespace

void bind_search(py::module_& module) {
  using Self = PythonSearch;
  module.def("replace_file", &replace);
  py::class_<Self>(module, "Search")
      .def(py::init(&start), py::keep_alive<1, 2>(), py::arg(), py::arg(), py::arg("elapsed") = 0.0)
      .def("is_open", &Self::is_open)
      .def("open_bounds", [](Self& self) { return self.search().open_bounds(); })
      .def("advance",
           [](Self& self, Weight lambda) {
             return self.signals.run(
                 [&] { return self.search().advance(lambda) || !self.is_open(); });
           })
      .def("value", [](Self& self) { return self.search().value(); })
      .def("bound", [](Self& self) { return self.search().bound(); })
      .def("standing", &Self::standing)
      .def("outcome", [](Self& self) { return to_tuple(self.outcome()); })
      .def("next_news", [](Self& self) { return to_tuple(self.next_news()); })
      .def("has_ties_to_break", &Self::has_ties_to_break)
      .def("break_ties", [](Self& self) { self.signals.run([&] { return self.break_ties(), 0; }); })
      .def("is_save_due", &Self::is_save_due)
      .def("save", &save)
      .def("counts", [](Self& self) { return counts_of(self.context().stats); })
      .def("statistics", [](Self& self) { return statistics_of(self.context().stats); })
      .def("take_new_ledgers",
           [](Self& self) {
             const auto& exchange = self.context().settings.exchange;
             return exchange ? exchange->take_new_ledgers()
                             : std::vector<std::shared_ptr<Ledger>>{};
           })
      .def(
          "join", [](Self& self) { self.context().pool.join(); }, py::call_guard<WithoutGil>())
      .def("expire_at_poll",
           [](Self& self, std::int64_t at) { self.control().expire_at_poll(at); });
}

}  // namespace repstab::python
