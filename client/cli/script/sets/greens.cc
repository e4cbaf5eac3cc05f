#include "client/cli/script/sets/greens.h"

#include <algorithm>
#include <array>
#include <memory>
#include <string>
#include <utility>
#include <variant>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/cli/script/sets/members.h"
#include "client/cli/script/sets/quotients.h"
#include "client/cli/script/sets/rows.h"
#include "client/cli/script/values/elements.h"
#include "common/status_macros.h"
#include "proto/convert.h"
#include "proto/counts.h"

namespace invcong::script {
namespace {

struct GreensWords {
  const char* function;
  const char* list_function;
  const char* noun;
  v1::ElementOf* (v1::ElementSet::*field)();
};

const GreensWords& WordsFor(Green relation) {
  static constexpr std::array<GreensWords, 4> kWords = {
      {{"DClass", "DClasses", "D-class", &v1::ElementSet::mutable_d_class},
       {"RClass", "RClasses", "R-class", &v1::ElementSet::mutable_r_class},
       {"LClass", "LClasses", "L-class", &v1::ElementSet::mutable_l_class},
       {"HClass", "HClasses", "H-class", &v1::ElementSet::mutable_h_class}}};
  return kWords.at(static_cast<size_t>(relation));
}

v1::ElementSet SetOfGreensClass(Green relation, const Semigroup& semigroup, const Literal& x) {
  v1::ElementSet set;
  v1::ElementOf& one = *(set.*WordsFor(relation).field)();
  one.set_semigroup(semigroup.id());
  ToMessage(x, *one.mutable_element());
  return set;
}

}  // namespace

absl::StatusOr<GreensClass::Location> Locate(Context& context, const std::string& semigroup,
                                             const Member& x) {
  v1::LocateElementsRequest request;
  request.set_semigroup(semigroup);
  RETURN_IF_ERROR(WriteElement(context, x, semigroup, *request.add_elements()));
  ASSIGN_OR_RETURN(const auto response, context.server().Call(std::move(request)));
  return response.locations().at(0);
}

const char* GreensClass::FunctionOf(Green relation) { return WordsFor(relation).function; }

absl::StatusOr<Value> GreensClass::Make(Context& context, Green relation,
                                        const Semigroup& semigroup, const Member& x) {
  ASSIGN_OR_RETURN(Location location, Locate(context, semigroup.id(), x));
  // The server takes any cycles for a permutation, but `in` only those that were written so.
  if (location.left_idempotent().has_permutation() && x.notation == Notation::kExact &&
      std::holds_alternative<PartialPerm>(x.element)) {
    return absl::InvalidArgumentError(
        absl::StrCat(Excerpt(x.element), " is not in the semigroup: it is a partial permutation"));
  }
  return MakeHandle<GreensClass>(relation, semigroup, x, std::move(location));
}

// The element is now one of the semigroup, so GAP's reading of its notation no longer matters.
GreensClass::GreensClass(Green relation, const Semigroup& semigroup, const Member& x,
                         Location location)
    : Handle(FunctionOf(relation), {semigroup, WithNotation(x, Notation::kCycles)}),
      Subset(SetOfGreensClass(relation, semigroup, x.element), semigroup),
      relation_(relation),
      location_(std::move(location)) {}

bool GreensClass::IsGroup() const {
  return relation_ == Green::kH && location_.left_idempotent().SerializeAsString() ==
                                       location_.right_idempotent().SerializeAsString();
}

Handle::Summary GreensClass::summary() const {
  return {.noun = WordsFor(relation_).noun, .element = &element()};
}

const char* GreensClasses::FunctionOf(Green relation) { return WordsFor(relation).list_function; }

absl::StatusOr<BigInt> GreensClasses::Count(Context& context) const {
  if (d_class() != nullptr) {
    ASSIGN_OR_RETURN(const BigInt side, IdempotentsInDClass(context, *d_class()));
    return relation_ == Green::kH ? BigInt(side * side) : side;
  }
  if (relation_ != Green::kH) return NumIdempotents(semigroup().info);
  return BigInt(semigroup().info.num_h_classes());
}

absl::Status GreensClasses::ForEach(Context& context, const Window& window, Visit visit) const {
  if (relation_ == Green::kH) return ForEachHClass(context, window, visit);
  CollectionPtr idempotents = std::make_shared<Subset>(IdempotentsOf(semigroup()));
  if (d_class() != nullptr) {
    ASSIGN_OR_RETURN(idempotents, IdempotentsOfClass(context, *d_class()));
  }
  return idempotents->ForEach(context, window, [&](const Value& e) {
    ASSIGN_OR_RETURN(const Value one,
                     GreensClass::Make(context, relation_, semigroup(), std::get<Member>(e)));
    return visit(one);
  });
}

// The server sends a D-class one H-class after another.
absl::Status GreensClasses::ForEachHClass(Context& context, Window window, Visit visit) const {
  ASSIGN_OR_RETURN(const BigInt all, Count(context));
  BigInt left = std::min<BigInt>(window.limit.value_or(all), all - window.offset);
  if (left <= 0) return absl::OkStatus();
  const Window rows = d_class() != nullptr ? d_class()->row() : Window();
  const absl::Status status = ReadDClasses(context, semigroup(), rows, [&](const v1::DClass& d) {
    const BigInt cells = NumIdempotents(d) * NumIdempotents(d);
    ASSIGN_OR_RETURN(const Literal e, FromMessage(d.idempotent()));
    const Subset members(SetOfGreensClass(Green::kD, semigroup(), e), semigroup());
    for (; window.offset < cells; ++window.offset) {
      ASSIGN_OR_RETURN(const Value x, members.At(context, window.offset * BigInt(d.group_order())));
      ASSIGN_OR_RETURN(const Value one,
                       GreensClass::Make(context, Green::kH, semigroup(), std::get<Member>(x)));
      RETURN_IF_ERROR(visit(one));
      if (--left == 0) return absl::AbortedError("that is enough");
    }
    window.offset -= cells;
    return absl::OkStatus();
  });
  return left == 0 ? absl::OkStatus() : status;
}

absl::StatusOr<Relation::Comparison> ComparePair(Context& context, const Semigroup& semigroup,
                                                 const Value& pair, absl::string_view what) {
  v1::CompareElementsRequest request;
  request.set_semigroup(semigroup.id());
  RETURN_IF_ERROR(WritePair(context, pair, what, semigroup.id(), *request.add_pairs()));
  ASSIGN_OR_RETURN(const auto response, context.server().Call(std::move(request)));
  return response.comparisons().at(0);
}

absl::StatusOr<bool> Relation::HasPair(Context& context, const Value& pair) const {
  ASSIGN_OR_RETURN(
      const Comparison comparison,
      ComparePair(context, std::get<Semigroup>(arguments()[0]), pair, "what stands before 'in'"));
  return test_(comparison);
}

absl::StatusOr<BigInt> IdempotentsInDClass(Context& context, const GreensClass& greens) {
  BigInt count;
  RETURN_IF_ERROR(ReadDClasses(context, greens.semigroup(), greens.row(), [&](const v1::DClass& d) {
    count = NumIdempotents(d);
    return absl::OkStatus();
  }));
  return count;
}

absl::StatusOr<CollectionPtr> IdempotentsOfClass(Context& context, const GreensClass& greens) {
  const GreensClass::Location& location = greens.location();
  if (greens.relation() != Green::kD) {
    std::vector<const v1::Element*> found;
    if (greens.relation() == Green::kL) found = {&location.right_idempotent()};
    if (greens.relation() == Green::kR || greens.IsGroup()) found = {&location.left_idempotent()};
    ASSIGN_OR_RETURN(Value list, ListOf(context, greens.semigroup_id(), found));
    return std::make_shared<LocalList>(std::move(list), greens.semigroup_id());
  }
  // The server sends the idempotents by D-classes, in the order in which it sends those.
  Window stretch = {.limit = 0};
  const auto advance = [&](const v1::DClass& d) {
    stretch.offset += *stretch.limit;
    stretch.limit = NumIdempotents(d);
    return absl::OkStatus();
  };
  RETURN_IF_ERROR(
      ReadDClasses(context, greens.semigroup(), {.limit = BigInt(location.d_class())}, advance));
  return std::make_shared<Listing>("Idempotents",
                                   Values{greens.semigroup(), *stretch.limit, stretch.offset},
                                   std::make_shared<Subset>(IdempotentsOf(greens.semigroup())),
                                   stretch, Collection::Order::kOpen);
}

}  // namespace invcong::script
