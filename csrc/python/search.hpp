// What the bindings of solves and of lists share. `settings` is always an `_options.Settings`.
#pragma once

#include "python/settings.hpp"
#include "python/signals.hpp"
#include "question/rules.hpp"
#include "search/search.hpp"

namespace repstab::python {

// The names of the settings, made once: making and hashing them took a twentieth of a small solve.
namespace setting {
struct Name {
  py::object of(const py::object& settings) {
    if (!interned) interned = PyUnicode_InternFromString(text);
    return py::getattr(settings, interned);
  }

  const char* text;
  PyObject* interned = nullptr;
};
inline Name method{"method"}, time_limit{"time_limit"}, threads{"threads"}, seed{"seed"},
    target{"target"}, initial{"initial"}, wants_news{"wants_news"}, checkpoint{"checkpoint"},
    shared{"shared"};
}  // namespace setting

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
  const auto name = setting::method.of(settings).cast<std::string>();
  if (name == "auto") return Method::kAuto;
  if (name == "lagrangian") return Method::kLagrangian;
  if (name == "stab") return Method::kStab;
  throw py::value_error("unknown method " + name);
}

// For a call that has used `elapsed` seconds of its time limit.
inline Settings core_settings(const py::object& settings, double elapsed) {
  return make_settings(setting::time_limit.of(settings).cast<double>() - elapsed,
                       setting::threads.of(settings).cast<int>(),
                       setting::seed.of(settings).cast<std::uint64_t>(),
                       method_in(settings) != Method::kAuto);
}

inline const char* name_of(Stop reason) {
  if (reason == Stop::kNone) return nullptr;
  if (reason == Stop::kTimeLimit) return "time_limit";
  return reason == Stop::kMemoryLimit ? "memory_limit" : "stopped";
}

}  // namespace repstab::python
