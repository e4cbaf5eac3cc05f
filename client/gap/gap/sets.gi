# Subsets of a semigroup that the server can count, list and test. A *set* is a record with the
# `kind` of its elements and the `parts` of the message ElementSet.

# Longer lists are lazy.
INVCONG.MaxPlainLength := 1000;

# The most elements in one call.
INVCONG.PageLength := 4096;

# A set of up to so many elements is copied into GAP once that is cheaper than more questions.
INVCONG.MaxCopiedSize := 10 ^ 6;

INVCONG.NewSet := {kind, parts} -> rec(kind := kind, parts := Concatenation(["set{"], parts, ["}"]),
                                       size := fail, order := "", questions := 0, sorted := fail);

# `field` is "congruence_class" or "trace_class". Fail if x is of another kind.
INVCONG.ClassSet := function(remote, field, x)
  local element;
  element := INVCONG.Elements(remote.base.kind, "element", [x]);
  if element = fail then
    return fail;
  fi;
  return INVCONG.NewSet(remote.base.kind, [field, "{congruence:", remote, element, "}"]);
end;

INVCONG.Count := function(set)
  local count;
  if set = fail then
    return fail;
  elif set.size = fail then
    count := INVCONG.Ask("CountElements", set.parts, "count");
    if count <> fail then
      set.size := Int(count);
    fi;
  fi;
  return set.size;
end;

# Up to `length` elements, after the first `offset`; or fail.
INVCONG.Page := function(set, offset, length)
  local parts, responses;
  parts := Concatenation(set.parts, [Concatenation(
    " offset:\"", String(offset), "\" limit:\"", String(length), "\" order:\"", set.order, "\"")]);
  responses := INVCONG.InSession(session -> INVCONG.Send(session, "ListElements", parts));
  if responses = fail then
    return fail;
  elif responses <> [] then
    set.order := responses[1].order;
  fi;
  return Concatenation(List(responses, response -> List(response.elements, set.kind.read)));
end;

# As a plain list, or fail.
INVCONG.Listed := function(set)
  local elements, page;
  elements := [];
  repeat
    page := INVCONG.Page(set, Length(elements), INVCONG.PageLength);
    if page = fail then
      return fail;
    fi;
    Append(elements, page);
  until Length(page) < INVCONG.PageLength;
  return elements;
end;

# The answers of a method that takes `elements`, one for each; or fail.
INVCONG.AskForEach := function(method, parts, kind, elements, field)
  local answers, last, text, page;
  answers := [];
  while Length(answers) < Length(elements) do
    last := Minimum(Length(elements), Length(answers) + INVCONG.PageLength);
    text := INVCONG.Elements(kind, "elements", elements{[Length(answers) + 1 .. last]});
    page := INVCONG.Ask(method, Concatenation(parts, [text]), field);
    if page = fail then
      return fail;
    fi;
    Append(answers, page);
  od;
  return answers;
end;

# The elements as a strictly sorted list, which is kept; or fail.
INVCONG.Sorted := function(set)
  local elements;
  if set.sorted = fail then
    elements := INVCONG.Listed(set);
    if elements <> fail then
      set.sorted := MakeImmutable(Set(elements));
    fi;
  fi;
  return set.sorted;
end;

# Counts one more question of `asker`. A call takes about as long as copying four elements.
INVCONG.IsWorthCopying := function(asker, set)
  asker.questions := asker.questions + 1;
  return asker.questions > 10 and INVCONG.Count(set) <> fail
         and set.size <= Minimum(INVCONG.MaxCopiedSize, 4 * asker.questions);
end;

# True, false, or fail if the server refuses.
INVCONG.Contains := function(set, x)
  local text, answers;
  if set.sorted <> fail or (INVCONG.IsWorthCopying(set, set) and INVCONG.Sorted(set) <> fail) then
    return x in set.sorted;
  fi;
  text := INVCONG.Elements(set.kind, "elements", [x]);
  if text = fail then
    return false;
  fi;
  answers := INVCONG.Ask("TestElements", Concatenation(set.parts, [text]), "contained");
  if answers = fail then
    return fail;
  fi;
  return answers[1];
end;

# A list of `length` different items that are made when they are asked for, by `item(position)`.
# `contains(x)` is a quick test for membership, and `what` names the items.
INVCONG.LazyList := function(family, length, what, item, contains)
  local list;
  list := EnumeratorByFunctions(CollectionsFamily(family), rec(
    Length := list -> length,
    ElementNumber := function(list, position)
      if position > length then
        ErrorNoReturn("List Element: <list>[", position, "] must have an assigned value");
      fi;
      return item(position);
    end,
    Membership := {x, list} -> IsIdenticalObj(FamilyObj(x), family) and contains(x),
    NumberElement := function(list, x)
      local position;
      if not x in list then
        return fail;
      fi;
      position := 1;
      while item(position) <> x do
        position := position + 1;
      od;
      return position;
    end,
    PrintObj := function(list)
      Print("<list of ", length, " ", what, ">");
    end));
  SetIsFinite(list, true);
  SetIsSmallList(list, length <= MAX_SIZE_LIST_INTERNAL);
  return list;
end;

# A strictly sorted list that is made by `make()` when more than its length is first needed, and is
# shown as a plain one is.
INVCONG.DeferredList := function(family, length, make)
  local made, plain, list;
  made := fail;
  plain := function()
    if made = fail then
      made := MakeImmutable(make());
    fi;
    return made;
  end;
  list := EnumeratorByFunctions(CollectionsFamily(family), rec(
    Length := list -> length,
    ElementNumber := {list, position} -> plain()[position],
    NumberElement := {list, x} -> Position(plain(), x),
    AsList := list -> plain(),
    ViewObj := function(list)
      ViewObj(plain());
    end,
    PrintObj := function(list)
      PrintObj(plain());
    end));
  SetIsFinite(list, true);
  SetIsSmallList(list, true);
  SetIsSSortedList(list, true);
  return list;
end;

# The function from positions to elements. It reads further ahead while they follow each other.
INVCONG.Reader := function(set)
  local page;
  page := rec(offset := 0, elements := []);
  return function(position)
    local length;
    if position <= page.offset or position > page.offset + Length(page.elements) then
      length := 8;
      if position = page.offset + Length(page.elements) + 1 then
        length := Minimum(INVCONG.PageLength, 4 * Length(page.elements) + 8);
      fi;
      page := rec(offset := position - 1,
                  elements := INVCONG.Must(INVCONG.Page(set, position - 1, length)));
    fi;
    return page.elements[position - page.offset];
  end;
end;

# The elements as a list, which is lazy if it is long; or fail.
INVCONG.Members := function(set)
  if INVCONG.Count(set) = fail then
    return fail;
  elif set.size <= INVCONG.MaxPlainLength then
    return INVCONG.Sorted(set);
  fi;
  return INVCONG.LazyList(set.kind.family, set.size, "elements", INVCONG.Reader(set),
                          x -> INVCONG.Must(INVCONG.Contains(set, x)));
end;
