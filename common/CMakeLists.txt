invcong_library(invcong_common
  SOURCES bipartition.cc finite_field.cc graph_element.cc linear_algebra.cc literal.cc matrices.cc
          partial_perm.cc text.cc total_maps.cc
  USES absl::core_headers absl::inlined_vector absl::span absl::status absl::statusor absl::str_format absl::strings
       PkgConfig::GMP)

# The arithmetic of elements is here, and is compiled as the core is.
target_compile_options(invcong_common PRIVATE $<$<CONFIG:Release>:-O3> $<$<CONFIG:Debug>:-O1>)

invcong_library(invcong_system
  SOURCES process.cc
  USES invcong_common)

target_compile_definitions(invcong_system PUBLIC INVCONG_VERSION="${PROJECT_VERSION}")
