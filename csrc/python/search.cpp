#include "python/search.hpp"

#include <pybind11/stl.h>

#include <optional>

#include "cluster/ledger.hpp"
#include "python/arrays.hpp"
#include "python/settings.hpp"

namespace repstab::python {
namespace {

std::unique_ptr<PythonSearch> start(const Graph& graph, bool clique, const py::object& weights,
                                    const std::string& method, double time_limit, int threads,
                                    std::uint64_t seed, Weight target, const py::object& initial,
                                    bool keep_improvements, bool resumable, bool shared) {
  Query query{clique, to_vector<Weight>(weights), method_named(method),
              target, to_vector<Vertex>(initial), keep_improvements};
  Settings settings = make_settings(time_limit, threads, seed, query.method != Method::kAuto);
  settings.resumable = resumable;
  if (shared) settings.exchange = std::make_shared<Exchange>();
  return std::make_unique<PythonSearch>(graph, std::move(query), std::move(settings));
}

py::object save(PythonSearch& search) {
  const std::optional<std::string> saved = search.save();
  return saved ? py::object(py::bytes(*saved)) : py::none();
}

py::list take_improvements(PythonSearch& search) {
  py::list taken;
  for (const Solution& solution : search.take_improvements()) {
    taken.append(py::make_tuple(solution.value, to_array(solution.vertices)));
  }
  return taken;
}

}  // namespace

void bind_search(py::module_& module) {
  using namespace py::literals;
  py::class_<PythonSearch>(module, "Search")
      .def(py::init(&start), py::keep_alive<1, 2>(), "graph"_a, "clique"_a, "weights"_a, "method"_a,
           "time_limit"_a, "threads"_a, "seed"_a, "target"_a, "initial"_a, "keep_improvements"_a,
           "resumable"_a = false, "shared"_a = false)
      .def("is_open", [](PythonSearch& search) { return search.is_open(); })
      .def("open_bounds", [](PythonSearch& search) { return search.open_bounds(); })
      .def("advance", &PythonSearch::advance_without_gil)
      .def("value", [](PythonSearch& search) { return search.value(); })
      .def("bound", [](PythonSearch& search) { return search.bound(); })
      .def("vertices", [](PythonSearch& search) { return to_array(search.vertices()); })
      .def("take_improvements", &take_improvements)
      .def("stop_reason",
           [](PythonSearch& search) { return name_of(search.context().control.reason()); })
      .def("counts", [](PythonSearch& search) { return counts_of(search.context().stats); })
      .def("statistics", [](PythonSearch& search) { return statistics_of(search.context().stats); })
      .def("save", &save)
      .def("resume", [](PythonSearch& search, Weight bound,
                        std::string_view saved) { search.resume(bound, saved); })
      .def("take_new_ledgers",
           [](PythonSearch& search) {
             const auto& exchange = search.context().settings.exchange;
             return exchange ? exchange->take_new_ledgers()
                             : std::vector<std::shared_ptr<Ledger>>{};
           })
      .def(
          "join", [](PythonSearch& search) { search.context().pool.join(); },
          py::call_guard<WithoutGil>())
      .def("expire_at_poll", [](PythonSearch& search, std::int64_t poll) {
        search.context().control.expire_at_poll(poll);
      });
}

}  // namespace repstab::python
