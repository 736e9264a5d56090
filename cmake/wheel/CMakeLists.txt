# The project that pip builds. It wraps the real one, so that a second `pip install` in a checkout
# compiles only what has changed. pip puts the build tools in a new place each time, which would
# otherwise cost every object file, in two ways.
cmake_minimum_required(VERSION 3.21)
project(repstab_wheel LANGUAGES CXX)

# pybind11's headers would have a new path and date. A copy in the build directory keeps both.
find_package(Python REQUIRED COMPONENTS Interpreter Development.Module)
execute_process(
  COMMAND ${Python_EXECUTABLE} -c "import pybind11 as p; print(p.__version__, p.__path__[0], sep=';')"
  OUTPUT_VARIABLE found OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
list(POP_FRONT found version package)
set(copy ${PROJECT_BINARY_DIR}/pybind11-${version})
if(EXISTS ${package}/include AND EXISTS ${package}/share) # Not so in every distribution's package.
  if(NOT EXISTS ${copy})
    file(COPY ${package}/include ${package}/share DESTINATION ${copy}.partial)
    file(RENAME ${copy}.partial ${copy})
  endif()
  set(pybind11_DIR ${copy}/share/cmake/pybind11 CACHE PATH "" FORCE)
endif()

include(../Unwinder.cmake)

# scikit-build-core would delete the objects along with CMake's cache. It spares a subdirectory's.
set(REPSTAB_PYTHON ON)
add_subdirectory(../.. repstab)
