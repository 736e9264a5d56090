# Python ends a daemon thread by having glibc unwind it, with GCC's unwinder. libc++ would hand that
# one's state to LLVM's, and crash, unless GCC's comes first among the libraries.
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  include(CheckLinkerFlag)
  set(gcc_unwinder -Wl,--push-state,--no-as-needed,-lgcc_s,--pop-state)
  check_linker_flag(CXX ${gcc_unwinder} HAS_GCC_UNWINDER)
  if(HAS_GCC_UNWINDER)
    add_link_options(${gcc_unwinder})
  endif()
endif()
