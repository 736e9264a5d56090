// The caller's question, and the lists and the last step that are driven from the core.
#include <pybind11/stl.h>

#include "python/arrays.hpp"
#include "python/search.hpp"
#include "python/settings.hpp"
#include "question/maximal.hpp"
#include "question/settle.hpp"

namespace repstab::python {
namespace {

Numbers to_numbers(const py::object& values) {
  if (values.is_none()) return {};
  if (py::array(values).dtype().kind() == 'f') return to_vector<double>(values);
  return to_vector<Weight>(values);
}

// An integer beyond 64 bits is further out than any sum of integer weights.
Number to_number(const py::object& value) {
  int overflow = 0;
  if (PyFloat_Check(value.ptr())) return value.cast<double>();
  const Weight whole = PyLong_AsLongLongAndOverflow(value.ptr(), &overflow);
  if (!overflow) return whole;
  const double real = PyLong_AsDouble(value.ptr());
  if (!PyErr_Occurred()) return real;
  PyErr_Clear();
  return overflow * static_cast<double>(INFINITY);
}

Namer namer_for(const py::object& labels) {
  return [&labels](Vertex v) {
    return py::bytes(py::repr(labels[py::int_(v)]).attr("encode")("utf-8", "backslashreplace"))
        .cast<std::string>();
  };
}

std::unique_ptr<Question> make_question(const Graph& graph, int kind, const py::object& weights,
                                        const py::object& include, const py::object& exclude,
                                        const py::object& tie_break, const py::object& labels) {
  Terms terms{static_cast<Kind>(kind), to_numbers(weights), to_vector<Vertex>(include),
              to_vector<Vertex>(exclude), to_numbers(tie_break)};
  return std::make_unique<Question>(graph, std::move(terms), namer_for(labels));
}

py::tuple as_tuple(const Outcome& outcome) {
  return py::make_tuple(to_array(outcome.answer), outcome.value, outcome.bound,
                        static_cast<int>(outcome.ending), outcome.too_imprecise);
}

// Of the search's best set, or of an earlier one.
py::tuple outcome(const Question& question, PythonSearch& search, const py::object& found) {
  Vertices set = found.is_none() ? search.vertices() : to_vector<Vertex>(found);
  return as_tuple(question.outcome(
      question.knowledge(std::move(set), search.bound(), search.context().control.reason())));
}

// The value and the bound, without the cost of checking the set. And whether the target is decided.
py::tuple standing(const Question& question, PythonSearch& search) {
  const Weight score =
      question.ranking() ? question.first_score(search.vertices()) : search.value();
  const Weight bound = question.first_bound(search.bound());
  return py::make_tuple(question.worth(score), question.bound(bound),
                        question.decides_target(score, bound));
}

class PythonSolver {
 public:
  PythonSolver(const Question& question, const std::string& method, double time_limit, int threads,
               std::uint64_t seed)
      : solver_(question, method_named(method),
                make_settings(time_limit, threads, seed, method != "auto")) {}

  const char* stop_reason() { return name_of(solver_.control().reason()); }
  std::int64_t searches() const { return solver_.searches(); }

  py::tuple settle_ties(PythonSearch& search) {
    const Question& question = solver_.question();
    Knowledge known = question.knowledge(search.vertices(), search.bound(), Stop::kNone);
    return as_tuple(
        question.outcome(signals_.run([&] { return settle(solver_, std::move(known)); })));
  }

  py::object next_optimum() {
    if (!optima_) optima_.emplace(solver_);
    std::optional<Vertices> found = signals_.run([&] { return optima_->next(); });
    return found ? py::object(to_array(solver_.question().answer(std::move(*found)))) : py::none();
  }

  void begin_maximal(const py::object& at_least) {
    const auto least = at_least.is_none() ? std::nullopt : std::optional(to_number(at_least));
    maximal_ = signals_.run([&] { return std::make_unique<Maximal>(solver_, least); });
  }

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
      .def("full_score", &Question::full_score)
      .def("set_target",
           [](Question& self, const py::object& target) {
             self.set_target(to_number(target));
             return self.search_target();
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
      .def("bound", &Question::bound)
      .def("standing", &standing)
      .def("outcome", &outcome)
      .def("needs_settling", [](const Question& self, PythonSearch& search) {
        return needs_settling(self, search.vertices(), search.bound());
      });
  py::class_<PythonSolver>(module, "Solver")
      .def(py::init<const Question&, const std::string&, double, int, std::uint64_t>(),
           py::keep_alive<1, 2>())
      .def("stop_reason", &PythonSolver::stop_reason)
      .def("searches", &PythonSolver::searches)
      .def("settle", &PythonSolver::settle_ties)
      .def("next_optimum", &PythonSolver::next_optimum)
      .def("begin_maximal", &PythonSolver::begin_maximal)
      .def("next_maximal", &PythonSolver::next_maximal);
}

}  // namespace repstab::python
