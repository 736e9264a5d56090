#pragma once

#include <optional>

#include "python/bindings.hpp"
#include "python/gil.hpp"
#include "run/control.hpp"

namespace repstab::python {

// Runs Python's signal handlers whenever the control asks. If one raises, the work stops.
class Signals {
 public:
  explicit Signals(Control& control) {
    control.on_poll([this] {
      const WithGil gil;
      if (PyErr_CheckSignals() != 0) raised_.emplace();
      return raised_.has_value();
    });
  }
  Signals(const Signals&) = delete;

  // Does the work without the GIL, and then raises what a handler raised.
  template <class Work>
  auto run(Work work) {
    auto result = [&] {
      const WithoutGil released;
      return work();
    }();
    raise();
    return result;
  }

  // Throws what a handler raised, if one did. It needs no GIL.
  void raise() {
    if (raised_) throw *std::exchange(raised_, std::nullopt);
  }

 private:
  std::optional<py::error_already_set> raised_;
};

}  // namespace repstab::python
