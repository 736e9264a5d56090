#pragma once

#include <pybind11/pybind11.h>

namespace repstab::python {

namespace py = pybind11;

void bind_best_sets(py::module_& module);
void bind_cluster(py::module_& module);
void bind_colouring(py::module_& module);
void bind_decompose(py::module_& module);
void bind_formats(py::module_& module);
void bind_graph(py::module_& module);
void bind_points(py::module_& module);
void bind_question(py::module_& module);
void bind_search(py::module_& module);

}  // namespace repstab::python
