#pragma once

#include <pybind11/stl.h>

#include "python/bindings.hpp"

namespace repstab::python {

void bind_bitset_rig(py::module_& module);
void bind_cut_rig(py::module_& module);
void bind_sparse_rig(py::module_& module);
void bind_theta_rig(py::module_& module);

}  // namespace repstab::python
