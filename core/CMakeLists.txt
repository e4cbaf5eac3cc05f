add_compile_options($<$<CONFIG:Release>:-O3> $<$<CONFIG:Debug>:-O1>)

invcong_library(invcong_base
  SOURCES base/buffer.cc base/memory.cc base/parallel.cc
  USES invcong_common absl::cord TBB::tbb)

invcong_library(invcong_element
  SOURCES element/partial_perm_kind.cc element/point_map.cc element/shuffle.cc
  USES invcong_base absl::hash)

invcong_library(invcong_graph
  SOURCES graph/word_graph.cc
  USES invcong_base absl::flat_hash_map)

invcong_library(invcong_group
  SOURCES group/abelian_quotients.cc group/basic_orbit.cc group/chief_series.cc
          group/double_cosets.cc group/element_closures.cc group/factor_group.cc
          group/giant.cc group/group_pool.cc
          group/homomorphism.cc group/join_irreducibles.cc group/normal_complements.cc
          group/normal_generators.cc group/perm_group.cc group/random_chain.cc
          group/random_elements.cc group/rational_classes.cc group/subgroup_table.cc
          group/transversal_walk.cc group/verification.cc
  USES invcong_element absl::flat_hash_map)

invcong_library(invcong_poset
  SOURCES poset/partial_order.cc poset/symmetry.cc
  USES invcong_base absl::cleanup PkgConfig::NAUTY)

invcong_library(invcong_semigroup
  SOURCES semigroup/alphabet.cc semigroup/element_set.cc semigroup/generating_set.cc
          semigroup/identity.cc semigroup/member_walk.cc semigroup/order.cc semigroup/semigroup.cc
          semigroup/sheet.cc
  USES invcong_graph invcong_group absl::flat_hash_set)

invcong_library(invcong_listing
  SOURCES semigroup/listing/layer.cc semigroup/listing/subset_ranking.cc
  USES invcong_semigroup)

invcong_library(invcong_covers
  SOURCES semigroup/covers/cover_graph.cc semigroup/covers/cover_search.cc
          semigroup/covers/cover_table.cc semigroup/covers/descent_diagram.cc
          semigroup/covers/point_orders.cc
  USES invcong_semigroup)

invcong_library(invcong_choice
  SOURCES semigroup/choice/effort_estimate.cc semigroup/choice/method_choice.cc
  USES invcong_covers invcong_listing)

invcong_library(invcong_congruence
  SOURCES congruence/classes.cc congruence/congruence.cc congruence/falling_loops.cc
          congruence/fibre.cc congruence/folding.cc
          congruence/kernel_generators.cc congruence/kernel_trace.cc congruence/operations.cc
          congruence/pairs.cc congruence/properties.cc congruence/special.cc congruence/trace.cc
          congruence/transfer.cc
  USES invcong_semigroup)

invcong_library(invcong_lattice
  SOURCES lattice/join_generators.cc lattice/lattice.cc lattice/principal.cc lattice/signatures.cc
  USES invcong_congruence)

invcong_library(invcong_derived
  SOURCES derived/direct_product.cc derived/faithful_action.cc derived/generated.cc
          derived/juxtaposer.cc derived/part_table.cc derived/quotient.cc derived/subsemigroups.cc
  USES invcong_congruence invcong_kinds)

invcong_library(invcong_compare
  SOURCES compare/containment.cc compare/home.cc compare/inclusion.cc compare/relations.cc
          compare/subset.cc
  USES invcong_derived)

invcong_library(invcong_kinds
  SOURCES kinds/arithmetic.cc kinds/block_bijections.cc kinds/boolean_matrices.cc kinds/families.cc
          kinds/field_matrices.cc kinds/kinds.cc kinds/letters.cc kinds/partial_perms.cc
          kinds/permutations.cc kinds/representation.cc kinds/tables.cc kinds/total_map_monoid.cc
          kinds/transformations.cc kinds/bipartitions.cc kinds/constructions.cc kinds/graphs.cc
          kinds/triples.cc
  USES invcong_choice invcong_poset)
