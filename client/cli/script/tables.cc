// Collections that the server sends as rows: D-classes, congruences and generating pairs.

#include <algorithm>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "client/cli/script/collection.h"
#include "client/cli/script/printer.h"
#include "proto/convert.h"

namespace invcong {
namespace {

uint64_t Clamp(const BigInt& number) {
  return number.fits_ulong_p() ? number.get_ui() : UINT64_MAX;
}

// Calls `visit` on each row within the window of a stream whose request has an offset.
template <typename Request, typename Response, typename Row, typename VisitRow>
absl::Status ReadRows(Context& context, Request request, const Window& window,
                      const google::protobuf::RepeatedPtrField<Row>& (Response::*rows)() const,
                      VisitRow visit) {
  uint64_t left = Clamp(window.limit.value_or(BigInt(UINT64_MAX)));
  if (left == 0) return absl::OkStatus();
  request.set_offset(Clamp(window.offset));
  const absl::Status status =
      context.connection.Stream<Response>(request, [&](const Response& batch) {
        for (const Row& row : (batch.*rows)()) {
          RETURN_IF_ERROR(visit(row));
          request.set_offset(request.offset() + 1);
          if (--left == 0) return absl::AbortedError("that is enough");
        }
        return CheckInterrupt();
      });
  return left == 0 ? absl::OkStatus() : status;
}

absl::StatusOr<Value> ListOf(const std::string& semigroup,
                             const std::vector<const v1::Element*>& messages) {
  Values items;
  for (const v1::Element* message : messages) {
    ASSIGN_OR_RETURN(Literal x, FromMessage(*message));
    items.emplace_back(MemberOf(semigroup, std::move(x)));
  }
  return MakeList(std::move(items));
}

absl::StatusOr<Value> ListOf(const google::protobuf::RepeatedPtrField<v1::Element>& messages) {
  return ListOf("", {messages.pointer_begin(), messages.pointer_end()});
}

class DClasses final : public Collection {
 public:
  DClasses(v1::ListDClassesRequest request, uint64_t count)
      : request_(std::move(request)), count_(count) {}

  absl::StatusOr<BigInt> Count(Context& /*context*/) const override { return BigInt(count_); }

  absl::Status ForEach(Context& /*context*/, const Window& /*window*/,
                       Visit /*visit*/) const override {
    return absl::InvalidArgumentError(
        "D-classes can be printed, counted and drawn, but not taken one by one");
  }

  absl::Status Print(Context& context, const Window& window) const override {
    TablePrinter table(context);
    RETURN_IF_ERROR(ReadRows(
        context, request_, window, &v1::ListDClassesResponse::d_classes, [&](const v1::DClass& d) {
          TablePrinter::Row row = {{"rank", BigInt(d.rank())},
                                   {"idempotents", BigInt(d.num_idempotents())},
                                   {"group_order", BigInt(d.group_order())}};
          if (request_.has_quotient())
            row.emplace_back("normal_order", BigInt(d.normal_subgroup_order()));
          row.emplace_back("size", BigInt(d.size()));
          if (request_.has_quotient()) {
            ASSIGN_OR_RETURN(Value generators, ListOf(d.normal_subgroup_generators()));
            row.emplace_back("normal_generators", std::move(generators));
          }
          return table.Add(row);
        }));
    return table.Finish();
  }

 private:
  v1::ListDClassesRequest request_;
  uint64_t count_;
};

class LatticeTable final : public Collection {
 public:
  LatticeTable(v1::SemigroupInfo semigroup, bool minimal, bool with_covers)
      : semigroup_(std::move(semigroup)), minimal_(minimal), with_covers_(with_covers) {}

  absl::StatusOr<BigInt> Count(Context& context) const override {
    ASSIGN_OR_RETURN(const auto response, context.connection.Call<v1::CountCongruencesResponse>(
                                              Ask<v1::CountCongruencesRequest>()));
    return BigInt(response.count());
  }

  absl::Status ForEach(Context& context, const Window& window, Visit visit) const override {
    return Read(context, window, [&](const v1::LatticeMember& member) {
      v1::CongruenceDefinition definition;
      definition.set_semigroup(semigroup_.id());
      *definition.mutable_pairs() = member.generating_pairs();
      ASSIGN_OR_RETURN(const Value rho, context.Define(std::move(definition)));
      return visit(rho);
    });
  }

  absl::Status Print(Context& context, const Window& window) const override {
    if (!with_covers_) {
      return Read(context, window, [&](const v1::LatticeMember& member) {
        v1::CongruenceInfo rho;
        rho.set_num_classes(member.num_classes());
        rho.set_num_trace_classes(member.num_trace_classes());
        return PrintLine(context, rho);
      });
    }
    TablePrinter table(context);
    RETURN_IF_ERROR(Read(context, window, [&](const v1::LatticeMember& member) {
      return table.Add(
          {{"position", BigInt(member.position())},
           {"classes", BigInt(member.num_classes())},
           {"trace_classes", BigInt(member.num_trace_classes())},
           {"covered_by", MakeIntegers({member.covered_by().begin(), member.covered_by().end()})}});
    }));
    return table.Finish();
  }

 private:
  template <typename Request>
  Request Ask() const {
    Request request;
    request.set_semigroup(semigroup_.id());
    request.set_minimal(minimal_);
    return request;
  }

  absl::Status Read(Context& context, const Window& window,
                    absl::FunctionRef<absl::Status(const v1::LatticeMember&)> visit) const {
    auto request = Ask<v1::ListCongruencesRequest>();
    if (window.limit) request.set_limit(Clamp(*window.limit));
    return ReadRows(context, request, window, &v1::ListCongruencesResponse::congruences, visit);
  }

  v1::SemigroupInfo semigroup_;
  bool minimal_;
  bool with_covers_;
};

class GeneratingPairs final : public Collection {
 public:
  explicit GeneratingPairs(v1::CongruenceInfo rho) : rho_(std::move(rho)) {}

  absl::StatusOr<BigInt> Count(Context& context) const override {
    BigInt count = 0;
    RETURN_IF_ERROR(ForEach(context, {}, [&](const Value&) {
      ++count;
      return absl::OkStatus();
    }));
    return count;
  }

  absl::Status ForEach(Context& context, const Window& window, Visit visit) const override {
    v1::ListGeneratingPairsRequest request;
    request.set_congruence(rho_.id());
    return ReadRows(
        context, request, window, &v1::ListGeneratingPairsResponse::pairs,
        [&](const v1::Pair& pair) {
          ASSIGN_OR_RETURN(const Value both, ListOf(rho_.semigroup(), {&pair.a(), &pair.b()}));
          return visit(both);
        });
  }

 private:
  v1::CongruenceInfo rho_;
};

}  // namespace

CollectionPtr DClassesOf(const v1::ListDClassesRequest& request, uint64_t count) {
  return std::make_shared<DClasses>(request, count);
}

CollectionPtr CongruencesOf(const v1::SemigroupInfo& semigroup, bool minimal, bool with_covers) {
  return std::make_shared<LatticeTable>(semigroup, minimal, with_covers);
}

CollectionPtr GeneratingPairsOf(const v1::CongruenceInfo& rho) {
  return std::make_shared<GeneratingPairs>(rho);
}

}  // namespace invcong
