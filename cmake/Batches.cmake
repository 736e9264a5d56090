# Most of the time to compile a file goes to the headers and templates that its neighbours use too.
# So the files of a folder are compiled as one, and their private names must differ.
#
# CMake's own unity builds would name the files by absolute paths, in a place that differs between
# the wheel's build and the library's. ccache could then share nothing between them.
function(repstab_add_batches target) # SOURCE...
  cmake_path(GET CMAKE_CURRENT_FUNCTION_LIST_DIR PARENT_PATH root)
  foreach(source IN LISTS ARGN)
    cmake_path(ABSOLUTE_PATH source)
    cmake_path(RELATIVE_PATH source BASE_DIRECTORY ${root})
    cmake_path(GET source PARENT_PATH folder)
    string(REPLACE / _ batch ${folder})
    list(APPEND batches ${batch})
    string(APPEND text_of_${batch} "#include \"${source}\"\n")
  endforeach()
  list(REMOVE_DUPLICATES batches)
  foreach(batch IN LISTS batches)
    set(file ${CMAKE_BINARY_DIR}/batches/${target}/${batch}.cpp)
    file(CONFIGURE OUTPUT ${file} CONTENT "${text_of_${batch}}")
    target_sources(${target} PRIVATE ${file})
  endforeach()
  target_include_directories(${target} PRIVATE ${root})
  # GCC takes every included file for a header, where a private type would be a fault.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
endfunction()
