invcong_test(core_test
  SOURCES congruence_test.cc element_test.cc group_test.cc large_group_test.cc kinds_test.cc lattice_test.cc
          limits_test.cc literal_test.cc operations_test.cc principal_test.cc
          chief_series_test.cc
          many_generators_test.cc
  USES invcong_test_support)

# It runs only the compiler, so sanitizers would add nothing.
if(NOT INVCONG_SANITIZE)
  find_program(PYTHON python3 PATHS /usr/bin NO_DEFAULT_PATH REQUIRED)
  add_test(NAME core.new_kind
           COMMAND ${PYTHON} -m pytest -q ${CMAKE_CURRENT_SOURCE_DIR}/test_new_kind.py)
  set_tests_properties(core.new_kind PROPERTIES
    ENVIRONMENT "PYTHONDONTWRITEBYTECODE=1;TEST_BUILD_DIR=${PROJECT_BINARY_DIR}" TIMEOUT 900)
endif()
