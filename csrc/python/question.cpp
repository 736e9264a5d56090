// The caller's question, and the lists that are driven from the core.
#include <pybind11/stl.h>

#include "python/any_graph.hpp"
#include "python/arrays.hpp"
#include "python/search.hpp"
#include "question/maximal.hpp"
#include "question/optima.hpp"

namespace repstab::python {
namespace {

Numbers to_numbers(const py::object& values) {
  if (values.is_none()) return {};
  if (py::array(values).dtype().kind() == 'f') return to_vector<double>(values);
  return to_vector<Weight>(values);
}

// From an `_limits.Rules`, or None.
Rules to_rules(const py::object& given) {
  Rules rules;
  if (given.is_none()) return rules;
  for (const py::handle limit : given.attr("limits")) {
    rules.limits.push_back({to_vector<Vertex>(limit.attr("vertices")),
                            to_numbers(limit.attr("sizes")), *to_number(limit.attr("capacity"))});
  }
  rules.max_size = given.attr("max_size").cast<std::optional<Weight>>();
  for (const py::handle group : given.attr("exactly_one")) {
    rules.exactly_one.push_back(to_vector<Vertex>(py::reinterpret_borrow<py::object>(group)));
  }
  return rules;
}

std::unique_ptr<Question> make_question(const py::object& graph, int kind,
                                        const py::object& weights, const py::object& include,
                                        const py::object& exclude, const py::object& tie_break,
                                        const py::object& rules, const py::object& labels) {
  Terms terms{static_cast<Kind>(kind),    to_numbers(weights),   to_vector<Vertex>(include),
              to_vector<Vertex>(exclude), to_numbers(tie_break), to_rules(rules)};
  return std::make_unique<Question>(to_any_graph(graph), std::move(terms), namer_for(labels));
}

class PythonSolver {
 public:
  PythonSolver(const Question& question, const py::object& settings, double elapsed)
      : solver_(question, method_in(settings), core_settings(settings, elapsed)) {}

  const char* stop_reason() { return name_of(solver_.control().reason()); }
  std::int64_t searches() const { return solver_.searches(); }

  py::object next_optimum() {
    if (!optima_) optima_.emplace(solver_);
    std::optional<Vertices> found = signals_.run([&] { return optima_->next(); });
    return found ? py::object(to_array(solver_.question().answer(std::move(*found)))) : py::none();
  }

  void begin_maximal(const py::object& at_least) {
    const std::optional<Number> least = to_number(at_least);
    maximal_ = signals_.run([&] { return std::make_unique<Maximal>(solver_, least); });
  }

  Work maximal_work() const { return maximal_ ? maximal_->work() : 0; }

  // A list of lists of labels.
  py::list next_maximal(std::size_t count, const py::tuple& labels) {
    if (!maximal_ || std::ssize(labels) != solver_.question().graph().n())
      throw py::value_error("not begun");
    Vertices members;
    std::vector<std::size_t> ends;
    signals_.run([&] { return maximal_->next(count, members, ends), 0; });
    py::list sets(ends.size());
    for (std::size_t i = 0, start = 0; i < ends.size(); start = ends[i++]) {
      py::list set(ends[i] - start);
      for (std::size_t k = start; k < ends[i]; ++k) {
        PyList_SET_ITEM(set.ptr(), k - start,
                        Py_NewRef(PyTuple_GET_ITEM(labels.ptr(), members[k])));
      }
      PyList_SET_ITEM(sets.ptr(), i, set.release().ptr());
    }
    return sets;
  }

 private:
  Solver solver_;
  Signals signals_{solver_.control()};
  std::optional<Optima> optima_;
  std::unique_ptr<Maximal> maximal_;
};

}  // namespace

void bind_question(py::module_& module) {
  module.attr("TOLERANCE") = kTolerance;
  py::class_<Question>(module, "Question")
      .def(py::init(&make_question), py::keep_alive<1, 2>())
      .def("scores",
           [](const Question& self) {
             return self.scores().empty() ? py::object(py::none()) : to_array(self.scores());
           })
      .def("start_from",
           [](const Question& self, const py::object& initial, const py::object& labels) {
             return to_array(self.start_from(to_vector<Vertex>(initial), namer_for(labels)));
           })
      .def("flaw",
           [](const Question& self, const py::object& answer, const py::object& labels) {
             return self.flaw(to_vector<Vertex>(answer), namer_for(labels));
           })
      .def("worth",
           [](const Question& self, Weight score) { return self.worth(self.first_bound(score)); })
      .def("bound", &Question::bound);
  py::class_<PythonSolver>(module, "Solver")
      .def(py::init<const Question&, const py::object&, double>(), py::keep_alive<1, 2>())
      .def("stop_reason", &PythonSolver::stop_reason)
      .def("searches", &PythonSolver::searches)
      .def("next_optimum", &PythonSolver::next_optimum)
      .def("begin_maximal", &PythonSolver::begin_maximal)
      .def("maximal_work", &PythonSolver::maximal_work)
      .def("next_maximal", &PythonSolver::next_maximal);
}

}  // namespace repstab::python
