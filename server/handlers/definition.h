// Definitions in their stored form, linked to those that they refer to. Immutable.

#ifndef SERVER_HANDLERS_DEFINITION_H_
#define SERVER_HANDLERS_DEFINITION_H_

#include <cstddef>
#include <map>
#include <memory>
#include <string>

#include "absl/status/statusor.h"
#include "core/base/memory.h"
#include "invcong/v1/definitions.pb.h"
#include "server/call.h"

namespace invcong {

struct Definition;
using DefinitionPtr = std::shared_ptr<const Definition>;

struct Definition {
  const DefinitionPtr& Part(const std::string& part_id) const { return parts.at(part_id); }

  // Requires that this is a congruence.
  const DefinitionPtr& semigroup() const { return Part(message.congruence().semigroup()); }

  DefinitionRef Ref() const {
    return {.id = id, .semigroup = message.has_semigroup() ? id : semigroup()->id};
  }

  std::string id;
  v1::Definition message;
  std::map<std::string, DefinitionPtr> parts;  // By id.
  size_t depth = 1;
  MemoryLease lease;
};

// Requires an id that the call may use: one of its session's.
absl::StatusOr<DefinitionPtr> LoadDefinition(Call& call, const std::string& id);

// Checks all that can be checked without computing, and gives equal input one form and so one id.
// Nothing is stored.
absl::StatusOr<DefinitionPtr> Normalise(Call& call, const v1::SemigroupDefinition& given);
absl::StatusOr<DefinitionPtr> Normalise(Call& call, const v1::CongruenceDefinition& given);

}  // namespace invcong

#endif  // SERVER_HANDLERS_DEFINITION_H_
