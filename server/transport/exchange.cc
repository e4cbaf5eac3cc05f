#include "server/transport/exchange.h"

#include <grpc/grpc.h>
#include <grpcpp/impl/rpc_service_method.h>
#include <grpcpp/support/byte_buffer.h>
#include <grpcpp/support/method_handler.h>
#include <grpcpp/support/sync_stream.h>

#include <chrono>
#include <utility>

#include "absl/strings/str_cat.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "proto/error_details.h"
#include "server/freed_memory.h"
#include "server/limits.h"
#include "server/message_memory.h"
#include "server/transport/received.h"

namespace invcong {
namespace {

using GrpcStream = grpc::ServerReaderWriter<grpc::ByteBuffer, Received>;

// The part of a thread's stack that a call uses, and what gRPC keeps for it.
constexpr size_t kCallBytes = size_t{96} << 10;

// Any reader has room for a reply of this size.
constexpr size_t kSmallReplyBytes = size_t{16} << 10;

// A message is made of small blocks, which the allocator gives back only when it is asked.
constexpr size_t kLargeMessageBytes = size_t{2} << 20;

}  // namespace

class Exchange::Stream {
 public:
  GrpcStream& messages;
};

Exchange::~Exchange() {
  if (call_) traffic_.Close(*call_);
  if (was_large_) ReturnFreedMemory();
}

std::string Exchange::Header(const char* name) const {
  const auto found = context_.client_metadata().find(name);
  if (found == context_.client_metadata().end()) return "";
  return {found->second.data(), found->second.size()};
}

void Exchange::AddTrailer(const char* name, const char* value) {
  context_.AddTrailingMetadata(name, value);
}

absl::Status Exchange::Check() const {
  if (context_.deadline() <= std::chrono::system_clock::now()) {
    return absl::DeadlineExceededError("the deadline has passed");
  }
  return context_.IsCancelled() ? absl::CancelledError("the caller has gone") : absl::OkStatus();
}

absl::Status Exchange::Open(const std::string& user) {
  ASSIGN_OR_RETURN(call_, traffic_.Open(user, [this] { context_.TryCancel(); }));
  working_.emplace(call_.value()->holder);
  thread_ = NewLease();
  return thread_.Grow(kCallBytes);
}

absl::StatusOr<bool> Exchange::Receive(Received& received) {
  const auto refuse = [this](const absl::Status& reason) {
    grpc_call_cancel_with_status(context_.c_call(), static_cast<grpc_status_code>(reason.code()),
                                 std::string(reason.message()).c_str(), nullptr);
  };
  bool came = false;
  const absl::Status arrived = traffic_.arrivals().Await(call_.value()->user, refuse, [&] {
    traffic_.AwaitPeer(call_.value(), [&] { came = stream_.messages.Read(&received); });
    return received.size();
  });
  was_large_ = was_large_ || !arrived.ok() || received.size() >= kLargeMessageBytes;
  RETURN_IF_ERROR(arrived);
  return came;
}

void Exchange::DiscardRequestOfProxy() {
  if (Header("via").empty() || !Open(kAnybody).ok()) return;
  if (Received ignored; Receive(ignored).value_or(false)) AwaitEndFromProxy();
}

void Exchange::AwaitEndFromProxy() {
  if (Received ignored; !Header("via").empty()) Receive(ignored).IgnoreError();
}

absl::StatusOr<bool> Exchange::Read(google::protobuf::Message& message, MemoryLease& lease) {
  Received received;
  ASSIGN_OR_RETURN(const bool came, Receive(received));
  if (!came) return false;
  MemoryLease for_bytes = NewLease();
  ASSIGN_OR_RETURN(const std::string bytes, BytesOf(std::move(received), for_bytes));
  if (was_large_) ReturnFreedMemory();
  static const auto* const malformed = new absl::Status(absl::InvalidArgumentError(
      "the request cannot be parsed: it is of another type, nested too deeply, or has text that is "
      "not UTF-8"));
  const absl::Status parsed = ParseWithin(lease, bytes, message, *malformed);
  was_large_ = was_large_ || lease.bytes() >= kLargeMessageBytes;
  RETURN_IF_ERROR(parsed);
  return true;
}

absl::Status Exchange::ReadOne(google::protobuf::Message& message, MemoryLease& lease) {
  ASSIGN_OR_RETURN(const bool came, Read(message, lease));
  if (came) {
    AwaitEndFromProxy();
    return absl::OkStatus();
  }
  RETURN_IF_ERROR(Check());
  return absl::InvalidArgumentError("no request has come");
}

absl::Status Exchange::Write(const google::protobuf::Message& message, bool last) {
  const size_t size = message.ByteSizeLong();
  was_large_ = was_large_ || size >= kLargeMessageBytes;
  RETURN_IF_ERROR(CheckReplySize(size));
  MemoryLease lease = NewLease();
  RETURN_IF_ERROR(lease.Grow(size));
  grpc_slice bytes = grpc_slice_malloc(size);
  message.SerializeWithCachedSizesToArray(GRPC_SLICE_START_PTR(bytes));
  const grpc::Slice slice(bytes, grpc::Slice::STEAL_REF);
  const grpc::ByteBuffer buffer(&slice, 1);
  if (last && size <= kSmallReplyBytes) {
    stream_.messages.WriteLast(buffer, {});
    return absl::OkStatus();
  }
  bool sent = false;
  traffic_.AwaitPeer(call_.value(), [&] { sent = stream_.messages.Write(buffer); });
  return sent ? absl::OkStatus() : absl::CancelledError("the reader has gone");
}

// As the code that gRPC generates does it.
void ExchangeService::Add(const char* path, Handler handler) {
  auto serve = [handler = std::move(handler)](ExchangeService* self, grpc::ServerContext* context,
                                              GrpcStream* messages) {
    Exchange::Stream stream = {*messages};
    Exchange exchange(self->traffic_, *context, stream);
    const absl::Status status = handler(exchange);
    return grpc::Status(static_cast<grpc::StatusCode>(status.code()), std::string(status.message()),
                        DetailsOf(status));
  };
  AddMethod(new grpc::internal::RpcServiceMethod(
      path, grpc::internal::RpcMethod::BIDI_STREAMING,
      new grpc::internal::BidiStreamingHandler<ExchangeService, Received, grpc::ByteBuffer>(
          std::move(serve), this)));
}

}  // namespace invcong
