find_package(doctest REQUIRED)

add_library(repstab_fuzzing OBJECT
  fuzz/case.cpp fuzz/generate.cpp fuzz/graphs.cpp fuzz/judge.cpp fuzz/oracle.cpp fuzz/planted.cpp
  fuzz/relay.cpp fuzz/shrink.cpp fuzz/solo.cpp)
target_include_directories(repstab_fuzzing PUBLIC ${PROJECT_SOURCE_DIR}/csrc .)
target_compile_options(repstab_fuzzing PUBLIC ${REPSTAB_WARNINGS})
target_link_libraries(repstab_fuzzing PUBLIC repstab::repstab Threads::Threads)
if(CMAKE_SYSTEM_PROCESSOR STREQUAL "x86_64")
  set_source_files_properties(fuzz/oracle.cpp PROPERTIES COMPILE_OPTIONS -mpopcnt)
endif()
set_source_files_properties(fuzz/case.cpp fuzz/main.cpp fuzz/shrink.cpp PROPERTIES COMPILE_OPTIONS -O0)

add_executable(repstab_fuzz fuzz/main.cpp)
target_link_libraries(repstab_fuzz PRIVATE repstab_fuzzing)

add_executable(repstab_tests
  test_api.cpp test_formats.cpp test_fuzzer.cpp test_questions.cpp test_resources.cpp
  test_registry.cpp test_scheduler.cpp test_sha256.cpp)
target_compile_options(repstab_tests PRIVATE -O0) # Quick to compile; the work is in the library.
target_link_libraries(repstab_tests PRIVATE repstab_fuzzing doctest::doctest)

add_test(NAME tests COMMAND repstab_tests)
add_test(NAME fuzz COMMAND repstab_fuzz 0 10000)
add_test(NAME fuzz_large COMMAND repstab_fuzz 0 300 large)
