# tests/conftest.py finds this module in the build directory. It is never installed.
pybind11_add_module(rigs NO_EXTRAS)
repstab_add_batches(rigs module.cpp bitset.cpp cut.cpp sparse.cpp theta.cpp
  ${PROJECT_SOURCE_DIR}/csrc/python/lp_source.cpp
  ${PROJECT_SOURCE_DIR}/csrc/python/lapack_source.cpp)
target_compile_options(rigs PRIVATE ${REPSTAB_WARNINGS} -O0)
target_link_libraries(rigs PRIVATE repstab_core)
