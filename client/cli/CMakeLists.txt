# All that reads users' files of generators and tables. It needs no server, so it can be fuzzed.
invcong_library(invcong_files
  SOURCES files/generator_file.cc files/table_file.cc
  USES invcong_syntax invcong_system absl::cleanup absl::flat_hash_map absl::flat_hash_set ZLIB::ZLIB)

invcong_library(invcong_connection
  SOURCES connection.cc dialer.cc private_server.cc server_age.cc terminal.cc
  USES invcong_grpc invcong_proto invcong_system absl::cleanup)

invcong_library(invcong_gap_link
  SOURCES gap_link/gap_text.cc gap_link/link.cc gap_link/relay.cc
  USES invcong_connection)

add_subdirectory(script)

add_executable(invcong commands.cc main.cc options.cc prompt.cc system_host.cc)
target_link_libraries(invcong PRIVATE invcong_connection invcong_gap_link invcong_script absl::time
                      CLI11::CLI11 PkgConfig::EDIT)

# Loading some fifty shared libraries takes longer than most scripts, so the client takes what it
# needs of gRPC, Protocol Buffers, Abseil and libedit from their archives. OpenSSL stays shared, as
# does everything in the server.
option(INVCONG_STATIC_CLIENT "Link gRPC into the client" ON)
cmake_path(GET GRPC_LIBRARY PARENT_PATH libraries)
set(archives address_sorting cares gpr grpc grpc++ protobuf re2 upb)
set(editor edit tinfo bsd md)
list(TRANSFORM archives REPLACE "(.+)" "${libraries}/lib\\1.a")
list(TRANSFORM editor REPLACE "(.+)" "${libraries}/lib\\1.a")
foreach(archive ${archives} ${editor})
  if(NOT EXISTS ${archive})
    set(INVCONG_STATIC_CLIENT OFF)
  endif()
endforeach()
if(INVCONG_STATIC_CLIENT AND NOT INVCONG_SANITIZE)
  file(GLOB abseil ${libraries}/libabsl_*.a)
  # The C library comes before libbsd, which would replace some of its functions.
  set_property(TARGET invcong PROPERTY LINK_LIBRARIES
    invcong_script invcong_script_functions invcong_script_operators invcong_script_sets
    invcong_script_values invcong_gap_link invcong_connection invcong_files invcong_proto invcong_syntax
    invcong_messages invcong_system invcong_common
    -Wl,--as-needed,--start-group ${archives} ${abseil} -Wl,--end-group
    OpenSSL::SSL ZLIB::ZLIB CLI11::CLI11 -Wl,-lc ${editor} PkgConfig::EDIT -static-libgcc
    -static-libstdc++)
  # Each page that the loader reads or relocates is a page fault.
  include(CheckLinkerFlag)
  set(compact LINKER:--gc-sections,-z,pack-relative-relocs)
  check_linker_flag(CXX "LINKER:--fatal-warnings;${compact}" INVCONG_LINKER_COMPACTS)
  target_link_options(invcong PRIVATE $<$<BOOL:${INVCONG_LINKER_COMPACTS}>:${compact}>)
endif()
