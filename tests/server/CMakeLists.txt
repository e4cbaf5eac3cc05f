# Its tests carry the label that ThreadSanitizer's run selects.
invcong_test(threads_test
  SOURCES core_threads_test.cc machine_test.cc scheduler_test.cc store_test.cc traffic_test.cc
  USES invcong_congruence invcong_kinds invcong_monitoring invcong_store invcong_system
       invcong_traffic)

if(NOT INVCONG_SANITIZE STREQUAL "thread")
  invcong_test(message_test
    SOURCES message_memory_test.cc
    USES invcong_message_memory invcong_messages)
endif()
