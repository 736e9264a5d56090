#pragma once

#include "python/bindings.hpp"
#include "python/gil.hpp"

namespace repstab::python {

// Calls a function of a module, from any thread that holds the GIL. Python code may give up the
// GIL, and a daemon thread may never get it back.
inline py::object call_python(const char* name, const char* function,
                              const py::tuple& arguments = py::tuple()) {
  PyObject* result = nullptr;
  take_gil_or_sleep([&] {
    PyObject* module = PyImport_ImportModule(name);
    PyObject* callable = module ? PyObject_GetAttrString(module, function) : nullptr;
    result = callable ? PyObject_CallObject(callable, arguments.ptr()) : nullptr;
    Py_XDECREF(callable);
    Py_XDECREF(module);
  });
  if (!result) throw py::error_already_set();
  return py::reinterpret_steal<py::object>(result);
}

}  // namespace repstab::python
