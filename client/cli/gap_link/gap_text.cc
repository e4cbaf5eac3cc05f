#include "client/cli/gap_link/gap_text.h"

#include <google/protobuf/descriptor.h>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"

namespace invcong {
namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

// `index` is negative for a field that is not repeated.
void AppendGapValue(const Message& message, const FieldDescriptor* field, int index,
                    std::string& out) {
  const google::protobuf::Reflection& read = *message.GetReflection();
#define INVCONG_GET(Type) \
  (index < 0 ? read.Get##Type(message, field) : read.GetRepeated##Type(message, field, index))
  switch (field->cpp_type()) {
    case FieldDescriptor::CPPTYPE_INT32:
      return absl::StrAppend(&out, INVCONG_GET(Int32));
    case FieldDescriptor::CPPTYPE_INT64:
      return absl::StrAppend(&out, INVCONG_GET(Int64));
    case FieldDescriptor::CPPTYPE_UINT32:
      return absl::StrAppend(&out, INVCONG_GET(UInt32));
    case FieldDescriptor::CPPTYPE_UINT64:
      return absl::StrAppend(&out, INVCONG_GET(UInt64));
    case FieldDescriptor::CPPTYPE_DOUBLE:
      return absl::StrAppend(&out, static_cast<int64_t>(INVCONG_GET(Double)));
    case FieldDescriptor::CPPTYPE_FLOAT:
      return absl::StrAppend(&out, static_cast<int64_t>(INVCONG_GET(Float)));
    case FieldDescriptor::CPPTYPE_BOOL:
      return absl::StrAppend(&out, INVCONG_GET(Bool) ? "true" : "false");
    case FieldDescriptor::CPPTYPE_ENUM:
      return AppendGapString(INVCONG_GET(Enum)->name(), out);
    case FieldDescriptor::CPPTYPE_STRING:
      return AppendGapString(INVCONG_GET(String), out);
    case FieldDescriptor::CPPTYPE_MESSAGE:
      return AppendGapRecord(INVCONG_GET(Message), out);
  }
#undef INVCONG_GET
}

}  // namespace

void AppendGapString(absl::string_view text, std::string& out) {
  out += '"';
  for (const char c : text) {
    if (absl::ascii_isprint(c) && c != '"' && c != '\\' && c != '[') {
      out += c;
    } else {
      absl::StrAppendFormat(&out, "\\%03o", static_cast<unsigned char>(c));
    }
  }
  out += '"';
}

void AppendGapRecord(const Message& message, std::string& out) {
  const google::protobuf::Reflection& read = *message.GetReflection();
  const google::protobuf::Descriptor& type = *message.GetDescriptor();
  out += "rec(";
  for (int i = 0; i < type.field_count(); ++i) {
    const FieldDescriptor* field = type.field(i);
    if (field->has_presence() && !read.HasField(message, field)) continue;
    // In quotes, as a field may be named like a keyword.
    absl::StrAppend(&out, "(\"", field->name(), "\"):=");
    if (field->is_repeated()) {
      out += '[';
      for (int index = 0, size = read.FieldSize(message, field); index < size; ++index) {
        if (index > 0) out += ',';
        AppendGapValue(message, field, index, out);
      }
      out += ']';
    } else {
      AppendGapValue(message, field, -1, out);
    }
    out += ',';
  }
  out += ')';
}

}  // namespace invcong
