// The table of LP functions, filled from the CLP that the library is linked with.
#include "api/core.hpp"

#ifdef REPSTAB_HAS_CLP

#include <Clp_C_Interface.h>

#include <ClpSimplex.hpp>

#include "lp/source.hpp"

namespace repstab::inline v1 {
namespace {

// Depending on its version, CLP declares a handle as void* or as a pointer to a struct.
template <auto function>
struct OnHandle;

template <class Returned, class Handle, class... Arguments,
          Returned (*function)(Handle*, Arguments...)>
struct OnHandle<function> {
  static Returned call(void* model, Arguments... arguments) {
    return function(static_cast<Handle*>(model), arguments...);
  }
};

ClpSimplex& of(void* simplex) { return *static_cast<ClpSimplex*>(simplex); }

constexpr LpTable kTable = {
    .load_problem = OnHandle<Clp_loadProblem>::call,
    .add_rows = OnHandle<Clp_addRows>::call,
    .delete_rows = OnHandle<Clp_deleteRows>::call,
    .status_array = OnHandle<Clp_statusArray>::call,
    .column_solution = OnHandle<Clp_getColSolution>::call,
    .row_prices = OnHandle<Clp_getRowPrice>::call,
    .objective_value = OnHandle<Clp_objectiveValue>::call,
    .status = OnHandle<Clp_status>::call,
    .set_log_level = OnHandle<Clp_setLogLevel>::call,
    .set_scaling = OnHandle<Clp_scaling>::call,
    .set_perturbation = OnHandle<Clp_setPerturbation>::call,
    .set_iteration_limit = OnHandle<Clp_setMaximumIterations>::call,
    .dual = [](void* simplex, int values_pass,
               int options) { return of(simplex).dual(values_pass, options); },
    .set_column_bounds = [](void* simplex, int column, double lower,
                            double upper) { of(simplex).setColumnBounds(column, lower, upper); },
    .set_special_options = [](void* simplex,
                              unsigned options) { of(simplex).setSpecialOptions(options); },
    .pass_in_event_handler =
        [](void* simplex, const void* handler) {
          of(simplex).passInEventHandler(static_cast<const ClpEventHandler*>(handler));
        },
};

class SystemLp : public LpSource {
 public:
  const LpTable* table() override { return &kTable; }
  std::shared_ptr<void> new_model() override { return {Clp_newModel(), Clp_deleteModel}; }
};

}  // namespace

std::shared_ptr<LpSource> system_lp() { return std::make_shared<SystemLp>(); }

}  // namespace repstab::inline v1

#else

std::shared_ptr<repstab::LpSource> repstab::v1::system_lp() { return nullptr; }

#endif
