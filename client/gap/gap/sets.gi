# Subsets of a semigroup that the server can count, list and test. A *set* is a record with the
# `kind` of its elements, the `parts` of a request's field "set", and those of a message AnySet.

# Longer lists are lazy, and so is a longer enumerator.
INVCONG.MaxPlainLength := 10 ^ 5;
INVCONG.MaxPlainEnumerator := 1000;

# The most elements in one call.
INVCONG.PageLength := 4096;

# A set of up to so many elements is copied into GAP once that is cheaper than more questions.
INVCONG.MaxCopiedSize := 10 ^ 6;

# No more than so many things are read through.
INVCONG.MaxListedLength := 10 ^ 8;

# This is an error and not left to GAP, whose own methods would fill the memory.
INVCONG.CheckListable := function(length, what)
  if length > INVCONG.MaxListedLength then
    ErrorNoReturn("invcong: ", length, " ", what, " are too many to list");
  fi;
end;

INVCONG.NewSet := {kind, parts} -> rec(
  kind := kind, parts := Concatenation(["set{"], parts, ["}"]),
  as_any_set := Concatenation(["elements{"], parts, ["}"]),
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
    if Length(page) = INVCONG.PageLength and INVCONG.Count(set) <> fail then
      INVCONG.CheckListable(set.size, "elements");
    fi;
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

# The same if the kind is one to sort, and otherwise in the server's order.
INVCONG.Plain := function(set)
  if INVCONG.Sorts(set.kind) then
    return INVCONG.Sorted(set);
  fi;
  return INVCONG.Listed(set);
end;

# Counts one more question of `asker`. A call takes about as long as copying four elements.
INVCONG.IsWorthCopying := function(asker, set)
  asker.questions := asker.questions + 1;
  return asker.questions > 10 and INVCONG.Sorts(set.kind) and INVCONG.Count(set) <> fail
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
