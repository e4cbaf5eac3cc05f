set(generated ${CMAKE_CURRENT_BINARY_DIR})
set(protos)
set(message_sources)
foreach(name definitions elements errors invcong sessions)
  list(APPEND protos ${CMAKE_CURRENT_SOURCE_DIR}/invcong/v1/${name}.proto)
  list(APPEND message_sources ${generated}/invcong/v1/${name}.pb.cc)
  list(APPEND headers ${generated}/invcong/v1/${name}.pb.h)
endforeach()
set(service ${generated}/invcong/v1/invcong.grpc.pb)

add_custom_command(
  OUTPUT ${message_sources} ${headers} ${service}.cc ${service}.h
  COMMAND protobuf::protoc -I ${CMAKE_CURRENT_SOURCE_DIR} -I ${Protobuf_INCLUDE_DIRS}
          --cpp_out=${generated} --grpc_out=${generated}
          --plugin=protoc-gen-grpc=${GRPC_CPP_PLUGIN} ${protos}
  DEPENDS ${protos}
  VERBATIM)

add_library(invcong_messages STATIC ${message_sources})
target_include_directories(invcong_messages SYSTEM PUBLIC ${generated})
target_link_libraries(invcong_messages PUBLIC protobuf::libprotobuf)
set_target_properties(invcong_messages PROPERTIES UNITY_BUILD OFF)

# Thousands of templates that only forward calls: optimising them harder buys nothing. Only the
# benchmark uses them.
add_library(invcong_stubs STATIC EXCLUDE_FROM_ALL ${service}.cc)
target_compile_options(invcong_stubs PRIVATE $<$<CONFIG:Release>:-O1>)
target_link_libraries(invcong_stubs PUBLIC invcong_messages invcong_grpc)

invcong_library(invcong_proto
  SOURCES convert.cc error_details.cc
  USES invcong_common invcong_messages)
