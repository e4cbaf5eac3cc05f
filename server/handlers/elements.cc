// Counting, streaming, testing and multiplying elements.

#include <algorithm>
#include <cstring>
#include <optional>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "common/errors.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "core/derived/direct_product.h"
#include "core/derived/generated.h"
#include "core/kinds/arithmetic.h"
#include "core/kinds/kinds.h"
#include "proto/convert.h"
#include "server/handlers/batcher.h"
#include "server/handlers/constructions.h"
#include "server/handlers/fields.h"
#include "server/handlers/handlers.h"
#include "server/handlers/subset.h"
#include "server/limits.h"
#include "server/metrics.h"

namespace invcong::handlers {
namespace {

// Raise this with any change that alters the order in which a set is read.
constexpr int kOrderVersion = 4;

constexpr size_t kPackedBatchBytes = size_t{256} << 10;

// Small elements take far more room in memory than on the wire.
constexpr size_t kMaxPlainBatch = 2048;

// Measuring a batch costs a good part of making it, so only one in so many is measured.
constexpr size_t kBatchesPerMeasure = 16;

// Runs `answer` for each index of a batch, and stops soon after the caller has gone.
absl::Status ForBatch(Call& call, absl::string_view field, int size,
                      absl::FunctionRef<absl::Status(int)> answer) {
  RETURN_IF_ERROR(CheckLimit(field, size, "items", kMaxBatch));
  for (int i = 0; i < size; ++i) {
    RETURN_IF_ERROR(call.check());
    RETURN_IF_ERROR(answer(i));
  }
  return absl::OkStatus();
}

absl::StatusOr<BigInt> ReadCount(absl::string_view field, const std::string& text,
                                 const BigInt& otherwise) {
  ASSIGN_OR_RETURN(BigInt count, ReadInteger(field, text, otherwise));
  if (count < 0) return BadField(field, "it is negative");
  return count;
}

// Charges one more part of a reply to the call. `reply_bytes` is the size of the reply so far.
absl::Status HoldInReply(Call& call, const google::protobuf::Message& part, size_t& reply_bytes) {
  RETURN_IF_ERROR(CheckReplySize(reply_bytes += part.ByteSizeLong()));
  return Prefixed("the reply", call.memory.Grow(HeldSize(part)));
}

// These fill `batch` with at most `most` elements, and return their number.
size_t FillPlain(const Kind& kind, ElementSet::Cursor& cursor, size_t most,
                 v1::ListElementsResponse& batch) {
  // The messages of the last batch are written over, which saves allocating their parts.
  ElementMessages& elements = *batch.mutable_elements();
  Literal x;
  int count = 0;
  most = std::min(most, kMaxPlainBatch);
  for (size_t bytes = 0; bytes < kBatchBytes && static_cast<size_t>(count) < most; ++count) {
    v1::Element& message = count < elements.size() ? elements[count] : *elements.Add();
    kind.DecodeInto(*cursor.Next(), x);
    ToMessage(x, message);
    bytes += message.ByteSizeLong();
  }
  elements.DeleteSubrange(count, elements.size() - count);
  return count;
}

size_t FillPacked(const PartialPermKind& kind, ElementSet::Cursor& cursor, size_t most,
                  v1::ListElementsResponse& batch) {
  const size_t width = kind.num_points();
  const size_t count = std::min(most, kPackedBatchBytes / width);
  batch.mutable_packed()->mutable_points()->Assign(kind.names().begin(), kind.names().end());
  std::string& images = *batch.mutable_packed()->mutable_images();
  images.resize(count * width);
  for (size_t i = 0; i < count; ++i) std::memcpy(&images[i * width], cursor.Next()->bytes(), width);
  return count;
}

}  // namespace

absl::Status CountElements(Call& call, const v1::CountElementsRequest& request,
                           v1::CountElementsResponse& response) {
  ASSIGN_OR_RETURN(const RequestedSet subset, RequestedSet::Read(call, "set", request.set()));
  ASSIGN_OR_RETURN(const BigInt count, subset.Count(call));
  response.set_count(count.get_str());
  return absl::OkStatus();
}

absl::Status ListElements(Call& call, const v1::ListElementsRequest& request,
                          Sink<v1::ListElementsResponse> send) {
  ASSIGN_OR_RETURN(const BigInt offset, ReadCount("offset", request.offset(), 0));
  ASSIGN_OR_RETURN(const RequestedSet subset, RequestedSet::Read(call, "set", request.set()));
  v1::ListElementsResponse batch;
  batch.set_order(absl::StrCat(kOrderVersion, subset.id()));
  if (!request.order().empty() && request.order() != batch.order()) {
    return InField(
        "order",
        absl::FailedPreconditionError(
            "the stream cannot be resumed, as the name was rebound or the server's version has "
            "another order"));
  }
  ASSIGN_OR_RETURN(const auto set, subset.Elements(call));
  ASSIGN_OR_RETURN(BigInt left, ReadCount("limit", request.limit(), set->size()));
  left = std::min<BigInt>(left, set->size() - offset);

  const PartialPermKind* maps = PlainPartialPerms(subset.semigroup());
  const bool pack = request.allow_packed() && !request.as_text() && maps != nullptr &&
                    maps->num_points() > 0 && maps->num_points() < kMaxNarrowDegree;
  RETURN_IF_ERROR(call.memory.Grow(set->cursor_bytes()));
  ElementSet::Cursor cursor(*set, offset);
  MemoryLease lease = call.NewLease();
  for (size_t number = 0; left > 0; ++number) {
    const size_t most = left.fits_ulong_p() ? left.get_ui() : SIZE_MAX;
    const size_t count = pack ? FillPacked(*maps, cursor, most, batch)
                              : FillPlain(subset.semigroup().kind(), cursor, most, batch);
    if (number % kBatchesPerMeasure == 0) RETURN_IF_ERROR(lease.Resize(HeldSize(batch)));
    RETURN_IF_ERROR(send(batch));
    call.backend.metrics.CountElementsStreamed(count);
    left -= count;
  }
  return absl::OkStatus();
}

absl::Status TestElements(Call& call, const v1::TestElementsRequest& request,
                          v1::TestElementsResponse& response) {
  ASSIGN_OR_RETURN(const RequestedSet subset, RequestedSet::Read(call, "set", request.set()));
  return ForBatch(call, "elements", request.elements_size(), [&](int i) {
    ASSIGN_OR_RETURN(const Literal x, ReadLiteral({"elements", i}, request.elements(i)));
    const std::optional<Element> s = subset.semigroup().Member(x);
    response.add_contained(s && subset.subset().Contains(*s));
    return absl::OkStatus();
  });
}

absl::Status TestPairs(Call& call, const v1::TestPairsRequest& request,
                       v1::TestPairsResponse& response) {
  ASSIGN_OR_RETURN(const DefinitionRef ref,
                   ResolveCongruence(call, "congruence", request.congruence()));
  ASSIGN_OR_RETURN(const CongruencePtr rho, CongruenceRecipe().Get(call, ref.id));
  return ForBatch(call, "pairs", request.pairs_size(), [&](int i) {
    ASSIGN_OR_RETURN(const Pair pair, ReadPair("pairs", i, request.pairs(i), rho->semigroup()));
    response.add_related(rho->Contains(pair.a, pair.b));
    return absl::OkStatus();
  });
}

absl::Status GetRepresentatives(Call& call, const v1::GetRepresentativesRequest& request,
                                v1::GetRepresentativesResponse& response) {
  ASSIGN_OR_RETURN(const DefinitionRef ref,
                   ResolveCongruence(call, "congruence", request.congruence()));
  ASSIGN_OR_RETURN(const CongruencePtr rho, CongruenceRecipe().Get(call, ref.id));
  size_t reply_bytes = 0;
  return ForBatch(call, "elements", request.elements_size(), [&](int i) {
    ASSIGN_OR_RETURN(const Element s,
                     ReadMember({"elements", i}, request.elements(i), rho->semigroup()));
    v1::Element& out = *response.add_representatives();
    WriteElement(rho->semigroup(), rho->Representative(s), out);
    RETURN_IF_ERROR(HoldInReply(call, out, reply_bytes));
    if (!request.include_class_sizes()) return absl::OkStatus();
    ASSIGN_OR_RETURN(const BigInt size,
                     RequestedSet(ref.id, Subset(Subset::Sort::kClass, rho, s)).Count(call));
    response.add_class_sizes(size.get_str());
    return call.memory.Grow(2 * sizeof(std::string) + response.class_sizes(i).size());
  });
}

absl::Status LocateElements(Call& call, const v1::LocateElementsRequest& request,
                            v1::LocateElementsResponse& response) {
  ASSIGN_OR_RETURN(const DefinitionRef ref,
                   ResolveSemigroup(call, "semigroup", request.semigroup()));
  ASSIGN_OR_RETURN(const SemigroupPtr semigroup, SemigroupRecipe().Get(call, ref.id));
  size_t reply_bytes = 0;
  return ForBatch(call, "elements", request.elements_size(), [&](int i) {
    ASSIGN_OR_RETURN(const Element s, ReadMember({"elements", i}, request.elements(i), *semigroup));
    const Coordinates x = semigroup->Locate(s).value();
    auto& out = *response.add_locations();
    out.set_d_class(Index(x.left.d_class) + 1);
    WriteElement(*semigroup, semigroup->Idempotent(x.left), *out.mutable_left_idempotent());
    WriteElement(*semigroup, semigroup->Idempotent(x.right), *out.mutable_right_idempotent());
    return HoldInReply(call, out, reply_bytes);
  });
}

absl::Status CompareElements(Call& call, const v1::CompareElementsRequest& request,
                             v1::CompareElementsResponse& response) {
  ASSIGN_OR_RETURN(const DefinitionRef ref,
                   ResolveSemigroup(call, "semigroup", request.semigroup()));
  ASSIGN_OR_RETURN(const SemigroupPtr semigroup, SemigroupRecipe().Get(call, ref.id));
  const Kind& kind = semigroup->kind();
  return ForBatch(call, "pairs", request.pairs_size(), [&](int i) {
    ASSIGN_OR_RETURN(const Pair pair, ReadPair("pairs", i, request.pairs(i), *semigroup));
    const Coordinates a = semigroup->Locate(pair.a).value();
    const Coordinates b = semigroup->Locate(pair.b).value();
    auto& out = *response.add_comparisons();
    out.set_r_related(a.left == b.left);
    out.set_l_related(a.right == b.right);
    out.set_d_related(a.left.d_class == b.left.d_class);
    out.set_a_below_b(kind.Product(semigroup->Idempotent(a.left), pair.b) == pair.a);
    out.set_b_below_a(kind.Product(semigroup->Idempotent(b.left), pair.a) == pair.b);
    return Prefixed("the reply", call.memory.Grow(HeldSize(out)));
  });
}

absl::Status Multiply(Call& call, const v1::MultiplyRequest& request,
                      v1::MultiplyResponse& response) {
  RETURN_IF_ERROR(CheckLimit("factors", request.factors_size(), "factors", kMaxFactors));
  SemigroupPtr within;
  if (!request.semigroup().empty()) {
    ASSIGN_OR_RETURN(const DefinitionRef ref,
                     ResolveSemigroup(call, "semigroup", request.semigroup()));
    ASSIGN_OR_RETURN(within, SemigroupRecipe().Get(call, ref.id));
  }
  RETURN_IF_ERROR(call.memory.Grow(call.request_memory));
  const auto factors = std::make_shared<std::vector<Factor>>(request.factors_size());
  uint64_t num_products = 0;
  for (int i = 0; i < request.factors_size(); ++i) {
    RETURN_IF_ERROR(call.check());
    Factor& read = (*factors)[i];
    const v1::MultiplyRequest::Factor& factor = request.factors(i);
    ASSIGN_OR_RETURN(read.base, ReadLiteral({"factors", i, ".element"}, factor.element()));
    // Text cannot tell cycles from a permutation, but the group that they are multiplied in does.
    if (call.has_text_elements && within != nullptr && !within->IsOfItsType(read.base)) {
      if (const auto s = within->Member(read.base)) read.base = within->kind().Decode(*s);
    }
    ASSIGN_OR_RETURN(read.exponent, ReadInteger(Field{"factors", i, ".exponent"}.ToString(),
                                                factor.exponent(), 1));
    num_products += mpz_sizeinbase(read.exponent.get_mpz_t(), 2);
  }
  const auto multiply = [factors, within](Progress& progress) {
    return invcong::Multiply(*factors, within.get(), progress);
  };
  const bool is_long = num_products * request.ByteSizeLong() / 16 > kCheapSteps;
  const Shared<Literal> found =
      Compute<Literal>(call, {.description = "product", .is_long = is_long}, multiply);
  if (absl::IsInvalidArgument(found.status()) && within != nullptr && HasOnlyNames(*within)) {
    for (int i = 0; i < request.factors_size(); ++i) {
      RETURN_IF_ERROR(
          ReadMember({"factors", i, ".element"}, request.factors(i).element(), *within).status());
    }
  }
  ASSIGN_OR_RETURN(const auto product, found);
  ToMessage(*product, *response.mutable_product());
  return call.memory.Grow(HeldSize(response));
}

absl::Status MapDirectProduct(Call& call, const v1::MapDirectProductRequest& request,
                              v1::MapDirectProductResponse& response) {
  ASSIGN_OR_RETURN(const auto factors, ReadFactors(call, "factors", request.factors()));
  const uint32_t position = request.projection() + request.embedding();
  if (position < 1 || position > factors.size()) {
    return BadField(request.has_embedding() ? "embedding" : "projection",
                    absl::StrCat("give the position of a factor, from 1 to ", factors.size()));
  }
  RETURN_IF_ERROR(CheckLimit("elements", request.elements_size(), "items", kMaxBatch));
  RETURN_IF_ERROR(call.memory.Grow(call.request_memory));
  ASSIGN_OR_RETURN(std::vector<Literal> given, ReadLiterals("elements", request.elements()));
  const auto map = [factors, position, elements = std::move(given),
                    apply = request.has_embedding() ? EmbedInProduct : ProjectFromProduct](
                       MemoryLease& lease, Progress& progress) {
    return apply(factors, position - 1, elements, lease, progress);
  };
  RETURN_IF_ERROR(ComputeElements(call, "direct product", map, *response.mutable_images()));
  return CheckReplySize(response.ByteSizeLong());
}

}  // namespace invcong::handlers
