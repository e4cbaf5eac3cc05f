#include <array>
#include <string>
#include <vector>

#include "common/errors.h"
#include "common/status_macros.h"
#include "server/handlers/constructions.h"
#include "server/handlers/fields.h"
#include "server/handlers/handlers.h"
#include "server/handlers/structures.h"
#include "server/limits.h"
#include "server/pictures/dot.h"
#include "server/pictures/render.h"

namespace invcong::handlers {
namespace {

// As they were given, like those of the paper's figures. A table is given without any.
absl::StatusOr<std::vector<Element>> GeneratorsOf(const ElementMessages& given,
                                                  const Semigroup& semigroup, MemoryLease& lease,
                                                  Progress& progress) {
  const size_t count = given.empty() ? semigroup.letters().size() : given.size();
  RETURN_IF_ERROR(lease.Grow(count * (sizeof(Element) + semigroup.kind().Identity().num_bytes())));
  if (given.empty()) return std::vector(semigroup.letters().begin(), semigroup.letters().end());
  std::vector<Element> generators(given.size());
  for (int i = 0; i < given.size(); ++i) {
    RETURN_IF_ERROR(progress.Check());
    ASSIGN_OR_RETURN(generators[i], ReadMember({"generators", i}, given[i], semigroup));
  }
  return generators;
}

// What a picture is made from. Parts that it does not need are null.
struct Subject {
  v1::DrawRequest::PictureCase picture;
  std::string title;
  DefinitionPtr of_semigroup{};
  std::shared_ptr<const ShownGenerators> found{};  // Of a construction.
  SemigroupPtr semigroup{};
  CongruencePtr rho{};
  std::shared_ptr<const Lattice> lattice{};
};

absl::StatusOr<Subject> Gather(Call& call, const v1::DrawRequest& request,
                               const DefinitionRef& ref) {
  Subject subject = {request.picture_case(), request.title()};
  if (request.has_lattice()) {
    ASSIGN_OR_RETURN(subject.lattice, LatticeRecipe(false).Get(call, ref.id));
    return subject;
  }
  if (!ref.is_semigroup()) {
    ASSIGN_OR_RETURN(subject.rho, CongruenceRecipe().Get(call, ref.id));
  }
  ASSIGN_OR_RETURN(subject.of_semigroup, LoadDefinition(call, ref.semigroup));
  ASSIGN_OR_RETURN(subject.semigroup, SemigroupRecipe().Get(call, subject.of_semigroup));
  const bool is_constructed = subject.of_semigroup->message.semigroup().construction_case() != 0;
  // A picture that is too large is refused without them.
  const BigInt& nodes = request.has_quotient_word_graph() ? subject.rho->trace().num_classes()
                                                          : subject.semigroup->num_idempotents();
  if (is_constructed && !request.has_d_classes() && nodes <= kMaxPictureNodes) {
    ASSIGN_OR_RETURN(subject.found, GeneratorsRecipe().Get(call, subject.of_semigroup));
  }
  return subject;
}

absl::StatusOr<std::string> DotFor(const Subject& subject, Progress& progress) {
  if (subject.lattice != nullptr) return DotOfLattice(*subject.lattice, subject.title);
  const Semigroup& semigroup = *subject.semigroup;
  if (subject.picture == v1::DrawRequest::kDClasses) {
    return DotOfDClasses(semigroup, subject.title, progress);
  }
  MemoryLease lease = progress.NewLease();
  const ElementMessages& given = subject.found != nullptr
                                     ? subject.found->elements
                                     : subject.of_semigroup->message.semigroup().generators();
  ASSIGN_OR_RETURN(const auto generators, GeneratorsOf(given, semigroup, lease, progress));
  if (subject.picture == v1::DrawRequest::kQuotientWordGraph) {
    return DotOfQuotientGraph(*subject.rho, generators, subject.title, progress);
  }
  return DotOfWordGraph(semigroup, generators, subject.rho.get(), subject.title);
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
  return BadField("picture", "say which, such as `word_graph`");
}

}  // namespace

absl::Status Draw(Call& call, const v1::DrawRequest& request, v1::DrawResponse& response) {
  RETURN_IF_ERROR(CheckLimit("title", request.title().size(), "bytes", kMaxTitleBytes));
  if (!v1::DrawRequest::Format_IsValid(request.format())) {
    return BadField("format", "this is not a known one");
  }
  ASSIGN_OR_RETURN(const DefinitionRef ref, ResolveSubject(call, request));
  ASSIGN_OR_RETURN(Subject subject, Gather(call, request, ref));
  constexpr std::array kFormats = {"", "", "svg", "pdf", "png"};
  const auto draw = [subject = std::move(subject),
                     format = std::string(kFormats[request.format()])](Progress& progress) {
    absl::StatusOr<std::string> dot = DotFor(subject, progress);
    return !dot.ok() || format.empty() ? dot : Render(*dot, format, progress);
  };
  ASSIGN_OR_RETURN(const auto content,
                   Compute<std::string>(call, {.description = "picture", .is_long = true}, draw));
  RETURN_IF_ERROR(call.memory.Grow(2 * content->size()));
  response.set_content(*content);
  return absl::OkStatus();
}

}  // namespace invcong::handlers
