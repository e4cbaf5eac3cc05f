# Debian's own Python has the packages, whatever else is first in PATH.
find_program(PYTHON python3 PATHS /usr/bin NO_DEFAULT_PATH REQUIRED)
find_program(GRPC_PYTHON_PLUGIN grpc_python_plugin REQUIRED)

set(stubs ${PROJECT_BINARY_DIR}/python)
file(GLOB protos ${PROJECT_SOURCE_DIR}/proto/invcong/v1/*.proto)
file(MAKE_DIRECTORY ${stubs})
add_custom_command(
  OUTPUT ${stubs}/invcong/v1/invcong_pb2.py
  COMMAND protobuf::protoc -I ${PROJECT_SOURCE_DIR}/proto --python_out=${stubs} --grpc_out=${stubs}
          --plugin=protoc-gen-grpc=${GRPC_PYTHON_PLUGIN} ${protos}
  DEPENDS ${protos}
  VERBATIM)
add_custom_target(python_stubs ALL DEPENDS ${stubs}/invcong/v1/invcong_pb2.py)

# The server, but with the method that TEST_METHOD names.
add_executable(forced_server $<TARGET_OBJECTS:invcongd>)
target_link_libraries(forced_server PRIVATE forced_method $<TARGET_PROPERTY:invcongd,LINK_LIBRARIES>)

set(environment PYTHONPATH=${stubs} PYTHONDONTWRITEBYTECODE=1 GRPC_ENABLE_FORK_SUPPORT=0
                TEST_BUILD_DIR=${PROJECT_BINARY_DIR} TEST_SANITIZERS=${INVCONG_SANITIZE})

function(end_to_end label)
  foreach(name ${ARGN})
    add_test(NAME end_to_end.${name}
             COMMAND ${PYTHON} -m pytest -q ${CMAKE_CURRENT_SOURCE_DIR}/test_${name}.py)
    set_tests_properties(end_to_end.${name} PROPERTIES
                         ENVIRONMENT "${environment}" LABELS ${label} TIMEOUT 1500)
  endforeach()
endfunction()

# Sanitizers would add little but time to these. They are about the files and the programs around
# ours, or start the client hundreds of times on paths that other tests take too.
set(around certificates deploy docs examples gap gap_package install proxy replicas same_in_sessions
           sets soak store_hosts)
list(APPEND around gap_harmless group_libraries)
list(APPEND around compose proxy_names three_ways)
file(GLOB others RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} CONFIGURE_DEPENDS test_*.py)
list(TRANSFORM others REPLACE "^test_(.*)\\.py$" "\\1")
list(REMOVE_ITEM others ${around})
end_to_end(programs ${others})
end_to_end(release ${around})
