# What shortens the build, beside compiling each library as one unit (Compiler.cmake). It is included
# when all targets exist. docs/performance.md says how to measure the time.

# These spend their time in the kernel, the database, gRPC or another program, and have no loop over
# elements, so -O2 would only make them slower to compile.
foreach(target invcong invcong_connection invcong_gap_child invcong_jobs invcong_monitoring
               invcong_pictures invcong_standard_messages invcong_store invcong_system
               invcong_traffic invcong_transport invcongd)
  if(TARGET ${target})
    target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
  endif()
endforeach()

# The rest of this file precompiles the headers that nearly every unit reads, which takes GCC some
# seconds each time. None of them is written by hand here, so editing a source never rebuilds them.
if(NOT INVCONG_PRECOMPILE)
  return()
endif()

set(library_headers
  algorithm array atomic bit chrono condition_variable deque functional list map memory mutex numeric
  optional random set string thread utility variant vector gmpxx.h
  absl/cleanup/cleanup.h absl/container/flat_hash_map.h absl/container/flat_hash_set.h
  absl/container/inlined_vector.h absl/functional/function_ref.h absl/status/statusor.h
  absl/strings/ascii.h absl/strings/match.h absl/strings/numbers.h absl/strings/str_cat.h
  absl/strings/str_format.h absl/strings/str_join.h absl/strings/str_split.h absl/types/span.h)
list(TRANSFORM library_headers REPLACE ".+" "<\\0>")
set(api_headers ${library_headers} <invcong/v1/invcong.pb.h>)

# Appends to `result` the targets in `folder` and below it that compile something.
function(invcong_compiled_targets result folder)
  get_directory_property(targets DIRECTORY ${folder} BUILDSYSTEM_TARGETS)
  foreach(target ${targets})
    get_target_property(type ${target} TYPE)
    get_target_property(sources ${target} SOURCES)
    if(NOT type MATCHES "INTERFACE|UTILITY" AND sources MATCHES "\\.cc")
      list(APPEND ${result} ${target})
    endif()
  endforeach()
  get_directory_property(folders DIRECTORY ${folder} SUBDIRECTORIES)
  foreach(inner ${folders})
    invcong_compiled_targets(${result} ${inner})
  endforeach()
  set(${result} ${${result}} PARENT_SCOPE)
endfunction()

# Sets `result` to the level of optimisation of `target` in this build, such as O2.
function(invcong_level result target)
  get_target_property(options ${target} COMPILE_OPTIONS)
  list(REMOVE_DUPLICATES options)  # As CMake does, which keeps the first.
  set(${result} O0 PARENT_SCOPE)
  if(options MATCHES ".*<CONFIG:${CMAKE_BUILD_TYPE}>:-(O.)>")
    set(${result} ${CMAKE_MATCH_1} PARENT_SCOPE)
  endif()
endfunction()

# A precompiled header holds the options that it was made with, so there is one for each level of
# optimisation. The first two belong to the libraries at the bottom of the core and of the API.
invcong_level(level invcong_common)
set(owner_${level} invcong_common)
target_precompile_headers(invcong_common PRIVATE ${library_headers})
if(TARGET invcong_messages)
  invcong_level(level invcong_messages)
  set(owner_${level} invcong_messages)
  target_precompile_headers(invcong_messages PRIVATE ${api_headers})
  if(CMAKE_BUILD_TYPE STREQUAL "Release")
    file(CONFIGURE OUTPUT empty.cc CONTENT "")
    add_library(invcong_cold_headers OBJECT ${PROJECT_BINARY_DIR}/empty.cc)
    target_compile_options(invcong_cold_headers PRIVATE $<$<CONFIG:Release>:-O1>)
    target_link_libraries(invcong_cold_headers PRIVATE invcong_messages)
    set(owner_O1 invcong_cold_headers)
    target_precompile_headers(invcong_cold_headers PRIVATE ${api_headers})
  endif()
endif()

set(compiled)
invcong_compiled_targets(compiled ${PROJECT_SOURCE_DIR})
# The yardstick of the benchmark is compiled exactly as it was when its times were first taken.
list(REMOVE_ITEM compiled bare_loop)
foreach(target ${compiled})
  invcong_level(level ${target})
  if(NOT owner_${level})
    continue()
  endif()
  # This changes a predefined macro, on which all who share a header must agree.
  target_compile_options(${target} PRIVATE -Wpedantic)
  if(NOT target STREQUAL owner_${level})
    target_precompile_headers(${target} REUSE_FROM ${owner_${level}})
    # If GCC cannot use the precompiled header after all, it warns and reads the sources.
    if(NOT owner_${level} STREQUAL "invcong_common")
      target_include_directories(${target} SYSTEM PRIVATE ${PROJECT_BINARY_DIR}/proto)
    endif()
  endif()
endforeach()
