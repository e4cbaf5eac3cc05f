// The statements that GAP also accepts, and gives another meaning. docs/language.md lists them.

#ifndef CLIENT_CLI_SCRIPT_VALUES_DIFFERENCES_H_
#define CLIENT_CLI_SCRIPT_VALUES_DIFFERENCES_H_

namespace invcong::script {

enum class Difference {
  kCycles,
  kChain,
  kBracketedInteger,
  kIdempotentsLimit,
  kIdentityAmongGenerators,
  kInversesAmongGenerators,
  kGeneratorsOfFamily,
  kOrderOfElements,
  kSetEqualsList,
  kPairInTrace,
  kClassAsGenerator,
};

// What it means here and in GAP, and how to get GAP's meaning.
const char* Explain(Difference difference);

}  // namespace invcong::script

#endif  // CLIENT_CLI_SCRIPT_VALUES_DIFFERENCES_H_
