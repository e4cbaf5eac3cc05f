invcong_test(client_test
  SOURCES files_test.cc syntax_test.cc
  USES invcong_syntax invcong_test_support)
