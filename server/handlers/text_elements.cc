#include "server/handlers/text_elements.h"

#include <string>
#include <utility>
#include <variant>

#include "absl/strings/str_cat.h"
#include "common/errors.h"
#include "common/status_macros.h"
#include "common/syntax/element_text.h"
#include "invcong/v1/invcong.pb.h"
#include "proto/convert.h"
#include "server/message_memory.h"

namespace invcong {
namespace {

using google::protobuf::FieldDescriptor;

// Visits each Element within `message`. After an error, `path` leads to the one that gave it.
absl::Status ForEachElementIn(google::protobuf::Message& message,
                              absl::FunctionRef<absl::Status(v1::Element&)> visit,
                              std::string& path) {
  const google::protobuf::Descriptor& type = *message.GetDescriptor();
  if (&type == v1::Element::descriptor()) return visit(static_cast<v1::Element&>(message));
  const google::protobuf::Reflection& parts = *message.GetReflection();
  for (int number = 0; number < type.field_count(); ++number) {
    const FieldDescriptor* field = type.field(number);
    if (field->type() != FieldDescriptor::TYPE_MESSAGE) continue;
    const bool is_list = field->is_repeated();
    const int count = is_list ? parts.FieldSize(message, field)
                              : static_cast<int>(parts.HasField(message, field));
    for (int i = 0; i < count; ++i) {
      absl::Status status =
          ForEachElementIn(*(is_list ? parts.MutableRepeatedMessage(&message, field, i)
                                     : parts.MutableMessage(&message, field)),
                           visit, path);
      if (status.ok()) continue;
      if (field->name() != "definition" && field->name() != "kernel_trace") {
        path = absl::StrCat(field->name(), is_list ? absl::StrCat("[", i, "]") : "",
                            path.empty() ? "" : ".", path);
      }
      return status;
    }
  }
  return absl::OkStatus();
}

// These answers are made to be given back where no semigroup says that cycles are a permutation.
bool HoldsDefinitions(const google::protobuf::Message& response) {
  const google::protobuf::Descriptor* type = response.GetDescriptor();
  return type == v1::DescribeSemigroupResponse::descriptor() ||
         type == v1::ExportSessionResponse::descriptor() ||
         type == v1::GetNameResponse::descriptor();
}

}  // namespace

absl::Status ReadTextElements(Call& call, google::protobuf::Message& request) {
  const auto read = [&](v1::Element& element) {
    if (!element.has_text()) return absl::OkStatus();
    RETURN_IF_ERROR(call.check());
    call.has_text_elements = true;
    MemoryLease scratch = call.NewLease();
    ASSIGN_OR_RETURN(const Literal x, ReadElementText(element.text(), [&](size_t bytes) {
                       return scratch.Grow(bytes);
                     }));
    ToMessage(x, element);
    const size_t bytes = HeldSize(element);
    call.request_memory += bytes;
    return call.memory.Grow(bytes);
  };
  std::string path;
  const absl::Status status = ForEachElementIn(request, read, path);
  return InField(path, status);
}

bool AsksForText(const google::protobuf::Message& request) {
  const FieldDescriptor* field = request.GetDescriptor()->FindFieldByName("as_text");
  return field != nullptr && request.GetReflection()->GetBool(request, field);
}

absl::Status WriteTextElements(Call& call, google::protobuf::Message& response,
                               MemoryLease& lease) {
  const bool marks_permutations = HoldsDefinitions(response);
  const auto write = [&](v1::Element& element) {
    RETURN_IF_ERROR(call.check());
    ASSIGN_OR_RETURN(const Literal x, FromMessage(element));
    std::string text = ToString(x);
    if (marks_permutations && std::holds_alternative<Permutation>(x)) {
      text = absl::StrCat("AsPermutation(", text, ")");
    }
    RETURN_IF_ERROR(lease.Grow(text.capacity()));
    element.set_text(std::move(text));
    return absl::OkStatus();
  };
  std::string path;
  return ForEachElementIn(response, write, path);
}

}  // namespace invcong
