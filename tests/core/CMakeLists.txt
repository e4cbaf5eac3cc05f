invcong_test(core_test
  SOURCES congruence_test.cc element_test.cc group_test.cc large_group_test.cc kinds_test.cc lattice_test.cc
          limits_test.cc literal_test.cc operations_test.cc principal_test.cc
          chief_series_test.cc covers_test.cc derived_test.cc
          bipartitions_test.cc constructions_test.cc families_test.cc
          many_generators_test.cc pinned_order_test.cc
  USES forced_method invcong_test_support)

# Semigroups small enough for brute force are listed, so those tests run again with the covers.
string(JOIN : by_covers Seeds/SmallSemigroups.* Degrees/WideSemigroups.* Trace.* Kinds.* Lattice.*
       Operations.* Order.* Principal.* Progress.* Special.* KernelTrace.* Derived.*BruteForce
       Families.*BruteForce)
if(INVCONG_SANITIZE)
  string(JOIN : by_covers Seeds/SmallSemigroups.*/0 Kinds.BlockBijections* Operations.JoinMeet*
         Progress.* KernelTrace.* Derived.Chains*)
endif()
gtest_discover_tests(core_test TEST_PREFIX ByCovers. TEST_FILTER ${by_covers}
                     DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
                     PROPERTIES ENVIRONMENT TEST_METHOD=covers LABELS core_test TIMEOUT 900)

# It runs only the compiler, on every layer, so sanitizers would add nothing.
if(NOT INVCONG_SANITIZE AND NOT INVCONG_CORE_ONLY)
  find_program(PYTHON python3 PATHS /usr/bin NO_DEFAULT_PATH REQUIRED)
  add_test(NAME core.new_kind
           COMMAND ${PYTHON} -m pytest -q ${CMAKE_CURRENT_SOURCE_DIR}/test_new_kind.py)
  set_tests_properties(core.new_kind PROPERTIES
    ENVIRONMENT "PYTHONDONTWRITEBYTECODE=1;TEST_BUILD_DIR=${PROJECT_BINARY_DIR}" TIMEOUT 900)
endif()

invcong_test(compare_test
  SOURCES compare_test.cc
  USES forced_method invcong_compare invcong_test_support)
if(NOT INVCONG_SANITIZE)
  gtest_discover_tests(compare_test TEST_PREFIX ByCovers. TEST_FILTER *BruteForce
                       DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
                       PROPERTIES ENVIRONMENT TEST_METHOD=covers LABELS compare_test TIMEOUT 900)
endif()
