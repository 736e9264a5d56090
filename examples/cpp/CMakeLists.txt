cmake_minimum_required(VERSION 3.21)
project(examples LANGUAGES CXX)

set(REPSTAB_SOURCE "" CACHE PATH "A copy of repstab's sources, to use instead of an installed one")
if(REPSTAB_SOURCE)
  add_subdirectory(${REPSTAB_SOURCE} repstab EXCLUDE_FROM_ALL)
else()
  find_package(repstab 0.1 REQUIRED)
endif()

foreach(name queens auction)
  add_executable(${name} ${name}.cpp)
  target_link_libraries(${name} PRIVATE repstab::repstab)
endforeach()
