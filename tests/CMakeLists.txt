find_package(GTest REQUIRED)
include(GoogleTest)
add_compile_options($<$<CONFIG:Release>:-O1>)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

invcong_library(invcong_test_support
  SOURCES support/brute_force.cc support/samples.cc
  USES invcong_lattice invcong_kinds GTest::gtest)

# invcong_test(NAME SOURCES ... USES ...)
function(invcong_test name)
  cmake_parse_arguments(ARG "" "" "SOURCES;USES" ${ARGN})
  add_executable(${name} ${ARG_SOURCES})
  target_link_libraries(${name} PRIVATE invcong_options GTest::gtest_main GTest::gmock ${ARG_USES})
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
                       PROPERTIES LABELS ${name} TIMEOUT 900)
endfunction()

# Its tests carry the label that ThreadSanitizer's run selects.
invcong_test(threads_test
  SOURCES server/scheduler_test.cc server/store_test.cc
  USES invcong_congruence invcong_kinds invcong_monitoring invcong_store invcong_system)

if(NOT INVCONG_SANITIZE STREQUAL "thread")
  invcong_test(core_test
    SOURCES core/congruence_test.cc core/element_test.cc core/group_test.cc core/kinds_test.cc
            core/lattice_test.cc core/operations_test.cc
    USES invcong_test_support)

  invcong_test(client_test
    SOURCES client/files_test.cc client/syntax_test.cc
    USES invcong_syntax invcong_test_support)
endif()

# Any compiler checks it; only Clang can link it.
invcong_library(invcong_fuzz_target SOURCES fuzz/reader_fuzzer.cc USES invcong_syntax)
if(INVCONG_SANITIZE MATCHES fuzzer)
  add_executable(reader_fuzzer fuzz/reader_fuzzer.cc)
  target_link_libraries(reader_fuzzer PRIVATE invcong_syntax -fsanitize=fuzzer)
endif()

if(NOT INVCONG_SANITIZE)
  add_subdirectory(bench)
endif()
add_subdirectory(end_to_end)
