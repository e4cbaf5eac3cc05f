invcong_library(invcong_common
  SOURCES partial_perm.cc
  USES absl::inlined_vector absl::span absl::status absl::statusor absl::strings PkgConfig::GMP)
