# The target repstab::repstab, and what `cmake --install` writes for find_package(repstab).
include(CMakePackageConfigHelpers)
include(GNUInstallDirs)

file(GLOB_RECURSE api_sources CONFIGURE_DEPENDS csrc/api/*.cpp)
set_source_files_properties(${api_sources} PROPERTIES COMPILE_OPTIONS -O1) # Glue: quick to compile.
add_library(repstab STATIC ${api_sources} $<TARGET_OBJECTS:repstab_core>)
add_library(repstab::repstab ALIAS repstab)
target_include_directories(repstab
  PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/csrc/include>
         $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
  PRIVATE csrc)
target_compile_features(repstab INTERFACE cxx_std_17)
target_compile_options(repstab PRIVATE ${REPSTAB_WARNINGS})
target_link_libraries(repstab PRIVATE Threads::Threads OpenMP::OpenMP_CXX)

set(REPSTAB_HAS_CLP OFF)
if(REPSTAB_CLP)
  include(${CMAKE_CURRENT_LIST_DIR}/SystemClp.cmake)
  if(TARGET repstab::clp)
    set(REPSTAB_HAS_CLP ON)
    target_link_libraries(repstab PRIVATE repstab::clp)
    set_source_files_properties(csrc/api/system_lp.cpp PROPERTIES COMPILE_DEFINITIONS REPSTAB_HAS_CLP)
  elseif(NOT REPSTAB_CLP STREQUAL "AUTO")
    message(FATAL_ERROR "REPSTAB_CLP is on, but CLP was not found. Install it (Debian: "
                        "coinor-libclp-dev), or add its prefix to CMAKE_PREFIX_PATH.")
  endif()
endif()
message(STATUS "repstab: LP engine (system CLP): ${REPSTAB_HAS_CLP}")

set(REPSTAB_HAS_OPENBLAS OFF)
if(REPSTAB_OPENBLAS)
  find_library(REPSTAB_OPENBLAS_LIBRARY openblas)
  if(REPSTAB_OPENBLAS_LIBRARY)
    set(REPSTAB_HAS_OPENBLAS ON)
    target_link_libraries(repstab PRIVATE ${REPSTAB_OPENBLAS_LIBRARY})
    set_source_files_properties(csrc/api/system_lapack.cpp
      PROPERTIES COMPILE_DEFINITIONS REPSTAB_HAS_OPENBLAS)
  elseif(NOT REPSTAB_OPENBLAS STREQUAL "AUTO")
    message(FATAL_ERROR "REPSTAB_OPENBLAS is on, but OpenBLAS was not found. Install it (Debian: "
                        "libopenblas-dev), or add its prefix to CMAKE_PREFIX_PATH.")
  endif()
endif()
message(STATUS "repstab: theta bound (OpenBLAS): ${REPSTAB_HAS_OPENBLAS}")

set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/repstab)
configure_package_config_file(cmake/repstabConfig.cmake.in repstabConfig.cmake
  INSTALL_DESTINATION ${package_dir})
write_basic_package_version_file(repstabConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(TARGETS repstab EXPORT repstabTargets)
install(DIRECTORY csrc/include/ TYPE INCLUDE)
install(EXPORT repstabTargets NAMESPACE repstab:: DESTINATION ${package_dir})
install(FILES cmake/SystemClp.cmake ${PROJECT_BINARY_DIR}/repstabConfig.cmake
              ${PROJECT_BINARY_DIR}/repstabConfigVersion.cmake
        DESTINATION ${package_dir})
