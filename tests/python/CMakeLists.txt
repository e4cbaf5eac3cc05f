# The Python library, from its source, against the real programs. They would gain nothing from the
# sanitizers that the tests of the programs do not.
find_program(PYTHON python3 PATHS /usr/bin NO_DEFAULT_PATH REQUIRED)
set(environment
    PYTHONPATH=${PROJECT_SOURCE_DIR}/client/python:${PROJECT_SOURCE_DIR}/tests/end_to_end
    PYTHONDONTWRITEBYTECODE=1 GRPC_ENABLE_FORK_SUPPORT=0 TEST_BUILD_DIR=${PROJECT_BINARY_DIR})

file(GLOB files CONFIGURE_DEPENDS test_*.py)
foreach(file ${files})
  string(REGEX REPLACE ".*/test_(.*)\\.py$" "python.\\1" name ${file})
  add_test(NAME ${name} COMMAND ${PYTHON} -m pytest -q ${file})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" LABELS release TIMEOUT 1500)
endforeach()
