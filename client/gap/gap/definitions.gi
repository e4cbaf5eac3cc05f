# GAP's objects for the definitions in a session. GAP has no method of its own here, so a refusal is
# an error.
#
# A *source* is a record with the `session`, the `name` that is being read and what was `exported`.
# What is built is a record with the `object`, the `field` of the message Element that its elements
# have, and the function `read` from such a message to an element. For a congruence, these are the
# elements of its semigroup. A `known_part` is a subsemigroup for which GAP has an object of its own.

INVCONG.Demand := {session, method, parts} ->
  INVCONG.Require(session.link, INVCONG.Send(session, method, parts));

# What is built for an object with the same kind of element as `other`.
INVCONG.Like := {other, object} -> rec(object := object, field := other.field, read := other.read);

# For each field of the message Element, the function from one such message to its element.
INVCONG.Readers := rec(
  partial_perm := INVCONG.PartialPerms.read,
  permutation := INVCONG.Permutations.read,
  transformation := INVCONG.Transformations.read,
  matrix := r -> INVCONG.Matrices([[[Z(r.matrix.field_order)]]]).read(r));

# The inverse semigroup, or monoid, that these generate. They are closed under inversion unless their
# kind inverts.
INVCONG.Generate := function(generators, monoid)
  local kind, inverts;
  if IsPerm(generators[1]) then
    return Group(generators);
  fi;
  kind := INVCONG.KindOf(generators);
  inverts := kind <> fail and kind.inverts;
  if inverts and monoid then
    return InverseMonoid(generators);
  elif inverts then
    return InverseSemigroup(generators);
  elif monoid then
    return MonoidByGenerators(generators);
  fi;
  return SemigroupByGenerators(generators);
end;

# The elements of the semigroup `id`, with their inverses in it unless their kind inverts.
INVCONG.WithInverses := function(source, id, elements, read)
  local kind, invert;
  kind := INVCONG.Must(INVCONG.KindOf(elements));
  if kind.inverts then
    return elements;
  fi;
  invert := x -> INVCONG.Demand(source.session, "Multiply", [
    "factors{exponent:\"-1\" element{", kind.write(x), "}} semigroup:", INVCONG.Quoted(id)])[1];
  return Concatenation(elements, List(elements, x -> read(invert(x).product)));
end;

INVCONG.BuildGenerated := function(source, id, definition)
  local messages, field, read, generators;
  messages := Concatenation(definition.generators, definition.inverses);
  if IsEmpty(messages) then
    ErrorNoReturn("invcong: the semigroup was defined by a newer program");
  fi;
  field := RecNames(messages[1])[1];
  if not IsBound(INVCONG.Readers.(field)) then
    ErrorNoReturn("invcong: elements of this kind need the Semigroups package: ", field);
  fi;
  read := INVCONG.Readers.(field);
  generators := List(messages, read);
  if field = "bipartition" then
    generators := INVCONG.WithInverses(source, id, generators, read);
  fi;
  return rec(object := INVCONG.Generate(generators, definition.monoid), field := field,
             read := read);
end;

INVCONG.BuildTable := function(rows)
  local S;
  S := SemigroupByMultiplicationTable(List(rows, row -> row.entries));
  return rec(object := S, field := "table_element",
             read := INVCONG.TableElements(ElementsFamily(FamilyObj(S))).read);
end;

# `id` is that of the congruence, here and for a kernel.
INVCONG.BuildQuotient := function(source, id)
  local C;
  C := INVCONG.Build(source, id);
  return rec(object := Source(C.object) / C.object, field := C.field,
             read := r -> EquivalenceClassOfElementNC(C.object, C.read(r)));
end;

INVCONG.BuildKernel := function(source, id)
  local C;
  C := INVCONG.Build(source, id);
  return INVCONG.Like(C, KernelOfSemigroupCongruence(C.object));
end;

INVCONG.BuildIdeal := {parent, generators} ->
  INVCONG.Like(parent, SemigroupIdealByGenerators(parent.object, generators));

# A semigroup that GAP can know only by generators, which the server finds. `part` is the message
# that names the semigroup whose kind of element it has.
INVCONG.BuildByDescription := function(source, id, part)
  local parent, described, generators;
  parent := INVCONG.Build(source, part.semigroup);
  described := INVCONG.Demand(source.session, "DescribeSemigroup",
                              ["include_generators:true semigroup:", INVCONG.Quoted(id)])[1];
  generators := INVCONG.WithInverses(source, id, List(described.generators, parent.read),
                                     parent.read);
  if IsBound(parent.known_part) and Set(generators) = GeneratorsOfSemigroup(parent.known_part) then
    return INVCONG.Like(parent, parent.known_part);
  fi;
  return INVCONG.Like(parent, INVCONG.Generate(generators, false));
end;

INVCONG.PartBuilder := attribute -> function(source, id, parent)
  parent := INVCONG.Build(source, parent);
  return INVCONG.Like(parent, attribute(parent.object));
end;

# For fields of the message SemigroupDefinition, functions of the source, the id and that field.
INVCONG.Builders := rec(
  quotient := {source, id, congruence} -> INVCONG.BuildQuotient(source, congruence),
  kernel := {source, id, congruence} -> INVCONG.BuildKernel(source, congruence),
  ideal := function(source, id, part)
    local parent;
    parent := INVCONG.Build(source, part.semigroup);
    return INVCONG.BuildIdeal(parent, List(part.elements, parent.read));
  end,
  subsemigroup := INVCONG.BuildByDescription,
  extension := INVCONG.BuildByDescription,
  maximal_subgroup := INVCONG.BuildByDescription,
  minimal_ideal := INVCONG.PartBuilder(MinimalIdeal),
  semilattice := INVCONG.PartBuilder(IdempotentGeneratedSubsemigroup),
  group_of_units := INVCONG.PartBuilder(GroupOfUnits));

INVCONG.BuildSemigroup := function(source, id, definition)
  local field, built;
  field := First(RecNames(INVCONG.Builders), name -> IsBound(definition.(name)));
  if field <> fail then
    built := INVCONG.Builders.(field)(source, id, definition.(field));
  elif definition.table <> [] then
    built := INVCONG.BuildTable(definition.table);
  else
    built := INVCONG.BuildGenerated(source, id, definition);
  fi;
  if not INVCONG.IsKnownInverse(built.object) then
    SetIsInverseSemigroup(built.object, true);
  fi;
  return built;
end;

INVCONG.BuildCongruence := function(source, id)
  local reference, S, pairs;
  reference := ["congruence:", INVCONG.Quoted(id)];
  S := INVCONG.Build(source, INVCONG.Demand(source.session, "DescribeCongruence",
                                            reference)[1].congruence.semigroup);
  pairs := Concatenation(List(INVCONG.Demand(source.session, "ListGeneratingPairs", reference),
                              response -> response.pairs));
  pairs := INVCONG.ReadPairs(S, pairs);
  return INVCONG.Like(S, SemigroupCongruenceByGeneratingPairs(S.object, pairs));
end;

# Each definition is built once, so that what is made from it shares its elements.
INVCONG.Build := function(source, id)
  local item;
  item := First(source.exported, item -> item.id = id);
  if item = fail then
    ErrorNoReturn("invcong: ", source.name, " was bound anew while it was being read");
  elif IsBound(item.built) then
    return item.built;
  elif IsBound(item.definition.semigroup) then
    item.built := INVCONG.BuildSemigroup(source, id, item.definition.semigroup);
  else
    item.built := INVCONG.BuildCongruence(source, id);
  fi;
  return item.built;
end;
