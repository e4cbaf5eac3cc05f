#include <filesystem>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "client/cli/script/functions/arguments.h"
#include "client/cli/script/functions/function.h"
#include "client/cli/script/functions/subjects.h"
#include "client/cli/script/sets/derived.h"
#include "client/cli/script/sets/sets.h"
#include "client/cli/script/sets/tables.h"
#include "common/status_macros.h"
#include "common/text.h"

namespace invcong::script {
namespace {

class WordGraph final : public Handle {
 public:
  static constexpr const char* kFunction = "WordGraph";

  WordGraph(const Value& subject, v1::DrawRequest request)
      : Handle(kFunction, {subject}), request_(std::move(request)) {}

  const v1::DrawRequest& request() const { return request_; }

  Summary summary() const override { return {"word graph"}; }

 private:
  v1::DrawRequest request_;
};

absl::StatusOr<Value> MakeWordGraph(const Arguments& arguments) {
  const Value& subject = arguments[0];
  v1::DrawRequest request;
  if (const auto* quotient = subject.As<Quotient>()) {
    request.set_quotient_word_graph(quotient->congruence().id());
  } else if (StandsForSemigroup(subject)) {
    ASSIGN_OR_RETURN(const Semigroup semigroup, arguments.Semigroup(0));
    request.set_word_graph(semigroup.id());
  } else if (subject.Is<Congruence>() || subject.Is<Trace>()) {
    ASSIGN_OR_RETURN(const Congruence rho, arguments.Congruence(0));
    request.set_shaded_word_graph(rho.id());
  } else {
    return WrongType(Arguments::Name(0), "a semigroup, a congruence or a quotient", subject);
  }
  return MakeHandle<WordGraph>(subject, std::move(request));
}

absl::Status Aim(Context& context, const Value& subject, v1::DrawRequest& request) {
  const auto* d_classes = subject.As<DClasses>();
  const auto* lattice = subject.As<Congruences>();
  if (const auto* graph = subject.As<WordGraph>()) {
    request = graph->request();
  } else if (const Value& whole = d_classes == nullptr ? subject : d_classes->subject();
             StandsForSemigroup(whole)) {
    ASSIGN_OR_RETURN(const Semigroup semigroup, AsSemigroup(context, whole, Arguments::Name(0)));
    request.set_d_classes(semigroup.id());
  } else if (lattice != nullptr && (lattice->sort() == Congruences::Sort::kAll ||
                                    lattice->sort() == Congruences::Sort::kLattice)) {
    request.set_lattice(lattice->semigroup().id());
  } else {
    return WrongType(Arguments::Name(0), "a word graph, a semigroup, its D-classes or its lattice",
                     subject);
  }
  return absl::OkStatus();
}

absl::StatusOr<std::string> Picture(const Arguments& arguments, v1::DrawRequest::Format format,
                                    size_t title) {
  v1::DrawRequest request;
  RETURN_IF_ERROR(Aim(arguments.context, arguments[0], request));
  request.set_format(format);
  if (arguments.size() > title) {
    ASSIGN_OR_RETURN(*request.mutable_title(), arguments.String(title));
  }
  ASSIGN_OR_RETURN(const auto response, arguments.context.server().Call(request));
  return response.content();
}

absl::StatusOr<Value> Draw(const Arguments& arguments) {
  ASSIGN_OR_RETURN(const std::string path, arguments.Path(1));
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
  RETURN_IF_ERROR(arguments.context.host().WriteFile(path, content));
  return Nothing();
}

}  // namespace

std::vector<Function> PictureFunctions() {
  using Result = absl::StatusOr<Value>;
  return {
      {WordGraph::kFunction, "S or rho or S / rho", 1, 1,
       "For pictures: the generators acting on the idempotents; with the trace classes shaded; or "
       "on those classes.",
       "WordGraph(rho);", MakeWordGraph, MakeWordGraph},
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

}  // namespace invcong::script
