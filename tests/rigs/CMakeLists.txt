# The module `rigs`, which tests/build_rigs.py builds when the tests start. It is a project of its
# own, so that an install neither compiles nor ships it.
cmake_minimum_required(VERSION 3.21)

# It shares objects and C++ types with the installed package, so it is compiled in the same way.
set(WHEEL_BUILD "" CACHE PATH "The build directory that `pip install` has left")
load_cache(${WHEEL_BUILD} READ_WITH_PREFIX "" CMAKE_BUILD_TYPE CMAKE_CXX_COMPILER
  CMAKE_CXX_COMPILER_LAUNCHER CMAKE_CXX_FLAGS REPSTAB_WERROR pybind11_DIR)
project(rigs LANGUAGES CXX)

cmake_path(SET root NORMALIZE ${PROJECT_SOURCE_DIR}/../../)
include(${root}cmake/Compiler.cmake)
include(${root}cmake/Unwinder.cmake)
include(${WHEEL_BUILD}/repstab/core.cmake)
find_package(Python REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 CONFIG REQUIRED)

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
pybind11_add_module(rigs NO_EXTRAS)
repstab_add_batches(rigs ${sources}
  ${root}csrc/python/lapack_source.cpp ${root}csrc/python/lp_source.cpp)
target_compile_options(rigs PRIVATE ${REPSTAB_WARNINGS} -O0) # Quick to compile.
target_link_libraries(rigs PRIVATE repstab_core)
