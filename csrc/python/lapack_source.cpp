#include "python/lapack_source.hpp"

#include <optional>

#include "python/call.hpp"

namespace repstab::python {
namespace {

constexpr const char* kModule = "repstab._lapack";

Lapack read_routines() {
  Lapack lapack;
  const auto find = []<class Function>(Function& function, const char* name) {
    const py::capsule capsule = call_python(kModule, "routine", py::make_tuple(name));
    function = reinterpret_cast<Function>(capsule.get_pointer());
  };
  find(lapack.ssytrd, "ssytrd");
  find(lapack.sstedc, "sstedc");
  find(lapack.sormtr, "sormtr");
  find(lapack.ssyrk, "ssyrk");
  const py::list controls = call_python(kModule, "thread_controls");
  lapack.get_threads = reinterpret_cast<int (*)()>(controls[0].cast<std::uintptr_t>());
  lapack.set_threads = reinterpret_cast<void (*)(int)>(controls[1].cast<std::uintptr_t>());
  return lapack;
}

class ScipyLapack final : public LapackSource {
 public:
  // Threads may get here together. The GIL orders them once the import is over.
  const Lapack* table() override {
    const WithGil gil;
    try {
      const Lapack lapack = read_routines();
      return table_ ? &*table_ : &table_.emplace(lapack);
    } catch (py::error_already_set& error) {
      if (!error.matches(PyExc_Exception)) throw;
      return nullptr;
    }
  }

 private:
  std::optional<Lapack> table_;
};

}  // namespace

std::shared_ptr<LapackSource> make_lapack_source() { return std::make_shared<ScipyLapack>(); }

}  // namespace repstab::python
