if(NOT TARGET invcong_fake_server)
  return()
endif()

# invcong_fuzzer(NAME LIBRARY): any compiler checks it; only Clang can link it.
function(invcong_fuzzer name library)
  if(INVCONG_SANITIZE MATCHES fuzzer)
    add_executable(${name} ${name}.cc)
    target_link_libraries(${name} PRIVATE ${library} -fsanitize=fuzzer)
  else()
    invcong_library(${name} SOURCES ${name}.cc USES ${library})
  endif()
endfunction()

invcong_fuzzer(reader_fuzzer invcong_files)
invcong_fuzzer(script_fuzzer invcong_fake_server)
invcong_fuzzer(unpack_fuzzer invcong_files)
