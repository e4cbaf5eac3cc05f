invcong_library(invcong_element
  SOURCES element/partial_perm_kind.cc element/point_map.cc element/shuffle.cc
  USES invcong_common absl::hash)

invcong_library(invcong_graph
  SOURCES graph/word_graph.cc
  USES absl::flat_hash_map absl::span absl::statusor)

invcong_library(invcong_group
  SOURCES group/basic_orbit.cc group/homomorphism.cc group/normal_generators.cc
          group/perm_group.cc group/rational_classes.cc group/subgroup_table.cc
          group/transversal_walk.cc
  USES invcong_element absl::flat_hash_map)

invcong_library(invcong_semigroup
  SOURCES semigroup/element_set.cc semigroup/layer.cc semigroup/partial_perm_semigroup.cc
          semigroup/order.cc semigroup/semigroup.cc semigroup/subset_ranking.cc
  USES invcong_graph invcong_group absl::flat_hash_set)

invcong_library(invcong_congruence
  SOURCES congruence/classes.cc congruence/congruence.cc congruence/fibre.cc congruence/folding.cc
          congruence/kernel_trace.cc congruence/operations.cc congruence/pairs.cc
          congruence/properties.cc congruence/special.cc congruence/trace.cc
  USES invcong_semigroup)

invcong_library(invcong_lattice
  SOURCES lattice/lattice.cc lattice/principal.cc
  USES invcong_congruence)

invcong_library(invcong_kinds
  SOURCES kinds/kinds.cc
  USES invcong_semigroup)
