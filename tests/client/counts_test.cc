// Counts of idempotents and of trace classes that pass 64 bits.

#include "proto/counts.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "common/status_macros.h"
#include "gmock/gmock.h"
#include "proto/convert.h"
#include "tests/client/fake_host.h"
#include "tests/client/fake_server.h"

namespace invcong::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;

BigInt TwoTo(unsigned exponent) { return BigInt(1) << exponent; }

// Says of any semigroup that it has 2^70 idempotents and 2^80 elements, and of any congruence that
// it has 2^64 trace classes. Every member of a stream is the identity on {1}.
class VastServer final : public FakeServer {
 public:
  using FakeServer::Call;
  using FakeServer::Stream;

  absl::StatusOr<v1::DefineSemigroupResponse> Call(v1::DefineSemigroupRequest request) override {
    ASSIGN_OR_RETURN(auto response, FakeServer::Call(std::move(request)));
    response.mutable_semigroup()->set_size(TwoTo(80).get_str());
    SetNumIdempotents(TwoTo(70), *response.mutable_semigroup());
    return response;
  }

  absl::StatusOr<v1::DefineCongruenceResponse> Call(v1::DefineCongruenceRequest request) override {
    ASSIGN_OR_RETURN(auto response, FakeServer::Call(std::move(request)));
    response.mutable_congruence()->set_num_classes(TwoTo(75).get_str());
    response.mutable_congruence()->set_kernel_size(kernel_size);
    SetNumTraceClasses(TwoTo(64), *response.mutable_congruence());
    return response;
  }

  absl::Status Stream(v1::ListDClassesRequest& /*request*/,
                      script::Receive<v1::ListDClassesResponse> receive) override {
    v1::ListDClassesResponse batch;
    for (const auto& [rank, exponent] :
         {std::pair(2, 64), std::pair(1, 65), std::pair(2, 0), std::pair(1, 66)}) {
      v1::DClass& d = *batch.add_d_classes();
      d.set_rank(rank);
      SetNumIdempotents(TwoTo(exponent), d);
      d.set_group_order("1");
      d.set_size("1");
    }
    return receive(batch);
  }

  absl::Status Stream(v1::ListCongruencesRequest& /*request*/,
                      script::Receive<v1::ListCongruencesResponse> receive) override {
    v1::ListCongruencesResponse batch;
    v1::LatticeMember& member = *batch.add_congruences();
    member.set_position(1);
    member.set_num_classes("5");
    SetNumTraceClasses(TwoTo(64), member);
    return receive(batch);
  }

  absl::Status Stream(v1::ListElementsRequest& request,
                      script::Receive<v1::ListElementsResponse> receive) override {
    windows.push_back(absl::StrCat(request.offset(), "+", request.limit()));
    if (request.limit().empty()) return absl::InternalError("this would never end");
    v1::ListElementsResponse batch;
    for (BigInt left = std::min<BigInt>(BigInt(request.limit()), 3); left > 0; --left)
      ToMessage(PartialPerm{{1}, {1}}, *batch.add_elements());
    return receive(batch);
  }

  std::string kernel_size;
  std::vector<std::string> windows;  // The offset and the limit of each stream.
};

// The lines of output joined by bars, and then any error.
std::string Printed(FakeServer& server, const std::string& script, bool json = false) {
  FakeHost host;
  const absl::Status status = host.Run(
      server, "S := InverseMonoid((1 2), [1 2]);; rho := TrivialCongruence(S);;\n" + script,
      {.json = json});
  return absl::StrCat(absl::StrReplaceAll(host.output, {{"\n", "|"}}), status.message());
}

TEST(Counts, TheIntegerIsZeroFromTwoToThe64) {
  v1::SemigroupInfo s;
  v1::CongruenceInfo rho;
  for (const auto& [count, narrow] :
       std::vector<std::pair<BigInt, uint64_t>>{{1, 1},
                                                {TwoTo(64) - 1, UINT64_MAX},
                                                {TwoTo(64), 0},
                                                {TwoTo(64) + 5, 0},
                                                {TwoTo(100) - 1, 0}}) {
    SetNumIdempotents(count, s);
    SetNumTraceClasses(count, rho);
    EXPECT_EQ(s.num_idempotents(), narrow);
    EXPECT_EQ(rho.num_trace_classes(), narrow);
    EXPECT_EQ(NumIdempotents(s), count);
    EXPECT_EQ(NumTraceClasses(rho), count);
  }
}

TEST(Counts, ArePrintedInFull) {
  VastServer server;
  EXPECT_EQ(Printed(server,
                    "NrIdempotents(S) = 2^70; Size(Idempotents(S)) = 2^70;"
                    "NrIdempotents(S / rho) = 2^64; TraceOfSemigroupCongruence(rho);"),
            "true|true|true|<trace of length 18446744073709551616>|");
  EXPECT_THAT(Printed(server, "S;"), HasSubstr("with 1180591620717411303424 idempotents"));
  for (const char* script : {"rho;", "CongruencesOfSemigroup(S);"})
    EXPECT_THAT(Printed(server, script), HasSubstr("and 18446744073709551616 trace classes"));
  for (const char* script : {"DClasses(S);", "LatticeOfCongruences(S);"})
    EXPECT_THAT(Printed(server, script), HasSubstr(" 18446744073709551616"));
}

TEST(Counts, AreStringsInJsonLikeAllLargeIntegers) {
  VastServer server;
  EXPECT_THAT(Printed(server, "S;", true), HasSubstr(R"("idempotents":"1180591620717411303424",)"));
  EXPECT_THAT(Printed(server, "DClasses(S);", true),
              HasSubstr(R"("idempotents":"18446744073709551616",)"));
  for (const char* script : {"rho;", "CongruencesOfSemigroup(S);", "LatticeOfCongruences(S);"}) {
    EXPECT_THAT(Printed(server, script, true),
                HasSubstr(R"("trace_classes":"18446744073709551616")"));
  }
}

TEST(Counts, AKernelIsCountedOnlyIfTheServerHasNotGivenItsSize) {
  VastServer server;
  server.kernel_size = TwoTo(80).get_str();
  EXPECT_EQ(Printed(server, "Size(KernelOfSemigroupCongruence(rho)) = 2^80;"), "true|");
  EXPECT_EQ(server.counted(), 0);
  server.kernel_size = "";
  EXPECT_EQ(Printed(server, "Size(KernelOfSemigroupCongruence(rho));"), "4|");
  EXPECT_EQ(server.counted(), 1);
}

TEST(Counts, PlaceTheIdempotentsOfOneRank) {
  VastServer server;
  EXPECT_EQ(Printed(server, "Size(IdempotentsOfRank(S, 1)) = 3 * 2^65;"), "true|");
  Printed(server,
          absl::StrCat("IdempotentsOfRank(S, 1, 3, ", BigInt(TwoTo(65) - 1).get_str(), ");"));
  EXPECT_THAT(server.windows, ElementsAre(BigInt(3 * TwoTo(64) - 1).get_str() + "+1",
                                          BigInt(3 * TwoTo(64) + 1).get_str() + "+2"));
}

TEST(Counts, NothingReadsThroughSoMany) {
  VastServer server;
  EXPECT_EQ(Printed(server,
                    "E := IdempotentsOfRank(S, 1);;"
                    "[PartialPerm([0, 2]) in E, (1)(2) in E, [1 2] in E, \"x\" in E];"),
            "[ true, false, false, false ]|");
  for (const char* script :
       {"AsSSortedList(Idempotents(S));", "AsSSortedList(TraceOfSemigroupCongruence(rho));",
        "InverseSemigroup(IdempotentsOfRank(S, 2));"}) {
    EXPECT_THAT(Printed(server, script), HasSubstr("can serve as a list"));
  }
  EXPECT_THAT(server.windows, IsEmpty());
  EXPECT_EQ(Printed(server, "PartialPerm([1]) in Idempotents(S, 2^66, 1);"), "true|");
  EXPECT_THAT(Printed(server, "PartialPerm([0, 2]) in Idempotents(S, 2^66, 1);"),
              HasSubstr("it has 73786976294838206464 members"));
  EXPECT_THAT(server.windows, ElementsAre("1+1000000", "1+1000000"));
}

}  // namespace
}  // namespace invcong::testing
