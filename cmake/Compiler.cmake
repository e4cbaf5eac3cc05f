# The language, warnings and sanitizers for everything in the project.

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The build type" FORCE)
endif()

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

# Most of the time of a compilation goes into the headers of gRPC, Protocol Buffers and Abseil, so
# each library is compiled as one unit.
set(CMAKE_UNITY_BUILD ON CACHE BOOL "Compile each library as one unit")
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0 CACHE STRING "The most files in a unit, or 0 for all")

# Only the core, which sets this back, is worth the time that -O3 takes to compile.
add_compile_options($<$<CONFIG:Release>:-O2>)

# Whether BuildTime.cmake precompiles headers. Clang and a plain Debug build go without, and so show
# whether a unit lacks an #include.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND NOT CMAKE_DISABLE_PRECOMPILE_HEADERS AND
   (CMAKE_BUILD_TYPE STREQUAL "Release" OR INVCONG_SANITIZE))
  set(INVCONG_PRECOMPILE ON)
endif()

find_program(CCACHE ccache)
if(CCACHE)
  # With paths made relative, all checkouts share the cache.
  set(CMAKE_CXX_COMPILER_LAUNCHER env CCACHE_BASEDIR=${PROJECT_SOURCE_DIR})
  if(INVCONG_PRECOMPILE)
    list(APPEND CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_CURRENT_LIST_DIR}/ccache-with-headers)
  endif()
  list(APPEND CMAKE_CXX_COMPILER_LAUNCHER ${CCACHE})
endif()

if(INVCONG_SANITIZE)
  set(CMAKE_CXX_FLAGS_DEBUG -g1)
  add_compile_options(-fsanitize=${INVCONG_SANITIZE} -fno-sanitize-recover=all
                      -fno-omit-frame-pointer -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${INVCONG_SANITIZE})
endif()

# Generated code does not link this, and so is not held to the warnings.
add_library(invcong_options INTERFACE)
target_include_directories(invcong_options INTERFACE ${PROJECT_SOURCE_DIR})
target_compile_options(invcong_options INTERFACE
  -Wall -Wextra -Wpedantic -Wshadow -Wnon-virtual-dtor -Wimplicit-fallthrough
  # GCC 12 sees overlapping copies in plain uses of std::string (its bug 105329).
  $<$<CXX_COMPILER_ID:GNU>:-Wno-restrict>
  $<$<CXX_COMPILER_ID:Clang>:-Wthread-safety>
  $<$<BOOL:${INVCONG_WERROR}>:-Werror>)
if(INVCONG_SANITIZE)
  # With sanitizers, GCC takes the moving of a std::variant for a read of its other alternatives.
  target_compile_options(invcong_options INTERFACE
    $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
endif()

# invcong_library(NAME SOURCES ... USES ...): one static library a folder, so that the linker holds
# the layers apart.
function(invcong_library name)
  cmake_parse_arguments(ARG "" "" "SOURCES;USES" ${ARGN})
  add_library(${name} STATIC ${ARG_SOURCES})
  target_link_libraries(${name} PUBLIC invcong_options ${ARG_USES})
endfunction()
