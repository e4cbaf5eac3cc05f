find_package(GTest REQUIRED)
include(GoogleTest)
add_compile_options($<$<CONFIG:Release>:-O1>)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})

invcong_library(invcong_test_support
  SOURCES support/both_methods.cc support/brute_force.cc support/defined.cc
          support/lattices.cc support/samples.cc
  USES invcong_derived invcong_lattice GTest::gtest)

# The brute force takes most of the time under the sanitizers.
target_compile_options(invcong_test_support PRIVATE $<$<CONFIG:Debug>:-O1>)

add_library(forced_method OBJECT support/forced_method.cc)
target_link_libraries(forced_method PUBLIC invcong_choice)

# invcong_test(NAME SOURCES ... USES ...)
function(invcong_test name)
  cmake_parse_arguments(ARG "" "" "SOURCES;USES" ${ARGN})
  add_executable(${name} ${ARG_SOURCES})
  target_link_libraries(${name} PRIVATE invcong_options GTest::gtest_main GTest::gmock ${ARG_USES})
  gtest_discover_tests(${name} DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
                       PROPERTIES LABELS ${name} TIMEOUT 900)
endfunction()

if(INVCONG_CORE_ONLY)
  add_subdirectory(core)
  return()
endif()

# Until it has timed them, ctest starts tests in this order. The long ones go first, so that the many
# short ones fill the processors to the end.
add_subdirectory(end_to_end)
add_subdirectory(python)
add_subdirectory(server)
if(NOT INVCONG_SANITIZE STREQUAL "thread")
  add_subdirectory(core)
  add_subdirectory(client)
endif()
add_subdirectory(fuzz)
if(NOT INVCONG_SANITIZE)
  add_subdirectory(bench)
  add_executable(methods_soak soak/methods_soak.cc)
  target_link_libraries(methods_soak PRIVATE invcong_test_support GTest::gtest_main)
endif()
