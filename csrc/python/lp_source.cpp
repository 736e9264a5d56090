#include "python/lp_source.hpp"

#include <atomic>
#include <string>

#include "python/call.hpp"

namespace repstab::python {
namespace {

template <class... Arguments>
py::object call_bridge(const char* function, Arguments... arguments) {
  return call_python("repstab._clp", function, py::make_tuple(arguments...));
}

LpTable read_table() {
  LpTable table;
  const auto find = [&]<class Function>(Function& function, const char* name) {
    function = reinterpret_cast<Function>(call_bridge("address_of", name).cast<std::uintptr_t>());
  };
  find(table.load_problem, "Clp_loadProblem");
  find(table.add_rows, "Clp_addRows");
  find(table.delete_rows, "Clp_deleteRows");
  find(table.status_array, "Clp_statusArray");
  find(table.column_solution, "Clp_getColSolution");
  find(table.row_prices, "Clp_getRowPrice");
  find(table.objective_value, "Clp_objectiveValue");
  find(table.status, "Clp_status");
  find(table.set_log_level, "Clp_setLogLevel");
  find(table.set_scaling, "Clp_scaling");
  find(table.set_perturbation, "Clp_setPerturbation");
  find(table.set_iteration_limit, "Clp_setMaximumIterations");
  find(table.dual, "_ZN10ClpSimplex4dualEii");
  find(table.set_column_bounds, "_ZN10ClpSimplex15setColumnBoundsEidd");
  find(table.set_special_options, "_ZN8ClpModel17setSpecialOptionsEj");
  find(table.pass_in_event_handler, "_ZN10ClpSimplex18passInEventHandlerEPK15ClpEventHandler");
  return table;
}

class CyLpSource final : public LpSource {
 public:
  explicit CyLpSource(bool required) : required_(required) {}

  const LpTable* table() override {
    if (state_ == State::kUntried) load();
    return state_ == State::kLoaded ? &table_ : nullptr;
  }

  std::shared_ptr<void> new_model() override {
    const WithGil gil;
    py::object model = call_bridge("new_model");
    void* handle = reinterpret_cast<void*>(model.attr("handle").cast<std::uintptr_t>());
    return {handle, [owner = model.release()](void*) {
              if (!Py_IsInitialized()) return;  // The process is ending.
              const WithGil held;
              owner.dec_ref();
            }};
  }

 private:
  enum class State { kUntried, kLoaded, kFailed };

  // Threads may get here together. The GIL orders them once the import is over.
  void load() {
    const WithGil gil;
    try {
      const LpTable table = read_table();
      if (state_ != State::kUntried) return;
      table_ = table;
      state_ = State::kLoaded;
    } catch (py::error_already_set& error) {
      if (required_ || !error.matches(PyExc_Exception)) throw;
      if (state_.exchange(State::kFailed) == State::kFailed) return;
      const std::string message = std::string(py::str(error.value())) + "; going on without LPs";
      if (PyErr_WarnEx(PyExc_RuntimeWarning, message.c_str(), 1) != 0) {
        throw py::error_already_set();
      }
    }
  }

  const bool required_;
  std::atomic<State> state_ = State::kUntried;
  LpTable table_;
};

}  // namespace

std::shared_ptr<LpSource> make_lp_source(bool required) {
  return std::make_shared<CyLpSource>(required);
}

}  // namespace repstab::python
