invcong_library(invcong_fake_server SOURCES fake_server.cc USES invcong_script)

invcong_test(client_test
  SOURCES counts_test.cc files_test.cc interpreter_test.cc stored_test.cc sweeps_test.cc
          syntax_test.cc
  USES invcong_fake_server invcong_test_support)
