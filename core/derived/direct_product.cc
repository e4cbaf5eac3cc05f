#include "core/derived/direct_product.h"

#include <algorithm>
#include <memory>
#include <optional>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/str_cat.h"
#include "common/errors.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "core/derived/faithful_action.h"
#include "core/derived/juxtaposer.h"
#include "core/semigroup/generating_set.h"
#include "core/semigroup/identity.h"

namespace invcong {
namespace {

// A factor, with its elements in the form in which they are components of the product.
struct FactorParts {
  Literal ToComponent(const Element& s) const {
    const Kind& kind = semigroup->kind();
    if (maps == nullptr) return kind.Decode(s);
    Literal x;
    maps->PartialPermKind::DecodeInto(
        maps.get() == &kind ? s : maps->Encode(kind.Decode(s)).value(), x);
    return x;
  }

  // Nothing unless `x` is the component for some member.
  std::optional<Element> FromComponent(const Literal& x) const;

  size_t BytesPerComponent() const {
    return 2 * sizeof(Literal) + 8 * (maps != nullptr ? *maps : semigroup->kind()).num_points();
  }

  SemigroupPtr semigroup;
  // Null if the components are the members as they are. Otherwise they are these partial
  // permutations.
  std::shared_ptr<const PartialPermKind> maps{};
  // Each element of a product is a product of generators of one factor, beside maximal idempotents
  // of the others, which are the "tops".
  std::vector<Literal> generators{};
  std::vector<Literal> tops{};
};

std::optional<Element> FactorParts::FromComponent(const Literal& x) const {
  if (maps == nullptr) return semigroup->Member(x);
  const std::optional<Element> s = maps->PartialPermKind::Encode(x);
  if (!s) return std::nullopt;
  if (maps.get() == &semigroup->kind()) return semigroup->Contains(*s) ? s : std::nullopt;
  return MemberThatActsAs(*maps, *s);
}

bool StandSideBySide(absl::Span<const SemigroupPtr> factors) {
  const Literal first = factors[0]->AnyLiteral();
  const bool has_points =
      std::holds_alternative<PartialPerm>(first) || std::holds_alternative<Permutation>(first) ||
      std::holds_alternative<Transformation>(first) || std::holds_alternative<Bipartition>(first);
  return has_points && std::ranges::all_of(factors, [&](const SemigroupPtr& factor) {
           return !factor->kind().NamesClasses() && factor->AnyLiteral().index() == first.index();
         });
}

absl::StatusOr<FactorParts> PartsOf(const SemigroupPtr& factor, bool as_they_are,
                                    bool with_inverses, MemoryLease& lease, Progress& progress) {
  ASSIGN_OR_RETURN(const GeneratingSet found, FindGenerators(*factor, with_inverses, progress));
  FactorParts parts = {.semigroup = factor};
  if (!as_they_are) {
    parts.maps = std::dynamic_pointer_cast<const PartialPermKind>(factor->shared_kind());
    if (parts.maps == nullptr) {
      ASSIGN_OR_RETURN(parts.maps, FaithfulAction(factor, progress));
    }
  }
  const auto append = [&](const Element& s, std::vector<Literal>& out) {
    RETURN_IF_ERROR(lease.Grow(parts.BytesPerComponent()));
    out.push_back(parts.ToComponent(s));
    return progress.Check();
  };
  const IdempotentTable& table = factor->table();
  std::vector<IdempotentId> domains;
  absl::flat_hash_set<IdempotentId> seen;
  for (const Element& s : found.elements) {
    RETURN_IF_ERROR(append(s, parts.generators));
    for (const auto& e : {table.LeftIdempotent(s), table.RightIdempotent(s)}) {
      if (seen.insert(e.value()).second) domains.push_back(e.value());
    }
  }
  for (const IdempotentId& e : domains) {
    RETURN_IF_ERROR(progress.Check());
    const auto is_above = [&](const IdempotentId& f) { return e != f && table.Below(e, f); };
    if (std::ranges::none_of(domains, is_above)) {
      RETURN_IF_ERROR(append(factor->Idempotent(e), parts.tops));
    }
  }
  return parts;
}

struct ProductLayout {
  std::vector<FactorParts> factors;
  Juxtaposer points;
  size_t bytes_per_element = 0;
};

absl::StatusOr<ProductLayout> LayOut(absl::Span<const SemigroupPtr> factors, MemoryLease& lease,
                                     Progress& progress) {
  const bool as_they_are = StandSideBySide(factors);
  // If one factor has inverses only among its own elements, so has the product.
  const bool with_inverses = as_they_are && std::ranges::any_of(factors, [](const SemigroupPtr& s) {
                               return ArithmeticNeeds(s->AnyLiteral()) != Needs::kNothing;
                             });
  ProductLayout layout;
  for (const SemigroupPtr& factor : factors) {
    ASSIGN_OR_RETURN(layout.factors.emplace_back(),
                     PartsOf(factor, as_they_are, with_inverses, lease, progress));
    RETURN_IF_ERROR(layout.points.AddFactor(layout.factors.back().generators));
    layout.bytes_per_element += layout.factors.back().BytesPerComponent();
  }
  return layout;
}

Literal JoinComponents(const ProductLayout& layout, absl::Span<const Literal> components) {
  std::vector<const Literal*> parts;
  for (const Literal& component : components) parts.push_back(&component);
  return layout.points.Join(parts);
}

// Nothing unless `x` is in the product.
std::optional<Element> ComponentOf(const ProductLayout& layout, Literal x, size_t position) {
  const Literal& sample = layout.factors[0].generators[0];
  const auto* cycles = std::get_if<PartialPerm>(&x);
  if (cycles != nullptr && std::holds_alternative<Permutation>(sample)) {
    if (std::optional<Permutation> g = Permutation::Extending(*cycles)) x = *std::move(g);
  }
  if (x.index() != sample.index()) return std::nullopt;
  std::vector<Literal> components;
  std::optional<Element> wanted;
  for (size_t i = 0; i < layout.factors.size(); ++i) {
    const std::optional<Literal> part = layout.points.PartOf(x, i);
    const std::optional<Element> s = part ? layout.factors[i].FromComponent(*part) : std::nullopt;
    if (!s) return std::nullopt;
    components.push_back(layout.factors[i].ToComponent(*s));
    if (i == position) wanted = s;
  }
  return JoinComponents(layout, components) == x ? wanted : std::nullopt;
}

absl::Status NotInProduct(size_t index, const Literal& x, absl::string_view where) {
  return InField(absl::StrCat("elements[", index, "]"),
                 Refusal(Reason::kNotAMember, absl::StrCat(Excerpt(x), " is not in the ", where)));
}

}  // namespace

absl::StatusOr<Generators> GeneratorsOfDirectProduct(absl::Span<const SemigroupPtr> factors,
                                                     size_t limit, MemoryLease& lease,
                                                     Progress& progress) {
  ASSIGN_OR_RETURN(const ProductLayout layout, LayOut(factors, lease, progress));
  const std::vector<FactorParts>& parts = layout.factors;
  BigInt tops = 1;
  BigInt count = 0;
  for (const FactorParts& factor : parts) {
    count = count * factor.tops.size() + tops * factor.generators.size();
    tops *= factor.tops.size();
  }
  if (count > limit) {
    return absl::ResourceExhaustedError(absl::StrCat("the product would have ", count.get_str(),
                                                     " generators, and the limit is ", limit));
  }
  Generators product;
  std::vector<const Literal*> chosen(parts.size());
  for (size_t active = 0; active < parts.size(); ++active) {
    const auto choices = [&](size_t i) -> const std::vector<Literal>& {
      return i == active ? parts[i].generators : parts[i].tops;
    };
    size_t num_choices = 1;
    for (size_t i = 0; i < parts.size(); ++i) num_choices *= choices(i).size();
    for (size_t number = 0; number < num_choices; ++number) {
      RETURN_IF_ERROR(progress.Check());
      RETURN_IF_ERROR(lease.Grow(layout.bytes_per_element));
      for (size_t i = parts.size(), rest = number; i-- > 0; rest /= choices(i).size()) {
        chosen[i] = &choices(i)[rest % choices(i).size()];
      }
      product.elements.push_back(layout.points.Join(chosen));
    }
  }
  return product;
}

absl::StatusOr<std::vector<Literal>> ProjectFromProduct(absl::Span<const SemigroupPtr> factors,
                                                        size_t position,
                                                        absl::Span<const Literal> elements,
                                                        MemoryLease& lease, Progress& progress) {
  ASSIGN_OR_RETURN(const ProductLayout layout, LayOut(factors, lease, progress));
  std::vector<Literal> images;
  for (const Literal& x : elements) {
    RETURN_IF_ERROR(progress.Check());
    const std::optional<Element> s = ComponentOf(layout, x, position);
    if (!s) return NotInProduct(images.size(), x, "product");
    RETURN_IF_ERROR(lease.Grow(layout.factors[position].BytesPerComponent()));
    images.push_back(factors[position]->kind().Decode(*s));
  }
  return images;
}

absl::StatusOr<std::vector<Literal>> EmbedInProduct(absl::Span<const SemigroupPtr> factors,
                                                    size_t position,
                                                    absl::Span<const Literal> elements,
                                                    MemoryLease& lease, Progress& progress) {
  ASSIGN_OR_RETURN(const ProductLayout layout, LayOut(factors, lease, progress));
  std::vector<Literal> components(factors.size());
  for (size_t i = 0; i < factors.size(); ++i) {
    if (i == position) continue;
    const absl::StatusOr<Element> one = IdentityOf(*factors[i], progress);
    if (HasReason(one.status(), Reason::kNoIdentity)) {
      return InField(absl::StrCat("factors[", i, "]"),
                     Prefixed("it has no identity", one.status()));
    }
    RETURN_IF_ERROR(one.status());
    components[i] = layout.factors[i].ToComponent(*one);
  }
  std::vector<Literal> images;
  for (const Literal& x : elements) {
    RETURN_IF_ERROR(progress.Check());
    const std::optional<Element> s = factors[position]->Member(x);
    if (!s) return NotInProduct(images.size(), x, "factor");
    RETURN_IF_ERROR(lease.Grow(layout.bytes_per_element));
    components[position] = layout.factors[position].ToComponent(*s);
    images.push_back(JoinComponents(layout, components));
  }
  return images;
}

}  // namespace invcong
