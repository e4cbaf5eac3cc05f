// Collections of elements and of classes, which stay on the server.

#include <utility>

#include "absl/strings/str_cat.h"
#include "client/cli/script/collection.h"
#include "client/cli/script/printer.h"
#include "proto/convert.h"

namespace invcong {
namespace {

class ElementStream final : public Collection {
 public:
  ElementStream(std::string noun, v1::ElementSet set, std::string semigroup,
                std::optional<BigInt> size)
      : noun_(std::move(noun)),
        set_(std::move(set)),
        semigroup_(std::move(semigroup)),
        size_(std::move(size)) {}

  std::string Noun() const override { return noun_; }

  absl::StatusOr<BigInt> Count(Context& context) const override {
    if (size_) return *size_;
    v1::CountElementsRequest request;
    *request.mutable_set() = set_;
    ASSIGN_OR_RETURN(const auto response,
                     context.connection.Call<v1::CountElementsResponse>(request));
    return BigInt(response.count());
  }

  absl::StatusOr<bool> Contains(Context& context, const Value& x) const override {
    ASSIGN_OR_RETURN(const Member member, AsElement(x, "what stands before 'in'"));
    v1::TestElementsRequest request;
    *request.mutable_set() = set_;
    ToMessage(member.element, *request.add_elements());
    ASSIGN_OR_RETURN(const auto response,
                     context.connection.Call<v1::TestElementsResponse>(request));
    return response.contained().at(0);
  }

  absl::Status ForEach(Context& context, const Window& window, Visit visit) const override {
    return Read(context, window, [&](const Literal& x) { return visit(MemberOf(semigroup_, x)); });
  }

  absl::Status Print(Context& context, const Window& window) const override {
    return Read(context, window, [&](const Literal& x) {
      AppendElement(x, context.output.json(), context.output.buffer());
      return context.output.EndLine();
    });
  }

 private:
  absl::Status Read(Context& context, Window window,
                    absl::FunctionRef<absl::Status(const Literal&)> visit) const {
    v1::ListElementsRequest request;
    *request.mutable_set() = set_;
    request.set_allow_packed(true);
    const auto aim = [&] {
      request.set_offset(window.offset.get_str());
      if (window.limit) request.set_limit(window.limit->get_str());
    };
    aim();
    return context.connection.Stream<v1::ListElementsResponse>(
        request, [&](const v1::ListElementsResponse& batch) {
          ASSIGN_OR_RETURN(const size_t count, ForEachElement(batch, visit));
          window.offset += count;
          if (window.limit) *window.limit -= count;
          aim();
          request.set_order(batch.order());
          return CheckInterrupt();
        });
  }

  std::string noun_;
  v1::ElementSet set_;
  std::string semigroup_;
  std::optional<BigInt> size_;
};

class Classes final : public Collection {
 public:
  Classes(v1::CongruenceInfo rho, bool trace, std::string noun)
      : rho_(std::move(rho)), trace_(trace), noun_(std::move(noun)) {}

  std::string Noun() const override { return noun_; }

  absl::StatusOr<BigInt> Count(Context& /*context*/) const override {
    return trace_ ? BigInt(rho_.num_trace_classes()) : BigInt(rho_.num_classes());
  }

  absl::Status ForEach(Context& context, const Window& window, Visit visit) const override {
    v1::ElementSet leaders;
    *(trace_ ? leaders.mutable_trace_representatives() : leaders.mutable_class_representatives()) =
        rho_.id();
    return RemoteElements("list", leaders, rho_.semigroup())
        ->ForEach(context, window,
                  [&](const Value& x) { return visit(ClassOf(rho_, *x.As<Member>(), trace_)); });
  }

  absl::StatusOr<bool> Contains(Context& context, const Value& x) const override {
    if (const Handle* one = x.AsHandle(trace_ ? kTraceClass : kClass)) {
      if ((*one)[0].As<v1::CongruenceInfo>()->id() == rho_.id()) return true;
    }
    const auto* pair = x.As<List>();
    if (!trace_ || pair == nullptr || pair->items->size() != 2) {
      return WrongType("what stands before 'in'", trace_ ? "a pair" : "a class of this congruence",
                       x);
    }
    ASSIGN_OR_RETURN(bool holds, Relates(context, rho_, x));
    v1::ElementSet idempotents;
    idempotents.set_idempotents(rho_.semigroup());
    for (const Value& e : *pair->items) {
      ASSIGN_OR_RETURN(const bool is_idempotent,
                       RemoteElements("", idempotents, "")->Contains(context, e));
      holds = holds && is_idempotent;
    }
    return holds;
  }

  // GAP shows a trace as its blocks.
  absl::Status Print(Context& context, const Window& window) const override {
    if (!trace_) return Collection::Print(context, window);
    return ForEach(context, window, [&](const Value& block) {
      ASSIGN_OR_RETURN(Values members, Fetch(context, block, "a trace class"));
      ASSIGN_OR_RETURN(const Value list, MakeList(std::move(members)));
      return PrintLine(context, list);
    });
  }

 private:
  v1::CongruenceInfo rho_;
  bool trace_;
  std::string noun_;
};

}  // namespace

CollectionPtr RemoteElements(std::string noun, v1::ElementSet set, std::string semigroup,
                             std::optional<BigInt> size) {
  return std::make_shared<ElementStream>(std::move(noun), std::move(set), std::move(semigroup),
                                         std::move(size));
}

CollectionPtr ElementsOf(const v1::SemigroupInfo& semigroup) {
  v1::ElementSet set;
  set.set_semigroup(semigroup.id());
  return RemoteElements("list", set, semigroup.id(), BigInt(semigroup.size()));
}

CollectionPtr RepresentativesOf(const v1::CongruenceInfo& rho) {
  v1::ElementSet set;
  set.set_class_representatives(rho.id());
  return RemoteElements("list", set, rho.semigroup(), BigInt(rho.num_classes()));
}

Value ClassOf(const v1::CongruenceInfo& rho, const Member& x, bool trace) {
  v1::ElementSet set;
  v1::ElementSet::Class& one = trace ? *set.mutable_trace_class() : *set.mutable_congruence_class();
  one.set_congruence(rho.id());
  ToMessage(x.element, *one.mutable_element());
  return MakeHandle(
      trace ? kTraceClass : kClass, {rho, x},
      RemoteElements(trace ? "trace class" : "congruence class", set, rho.semigroup()));
}

CollectionPtr ClassesOf(const v1::CongruenceInfo& rho, bool trace, std::string noun) {
  return std::make_shared<Classes>(rho, trace, std::move(noun));
}

absl::Status WritePair(const Value& pair, absl::string_view what, v1::Pair& message) {
  const auto* list = pair.As<List>();
  if (list == nullptr || list->items->size() != 2)
    return WrongType(what, "a list of two elements", pair);
  ASSIGN_OR_RETURN(const Member a,
                   AsElement(list->items->front(), absl::StrCat("the first entry of ", what)));
  ASSIGN_OR_RETURN(const Member b,
                   AsElement(list->items->back(), absl::StrCat("the second entry of ", what)));
  ToMessage(a.element, *message.mutable_a());
  ToMessage(b.element, *message.mutable_b());
  return absl::OkStatus();
}

absl::StatusOr<bool> Relates(Context& context, const v1::CongruenceInfo& rho, const Value& pair) {
  v1::TestPairsRequest request;
  request.set_congruence(rho.id());
  RETURN_IF_ERROR(WritePair(pair, "what stands before 'in'", *request.add_pairs()));
  ASSIGN_OR_RETURN(const auto response, context.connection.Call<v1::TestPairsResponse>(request));
  return response.related().at(0);
}

}  // namespace invcong
