#include "server/listener.h"

#include <fcntl.h>
#include <grpcpp/ext/health_check_service_server_builder_option.h>
#include <grpcpp/generic/generic_stub.h>
#include <grpcpp/grpcpp.h>
#include <grpcpp/security/tls_credentials_options.h>
#include <sys/file.h>
#include <sys/socket.h>
#include <sys/un.h>

#include <cerrno>
#include <chrono>
#include <filesystem>
#include <thread>
#include <vector>

#include "absl/strings/match.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_cat.h"
#include "absl/synchronization/mutex.h"
#include "common/process.h"
#include "common/status_macros.h"
#include "common/text.h"
#include "common/wire.h"
#include "server/limits.h"
#include "server/service.h"
#include "server/silent_clients.h"
#include "server/transport/health.h"
#include "server/transport/reflection.h"

namespace invcong {
namespace {

// For calls that are neither streams nor waiting for a job.
constexpr size_t kSpareCalls = 512;

// How much of a request may come before it is asked for. Less would slow a distant client.
constexpr int kLookaheadBytes = 256 << 10;

// gRPC removes whatever socket is at its path, so that is tried first. The result locks the folder
// against another server that starts at the same moment, where the file system can.
absl::StatusOr<File> ClaimSocket(const std::string& address) {
  if (!IsSocket(address)) return File();
  const std::filesystem::path path = PercentDecode(address.substr(address.find(':') + 1));
  File folder(open((path.parent_path() / ".").c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  for (int tries = 0; tries < 100; ++tries) {
    if (flock(folder.descriptor(), LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK) break;
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
  sockaddr_un peer = {.sun_family = AF_UNIX, .sun_path = {}};
  path.string().copy(peer.sun_path, sizeof(peer.sun_path) - 1);
  const File probe(socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0));
  const bool answers =
      connect(probe.descriptor(), reinterpret_cast<const sockaddr*>(&peer), sizeof(peer)) == 0;
  if (!answers && errno != EAGAIN && errno != EACCES && errno != EPROTOTYPE) return folder;
  return absl::FailedPreconditionError(absl::StrCat("cannot listen on ", Quoted(address),
                                                    ": it is in use, or belongs to another user"));
}

absl::Status CheckAddress(const Options& options, bool requires_tokens) {
  const std::string& address = options.listen;
  uint32_t port = 0;
  if (!IsSocket(address) &&
      (!absl::StrContains(address, ':') || HostOf(address).empty() ||
       !absl::SimpleAtoi(address.substr(address.rfind(':') + 1), &port) || port > UINT16_MAX)) {
    return absl::InvalidArgumentError(
        absl::StrCat("--listen: ", Quoted(address), " is neither HOST:PORT nor unix:PATH"));
  }
  if (IsLoopback(address) || options.insecure || (requires_tokens && !options.tls_cert.empty())) {
    return absl::OkStatus();
  }
  return absl::InvalidArgumentError(absl::StrCat(
      "--listen: ", Quoted(address),
      " is beyond loopback, which needs TLS (--tls-cert, --tls-key) and tokens (invcongd tokens "
      "create USER), or else --insecure"));
}

absl::StatusOr<std::shared_ptr<grpc::ServerCredentials>> CredentialsFor(const Options& options) {
  if (options.tls_cert.empty()) return grpc::InsecureServerCredentials();
  grpc::SslServerCredentialsOptions tls;
  auto& pair = tls.pem_key_cert_pairs.emplace_back();
  ASSIGN_OR_RETURN(pair.cert_chain, ReadFile(options.tls_cert, kMaxPemBytes));
  ASSIGN_OR_RETURN(pair.private_key, ReadFile(options.tls_key, kMaxPemBytes));
  return grpc::SslServerCredentials(tls);
}

// The probe sends no secret and talks to this machine, under whatever name its certificate has.
std::shared_ptr<grpc::ChannelCredentials> ProbeCredentials(const Options& options) {
  if (options.tls_cert.empty()) return grpc::InsecureChannelCredentials();
  grpc::experimental::TlsChannelCredentialsOptions tls;
  tls.set_verify_server_certs(false);
  tls.set_check_call_host(false);
  tls.set_certificate_verifier(std::make_shared<grpc::experimental::NoOpCertificateVerifier>());
  return grpc::experimental::TlsCredentials(tls);
}

// The first call binds symbols, faults in pages and starts threads, which takes many times as long
// as the call. Only a client on this machine would notice, and that of a private server is waiting.
void WarmUp(Options options, const std::string& address) {
  if (options.is_private || !IsLoopback(address) || !options.tls_cert.empty()) return;
  options.listen = address;
  CheckHealth(options).IgnoreError();
}

}  // namespace

std::string WithPort(const std::string& address, int port) {
  return IsSocket(address) ? address : absl::StrCat(HostOf(address), ":", port);
}

size_t MaxCallsPerUser(const Options& options) {
  return kFullLanes * (options.max_jobs + options.max_streams) + kSpareCalls;
}

absl::StatusOr<Listener> Listen(const Options& options, bool requires_tokens,
                                ExchangeService& service) {
  RETURN_IF_ERROR(CheckAddress(options, requires_tokens));
  ASSIGN_OR_RETURN(const auto credentials, CredentialsFor(options));
  ASSIGN_OR_RETURN(const File claim, ClaimSocket(options.listen));
  // Debian's Abseil is built for debugging, and would enter each of gRPC's locks in a graph.
  absl::SetMutexDeadlockDetectionMode(absl::OnDeadlockCycle::kIgnore);
  grpc::ServerBuilder builder;
  builder.AddChannelArgument(GRPC_ARG_ENABLE_CHANNELZ, 0);
  builder.SetOption(
      std::make_unique<grpc::HealthCheckServiceServerBuilderOption>(AddHealth(service)));
  AddReflection(service, kServiceName);
  int port = 0;
  builder.AddListeningPort(options.listen, credentials, &port);
  builder.RegisterService(&service);
  builder.SetMaxReceiveMessageSize(kMaxMessageBytes);
  // A request that nobody has asked for is held back, and is unpacked only within the limits.
  builder.AddChannelArgument(GRPC_ARG_HTTP2_BDP_PROBE, 0);
  builder.AddChannelArgument(GRPC_ARG_HTTP2_STREAM_LOOKAHEAD_BYTES, kLookaheadBytes);
  builder.AddChannelArgument(GRPC_ARG_ENABLE_PER_MESSAGE_DECOMPRESSION, 0);
  // Otherwise a second server on the same port would start, and take half of the connections.
  builder.AddChannelArgument(GRPC_ARG_ALLOW_REUSEPORT, 0);
  DropSilentClients(options, builder);
  // With too few pollers kept, gRPC starts a thread for nearly every call.
  builder.SetSyncServerOption(grpc::ServerBuilder::MAX_POLLERS, 8);
  // No one user, nor all who have no token, can take the last.
  const size_t threads = MaxCallsPerUser(options) + 2 * Traffic::kMaxAnonymousCalls + kSpareCalls;
  builder.SetResourceQuota(
      grpc::ResourceQuota().SetMaxThreads(static_cast<int>(std::min<size_t>(threads, INT32_MAX))));
  Listener listener = {.server = builder.BuildAndStart(),
                       .address = WithPort(options.listen, port)};
  if (listener.server != nullptr) {
    WarmUp(options, listener.address);
    return listener;
  }
  return absl::FailedPreconditionError(absl::StrCat(
      "cannot listen on ", Quoted(options.listen),
      ": it is in use or not an address of this machine",
      options.tls_cert.empty() ? "" : ", or the certificate and the key do not match"));
}

absl::Status CheckHealth(const Options& options) {
  std::string address = options.listen;
  if (HostOf(address) == "0.0.0.0" || HostOf(address) == "[::]") {
    address = "127.0.0.1" + address.substr(address.rfind(':'));
  }
  grpc::ChannelArguments arguments;
  arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY, 0);
  grpc::GenericStub stub(grpc::CreateCustomChannel(address, ProbeCredentials(options), arguments));
  grpc::ClientContext context;
  context.set_deadline(std::chrono::system_clock::now() + std::chrono::seconds(5));
  // A HealthCheckRequest whose field 1 is the name.
  const std::string name = options.live ? kLivenessService : "";
  const grpc::Slice message(std::string{'\x0A', static_cast<char>(name.size())} + name);
  const grpc::ByteBuffer request(&message, 1);
  grpc::ByteBuffer response;
  grpc::Status status;
  grpc::CompletionQueue queue;
  const auto call =
      stub.PrepareUnaryCall(&context, "/grpc.health.v1.Health/Check", request, &queue);
  call->StartCall();
  call->Finish(&response, &status, &status);
  void* tag = nullptr;
  for (bool ok = false; queue.Next(&tag, &ok);) queue.Shutdown();
  if (!status.ok()) return absl::UnavailableError(status.error_message());
  // A HealthCheckResponse whose field 1 is SERVING.
  grpc::Slice bytes;
  const bool serving = response.DumpToSingleSlice(&bytes).ok() &&
                       std::string(bytes.begin(), bytes.end()) == "\x08\x01";
  return serving ? absl::OkStatus() : absl::UnavailableError("the server is not serving");
}

}  // namespace invcong
