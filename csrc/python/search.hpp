#pragma once

#include "python/signals.hpp"
#include "search/search.hpp"

namespace repstab::python {

class PythonSearch : public Search {
 public:
  using Search::Search;

  bool advance_without_gil(Weight lambda) {
    return signals_.run([&] { return advance(lambda); });
  }

 private:
  Signals signals_{context().control};
};

inline Method method_named(const std::string& name) {
  if (name == "auto") return Method::kAuto;
  if (name == "lagrangian") return Method::kLagrangian;
  if (name == "stab") return Method::kStab;
  throw py::value_error("unknown method " + name);
}

inline const char* name_of(Stop reason) {
  if (reason == Stop::kNone) return nullptr;
  if (reason == Stop::kTimeLimit) return "time_limit";
  return reason == Stop::kMemoryLimit ? "memory_limit" : "stopped";
}

}  // namespace repstab::python
