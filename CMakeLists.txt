cmake_minimum_required(VERSION 3.21)

file(STRINGS pyproject.toml version_line REGEX "^version = ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(repstab VERSION ${version} LANGUAGES CXX)

# A build makes either the Python modules or the C++ library. It takes pip, or a path to pybind11,
# to ask for the former.
set(for_python OFF)
if(PROJECT_IS_TOP_LEVEL AND (SKBUILD OR DEFINED pybind11_DIR))
  set(for_python ON)
endif()
option(REPSTAB_PYTHON "Build the Python modules instead of the C++ library" ${for_python})
option(REPSTAB_TESTS "Build the C++ tests and the fuzzer" OFF)
option(REPSTAB_WERROR "Treat compiler warnings as errors" OFF)
set(REPSTAB_CLP AUTO CACHE STRING "Link the C++ library with the system's CLP: AUTO, ON or OFF")
set(REPSTAB_OPENBLAS AUTO CACHE STRING "Link the C++ library with OpenBLAS: AUTO, ON or OFF")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(cmake/Compiler.cmake)

# The core knows nothing of Python, and compiles alike with and without CLP.
file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} csrc/*.cpp)
list(FILTER core_sources EXCLUDE REGEX "^csrc/(python|api|lanes/bitset/explore)/")
# These two compile the same headers for different processors.
add_library(repstab_core OBJECT
  csrc/lanes/bitset/explore/avx2.cpp csrc/lanes/bitset/explore/portable.cpp)
repstab_add_batches(repstab_core ${core_sources})
target_include_directories(repstab_core PUBLIC csrc)
target_compile_options(repstab_core PRIVATE ${REPSTAB_WARNINGS})
target_link_libraries(repstab_core PUBLIC Threads::Threads OpenMP::OpenMP_CXX)

if(NOT REPSTAB_PYTHON)
  include(cmake/Library.cmake)
  if(REPSTAB_TESTS)
    enable_testing()
    add_subdirectory(tests/cpp)
  endif()
  return()
endif()

find_package(Python REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 CONFIG REQUIRED)

file(GLOB binding_sources CONFIGURE_DEPENDS csrc/python/*.cpp)
pybind11_add_module(_core NO_EXTRAS)
repstab_add_batches(_core ${binding_sources})
target_compile_options(_core PRIVATE ${REPSTAB_WARNINGS} -O1) # Glue: quick to compile, and small.
target_link_libraries(_core PRIVATE repstab_core)
install(TARGETS _core DESTINATION repstab)

# The project in tests/rigs links these very objects, so that the tests compile no second core.
export(TARGETS repstab_core FILE core.cmake)

# The bridge to the CLP inside CyLP.
set(bridge ${PROJECT_SOURCE_DIR}/src/repstab/_clp/_bridge.pyx)
add_custom_command(
  OUTPUT _bridge.cpp
  COMMAND Python::Interpreter -m cython --cplus ${bridge} -o _bridge.cpp
  DEPENDS ${bridge}
  VERBATIM)
Python_add_library(_bridge MODULE WITH_SOABI ${CMAKE_CURRENT_BINARY_DIR}/_bridge.cpp)
target_compile_options(_bridge PRIVATE -O1)
target_link_libraries(_bridge PRIVATE ${CMAKE_DL_LIBS})
install(TARGETS _bridge DESTINATION repstab/_clp)
