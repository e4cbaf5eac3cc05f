# Graph inverse semigroups and McAlister triple semigroups, which only the Semigroups package has.
# Each is sent as its graph or its triple, and any other semigroup of its elements as a subsemigroup.

# The `define` of a kind, where `text` defines the semigroup that GAP made its elements in. That
# definition is used for S itself if `is_all(S)`.
INVCONG.FamilyDefiner := function(kind, text, is_all)
  local remote;
  remote := INVCONG.SemigroupRemote(kind, text);
  return function(S, generators)
    if HasIsWholeFamily(S) and IsWholeFamily(S) and is_all(S) then
      return remote;
    fi;
    return INVCONG.Within(remote, S, generators);
  end;
end;

# Whether a graph inverse semigroup holds the zero. With two vertices that is a product. With one it
# must be a generator, which it is not in Semigroups 5.6.3.
INVCONG.HoldsZero := function(S)
  local generators;
  generators := GeneratorsOfSemigroup(S);
  return ForAny(generators, x -> IsZero(x) or x <> generators[1]);
end;

INVCONG.DigraphText := {field, out} ->
  Concatenation(field, "{", INVCONG.Rows("out_neighbours{entries:", out), "}");

INVCONG.ReadDigraph := message -> Digraph(List(message.out_neighbours, row -> row.entries));

# An element holds the numbers of its edges, negated for inverses; or 0; or that of a vertex, which
# comes after the edges. The server numbers the edges by their sources, as GAP usually does.
INVCONG.GraphKind := function(S)
  local graph, family, count, ours, theirs, out, i, renumber, kind;
  if not IsFinite(S) then
    return fail;
  fi;
  graph := GraphOfGraphInverseSemigroup(S);
  family := ElementsFamily(FamilyObj(S));
  count := DigraphNrEdges(graph);
  ours := List([1 .. count]);
  SortBy(ours, i -> [DigraphSource(graph)[i], i]);
  theirs := [];
  theirs{ours} := [1 .. count];
  out := List(DigraphVertices(graph), vertex -> []);
  for i in ours do
    Add(out[DigraphSource(graph)[i]], DigraphRange(graph)[i]);
  od;
  renumber := {edges, numbers} -> List(edges, i -> SignInt(i) * numbers[AbsInt(i)]);
  kind := INVCONG.NewKind(rec(
    family := family,
    write := function(x)
      if IsZero(x) then
        return "graph_element{}";
      elif IsVertex(x) then
        return Concatenation("graph_element{vertex:", String(x![1][1] - count), "}");
      fi;
      return Concatenation("graph_element{edges:", INVCONG.Numbers(renumber(x![1], theirs)), "}");
    end,
    read := function(r)
      local word;
      word := renumber(r.graph_element.edges, ours);
      if r.graph_element.vertex <> 0 then
        word := [count + r.graph_element.vertex];
      elif IsEmpty(word) then
        word := [0];
      fi;
      return Objectify(family!.type, [word, graph]);
    end,
    inverts := true));
  kind.define := INVCONG.FamilyDefiner(kind, INVCONG.DigraphText("graph_inverse_semigroup", out),
                                       INVCONG.HoldsZero);
  return kind;
end;

# The server's group acts on the `count` vertices as on points. Any other is given by that action
# together with a faithful one on further points. Returns the functions `there` and `back`.
INVCONG.TripleGroup := function(G, act, count)
  local faithful, degree, shift;
  if IsPermGroup(G) and act = OnPoints then
    return rec(there := IdFunc, back := IdFunc);
  fi;
  faithful := IsomorphismPermGroup(G);
  degree := LargestMovedPoint(Range(faithful));
  shift := MappingPermListList([1 .. degree], count + [1 .. degree]);
  return rec(
    there := g -> Permutation(g, [1 .. count], act) * ImageElm(faithful, g) ^ shift,
    back := p -> PreImageElm(faithful, RestrictedPerm(p, count + [1 .. degree]) ^ (shift ^ -1)));
end;

INVCONG.TripleKind := function(S)
  local order, G, group, kind;
  order := McAlisterTripleSemigroupPartialOrder(S);
  if DigraphVertexLabels(order) <> DigraphVertices(order) then
    return fail;
  fi;
  G := McAlisterTripleSemigroupGroup(S);
  group := INVCONG.TripleGroup(G, McAlisterTripleSemigroupUnderlyingAction(S),
                               DigraphNrVertices(order));
  kind := INVCONG.NewKind(rec(
    family := ElementsFamily(FamilyObj(S)),
    write := x -> Concatenation("triple_element{vertex:", String(x[1]), " ",
                                INVCONG.Permutations.write(group.there(x[2])), "}"),
    read := r -> McAlisterTripleSemigroupElement(
      S, r.triple_element.vertex, group.back(INVCONG.Permutations.read(r.triple_element))),
    inverts := true));
  kind.define := INVCONG.FamilyDefiner(kind, Concatenation(
    "mcalister_triple{",
    INVCONG.Elements(INVCONG.Permutations, "group",
                     List(Concatenation(GeneratorsOfGroup(G), [One(G)]), group.there)),
    INVCONG.DigraphText(" partial_order", OutNeighbours(order)), " semilattice:",
    INVCONG.Numbers(DigraphVertexLabels(McAlisterTripleSemigroupSemilattice(S))), "}"), ReturnTrue);
  return kind;
end;

# Whether the Semigroups package gives the congruences of S by Wang pairs. It has none for a graph
# with parallel edges.
INVCONG.HasWangPairs := S -> IsGraphInverseSubsemigroup(S) and HasGraphOfGraphInverseSemigroup(S)
                             and not IsMultiDigraph(GraphOfGraphInverseSemigroup(S));

# The congruence of a remote by its Wang pair, or fail. That is the set H of the vertices that are
# related to zero, and the set W of the other vertices that are related to e e^-1 for an edge e.
INVCONG.ByWangPair := function(S, remote)
  local vertices, sources, edges, pairs, related, H, W;
  vertices := VerticesOfGraphInverseSemigroup(S);
  sources := DigraphSource(GraphOfGraphInverseSemigroup(S));
  edges := GeneratorsOfInverseSemigroup(S){[1 .. Length(sources)]};
  pairs := Concatenation(List(vertices, v -> [v, MultiplicativeZero(S)]),
                         List(edges, e -> [Source(e), e * e ^ -1]));
  related := INVCONG.Ask("TestPairs",
                         ["congruence:", remote, INVCONG.Pairs(remote.base.kind, pairs)], "related");
  if related = fail then
    return fail;
  fi;
  H := Filtered([1 .. Length(vertices)], i -> related[i]);
  W := sources{Filtered([1 .. Length(edges)], i -> related[Length(vertices) + i])};
  return CongruenceByWangPair(S, H, Difference(W, H));
end;

Add(INVCONG.KindFinders, function(generators)
  local x, family;
  x := generators[1];
  family := FamilyObj(x);
  if IsBound(family!.InvcongKind) then
    return family!.InvcongKind;
  elif IsGraphInverseSemigroupElement(x) then
    family!.InvcongKind := INVCONG.GraphKind(family!.semigroup);
  elif IsMcAlisterTripleSemigroupElement(x) then
    family!.InvcongKind := INVCONG.TripleKind(McAlisterTripleSemigroupElementParent(x));
  else
    return fail;
  fi;
  return family!.InvcongKind;
end);

# The package would list the semigroup to find this out.
INVCONG.InstallForSemigroups(Size, [IsGraphInverseSemigroup and IsFinite],
                             {remote, S} -> remote.all.size);

INVCONG.InstallForKind(IsGraphInverseSemigroupElementCollection);
INVCONG.InstallForKind(IsMcAlisterTripleSemigroupElementCollection);

INVCONG.BuildFamily := {field, S} ->
  rec(object := S, field := field, read := INVCONG.KindOf([Representative(S)]).read);

INVCONG.Builders.graph_inverse_semigroup := function(source, id, graph)
  local S, built;
  S := GraphInverseSemigroup(INVCONG.ReadDigraph(graph));
  built := INVCONG.BuildFamily("graph_element", S);
  if not INVCONG.HoldsZero(S) then
    built.object := Semigroup(S.1, MultiplicativeZero(S));
    built.known_part := S;
  fi;
  return built;
end;

INVCONG.Builders.mcalister_triple := {source, id, triple} ->
  INVCONG.BuildFamily("triple_element", McAlisterTripleSemigroup(
    Group(List(triple.group, INVCONG.Permutations.read), ()),
    INVCONG.ReadDigraph(triple.partial_order), Set(triple.semilattice)));
