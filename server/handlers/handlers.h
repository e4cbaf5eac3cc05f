// One function for each RPC of invcong.v1. The table says what role in the request's session each
// needs; the service checks that before it calls the function. DefineCongruence and CancelJob ask
// for more themselves, where they would change something that is not the reader's own.

#ifndef SERVER_HANDLERS_HANDLERS_H_
#define SERVER_HANDLERS_HANDLERS_H_

#include "absl/status/status.h"
#include "invcong/v1/invcong.pb.h"
#include "server/call.h"

// clang-format off
#define INVCONG_RPCS(UNARY, STREAM)         \
  UNARY(GetServerInfo, kNone)               \
  UNARY(CreateSession, kNone)               \
  UNARY(ListSessions, kNone)                \
  UNARY(GetSession, kReader)                \
  UNARY(DeleteSession, kOwner)              \
  UNARY(ShareSession, kOwner)               \
  STREAM(ExportSession, kReader)            \
  UNARY(BindName, kWriter)                  \
  UNARY(GetName, kReader)                   \
  UNARY(DefineSemigroup, kReader)           \
  UNARY(DefineCongruence, kReader)          \
  UNARY(TestInverse, kWriter)               \
  UNARY(DescribeSemigroup, kReader)         \
  UNARY(DescribeCongruence, kReader)        \
  STREAM(ListDClasses, kReader)             \
  UNARY(TestProperty, kReader)              \
  UNARY(CompareCongruences, kReader)        \
  STREAM(ListGeneratingPairs, kReader)      \
  STREAM(ListKernelGenerators, kReader)     \
  UNARY(CompareSets, kReader)               \
  UNARY(CompareHomes, kReader)              \
  UNARY(CountElements, kReader)             \
  STREAM(ListElements, kReader)             \
  UNARY(TestElements, kReader)              \
  UNARY(TestPairs, kReader)                 \
  UNARY(GetRepresentatives, kReader)        \
  UNARY(LocateElements, kReader)            \
  UNARY(CompareElements, kReader)           \
  UNARY(Multiply, kReader)                  \
  UNARY(MapDirectProduct, kReader)          \
  UNARY(CountCongruences, kReader)          \
  STREAM(ListCongruences, kReader)          \
  STREAM(ListPrincipalCongruences, kReader) \
  UNARY(Draw, kReader)                      \
  UNARY(ListJobs, kReader)                  \
  STREAM(WatchJob, kReader)                 \
  UNARY(CancelJob, kReader)
// clang-format on

namespace invcong::handlers {

#define INVCONG_DECLARE_UNARY(Name, role) \
  absl::Status Name(Call& call, const v1::Name##Request& request, v1::Name##Response& response);
#define INVCONG_DECLARE_STREAM(Name, role) \
  absl::Status Name(Call& call, const v1::Name##Request& request, Sink<v1::Name##Response> send);

INVCONG_RPCS(INVCONG_DECLARE_UNARY, INVCONG_DECLARE_STREAM)

#undef INVCONG_DECLARE_UNARY
#undef INVCONG_DECLARE_STREAM

void WriteJob(const JobStatus& status, v1::Job& message);

}  // namespace invcong::handlers

#endif  // SERVER_HANDLERS_HANDLERS_H_
