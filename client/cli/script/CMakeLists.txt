# The script language, in layers. Each may include and link only those above it in this file, which
# tests/client/ checks. None links gRPC, so the language can be tested and fuzzed without a server.

# What a script computes with, and all that needs no server.
invcong_library(invcong_script_values
  SOURCES values/callable.cc values/differences.cc values/elements.cc values/integers.cc
          values/list_builder.cc values/value.cc
          values/kinds/bipartitions.cc values/kinds/graph_elements.cc values/kinds/kind.cc
          values/kinds/matrices.cc values/kinds/partial_perms.cc values/kinds/permutations.cc
          values/kinds/table_elements.cc values/kinds/transformations.cc
          values/kinds/triple_elements.cc
  USES invcong_proto)

# The values that stand for something on the server, and the context through which they ask it.
invcong_library(invcong_script_sets
  SOURCES sets/catalogue.cc sets/collection.cc sets/context.cc sets/derived.cc sets/generators.cc
          sets/greens.cc sets/members.cc sets/natural_map.cc sets/product_map.cc sets/quotients.cc
          sets/range.cc sets/rows.cc sets/sets.cc sets/tables.cc
  USES invcong_script_values absl::flat_hash_set)

# What applies to values of every type: arithmetic, =, in, order and printing.
invcong_library(invcong_script_operators
  SOURCES operators/arithmetic.cc operators/equality.cc operators/membership.cc operators/order.cc
          operators/printer.cc
  USES invcong_script_sets invcong_syntax)

# The built-in functions, and the table of them.
invcong_library(invcong_script_functions
  SOURCES functions/arguments.cc functions/collection_functions.cc functions/congruence_functions.cc
          functions/derived_functions.cc functions/element_functions.cc
          functions/element_part_functions.cc functions/family_functions.cc
          functions/greens_functions.cc functions/integer_functions.cc functions/map_functions.cc
          functions/messages.cc functions/picture_functions.cc functions/property_functions.cc
          functions/semigroup_functions.cc functions/sweep_functions.cc functions/table.cc
  USES invcong_script_operators invcong_files)

# Statements, expressions and variables, and how a session keeps and exports those.
invcong_library(invcong_script
  SOURCES interpreter/detach.cc interpreter/evaluator.cc interpreter/exporter.cc
          interpreter/interpreter.cc interpreter/stored.cc interpreter/variables.cc
  USES invcong_script_functions)
