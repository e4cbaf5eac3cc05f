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

# The elements in a stored element or list of them. A congruence class stands for its member.
INVCONG.StoredElements := function(value, built)
  local message, maps;
  if IsBound(value.list) then
    return Concatenation(List(value.list.items, item -> INVCONG.StoredElements(item, built)));
  elif IsBound(value.application)
      and value.application.("function") = "EquivalenceClassOfElement" then
    return INVCONG.StoredElements(value.application.arguments[2], built);
  elif IsBound(value.integer) then
    message := rec(table_element := Int(value.integer));
  elif IsBound(value.member) then
    message := value.member.element;
  else
    message := rec();
  fi;
  # Cycles stand for either of these.
  maps := ["partial_perm", "permutation"];
  if built.field in maps and ForAny(maps, field -> IsBound(message.(field))) then
    message := rec((built.field) := message.(RecNames(message)[1]));
  elif not IsBound(message.(built.field)) then
    ErrorNoReturn("invcong: an element was not stored in the kind of its semigroup: ", built.field);
  fi;
  return [built.read(message)];
end;

INVCONG.GreensClassBuilder := operation -> function(source, arguments)
  local parent;
  parent := INVCONG.BuildValue(source, arguments[1]);
  return INVCONG.Like(parent,
                      operation(parent.object, INVCONG.StoredElements(arguments[2], parent)[1]));
end;

# The command line stores these as a function of its language and the arguments.
INVCONG.StoredFunctions := rec(
  QuotientSemigroup := {source, arguments} ->
    INVCONG.BuildQuotient(source, arguments[2].congruence),
  KernelOfSemigroupCongruence := {source, arguments} ->
    INVCONG.BuildKernel(source, arguments[1].congruence),
  TraceOfSemigroupCongruence := {source, arguments} ->
    rec(object := TraceOfSemigroupCongruence(INVCONG.BuildValue(source, arguments[1]).object)),
  DClass := INVCONG.GreensClassBuilder(GreensDClassOfElement),
  RClass := INVCONG.GreensClassBuilder(GreensRClassOfElement),
  LClass := INVCONG.GreensClassBuilder(GreensLClassOfElement),
  HClass := INVCONG.GreensClassBuilder(GreensHClassOfElement),
  SemigroupIdeal := function(source, arguments)
    local parent;
    parent := INVCONG.BuildValue(source, arguments[1]);
    return INVCONG.BuildIdeal(parent, INVCONG.StoredElements(
      rec(list := rec(items := arguments{[2 .. Length(arguments)]})), parent));
  end);

INVCONG.BuildValue := function(source, value)
  if IsBound(value.semigroup) then
    return INVCONG.Build(source, value.semigroup);
  elif IsBound(value.congruence) then
    return INVCONG.Build(source, value.congruence);
  elif IsBound(value.application)
      and value.application.("function") in RecNames(INVCONG.StoredFunctions) then
    return INVCONG.StoredFunctions.(value.application.("function"))(source,
                                                                    value.application.arguments);
  fi;
  ErrorNoReturn("invcong: ", source.name, " is neither a semigroup nor a congruence");
end;

InstallGlobalFunction(InvcongGetName, function(name)
  local session, value;
  session := INVCONG.LastingSession(name);
  value := INVCONG.Demand(session, "GetName", ["name:", INVCONG.Quoted(name)])[1].value;
  return INVCONG.BuildValue(
    rec(session := session, name := name, exported := INVCONG.Demand(session, "ExportSession", [])),
    value).object;
end);
