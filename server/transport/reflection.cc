#include "server/transport/reflection.h"

#include <google/protobuf/descriptor.pb.h>

#include <set>

#include "common/status_macros.h"
#include "grpc/reflection/v1alpha/reflection.pb.h"
#include "server/limits.h"

namespace invcong {
namespace {

using google::protobuf::FileDescriptor;
using Question = grpc::reflection::v1alpha::ServerReflectionRequest;
using Answer = grpc::reflection::v1alpha::ServerReflectionResponse;

// A question is some names, and is sent back with its answer.
constexpr size_t kMaxQuestionBytes = size_t{64} << 10;

void AddWithImports(const FileDescriptor& file, std::set<const FileDescriptor*>& added,
                    Answer& answer) {
  if (!added.insert(&file).second) return;
  google::protobuf::FileDescriptorProto description;
  file.CopyTo(&description);
  answer.mutable_file_descriptor_response()->add_file_descriptor_proto(
      description.SerializeAsString());
  for (int i = 0; i < file.dependency_count(); ++i) {
    AddWithImports(*file.dependency(i), added, answer);
  }
}

// False if there is no such thing. None of our messages has extensions.
bool Reflect(const std::string& api, const Question& question, Answer& answer) {
  const auto& pool = *google::protobuf::DescriptorPool::generated_pool();
  if (question.has_list_services()) {
    for (const std::string& name : {api, std::string("grpc.reflection.v1alpha.ServerReflection"),
                                    std::string("grpc.health.v1.Health")}) {
      answer.mutable_list_services_response()->add_service()->set_name(name);
    }
    return true;
  }
  if (pool.FindMessageTypeByName(question.all_extension_numbers_of_type()) != nullptr) {
    answer.mutable_all_extension_numbers_response()->set_base_type_name(
        question.all_extension_numbers_of_type());
    return true;
  }
  const FileDescriptor* file =
      question.has_file_by_filename()
          ? pool.FindFileByName(question.file_by_filename())
          : pool.FindFileContainingSymbol(question.file_containing_symbol());
  std::set<const FileDescriptor*> added;
  if (file != nullptr) AddWithImports(*file, added, answer);
  return file != nullptr;
}

absl::Status ServeReflection(const std::string& api, Exchange& exchange) {
  RETURN_IF_ERROR(exchange.Open(kAnybody));
  while (true) {
    MemoryLease lease = exchange.NewLease();
    Question question;
    ASSIGN_OR_RETURN(const bool came, exchange.Read(question, lease));
    if (!came) return absl::OkStatus();
    RETURN_IF_ERROR(CheckLimit("request", question.ByteSizeLong(), "bytes", kMaxQuestionBytes));
    Answer answer;
    if (!Reflect(api, question, answer)) {
      answer.mutable_error_response()->set_error_code(grpc::StatusCode::NOT_FOUND);
      answer.mutable_error_response()->set_error_message("there is no such file or symbol");
    }
    answer.set_valid_host(question.host());
    answer.mutable_original_request()->Swap(&question);
    RETURN_IF_ERROR(exchange.Write(answer));
  }
}

}  // namespace

void AddReflection(ExchangeService& service, const std::string& api) {
  service.Add("/grpc.reflection.v1alpha.ServerReflection/ServerReflectionInfo",
              [api](Exchange& exchange) { return ServeReflection(api, exchange); });
}

}  // namespace invcong
