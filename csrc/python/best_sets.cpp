#include "best_sets/best_sets.hpp"

#include "python/arrays.hpp"
#include "python/search.hpp"

namespace repstab::python {
namespace {

class PythonBestSets {
 public:
  PythonBestSets(const Question& question, const py::object& settings, double elapsed,
                 const py::object& within, bool maximal)
      : solver_(question, method_in(settings), core_settings(settings, elapsed)),
        sets_(solver_, to_number(within), maximal) {}

  const char* stop_reason() { return name_of(solver_.control().reason()); }
  std::int64_t searches() const { return solver_.searches(); }

  py::object next() {
    const std::optional<Vertices> answer = signals_.run([&] { return sets_.next(); });
    return answer ? py::object(to_array(*answer)) : py::none();
  }

 private:
  Solver solver_;
  Signals signals_{solver_.control()};
  best::BestSets sets_;
};

}  // namespace

void bind_best_sets(py::module_& module) {
  py::class_<PythonBestSets>(module, "BestSets")
      .def(py::init<const Question&, const py::object&, double, const py::object&, bool>(),
           py::keep_alive<1, 2>())
      .def("stop_reason", &PythonBestSets::stop_reason)
      .def("searches", &PythonBestSets::searches)
      .def("next", &PythonBestSets::next);
}

}  // namespace repstab::python
