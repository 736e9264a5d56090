// Entry points for the Python tests, to the parts of the core that small graphs would never reach
// through a solve. The module is built beside the package, and is no part of the wheel.
#include "rigs.hpp"

PYBIND11_MODULE(rigs, module) {
  pybind11::module_::import("repstab._core");  // For its Graph.
  repstab::python::bind_bitset_rig(module);
  repstab::python::bind_sparse_rig(module);
  repstab::python::bind_cut_rig(module);
  repstab::python::bind_theta_rig(module);
}
