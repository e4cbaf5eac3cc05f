invcong_library(invcong_common
  SOURCES bipartition.cc errors.cc finite_field.cc graph_element.cc linear_algebra.cc literal.cc
          matrices.cc partial_perm.cc text.cc total_maps.cc
  USES absl::cord absl::core_headers absl::inlined_vector absl::span absl::status absl::statusor
       absl::str_format absl::strings PkgConfig::GMP)

# The arithmetic of elements is here, and is compiled as the core is.
target_compile_options(invcong_common PRIVATE $<$<CONFIG:Release>:-O3> $<$<CONFIG:Debug>:-O1>)

# The grammar of scripts. The server reads elements that are given as text with it too.
invcong_library(invcong_syntax
  SOURCES syntax/element_parser.cc syntax/element_text.cc syntax/lexer.cc syntax/parser.cc
          syntax/source.cc syntax/statement_parser.cc syntax/strings.cc
  USES invcong_common absl::cleanup absl::flat_hash_set)

invcong_library(invcong_system
  SOURCES process.cc
  USES invcong_common)

target_compile_definitions(invcong_system PUBLIC INVCONG_VERSION="${PROJECT_VERSION}")
