# The kinds of element that the server knows. A *kind* is a record with:
#   family        That of the elements.
#   write(x)      The text of the message Element, or fail if no semigroup of the kind holds x.
#   read(r)       The element, from that message as a record.
#   inverts       Whether x ^ -1 is the inverse of x in any inverse semigroup that holds it.
#   field_order   That of the field over which matrices are written, and 0 for other elements.
#   define(S, generators)   The remote of the semigroup S with these generators, or fail.
# If the elements are congruence classes, the kind also has their `congruence`.

# Fills in the usual `field_order`, and the `define` that sends the generators themselves.
INVCONG.NewKind := function(kind)
  if not IsBound(kind.field_order) then
    kind.field_order := 0;
  fi;
  if not IsBound(kind.define) then
    kind.define := {S, generators} -> INVCONG.ByGenerators(kind, S, generators);
  fi;
  return kind;
end;

# GAP compares two classes by going through them, so the package does not sort these.
INVCONG.Sorts := kind -> not IsBound(kind.congruence);

INVCONG.Numbers := function(numbers)
  local text, n;
  if Length(numbers) = 0 then
    return "[]";
  fi;
  text := "[";
  for n in numbers do
    Append(text, STRING_INT(n));
    Add(text, ',');
  od;
  text[Length(text)] := ']';
  return text;
end;

# As in rows{entries:[1,2]} rows{entries:[2,1]}.
INVCONG.Rows := {opening, rows} ->
  Concatenation(List(rows, row -> Concatenation(opening, INVCONG.Numbers(row), "}")));

INVCONG.Map := {opening, domain, images} ->
  Concatenation(opening, INVCONG.Numbers(domain), "images:", INVCONG.Numbers(images), "}");

INVCONG.PartialPerms := INVCONG.NewKind(rec(
  family := PartialPermFamily,
  write := x -> INVCONG.Map("partial_perm{domain:", DomainOfPartialPerm(x),
                            ImageListOfPartialPerm(x)),
  read := r -> PartialPermNC(r.partial_perm.domain, r.partial_perm.images),
  inverts := true));

INVCONG.Permutations := INVCONG.NewKind(rec(
  family := PermutationsFamily,
  write := x -> INVCONG.Map("permutation{domain:", MovedPoints(x), OnTuples(MovedPoints(x), x)),
  # A definition keeps cycles as they were given, which may be as a partial permutation.
  read := function(r)
    local map;
    map := r.(RecNames(r)[1]);
    return MappingPermListList(map.domain, map.images);
  end,
  inverts := true));

INVCONG.Transformations := INVCONG.NewKind(rec(
  family := TransformationFamily,
  write := x -> Concatenation("transformation{images:",
                              INVCONG.Numbers(ImageListOfTransformation(x)), "}"),
  read := r -> TransformationNC(r.transformation.images),
  inverts := false));

INVCONG.TableElements := function(family)
  local elements, kind;
  elements := AsSSortedList(family!.set);
  kind := INVCONG.NewKind(rec(
    family := family,
    write := x -> Concatenation("table_element:", String(x![1])),
    read := r -> elements[r.table_element],
    inverts := false));
  kind.define := function(S, generators)
    local table;
    table := INVCONG.SemigroupRemote(kind,
                                     INVCONG.Rows("table{entries:", family!.MultiplicationTable));
    # The size of an ideal would be asked of this package again.
    if not INVCONG.Ideals(S) and Size(S) = Length(elements) then
      return table;
    fi;
    return INVCONG.Within(table, S, generators);
  end;
  return kind;
end;

INVCONG.Entries := x -> List([1 .. NrRows(x)], i -> List([1 .. NrCols(x)], j -> x[i, j]));

# The kind of matrices over the least field that holds the generators, or fail if that is too large.
# A matrix that is read has the same representation as the generators.
INVCONG.Matrices := function(generators)
  local p, degree, q, values, example, field;
  p := Characteristic(generators[1][1, 1]);
  degree := Lcm(List(generators, x -> DegreeFFE(Concatenation(INVCONG.Entries(x)))));
  q := p ^ degree;
  if q > 256 then
    return fail;
  fi;
  values := List([0 .. q - 1], n -> Sum([0 .. degree - 1], k -> QuoInt(n, p ^ k) * Z(q) ^ k));
  example := First(generators, x -> Z(q) in BaseDomain(x));
  field := GF(q);
  if example <> fail then
    field := BaseDomain(example);
  fi;
  return INVCONG.NewKind(rec(
    family := FamilyObj(generators[1]),
    field_order := q,
    write := function(x)
      local rows;
      if not (IsMatrix(x) or IsMatrixObj(x)) or NrRows(x) <> NrCols(x) then
        return fail;
      fi;
      rows := List(INVCONG.Entries(x), row -> List(row, entry -> Position(values, entry)));
      if ForAny(rows, row -> fail in row) then
        return fail;
      fi;
      return Concatenation("matrix{field_order:", String(q), " ",
                           INVCONG.Rows("rows{entries:", rows - 1), "}");
    end,
    read := function(r)
      local rows;
      rows := List(r.matrix.rows, row -> values{row.entries + 1});
      if example = fail or IsMatrix(example) then
        return ImmutableMatrix(field, rows);
      fi;
      return MakeImmutable(Matrix(rows, example));
    end,
    inverts := false));
end;

# Each takes generators, and returns their kind or fail.
INVCONG.KindFinders := [
  function(generators)
    local x;
    x := generators[1];
    if IsPartialPerm(x) then
      return INVCONG.PartialPerms;
    elif IsPerm(x) then
      return INVCONG.Permutations;
    elif IsTransformation(x) then
      return INVCONG.Transformations;
    elif IsMagmaByMultiplicationTableObj(x) then
      return INVCONG.TableElements(FamilyObj(x));
    elif IsFFECollColl(x) and (IsMatrix(x) or IsMatrixObj(x)) and NrRows(x) > 0
        and not IsLieMatrix(x) then
      return INVCONG.Matrices(generators);
    fi;
    return fail;
  end];

INVCONG.KindOf := function(generators)
  local finder, kind;
  for finder in INVCONG.KindFinders do
    kind := finder(generators);
    if kind <> fail then
      return kind;
    fi;
  od;
  return fail;
end;

# The text of a repeated field, such as "elements", or fail if one is not of the kind.
INVCONG.Elements := function(kind, field, elements)
  local text, x, written;
  text := "";
  for x in elements do
    if not IsIdenticalObj(FamilyObj(x), kind.family) then
      return fail;
    fi;
    written := kind.write(x);
    if written = fail then
      return fail;
    fi;
    Append(text, Concatenation(" ", field, "{", written, "}"));
  od;
  return text;
end;

# The text of the field "pairs", or fail if they are not pairs of the kind.
INVCONG.Pairs := function(kind, pairs)
  local text, pair, a, b;
  text := "";
  for pair in pairs do
    if not IsDenseList(pair) or Length(pair) <> 2 then
      return fail;
    fi;
    a := INVCONG.Elements(kind, "a", [pair[1]]);
    b := INVCONG.Elements(kind, "b", [pair[2]]);
    if a = fail or b = fail then
      return fail;
    fi;
    Append(text, Concatenation(" pairs{", a, b, "}"));
  od;
  return text;
end;

INVCONG.ReadPairs := {kind, pairs} -> List(pairs, pair -> [kind.read(pair.a), kind.read(pair.b)]);
