invcong_library(invcong_common
  SOURCES bipartition.cc finite_field.cc literal.cc matrices.cc partial_perm.cc text.cc
          total_maps.cc
  USES absl::core_headers absl::inlined_vector absl::span absl::status absl::statusor absl::str_format absl::strings
       PkgConfig::GMP)

invcong_library(invcong_system
  SOURCES process.cc
  USES invcong_common)

target_compile_definitions(invcong_system PUBLIC INVCONG_VERSION="${PROJECT_VERSION}")
