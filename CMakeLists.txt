cmake_minimum_required(VERSION 3.18)
project(repstab LANGUAGES CXX)

option(REPSTAB_WERROR "Treat compiler warnings as errors" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)

set(REPSTAB_WARNINGS -Wall -Wextra)
if(REPSTAB_WERROR)
  list(APPEND REPSTAB_WARNINGS -Werror)
endif()

find_package(Threads REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)

# The core knows nothing of Python.
file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS csrc/*.cpp)
list(FILTER core_sources EXCLUDE REGEX "/csrc/python/")
add_library(repstab_core STATIC ${core_sources})
target_include_directories(repstab_core PUBLIC csrc)
target_compile_options(repstab_core PRIVATE ${REPSTAB_WARNINGS})
target_link_libraries(repstab_core PUBLIC Threads::Threads OpenMP::OpenMP_CXX)

find_package(Python REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 CONFIG REQUIRED)

file(GLOB binding_sources CONFIGURE_DEPENDS csrc/python/*.cpp)
pybind11_add_module(_core NO_EXTRAS ${binding_sources})
target_compile_options(_core PRIVATE ${REPSTAB_WARNINGS} -O1) # Glue: quick to compile, and small.
target_link_libraries(_core PRIVATE repstab_core)
install(TARGETS _core DESTINATION repstab)
