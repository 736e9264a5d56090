#include "python/bindings.hpp"
#include "run/resources.hpp"

PYBIND11_MODULE(_core, module) {
  using namespace repstab::python;
  module.doc() = "The native core of repstab. Private: nothing here is a stable interface.";
  module.def("usable_cpus", &repstab::usable_cpus);
  bind_graph(module);
  bind_formats(module);
  bind_cluster(module);
  bind_search(module);
  bind_question(module);
  bind_best_sets(module);
  bind_points(module);
  bind_decompose(module);
  bind_colouring(module);
}
