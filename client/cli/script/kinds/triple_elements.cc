#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/cli/script/arguments.h"
#include "client/cli/script/kinds/named_elements.h"

namespace invcong::script {
namespace {

// From the last two arguments.
absl::StatusOr<Member> ReadTripleElement(const Arguments& arguments) {
  const size_t first = arguments.size() - 2;
  ASSIGN_OR_RETURN(const BigInt vertex, arguments.Count(first));
  if (vertex == 0 || vertex > kLargestPoint) {
    return absl::InvalidArgumentError(Arguments::Name(first) + " is not the number of a vertex");
  }
  ASSIGN_OR_RETURN(const Member g, arguments.Element(first + 1));
  std::optional<Permutation> permutation = ToPermutation(g.element);
  if (!permutation) return absl::InvalidArgumentError(Excerpt(g.element) + " is not a permutation");
  return Member{TripleElement{static_cast<uint32_t>(vertex.get_ui()), *std::move(permutation)}};
}

absl::StatusOr<Value> MakeTripleElement(const Arguments& arguments) {
  return ReadTripleElement(arguments);
}

absl::StatusOr<Value> MakeMemberOfTriple(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const Semigroup semigroup, arguments.Semigroup(0));
  ASSIGN_OR_RETURN(const Member x, ReadTripleElement(arguments));
  return TakeFrom(arguments.context, semigroup, x.element);
}

class TripleElements final : public NamedElements<TripleElement> {
 public:
  int Precedence() const override { return 9; }

  std::vector<Function> Functions() const override {
    return {{"TripleElement", "vertex, g", 2, 2,
             "The pair (vertex, g), in whichever McAlister triple semigroup it is used with.",
             "TripleElement(1, (1,2));", MakeTripleElement},
            {"McAlisterTripleSemigroupElement", "S, vertex, g", 3, 3,
             "The element (vertex, g) of a McAlister triple semigroup.",
             "McAlisterTripleSemigroupElement(McAlisterTripleSemigroup(Group((2,3)), "
             "Digraph([[1]]), [1]), 1, (2,3));",
             MakeMemberOfTriple},
            {"MTSE", "S, vertex, g", 3, 3, "The same as McAlisterTripleSemigroupElement.",
             "MTSE(McAlisterTripleSemigroup(Group((2,3)), Digraph([[1]]), [1]), 1, (2,3));",
             MakeMemberOfTriple}};
  }

  std::string Spell(const TripleElement& x) const override { return ToString(x); }

  std::strong_ordering Compare(const TripleElement& x, const TripleElement& y) const override {
    if (x.vertex != y.vertex) return x.vertex <=> y.vertex;
    return KindOf(x.permutation).Compare(x.permutation, y.permutation);
  }
};

}  // namespace

const ElementKind<TripleElement>& KindOf(const TripleElement& /*x*/) {
  static const TripleElements kKind;
  return kKind;
}

}  // namespace invcong::script
