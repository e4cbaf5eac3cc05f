cmake_minimum_required(VERSION 3.25)

# The file VERSION serves the programs, the GAP package and the Python library.
file(STRINGS VERSION version)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS VERSION)
project(invcong VERSION ${version} LANGUAGES C CXX
        DESCRIPTION "Congruences of finite inverse semigroups")

option(INVCONG_TESTS "Build the tests and benchmarks" ON)
option(INVCONG_CORE_ONLY "Build only the core and its tests, which need no gRPC" OFF)
option(INVCONG_WERROR "Treat warnings as errors" OFF)
set(INVCONG_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

include(cmake/Compiler.cmake)
include(cmake/Dependencies.cmake)

add_subdirectory(common)
add_subdirectory(core)
if(NOT INVCONG_CORE_ONLY)
  add_subdirectory(proto)
  add_subdirectory(server)
  add_subdirectory(client/cli)
  include(cmake/Install.cmake)
endif()

if(INVCONG_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()

include(cmake/BuildTime.cmake)
