find_package(GTest REQUIRED)
include(GoogleTest)

invcong_library(invcong_test_support
  SOURCES support/brute_force.cc support/samples.cc
  USES invcong_lattice invcong_kinds GTest::gtest)

# invcong_test(NAME SOURCES ... USES ...)
function(invcong_test name)
  cmake_parse_arguments(ARG "" "" "SOURCES;USES" ${ARGN})
  add_executable(${name} ${ARG_SOURCES})
  target_link_libraries(${name} PRIVATE invcong_options GTest::gtest_main GTest::gmock ${ARG_USES})
  set_target_properties(${name} PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
                       PROPERTIES LABELS ${name} TIMEOUT 600)
endfunction()

invcong_test(core_test
  SOURCES core/congruence_test.cc core/element_test.cc core/group_test.cc core/lattice_test.cc
          core/operations_test.cc
  USES invcong_test_support)
