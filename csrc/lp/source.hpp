// Where the core gets its LP solver. It never links CLP itself: the host hands it a table of CLP's
// entry points, which Python takes from CyLP and a C++ program from the library that it links.
#pragma once

#include <memory>

namespace repstab {

// A `model` is a handle of CLP's C interface, and the functions on it are the Clp_* ones named in
// the comments. The first field of a handle points to its ClpSimplex, the `simplex` of the methods.
struct LpTable {
  void (*load_problem)(void* model, int columns, int rows, const int* starts, const int* indices,
                       const double* values, const double* column_lower, const double* column_upper,
                       const double* costs, const double* row_lower,
                       const double* row_upper);  // Clp_loadProblem
  void (*add_rows)(void* model, int count, const double* lower, const double* upper,
                   const int* starts, const int* columns, const double* values);  // Clp_addRows
  void (*delete_rows)(void* model, int count, const int* rows);                   // Clp_deleteRows
  unsigned char* (*status_array)(void* model);                                    // Clp_statusArray
  const double* (*column_solution)(void* model);       // Clp_getColSolution
  const double* (*row_prices)(void* model);            // Clp_getRowPrice
  double (*objective_value)(void* model);              // Clp_objectiveValue
  int (*status)(void* model);                          // Clp_status
  void (*set_log_level)(void* model, int level);       // Clp_setLogLevel
  void (*set_scaling)(void* model, int mode);          // Clp_scaling
  void (*set_perturbation)(void* model, int mode);     // Clp_setPerturbation
  void (*set_iteration_limit)(void* model, int most);  // Clp_setMaximumIterations

  // Methods of ClpSimplex: dual, setColumnBounds, setSpecialOptions and passInEventHandler.
  int (*dual)(void* simplex, int values_pass, int start_finish_options);
  void (*set_column_bounds)(void* simplex, int column, double lower, double upper);
  void (*set_special_options)(void* simplex, unsigned options);
  void (*pass_in_event_handler)(void* simplex, const void* handler);
};

class LpSource {
 public:
  virtual ~LpSource() = default;

  // The entry points, or nullptr if there is no LP solver. The first call may be slow.
  virtual const LpTable* table() = 0;

  // The handle of a new, empty model. Any thread may ask, once table() has given a table.
  virtual std::shared_ptr<void> new_model() = 0;
};

}  // namespace repstab
