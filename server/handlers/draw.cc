#include <array>
#include <string>
#include <vector>

#include "common/status_macros.h"
#include "server/handlers/fields.h"
#include "server/handlers/handlers.h"
#include "server/handlers/structures.h"
#include "server/limits.h"
#include "server/pictures/dot.h"
#include "server/pictures/render.h"

namespace invcong::handlers {
namespace {

// As they were given, like those of the paper's figures. A table is given without any.
absl::StatusOr<std::vector<Element>> GeneratorsOf(const Definition& definition,
                                                  const Semigroup& semigroup) {
  const ElementMessages& given = definition.message.semigroup().generators();
  if (given.empty()) return std::vector(semigroup.letters().begin(), semigroup.letters().end());
  std::vector<Element> generators(given.size());
  for (int i = 0; i < given.size(); ++i) {
    ASSIGN_OR_RETURN(generators[i], ReadMember({"generators", i}, given[i], semigroup));
  }
  return generators;
}

absl::StatusOr<std::string> DotFor(const v1::DrawRequest& request, const DefinitionPtr& definition,
                                   JobContext& job) {
  if (request.has_lattice()) {
    ASSIGN_OR_RETURN(const auto lattice, LatticeRecipe(false).Need(job, definition));
    return DotOfLattice(*lattice, request.title());
  }
  CongruencePtr rho;
  if (definition->message.has_congruence()) {
    ASSIGN_OR_RETURN(rho, CongruenceRecipe().Need(job, definition));
  }
  const DefinitionPtr& of_semigroup = rho == nullptr ? definition : definition->semigroup();
  ASSIGN_OR_RETURN(const SemigroupPtr semigroup, SemigroupRecipe().Need(job, of_semigroup));
  if (request.has_d_classes()) return DotOfDClasses(*semigroup, request.title(), job.progress());
  ASSIGN_OR_RETURN(const auto generators, GeneratorsOf(*of_semigroup, *semigroup));
  if (rho != nullptr && request.has_quotient_word_graph()) {
    return DotOfQuotientGraph(*rho, generators, request.title(), job.progress());
  }
  return DotOfWordGraph(*semigroup, generators, rho.get(), request.title());
}

absl::StatusOr<DefinitionRef> ResolveSubject(Call& call, const v1::DrawRequest& request) {
  switch (request.picture_case()) {
    case v1::DrawRequest::kWordGraph:
      return ResolveSemigroup(call, "word_graph", request.word_graph());
    case v1::DrawRequest::kShadedWordGraph:
      return ResolveCongruence(call, "shaded_word_graph", request.shaded_word_graph());
    case v1::DrawRequest::kQuotientWordGraph:
      return ResolveCongruence(call, "quotient_word_graph", request.quotient_word_graph());
    case v1::DrawRequest::kDClasses:
      return ResolveSemigroup(call, "d_classes", request.d_classes());
    case v1::DrawRequest::kLattice:
      return ResolveSemigroup(call, "lattice", request.lattice());
    case v1::DrawRequest::PICTURE_NOT_SET:
      break;
  }
  return absl::InvalidArgumentError("picture: say which, such as `word_graph`");
}

}  // namespace

absl::Status Draw(Call& call, const v1::DrawRequest& request, v1::DrawResponse& response) {
  RETURN_IF_ERROR(CheckLimit("title", request.title().size(), "bytes", kMaxTitleBytes));
  if (!v1::DrawRequest::Format_IsValid(request.format())) {
    return absl::InvalidArgumentError("format: this is not a known one");
  }
  ASSIGN_OR_RETURN(const DefinitionRef ref, ResolveSubject(call, request));
  ASSIGN_OR_RETURN(const DefinitionPtr definition, LoadDefinition(call, ref.id));
  const auto build = [request, definition](JobContext& job) -> absl::StatusOr<Structure> {
    constexpr std::array kFormats = {"", "", "svg", "pdf", "png"};
    const std::string format = kFormats[request.format()];
    const absl::StatusOr<std::string> dot = DotFor(request, definition, job);
    return Share(!dot.ok() || format.empty() ? dot : Render(*dot, format, job.progress()));
  };
  ASSIGN_OR_RETURN(
      const auto content,
      Recipe<std::string>::Cast(call.backend.scheduler.Wait(
          call.Origin(), {.key = "", .description = "picture", .build = build}, call.check)));
  response.set_content(*content);
  return absl::OkStatus();
}

}  // namespace invcong::handlers
