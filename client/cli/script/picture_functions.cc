#include <fcntl.h>

#include <filesystem>
#include <map>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "client/cli/script/functions.h"
#include "common/process.h"
#include "common/text.h"

namespace invcong {
namespace {

absl::Status AimAtWordGraph(const Value& subject, v1::DrawRequest& request) {
  if (const auto* semigroup = subject.As<v1::SemigroupInfo>()) {
    request.set_word_graph(semigroup->id());
  } else if (const auto* rho = subject.As<v1::CongruenceInfo>()) {
    request.set_shaded_word_graph(rho->id());
  } else if (const Handle* quotient = subject.AsHandle(kQuotient)) {
    request.set_quotient_word_graph((*quotient)[1].As<v1::CongruenceInfo>()->id());
  } else {
    return WrongType(Arguments::Name(0), "a semigroup, a congruence or a quotient", subject);
  }
  return absl::OkStatus();
}

absl::Status Aim(const Value& subject, v1::DrawRequest& request) {
  if (const Handle* graph = subject.AsHandle(kWordGraph))
    return AimAtWordGraph((*graph)[0], request);
  const auto* handle = subject.As<Handle>();
  const auto* semigroup = (handle == nullptr ? subject : (*handle)[0]).As<v1::SemigroupInfo>();
  if (semigroup != nullptr && (handle == nullptr || handle->function == kDClasses)) {
    request.set_d_classes(semigroup->id());
  } else if (semigroup != nullptr &&
             (handle->function == kLattice || handle->function == kCongruences)) {
    request.set_lattice(semigroup->id());
  } else {
    return WrongType(Arguments::Name(0), "a word graph, a semigroup, its D-classes or its lattice",
                     subject);
  }
  return absl::OkStatus();
}

absl::StatusOr<std::string> Picture(const Arguments& arguments, v1::DrawRequest::Format format,
                                    size_t title) {
  v1::DrawRequest request;
  RETURN_IF_ERROR(Aim(arguments[0], request));
  request.set_format(format);
  if (arguments.size() > title) {
    ASSIGN_OR_RETURN(*request.mutable_title(), arguments.String(title));
  }
  ASSIGN_OR_RETURN(const auto response,
                   arguments.context.connection.Call<v1::DrawResponse>(request));
  return response.content();
}

absl::StatusOr<Value> Draw(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const std::string path, arguments.String(1));
  const std::map<std::string, v1::DrawRequest::Format> formats = {
      {".dot", v1::DrawRequest::FORMAT_DOT},
      {".gv", v1::DrawRequest::FORMAT_DOT},
      {".svg", v1::DrawRequest::FORMAT_SVG},
      {".pdf", v1::DrawRequest::FORMAT_PDF},
      {".png", v1::DrawRequest::FORMAT_PNG}};
  const auto format =
      formats.find(absl::AsciiStrToLower(std::filesystem::path(path).extension().string()));
  if (format == formats.end()) {
    return absl::InvalidArgumentError(
        absl::StrCat(Quoted(path), " must end in .svg, .pdf, .png or .dot"));
  }
  // The file is opened last, so that one which is there survives any other error.
  ASSIGN_OR_RETURN(const std::string content, Picture(arguments, format->second, 2));
  const File file(open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
  if (file.descriptor() < 0) return SystemError(absl::StrCat("cannot write ", Quoted(path)));
  RETURN_IF_ERROR(Prefixed(Quoted(path), WriteAll(file.descriptor(), content)));
  return Nothing();
}

}  // namespace

std::vector<Function> PictureFunctions() {
  using Result = absl::StatusOr<Value>;
  return {
      {kWordGraph, "S or rho or S / rho", 1, 1,
       "For pictures: the generators acting on the idempotents; with the trace classes shaded; or "
       "on those classes.",
       "WordGraph(rho);",
       [](const Arguments& arguments) -> Result {
         v1::DrawRequest unused;
         RETURN_IF_ERROR(AimAtWordGraph(arguments[0], unused));
         return arguments.AsHandle(nullptr);
       }},
      {"DotString", "x [, title]", 1, 2,
       "A word graph, DClasses(S) or a lattice in the DOT language of Graphviz.",
       "DotString(DClasses(S));",
       [](const Arguments& arguments) -> Result {
         return Picture(arguments, v1::DrawRequest::FORMAT_DOT, 1);
       }},
      {"Draw", "x, file [, title]", 2, 3, "Writes that picture as .svg, .pdf, .png or .dot.",
       "Draw(WordGraph(S / rho), \"quotient.svg\");", Draw},
  };
}

}  // namespace invcong
