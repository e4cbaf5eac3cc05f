# Its tests carry the label that ThreadSanitizer's run selects.
invcong_test(threads_test
  SOURCES scheduler_test.cc store_test.cc
  USES invcong_congruence invcong_kinds invcong_monitoring invcong_store invcong_system)
