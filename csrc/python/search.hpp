// What the bindings of solves and of lists share. `settings` is always an `_options.Settings`.
#pragma once

#include "python/settings.hpp"
#include "python/signals.hpp"
#include "question/rules.hpp"
#include "search/search.hpp"

namespace repstab::python {

// An integer beyond 64 bits is further out than any sum of integer weights.
inline std::optional<Number> to_number(const py::object& value) {
  if (value.is_none()) return {};
  int overflow = 0;
  if (PyFloat_Check(value.ptr())) return value.cast<double>();
  const Weight whole = PyLong_AsLongLongAndOverflow(value.ptr(), &overflow);
  if (!overflow) return whole;
  const double real = PyLong_AsDouble(value.ptr());
  if (!PyErr_Occurred()) return real;
  PyErr_Clear();
  return overflow * static_cast<double>(INFINITY);
}

inline Namer namer_for(const py::object& labels) {
  return [&labels](Vertex v) {
    return py::bytes(py::repr(labels[py::int_(v)]).attr("encode")("utf-8", "backslashreplace"))
        .cast<std::string>();
  };
}

inline Method method_in(const py::object& settings) {
  const auto name = settings.attr("method").cast<std::string>();
  if (name == "auto") return Method::kAuto;
  if (name == "lagrangian") return Method::kLagrangian;
  if (name == "stab") return Method::kStab;
  throw py::value_error("unknown method " + name);
}

// For a call that has used `elapsed` seconds of its time limit.
inline Settings core_settings(const py::object& settings, double elapsed) {
  return make_settings(
      settings.attr("time_limit").cast<double>() - elapsed, settings.attr("threads").cast<int>(),
      settings.attr("seed").cast<std::uint64_t>(), method_in(settings) != Method::kAuto);
}

inline const char* name_of(Stop reason) {
  if (reason == Stop::kNone) return nullptr;
  if (reason == Stop::kTimeLimit) return "time_limit";
  return reason == Stop::kMemoryLimit ? "memory_limit" : "stopped";
}

}  // namespace repstab::python
