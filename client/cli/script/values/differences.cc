#include "client/cli/script/values/differences.h"

namespace invcong::script {

const char* Explain(Difference difference) {
  switch (difference) {
    case Difference::kCycles:
      return "cycles such as (1,2) are partial permutations here, undefined on the points left "
             "out, whereas GAP reads them as permutations that fix those: for that use Group or "
             "AsPermutation((1,2)), and for a partial permutation write (1 2) or (1,2)(3)";
    case Difference::kChain:
      return "a list such as [1,2] stands for a chain here, whereas in GAP it is a vector, which "
             "equals no element and whose product is a sum of products: for that use its entries, "
             "as in v[1] * w[1], and for a chain write [1 2]";
    case Difference::kBracketedInteger:
      return "a number in parentheses, such as (2), is a fixed point here, whereas in GAP it is "
             "the integer: for that leave the parentheses out, and for a fixed point write "
             "PartialPerm([2], [2])";
    case Difference::kIdempotentsLimit:
      return "Idempotents(S, n) gives the first n idempotents here, whereas in GAP it gives those "
             "of rank n: for that use IdempotentsOfRank(S, n), and for the first n write "
             "Idempotents(S, n, 0)";
    case Difference::kIdentityAmongGenerators:
      return "the generators are numbered as they were given here, whereas GAP takes the identity "
             "out of them: for GAP's numbers, make a monoid of the other generators";
    case Difference::kInversesAmongGenerators:
      return "the generators are those that were given here, whereas for a Semigroup or a Monoid "
             "GAP leaves out one of each two that are inverses: for that give one of the two to "
             "InverseSemigroup or InverseMonoid, and for all that were given use Generators";
    case Difference::kGeneratorsOfFamily:
      return "the generators of this family are our choice, and GAP's may be others: for those, "
             "give the list that GAP shows to InverseMonoid";
    case Difference::kOrderOfElements:
      return "Elements keeps an order of its own here, whereas in GAP it sorts: for that use "
             "AsSSortedList, and where any order will do use AsList";
    case Difference::kSetEqualsList:
      return "a set equals a list of its members in any order here, whereas in GAP the list must "
             "be sorted: for that compare AsSSortedList(set) with the list";
    case Difference::kPairInTrace:
      return "[e, f] in a trace asks whether they are related here, whereas in GAP it asks whether "
             "that list is a whole class: for that write TraceClassOfElement(rho, e) = [e, f], "
             "and for the relation [e, f] in rho";
    case Difference::kClassAsGenerator:
      return "a class that is an argument gives its members as generators here, whereas in GAP it "
             "is one element of the quotient: for that put it in a list, as in Semigroup([c]), and "
             "for its members write Elements(c)";
  }
  return "";
}

}  // namespace invcong::script
