find_package(doctest REQUIRED)

file(GLOB fuzzing_sources CONFIGURE_DEPENDS fuzz/*.cpp)
list(REMOVE_ITEM fuzzing_sources ${CMAKE_CURRENT_SOURCE_DIR}/fuzz/main.cpp)
add_library(repstab_fuzzing OBJECT ${fuzzing_sources})
target_include_directories(repstab_fuzzing PUBLIC ${PROJECT_SOURCE_DIR}/csrc .)
target_compile_options(repstab_fuzzing PUBLIC ${REPSTAB_WARNINGS})
target_link_libraries(repstab_fuzzing PUBLIC repstab::repstab Threads::Threads)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
  set_source_files_properties(fuzz/oracle.cpp PROPERTIES COMPILE_OPTIONS -mpopcnt)
endif()
set_source_files_properties(fuzz/case.cpp fuzz/main.cpp fuzz/shrink.cpp PROPERTIES COMPILE_OPTIONS -O0)

add_executable(repstab_fuzz fuzz/main.cpp)
target_link_libraries(repstab_fuzz PRIVATE repstab_fuzzing)

file(GLOB test_sources CONFIGURE_DEPENDS *.cpp)
add_executable(repstab_tests ${test_sources})
target_compile_options(repstab_tests PRIVATE -O0) # Quick to compile; the work is in the library.
target_link_libraries(repstab_tests PRIVATE repstab_fuzzing doctest::doctest)

add_test(NAME tests COMMAND repstab_tests)
add_test(NAME fuzz COMMAND repstab_fuzz 0 10000)
add_test(NAME fuzz_large COMMAND repstab_fuzz 0 300 large)
add_test(NAME fuzz_funnel COMMAND repstab_fuzz 64992 1) # A lifted set that outweighs its gain.
add_test(NAME fuzz_limits COMMAND repstab_fuzz 0 4000 limits)
add_test(NAME fuzz_colouring COMMAND repstab_fuzz 0 2000 colouring)
