# The messages of the standard health and reflection services. Debian 13 has no package of them.
set(generated ${CMAKE_CURRENT_BINARY_DIR})
set(names grpc/health/v1/health grpc/reflection/v1alpha/reflection)
list(TRANSFORM names REPLACE ".+" "${CMAKE_CURRENT_SOURCE_DIR}/\\0.proto" OUTPUT_VARIABLE protos)
list(TRANSFORM names REPLACE ".+" "${generated}/\\0.pb.cc" OUTPUT_VARIABLE sources)
list(TRANSFORM names REPLACE ".+" "${generated}/\\0.pb.h" OUTPUT_VARIABLE headers)
add_custom_command(
  OUTPUT ${sources} ${headers}
  COMMAND protobuf::protoc -I ${CMAKE_CURRENT_SOURCE_DIR} --cpp_out=${generated} ${protos}
  DEPENDS ${protos}
  VERBATIM)
add_library(invcong_standard_messages STATIC ${sources})
target_include_directories(invcong_standard_messages SYSTEM PUBLIC ${generated})
target_link_libraries(invcong_standard_messages PUBLIC protobuf::libprotobuf)
set_target_properties(invcong_standard_messages PROPERTIES UNITY_BUILD OFF)

# Without gRPC, so that ThreadSanitizer can test it.
invcong_library(invcong_traffic
  SOURCES arrivals.cc traffic.cc
  USES invcong_jobs)

invcong_library(invcong_transport
  SOURCES exchange.cc health.cc received.cc reflection.cc
  USES invcong_grpc invcong_message_memory invcong_proto invcong_standard_messages invcong_traffic
       ZLIB::ZLIB)
