# All that reads users' text and files. It needs no server, so it can be fuzzed.
invcong_library(invcong_syntax
  SOURCES files/generator_file.cc files/table_file.cc syntax/element_parser.cc syntax/lexer.cc
          syntax/parser.cc syntax/source.cc
  USES invcong_system absl::cleanup absl::flat_hash_map absl::flat_hash_set ZLIB::ZLIB)

invcong_library(invcong_connection
  SOURCES connection.cc private_server.cc terminal.cc
  USES invcong_grpc invcong_proto invcong_system absl::cleanup)

invcong_library(invcong_script
  SOURCES script/collection.cc script/collection_functions.cc script/congruence_functions.cc
          script/context.cc script/element_functions.cc script/functions.cc script/interpreter.cc
          script/operators.cc script/picture_functions.cc script/printer.cc
          script/property_functions.cc script/remote.cc script/semigroup_functions.cc
          script/tables.cc script/value.cc script/variables.cc
  USES invcong_connection invcong_syntax)

add_executable(invcong commands.cc export.cc main.cc options.cc prompt.cc)
target_link_libraries(invcong PRIVATE invcong_script absl::time CLI11::CLI11 PkgConfig::EDIT)

# Loading some fifty shared libraries takes longer than most scripts, so the client takes what it
# needs of gRPC, Protocol Buffers and Abseil from their archives. OpenSSL stays shared, as does
# everything in the server.
option(INVCONG_STATIC_CLIENT "Link gRPC into the client" ON)
cmake_path(GET GRPC_LIBRARY PARENT_PATH libraries)
set(archives address_sorting cares gpr grpc grpc++ protobuf re2 upb)
list(TRANSFORM archives REPLACE "(.+)" "${libraries}/lib\\1.a")
foreach(archive ${archives})
  if(NOT EXISTS ${archive})
    set(INVCONG_STATIC_CLIENT OFF)
  endif()
endforeach()
if(INVCONG_STATIC_CLIENT AND NOT INVCONG_SANITIZE)
  file(GLOB abseil ${libraries}/libabsl_*.a)
  set_property(TARGET invcong PROPERTY LINK_LIBRARIES
    invcong_script invcong_connection invcong_syntax invcong_proto invcong_messages invcong_system
    invcong_common -Wl,--as-needed,--start-group ${archives} ${abseil} -Wl,--end-group
    OpenSSL::SSL ZLIB::ZLIB CLI11::CLI11 PkgConfig::EDIT -static-libstdc++)
endif()
