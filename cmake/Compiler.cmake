# How all of our C++ is compiled: the core, its two fronts, and the test rigs.
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_CXX_VISIBILITY_PRESET hidden)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
add_compile_options("$<$<CONFIG:>:-O3;-DNDEBUG>") # For a parent project that sets no build type.

set(REPSTAB_WARNINGS -Wall -Wextra)
if(REPSTAB_WERROR)
  list(APPEND REPSTAB_WARNINGS -Werror)
endif()

find_package(Threads REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)
include(${CMAKE_CURRENT_LIST_DIR}/Batches.cmake)
