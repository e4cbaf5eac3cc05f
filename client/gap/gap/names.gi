# Names in a lasting session. GAP has no method of its own here, so a refusal is an error.

INVCONG.LastingSession := function(name)
  local link;
  if not IsString(name) then
    ErrorNoReturn("the 1st argument must be a string");
  fi;
  link := INVCONG.CurrentLink();
  if link.name = "" then
    ErrorNoReturn("invcong: names need a lasting session: set the preference \"Session\"");
  fi;
  return INVCONG.OpenSession(link, link.name);
end;

INVCONG.Demand := {session, method, parts} ->
  INVCONG.Require(session.link, INVCONG.Send(session, method, parts));

InstallGlobalFunction(InvcongBindName, function(name, object)
  local session, value;
  session := INVCONG.LastingSession(name);
  if object = fail then
    value := [];
  elif IsSemigroup(object) then
    value := [" value{semigroup:", INVCONG.Must(INVCONG.Semigroup(object)), "}"];
  elif INVCONG.TwoSided(object) then
    value := [" value{congruence:", INVCONG.Must(INVCONG.Congruence(object)), "}"];
  else
    ErrorNoReturn("the 2nd argument must be a semigroup, a congruence or fail");
  fi;
  INVCONG.Demand(session, "BindName", Concatenation(["name:", INVCONG.Quoted(name)], value));
end);

# For each field of the message Element, the function from one such message to its element.
INVCONG.Readers := rec(
  partial_perm := INVCONG.PartialPerms.read,
  permutation := INVCONG.Permutations.read,
  transformation := INVCONG.Transformations.read,
  matrix := r -> INVCONG.Matrices([[[Z(r.matrix.field_order)]]]).read(r));

INVCONG.SemigroupOfDefinition := function(definition)
  local messages, field, generators, inverts;
  if definition.table <> [] then
    return SemigroupByMultiplicationTable(List(definition.table, row -> row.entries));
  fi;
  messages := Concatenation(definition.generators, definition.inverses);
  field := RecNames(messages[1])[1];
  if not IsBound(INVCONG.Readers.(field)) then
    ErrorNoReturn("invcong: elements of this kind need the Semigroups package: ", field);
  fi;
  generators := List(messages, INVCONG.Readers.(field));
  inverts := INVCONG.KindOf(generators).inverts;
  if field = "permutation" then
    return Group(generators);
  elif inverts and definition.monoid then
    return InverseMonoid(generators);
  elif inverts then
    return InverseSemigroup(generators);
  elif definition.monoid then
    return Monoid(generators);
  fi;
  return Semigroup(generators);
end;

InstallGlobalFunction(InvcongGetName, function(name)
  local session, value, reference, id, exported, definition, S, kind, pairs;
  session := INVCONG.LastingSession(name);
  value := INVCONG.Demand(session, "GetName", ["name:", INVCONG.Quoted(name)])[1].value;
  if IsBound(value.semigroup) then
    id := value.semigroup;
  elif IsBound(value.congruence) then
    reference := ["congruence:", INVCONG.Quoted(value.congruence)];
    id := INVCONG.Demand(session, "DescribeCongruence", reference)[1].congruence.semigroup;
  else
    ErrorNoReturn("invcong: ", name, " is neither a semigroup nor a congruence");
  fi;
  exported := First(INVCONG.Demand(session, "ExportSession", []), item -> item.id = id);
  if exported = fail then
    ErrorNoReturn("invcong: ", name, " was bound anew while it was being read");
  fi;
  definition := exported.definition.semigroup;
  S := INVCONG.SemigroupOfDefinition(definition);
  SetIsInverseSemigroup(S, true);
  if IsBound(value.semigroup) then
    return S;
  fi;
  pairs := Concatenation(List(INVCONG.Demand(session, "ListGeneratingPairs", reference),
                              response -> response.pairs));
  if definition.table <> [] then
    kind := INVCONG.TableElements(ElementsFamily(FamilyObj(S)));
  else
    kind := rec(read := INVCONG.Readers.(RecNames(definition.generators[1])[1]));
  fi;
  return SemigroupCongruenceByGeneratingPairs(S, INVCONG.ReadPairs(kind, pairs));
end);
