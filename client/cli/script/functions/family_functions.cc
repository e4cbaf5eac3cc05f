// Functions that make digraphs, the standard groups, and the semigroups that are built on those.

#include "client/cli/script/functions/family_functions.h"

#include <algorithm>
#include <iterator>
#include <optional>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/types/span.h"
#include "client/cli/script/functions/arguments.h"
#include "client/cli/script/functions/function.h"
#include "client/cli/script/functions/subjects.h"
#include "client/cli/script/sets/generators.h"
#include "client/cli/script/sets/sets.h"
#include "client/cli/script/values/elements.h"
#include "client/cli/script/values/kinds/kind.h"
#include "common/status_macros.h"
#include "proto/convert.h"
#include "proto/counts.h"

namespace invcong::script {
namespace {

constexpr const char* kPermGroupFilter = "IsPermGroup";
constexpr const char* kPartialPermFilter = "IsPartialPermSemigroup";
constexpr uint32_t kMaxVertices = 1'000'000;
constexpr size_t kMostPointsOfGroup = 10'000;  // As the server has it for 1 .. n.

using Neighbours = std::vector<std::vector<int64_t>>;

// Its one argument is the list of the out-neighbours of each vertex.
class Digraph final : public Handle {
 public:
  static constexpr const char* kFunction = "Digraph";

  explicit Digraph(Value neighbours) : Handle(kFunction, {std::move(neighbours)}) {}

  static absl::StatusOr<Value> Make(Neighbours neighbours) {
    Values lists;
    for (std::vector<int64_t>& targets : neighbours) {
      lists.push_back(MakeIntegers(std::move(targets)));
    }
    ASSIGN_OR_RETURN(Value list, MakeList(std::move(lists)));
    return MakeHandle<Digraph>(std::move(list));
  }

  Summary summary() const override { return {"digraph"}; }
};

absl::StatusOr<uint32_t> SmallCount(const Arguments& arguments, size_t i, uint32_t most) {
  ASSIGN_OR_RETURN(const BigInt count, arguments.Count(i));
  if (count <= most) return count.get_ui();
  return absl::InvalidArgumentError(
      absl::StrCat(Arguments::Name(i), " is too large: the limit is ", most));
}

absl::StatusOr<Value> MakeDigraph(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Values lists, arguments.Items(0));
  Neighbours neighbours(lists.size());
  for (size_t v = 0; v < lists.size(); ++v) {
    const std::string what = absl::StrCat("the out-neighbours of vertex ", v + 1);
    ASSIGN_OR_RETURN(neighbours[v], AsIntegers(lists[v], what, 1));
    for (const int64_t target : neighbours[v]) {
      if (target <= std::ssize(lists)) continue;
      return absl::InvalidArgumentError(absl::StrCat(
          what, " include ", target, ", but the vertices run from 1 to ", lists.size()));
    }
  }
  return Digraph::Make(std::move(neighbours));
}

absl::StatusOr<Value> MakeDigraphByEdges(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Values edges, arguments.Items(0));
  uint32_t most = kMaxVertices;
  Neighbours neighbours;
  if (arguments.size() == 2) {
    ASSIGN_OR_RETURN(most, SmallCount(arguments, 1, kMaxVertices));
    neighbours.resize(most);
  }
  for (size_t i = 0; i < edges.size(); ++i) {
    const std::string what = absl::StrCat("edge ", i + 1);
    ASSIGN_OR_RETURN(const std::vector<int64_t> ends, AsIntegers(edges[i], what, 1));
    if (ends.size() != 2 || std::ranges::max(ends) > most) {
      return absl::InvalidArgumentError(
          absl::StrCat(what, " must be a list of two vertices from 1 to ", most));
    }
    neighbours.resize(std::max<size_t>(neighbours.size(), std::ranges::max(ends)));
    neighbours[ends[0] - 1].push_back(ends[1]);
  }
  return Digraph::Make(std::move(neighbours));
}

absl::StatusOr<Value> MakeChainDigraph(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const uint32_t size, SmallCount(arguments, 0, kMaxVertices));
  if (size == 0) return absl::InvalidArgumentError("a chain must have a vertex");
  Neighbours neighbours(size);
  for (uint32_t v = 1; v < size; ++v) neighbours[v - 1] = {v + 1};
  return Digraph::Make(std::move(neighbours));
}

absl::StatusOr<Value> NeighboursAt(const Arguments& arguments, size_t i) {
  if (const auto* graph = arguments[i].As<Digraph>()) return graph->arguments()[0];
  return WrongType(Arguments::Name(i), "a digraph", arguments[i]);
}

absl::Status WriteDigraph(const Arguments& arguments, size_t i, v1::Digraph& message) {
  ASSIGN_OR_RETURN(const Value neighbours, NeighboursAt(arguments, i));
  ASSIGN_OR_RETURN(const Values lists, Fetch(arguments.context, neighbours, Arguments::Name(i)));
  for (const Value& list : lists) {
    ASSIGN_OR_RETURN(const std::vector<uint32_t> targets, AsPoints(list, Arguments::Name(i)));
    message.add_out_neighbours()->mutable_entries()->Add(targets.begin(), targets.end());
  }
  return absl::OkStatus();
}

std::string SpellDigraph(const v1::Digraph& graph) {
  const auto list = [](std::string* out, const v1::Row& row) {
    absl::StrAppend(out, "[", absl::StrJoin(row.entries(), ", "), "]");
  };
  return absl::StrCat("Digraph([", absl::StrJoin(graph.out_neighbours(), ", ", list), "])");
}

Definition MadeBySemigroup(v1::SemigroupDefinition definition) {
  return {std::move(definition), {.maker = v1::Value::MAKER_SEMIGROUP}};
}

absl::Status CheckFilter(const Arguments& arguments, const char* filter) {
  if (arguments.String(0).value_or("") == filter) return absl::OkStatus();
  return WrongType(Arguments::Name(0), filter, arguments[0]);
}

absl::StatusOr<Definition> OfGraph(const Arguments& arguments) {
  v1::SemigroupDefinition definition;
  RETURN_IF_ERROR(WriteDigraph(arguments, 0, *definition.mutable_graph_inverse_semigroup()));
  return MadeBySemigroup(std::move(definition));
}

absl::StatusOr<Definition> OfTriple(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Semigroup group, arguments.Semigroup(0));
  v1::SemigroupDefinition definition;
  v1::McAlisterTriple& triple = *definition.mutable_mcalister_triple();
  const bool is_group = NumIdempotents(group.info) == 1 && !group.info.elements_are_classes();
  ASSIGN_OR_RETURN(const auto generators, StoredGenerators(arguments.context, group));
  for (const Member& x : generators) {
    const std::optional<Permutation> g = ToPermutation(x.element);
    if (!is_group || !g) {
      return absl::InvalidArgumentError("argument 1 must be a group of permutations");
    }
    ToMessage(*g, *triple.add_group());
  }
  RETURN_IF_ERROR(WriteDigraph(arguments, 1, *triple.mutable_partial_order()));
  if (arguments[2].Is<Digraph>()) {
    // A digraph has no labels here, so its vertices are the first ones of X.
    v1::Digraph part;
    RETURN_IF_ERROR(WriteDigraph(arguments, 2, part));
    for (int v = 0; v < part.out_neighbours_size(); ++v) {
      const auto& rows = triple.partial_order().out_neighbours();
      if (v >= rows.size() ||
          !std::ranges::is_permutation(rows[v].entries(), part.out_neighbours(v).entries())) {
        return absl::InvalidArgumentError(absl::StrCat(
            "argument 3 differs from X at vertex ", v + 1, ": give Y as a list of vertices of X"));
      }
      triple.add_semilattice(v + 1);
    }
  } else {
    ASSIGN_OR_RETURN(const auto vertices, AsPoints(arguments[2], Arguments::Name(2)));
    triple.mutable_semilattice()->Add(vertices.begin(), vertices.end());
  }
  return MadeBySemigroup(std::move(definition));
}

absl::StatusOr<Definition> OfSemilattice(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Semigroup semilattice, arguments.Semigroup(0));
  v1::SemigroupDefinition definition;
  definition.set_munn_semigroup(semilattice.id());
  return MadeBySemigroup(std::move(definition));
}

absl::StatusOr<Definition> OfBrandt(const Arguments& arguments) {
  const size_t last = arguments.size() - 1;
  const size_t first = last == 2 || (last == 1 && arguments[0].Is<std::string>()) ? 1 : 0;
  if (first == 1) RETURN_IF_ERROR(CheckFilter(arguments, kPartialPermFilter));
  v1::SemigroupDefinition definition;
  if (first < last) {
    ASSIGN_OR_RETURN(const Semigroup group, arguments.Semigroup(first));
    definition.mutable_brandt_semigroup()->set_group(group.id());
  }
  ASSIGN_OR_RETURN(const uint32_t dimension, SmallCount(arguments, last, kLargestPoint));
  definition.mutable_brandt_semigroup()->set_dimension(dimension);
  return MadeBySemigroup(std::move(definition));
}

absl::StatusOr<Definition> OfWreath(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Semigroup group, arguments.Semigroup(0));
  ASSIGN_OR_RETURN(const Semigroup top, arguments.Semigroup(1));
  v1::SemigroupDefinition definition;
  definition.mutable_wreath_product()->set_group(group.id());
  definition.mutable_wreath_product()->set_semigroup(top.id());
  return MadeBySemigroup(std::move(definition));
}

// The symmetric or the alternating group on the points of the last argument, with GAP's generators.
absl::StatusOr<Definition> OfGroupOnPoints(const Arguments& arguments, bool alternating) {
  const size_t last = arguments.size() - 1;
  ASSIGN_OR_RETURN(std::vector<uint32_t> points, AsPoints(arguments[last], Arguments::Name(last)));
  std::ranges::sort(points);
  points.erase(std::unique(points.begin(), points.end()), points.end());
  const size_t n = points.size();
  if (n > kMostPointsOfGroup) {
    return absl::InvalidArgumentError(absl::StrCat(
        Arguments::Name(last), " has too many points: the limit is ", kMostPointsOfGroup));
  }
  const absl::Span<const uint32_t> all = points;
  const size_t shortest = alternating ? 3 : 2;
  std::vector cycles = {all.first(n < shortest ? 0 : alternating && n % 2 == 0 ? n - 1 : n)};
  if (n > shortest) cycles.push_back(alternating ? all.last(3) : all.first(2));
  v1::SemigroupDefinition definition;
  for (const absl::Span<const uint32_t> cycle : cycles) {
    std::vector<uint32_t> images(cycle.begin(), cycle.end());
    if (!images.empty()) std::rotate(images.begin(), images.begin() + 1, images.end());
    ASSIGN_OR_RETURN(const PartialPerm map, PartialPerm::Make(cycle, images));
    ToMessage(Permutation::Extending(map).value(), *definition.add_generators());
  }
  return Definition{
      std::move(definition),
      {.maker = n < shortest ? v1::Value::MAKER_EMPTY_GROUP : v1::Value::MAKER_GROUP}};
}

// Below `kLeastWithGenerators`, GAP gives the group none.
template <v1::Family kFamily, uint32_t kLeastWithGenerators = 0>
absl::StatusOr<Definition> OfGroup(const Arguments& arguments) {
  if (arguments.size() == 2) RETURN_IF_ERROR(CheckFilter(arguments, kPermGroupFilter));
  if constexpr (kFamily == v1::FAMILY_SYMMETRIC_GROUP || kFamily == v1::FAMILY_ALTERNATING_GROUP) {
    if (arguments.values.back().IsList())
      return OfGroupOnPoints(arguments, kFamily == v1::FAMILY_ALTERNATING_GROUP);
  }
  ASSIGN_OR_RETURN(const uint32_t n, SmallCount(arguments, arguments.size() - 1, kLargestPoint));
  v1::SemigroupDefinition definition;
  definition.set_family(kFamily);
  definition.set_degree(n);
  const bool is_bare = std::cmp_less(n, kLeastWithGenerators);
  return Definition{std::move(definition),
                    {.maker = is_bare ? v1::Value::MAKER_EMPTY_GROUP : v1::Value::MAKER_GROUP}};
}

absl::StatusOr<Value> TestGenerators(const Arguments& arguments) {
  ASSIGN_OR_RETURN(std::vector<Member> generators, arguments.Elements(0));
  bool of_one_home = !generators.empty() && std::ranges::all_of(generators, IsName);
  for (size_t i = 1; of_one_home && i < generators.size(); ++i) {
    ASSIGN_OR_RETURN(of_one_home, arguments.context.catalogue().HaveOneHome(
                                      generators[0].semigroup, generators[i].semigroup));
  }
  if (of_one_home) return Truth{true};
  MatchCycles(absl::MakeSpan(generators));
  v1::SemigroupDefinition definition;
  for (const Member& x : generators) ToMessage(x.element, *definition.add_generators());
  ASSIGN_OR_RETURN(Value enough, IsInverse(arguments.context, definition));
  if (std::get<Truth>(enough).holds || std::ranges::none_of(generators, HasOnlyRememberedInverse))
    return enough;
  RETURN_IF_ERROR(AddRememberedInverses(arguments.context, generators));
  definition.clear_generators();
  for (const Member& x : generators) ToMessage(x.element, *definition.add_generators());
  return IsInverse(arguments.context, std::move(definition));
}

absl::StatusOr<Value> TestSemigroup(const Arguments& arguments) {
  const Value& given = arguments[0];
  if (!given.Is<Kernel>() && !given.Is<Ideal>() && !given.Is<Quotient>()) {
    RETURN_IF_ERROR(arguments.Semigroup(0).status());
  }
  return Truth{true};
}

}  // namespace

std::optional<Value> ValueOfFamilyName(const Node& name) {
  if (name.text == kPermGroupFilter || name.text == kPartialPermFilter) return name.text;
  if (std::holds_alternative<GraphElement>(name.element)) return Member{name.element};
  return std::nullopt;
}

std::optional<std::string> SpellFamily(const v1::SemigroupDefinition& definition) {
  if (definition.has_graph_inverse_semigroup()) {
    return absl::StrCat("GraphInverseSemigroup(",
                        SpellDigraph(definition.graph_inverse_semigroup()), ")");
  }
  if (!definition.has_mcalister_triple()) return std::nullopt;
  const v1::McAlisterTriple& triple = definition.mcalister_triple();
  std::vector<std::string> generators;
  for (const v1::Element& g : triple.group()) {
    generators.push_back(Spell(FromMessage(g).value_or(Literal())));
  }
  return absl::StrCat("McAlisterTripleSemigroup(Group([", absl::StrJoin(generators, ", "), "]), ",
                      SpellDigraph(triple.partial_order()), ", [",
                      absl::StrJoin(triple.semilattice(), ", "), "])");
}

absl::StatusOr<Value> IsInverse(Context& context, v1::SemigroupDefinition definition) {
  v1::TestInverseRequest request;
  *request.mutable_definition() = std::move(definition);
  ASSIGN_OR_RETURN(const auto response, context.server().Call(std::move(request)));
  return Truth{response.is_inverse()};
}

std::vector<Function> FamilyFunctions() {
  using Result = absl::StatusOr<Value>;
  return {
      {Digraph::kFunction, "out-neighbours", 1, 1,
       "The digraph with edges from each vertex to those in its list, which may have repeats.",
       "Digraph([[2, 2], [3], []]);", MakeDigraph, MakeDigraph},
      {"DigraphByEdges", "edges [, n]", 1, 2, "The digraph with these edges, on n vertices.",
       "DigraphByEdges([[1, 2], [1, 2], [2, 3]]);", MakeDigraphByEdges},
      {"ChainDigraph", "n", 1, 1, "The path 1 -> 2 -> ... -> n.", "ChainDigraph(4);",
       MakeChainDigraph},
      {"OutNeighbours", "D", 1, 1, "For each vertex of a digraph, where its edges lead.",
       "OutNeighbours(ChainDigraph(4));",
       [](const Arguments& arguments) -> Result { return NeighboursAt(arguments, 0); }},
      {"GraphInverseSemigroup", "D", 1, 1,
       "That of an acyclic digraph. Its generators are the edges e_1, e_2, ... and then the "
       "vertices v_1, v_2, ...",
       "GraphInverseSemigroup(Digraph([[2, 2], [3], []]));", OfGraph},
      {"McAlisterTripleSemigroup", "G, X, Y", 3, 3,
       "That of a permutation group, a digraph with an edge from a to each b <= a, and a list of "
       "its vertices.",
       "McAlisterTripleSemigroup(Group((1,2,3)), Digraph([[1, 4], [2, 4], [3, 4], [4]]), "
       "[1, 2, 4]);",
       OfTriple},
      {"MunnSemigroup", "E", 1, 1,
       "The isomorphisms between the principal ideals of a semilattice, as partial permutations.",
       "MunnSemigroup(InverseSemigroup((1)(2), (2)(3)));", OfSemilattice},
      {"BrandtSemigroup", "[IsPartialPermSemigroup,] [G,] n", 1, 3,
       "The n x n matrices with at most one entry, which is from a group, as partial permutations.",
       "BrandtSemigroup(Group((1,2,3)), 4);", OfBrandt},
      {"WreathProduct", "G, S", 2, 2,
       "That of a group with a group of permutations or a semigroup of partial permutations, whose "
       "points become blocks.",
       "WreathProduct(CyclicGroup(2), SymmetricInverseMonoid(3));", OfWreath},
      {"SymmetricGroup", "[IsPermGroup,] n or points", 1, 2,
       "All permutations of 1 .. n or of a list.", "SymmetricGroup(4);",
       OfGroup<v1::FAMILY_SYMMETRIC_GROUP, 2>},
      {"AlternatingGroup", "[IsPermGroup,] n or points", 1, 2,
       "The even permutations of 1 .. n or of a list.", "AlternatingGroup(5);",
       OfGroup<v1::FAMILY_ALTERNATING_GROUP, 3>},
      {"CyclicGroup", "[IsPermGroup,] n", 1, 2, "The powers of the cycle (1, ..., n).",
       "CyclicGroup(IsPermGroup, 6);", OfGroup<v1::FAMILY_CYCLIC_GROUP>},
      {"DihedralGroup", "[IsPermGroup,] order", 1, 2,
       "The dihedral group with this many elements, as permutations.",
       "DihedralGroup(IsPermGroup, 8);", OfGroup<v1::FAMILY_DIHEDRAL_GROUP>},
      {"IsGeneratorsOfInverseSemigroup", "generators", 1, kAny,
       "False where InverseSemigroup would refuse them as not inverse, and otherwise true.",
       "IsGeneratorsOfInverseSemigroup([Transformation([1, 1]), Transformation([2, 2])]);",
       TestGenerators},
      {"IsInverseSemigroup", "S", 1, 1,
       "True of every semigroup here. Of a call of Semigroup or Monoid that is written in place, "
       "it is false where that would be refused as not inverse.",
       "IsInverseSemigroup(Semigroup([1 2]));", TestSemigroup},
  };
}

}  // namespace invcong::script
