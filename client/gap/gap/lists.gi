# Lists whose entries are fetched when they are read.

# `functions` are as for EnumeratorByFunctions. The list does arithmetic as plain ones do.
INVCONG.NewList := function(family, length, functions)
  local list;
  functions.Length := list -> length;
  list := EnumeratorByFunctions(CollectionsFamily(family), functions);
  SetFilterObj(list, IsInvcongListRep and IsListDefault);
  SetIsFinite(list, true);
  SetIsSmallList(list, length <= MAX_SIZE_LIST_INTERNAL);
  return list;
end;

InstallOtherMethod(MatElm, "for a list from invcong", [IsInvcongListRep, IsPosInt, IsPosInt],
                   {list, i, j} -> list[i][j]);

# The first position up to `length` at which `holds`, or fail. Of too many, only a few are tried.
INVCONG.FirstPosition := function(length, what, holds)
  local position;
  position := 1;
  while position <= length do
    if holds(position) then
      return position;
    elif position = INVCONG.MaxPlainEnumerator then
      INVCONG.CheckListable(length, what);
    fi;
    position := position + 1;
  od;
  return fail;
end;

# A list of `length` different items that are made when they are asked for, by `item(position)`.
# `contains(x)` is a quick test for membership, and `what` names the items.
INVCONG.LazyList := function(family, length, what, item, contains)
  return INVCONG.NewList(family, length, rec(
    InvcongWhat := what,
    ElementNumber := function(list, position)
      if position > length then
        ErrorNoReturn("List Element: <list>[", position, "] must have an assigned value");
      fi;
      return item(position);
    end,
    Membership := {x, list} -> IsIdenticalObj(FamilyObj(x), family) and contains(x),
    NumberElement := function(list, x)
      if not x in list then
        return fail;
      fi;
      return INVCONG.FirstPosition(length, what, position -> item(position) = x);
    end,
    PrintObj := function(list)
      Print("<list of ", length, " ", what, ">");
    end));
end;

Perform([ConstantTimeAccessList, ShallowCopy, AsSSortedList, EnumeratorSorted, SSortedList,
         SortedList], function(operation)
  InstallOtherMethod(operation, "for a list from invcong", [IsInvcongListRep], INVCONG.Rank,
                     function(list)
    if IsBound(list!.InvcongWhat) then
      INVCONG.CheckListable(Length(list), list!.InvcongWhat);
    fi;
    TryNextMethod();
  end);
end);

# Whether two lazy lists of one length were made by the same request. Those of elements have their
# `InvcongSet`.
INVCONG.HaveOneSource := function(lhop, rhop)
  local first, second;
  if not (IsBound(lhop!.InvcongSet) and IsBound(rhop!.InvcongSet)) then
    return IsIdenticalObj(lhop, rhop);
  fi;
  first := lhop!.InvcongSet.parts;
  second := rhop!.InvcongSet.parts;
  return Length(first) = Length(second) and ForAll([1 .. Length(first)], i ->
    IsIdenticalObj(first[i], second[i]) or (IsString(first[i]) and first[i] = second[i]));
end;

InstallOtherMethod(\=, "for two lists from invcong", [IsInvcongListRep, IsInvcongListRep],
                   INVCONG.Rank, function(lhop, rhop)
  if not (IsBound(lhop!.InvcongWhat) and IsBound(rhop!.InvcongWhat)) then
    TryNextMethod();
  fi;
  return Length(lhop) = Length(rhop) and (INVCONG.HaveOneSource(lhop, rhop) or
    INVCONG.FirstPosition(Length(lhop), lhop!.InvcongWhat, i -> lhop[i] <> rhop[i]) = fail);
end);

# A list that is made by `make()` when more than its length is first needed, and is shown as a plain
# one is.
INVCONG.DeferredList := function(family, length, make)
  local made, plain;
  made := fail;
  plain := function()
    if made = fail then
      made := MakeImmutable(make());
    fi;
    return made;
  end;
  return INVCONG.NewList(family, length, rec(
    ElementNumber := {list, position} -> plain()[position],
    NumberElement := {list, x} -> Position(plain(), x),
    AsList := list -> plain(),
    ViewObj := function(list)
      ViewObj(plain());
    end,
    PrintObj := function(list)
      PrintObj(plain());
    end));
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

# The elements as a list, which is lazy if there are more than `most`; or fail.
INVCONG.Members := function(set, most)
  local list;
  if INVCONG.Count(set) = fail then
    return fail;
  elif set.size <= most or set.sorted <> fail then
    return INVCONG.Plain(set);
  fi;
  list := INVCONG.LazyList(set.kind.family, set.size, "elements", INVCONG.Reader(set),
                           x -> INVCONG.Must(INVCONG.Contains(set, x)));
  list!.InvcongSet := set;
  return list;
end;
