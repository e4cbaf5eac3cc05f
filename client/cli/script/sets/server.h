// The calls of the API that scripts make, in one session. The command line sends them over its
// connection; tests answer them in the same process.

#ifndef CLIENT_CLI_SCRIPT_SETS_SERVER_H_
#define CLIENT_CLI_SCRIPT_SETS_SERVER_H_

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "invcong/v1/invcong.pb.h"

// clang-format off
#define INVCONG_SCRIPT_RPCS(UNARY, STREAM) \
  UNARY(GetSession)                        \
  STREAM(ExportSession)                    \
  UNARY(BindName)                          \
  UNARY(GetName)                           \
  UNARY(DefineSemigroup)                   \
  UNARY(DefineCongruence)                  \
  UNARY(TestInverse)                       \
  UNARY(DescribeSemigroup)                 \
  UNARY(DescribeCongruence)                \
  STREAM(ListDClasses)                     \
  UNARY(TestProperty)                      \
  UNARY(CompareSets)                       \
  UNARY(CompareHomes)                      \
  STREAM(ListGeneratingPairs)              \
  UNARY(CountElements)                     \
  STREAM(ListElements)                     \
  UNARY(TestElements)                      \
  UNARY(TestPairs)                         \
  UNARY(GetRepresentatives)                \
  UNARY(LocateElements)                    \
  UNARY(CompareElements)                   \
  UNARY(Multiply)                          \
  UNARY(MapDirectProduct)                  \
  UNARY(CountCongruences)                  \
  STREAM(ListCongruences)                  \
  STREAM(ListPrincipalCongruences)         \
  UNARY(Draw)
// clang-format on

namespace invcong::script {

// Takes one message of a stream. An error ends the stream, and is its result.
template <typename Response>
using Receive = absl::FunctionRef<absl::Status(const Response&)>;

class Server {
 public:
  virtual ~Server() = default;

  // If a stream breaks, `request` is sent again as it then is. So `receive` must move it on past
  // what it has dealt with.
#define INVCONG_UNARY(Name) \
  virtual absl::StatusOr<v1::Name##Response> Call(v1::Name##Request request) = 0;
#define INVCONG_STREAM(Name) \
  virtual absl::Status Stream(v1::Name##Request& request, Receive<v1::Name##Response> receive) = 0;
  INVCONG_SCRIPT_RPCS(INVCONG_UNARY, INVCONG_STREAM)
#undef INVCONG_UNARY
#undef INVCONG_STREAM
};

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_SETS_SERVER_H_
