#include "client/cli/gap_link/relay.h"

#include <google/protobuf/descriptor.h>
#include <google/protobuf/io/tokenizer.h>
#include <google/protobuf/text_format.h>

#include <memory>

#include "absl/strings/str_cat.h"
#include "client/cli/gap_link/gap_text.h"
#include "common/big_int.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "invcong/v1/invcong.pb.h"

namespace invcong {
namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

class FirstError final : public google::protobuf::io::ErrorCollector {
 public:
  void AddError(int /*line*/, int /*column*/, const std::string& message) override {
    status.Update(absl::InvalidArgumentError(message));
  }

  absl::Status status;
};

std::unique_ptr<Message> NewMessage(const google::protobuf::Descriptor* type) {
  return std::unique_ptr<Message>(
      google::protobuf::MessageFactory::generated_factory()->GetPrototype(type)->New());
}

// Adds to a count of the request, which is a number or a decimal string. One that can be absent, as
// a limit can, stays so.
void AddToCount(Message& request, const char* name, int change, bool even_if_absent) {
  const FieldDescriptor* field = request.GetDescriptor()->FindFieldByName(name);
  const google::protobuf::Reflection& fields = *request.GetReflection();
  if (field == nullptr || !(even_if_absent || fields.HasField(request, field))) return;
  if (field->cpp_type() == FieldDescriptor::CPPTYPE_STRING) {
    const BigInt count(absl::StrCat("0", fields.GetString(request, field)), 10);
    fields.SetString(&request, field, BigInt(count + change).get_str());
  } else {
    fields.SetUInt64(&request, field, fields.GetUInt64(request, field) + change);
  }
}

// The items of a batch are in its first field. A stream without an offset starts again, and so
// repeats itself.
void MovePast(const Message& batch, Message& request) {
  const FieldDescriptor* items = batch.GetDescriptor()->field(0);
  if (!items->is_repeated()) return;
  const int count = batch.GetReflection()->FieldSize(batch, items);
  AddToCount(request, "offset", count, true);
  AddToCount(request, "limit", -count, false);
  if (auto* list = dynamic_cast<v1::ListElementsRequest*>(&request)) {
    list->set_order(static_cast<const v1::ListElementsResponse&>(batch).order());
  }
}

}  // namespace

absl::StatusOr<std::string> Relay::Call(absl::string_view method, const std::string& request_text) {
  const google::protobuf::MethodDescriptor* rpc =
      v1::DrawRequest::descriptor()->file()->service(0)->FindMethodByName(std::string(method));
  if (rpc == nullptr) return absl::UnimplementedError("there is no method " + Quoted(method));
  const std::unique_ptr<Message> request = NewMessage(rpc->input_type());
  const std::unique_ptr<Message> response = NewMessage(rpc->output_type());
  FirstError error;
  google::protobuf::TextFormat::Parser parser;
  parser.RecordErrorsTo(&error);
  parser.ParseFromString(request_text, request.get());
  RETURN_IF_ERROR(error.status);

  std::string list = "[";
  const auto take = [&] {
    AppendGapRecord(*response, list);
    list += ',';
    if (rpc->server_streaming()) MovePast(*response, *request);
    return absl::OkStatus();
  };
  if (rpc->server_streaming()) {
    const Connection::Receiver receiver = take;
    RETURN_IF_ERROR(connection_.Run(*request, *response, &receiver));
  } else {
    RETURN_IF_ERROR(connection_.Run(*request, *response, nullptr));
    RETURN_IF_ERROR(take());
    NoteSessions(*request, *response);
  }
  return list + "]";
}

void Relay::NoteSessions(const Message& request, const Message& response) {
  const auto* create = dynamic_cast<const v1::CreateSessionRequest*>(&request);
  if (create != nullptr && create->name().empty()) {
    temporary_sessions_.insert(
        static_cast<const v1::CreateSessionResponse&>(response).session().name());
  }
  if (const auto* remove = dynamic_cast<const v1::DeleteSessionRequest*>(&request)) {
    temporary_sessions_.erase(remove->session());
  }
}

void Relay::Leave() {
  connection_.StopRetrying();
  for (const std::string& name : temporary_sessions_) {
    v1::DeleteSessionRequest request;
    request.set_session(name);
    connection_.Call<v1::DeleteSessionResponse>(request).IgnoreError();
  }
}

}  // namespace invcong
