# Any compiler checks it; only Clang can link it.
invcong_library(invcong_fuzz_target SOURCES reader_fuzzer.cc USES invcong_syntax)
if(INVCONG_SANITIZE MATCHES fuzzer)
  add_executable(reader_fuzzer reader_fuzzer.cc)
  target_link_libraries(reader_fuzzer PRIVATE invcong_syntax -fsanitize=fuzzer)
endif()
