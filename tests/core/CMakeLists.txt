invcong_test(core_test
  SOURCES congruence_test.cc element_test.cc group_test.cc kinds_test.cc lattice_test.cc
          operations_test.cc
  USES invcong_test_support)
