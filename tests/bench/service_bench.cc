// Measures a running server with two workers from C++, through the generated stubs, and prints one
// "name value" a line. Usage: service_bench HOST:PORT

#include <grpcpp/grpcpp.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cstdlib>
#include <iostream>
#include <memory>
#include <numeric>
#include <string>
#include <thread>
#include <vector>

#include "invcong/v1/invcong.grpc.pb.h"
#include "proto/convert.h"

namespace invcong {
namespace {

using Clock = std::chrono::steady_clock;
using Stub = v1::InvcongService::Stub;
using Batches = std::vector<v1::ListElementsResponse>;

constexpr const char* kSession = "bench";
constexpr int kRounds = 5;

void Require(bool condition, const std::string& message) {
  if (condition) return;
  std::cerr << "service_bench: " << message << '\n';
  std::quick_exit(1);
}

template <typename Work>
double Seconds(Work work) {
  const Clock::time_point start = Clock::now();
  work();
  return std::chrono::duration<double>(Clock::now() - start).count();
}

double Quantile(std::vector<double> values, double share) {
  std::sort(values.begin(), values.end());
  return values[static_cast<size_t>(share * static_cast<double>(values.size()))];
}

std::unique_ptr<Stub> Connect(const std::string& address) {
  grpc::ChannelArguments arguments;
  arguments.SetInt(GRPC_ARG_ENABLE_HTTP_PROXY, 0);
  return v1::InvcongService::NewStub(
      grpc::CreateCustomChannel(address, grpc::InsecureChannelCredentials(), arguments));
}

template <typename Request, typename Response>
Response Call(Stub& stub,
              grpc::Status (Stub::*method)(grpc::ClientContext*, const Request&, Response*),
              const Request& request) {
  grpc::ClientContext context;
  context.AddMetadata("invcong-session", kSession);
  Response response;
  const grpc::Status status = (stub.*method)(&context, request, &response);
  Require(status.ok(), status.error_message());
  return response;
}

// The cycle on the first `length` of `degree` points.
v1::Element Cycle(uint32_t length, uint32_t degree) {
  std::vector<uint32_t> images(degree);
  std::iota(images.begin(), images.end(), 1);
  std::rotate(images.begin(), images.begin() + 1, images.begin() + length);
  v1::Element message;
  ToMessage(PartialPerm::FromImages(images).value(), message);
  return message;
}

// On 16 points, the congruence that makes one class of all ranks up to 8.
v1::Pair Define(Stub& stub) {
  v1::CreateSessionRequest session;
  session.set_name(kSession);
  Call(stub, &Stub::CreateSession, session);
  v1::DefineSemigroupRequest semigroup;
  semigroup.set_name("S");
  semigroup.mutable_definition()->set_family(v1::FAMILY_SYMMETRIC_INVERSE_MONOID);
  semigroup.mutable_definition()->set_degree(16);
  Call(stub, &Stub::DefineSemigroup, semigroup);
  v1::DefineCongruenceRequest rho;
  rho.set_name("rho");
  rho.mutable_definition()->set_semigroup("S");
  v1::Pair& pair = *rho.mutable_definition()->add_pairs();
  *pair.mutable_a() = Cycle(8, 8);
  *pair.mutable_b() = Cycle(7, 7);
  Call(stub, &Stub::DefineCongruence, rho);
  return pair;
}

double AskSeconds(Stub& stub, const v1::TestPairsRequest& request) {
  return Seconds([&] {
    const v1::TestPairsResponse response = Call(stub, &Stub::TestPairs, request);
    Require(std::count(response.related().begin(), response.related().end(), true) ==
                request.pairs_size(),
            "a wrong answer");
  });
}

double P99(Stub& stub, const v1::TestPairsRequest& request) {
  std::vector<double> times(4000);
  for (double& time : times) time = AskSeconds(stub, request);
  return Quantile(times, 0.99);
}

// Two jobs that would run for minutes.
std::vector<std::string> OccupyWorkers(Stub& stub) {
  std::vector<std::string> jobs;
  for (const uint32_t corner : {1, 2}) {
    v1::DefineSemigroupRequest request;
    request.set_detach(true);
    // They generate a group on 205,378 vectors.
    for (const auto& entries : {std::array<uint32_t, 9>{2, 0, 0, 0, 1, 0, 0, 0, 1},
                                std::array<uint32_t, 9>{corner, 1, 0, 0, 0, 1, 1, 0, 0}}) {
      v1::Matrix& matrix = *request.mutable_definition()->add_generators()->mutable_matrix();
      matrix.set_field_order(59);
      for (const auto* row = entries.begin(); row != entries.end(); row += 3) {
        matrix.add_rows()->mutable_entries()->Add(row, row + 3);
      }
    }
    jobs.push_back(Call(stub, &Stub::DefineSemigroup, request).job().id());
  }
  std::this_thread::sleep_for(std::chrono::milliseconds(200));
  return jobs;
}

void MeasureQuestions(Stub& stub, const v1::Pair& pair) {
  v1::TestPairsRequest single;
  single.set_congruence("rho");
  *single.add_pairs() = pair;
  v1::TestPairsRequest batch = single;
  while (batch.pairs_size() < 1000) *batch.add_pairs() = pair;
  std::vector<double> singles(4000);
  std::vector<double> batches(100);
  for (double& time : singles) time = AskSeconds(stub, single);
  for (double& time : batches) time = AskSeconds(stub, batch);
  std::cout << "single_rate " << 1 / Quantile(singles, 0.5) << "\nbatch_rate "
            << 1000 / Quantile(batches, 0.5) << '\n';

  std::vector<double> idle;
  std::vector<double> busy;
  for (int round = 0; round < kRounds; ++round) {
    idle.push_back(P99(stub, single));
    const std::vector<std::string> jobs = OccupyWorkers(stub);
    busy.push_back(P99(stub, single));
    for (const std::string& job : jobs) {
      v1::CancelJobRequest cancel;
      cancel.set_job(job);
      Require(Call(stub, &Stub::CancelJob, cancel).job().state() == v1::Job::STATE_CANCELLED,
              "a job ended too soon");
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(200));
  }
  std::cout << "idle_p99 " << Quantile(idle, 0.5) << "\nbusy_p99 " << Quantile(busy, 0.5) << '\n';
}

// Sends the batches that it is given, in the same way as the real server.
class ReadyMade final : public v1::InvcongService::Service {
 public:
  explicit ReadyMade(const Batches& batches) : batches_(batches) {}

  grpc::Status ListElements(grpc::ServerContext* /*context*/,
                            const v1::ListElementsRequest* /*request*/,
                            grpc::ServerWriter<v1::ListElementsResponse>* writer) override {
    for (const v1::ListElementsResponse& batch : batches_) writer->Write(batch);
    return grpc::Status::OK;
  }

 private:
  const Batches& batches_;
};

// Elements a second. The reader parses each batch and counts it, and does no more.
double ReadRate(Stub& stub, const v1::ListElementsRequest& request, Batches* kept) {
  size_t count = 0;
  const double seconds = Seconds([&] {
    grpc::ClientContext context;
    const auto reader = stub.ListElements(&context, request);
    for (v1::ListElementsResponse batch; reader->Read(&batch);) {
      count += batch.elements_size() + batch.packed().images().size() / 16;
      if (kept != nullptr) kept->push_back(batch);
    }
    Require(reader->Finish().ok(), "the stream failed");
  });
  Require(std::to_string(count) == request.limit(), "elements are missing");
  return static_cast<double>(count) / seconds;
}

void MeasureStream(Stub& stub, const v1::Pair& pair, bool packed) {
  v1::ListElementsRequest request;
  request.set_session(kSession);
  request.mutable_set()->mutable_congruence_class()->set_congruence("rho");
  *request.mutable_set()->mutable_congruence_class()->mutable_element() = pair.a();
  request.set_allow_packed(packed);
  request.set_limit(packed ? "30000000" : "1500000");
  Batches batches;
  ReadRate(stub, request, &batches);
  ReadyMade service(batches);
  int port = 0;
  const std::unique_ptr<grpc::Server> server =
      grpc::ServerBuilder()
          .AddListeningPort("127.0.0.1:0", grpc::InsecureServerCredentials(), &port)
          .RegisterService(&service)
          .BuildAndStart();
  const std::unique_ptr<Stub> ready = Connect("127.0.0.1:" + std::to_string(port));
  std::vector<double> real;
  std::vector<double> copied;
  for (int round = 0; round < kRounds; ++round) {
    real.push_back(ReadRate(stub, request, nullptr));
    copied.push_back(ReadRate(*ready, request, nullptr));
  }
  const char* form = packed ? "packed" : "plain";
  std::cout << form << "_rate " << Quantile(real, 0.5) << '\n'
            << form << "_ready_rate " << Quantile(copied, 0.5) << '\n';
}

}  // namespace
}  // namespace invcong

int main(int argc, char** argv) {
  invcong::Require(argc == 2, "give the address of a fresh server");
  const std::unique_ptr<invcong::Stub> stub = invcong::Connect(argv[1]);
  const invcong::v1::Pair pair = invcong::Define(*stub);
  invcong::MeasureQuestions(*stub, pair);
  invcong::MeasureStream(*stub, pair, true);
  invcong::MeasureStream(*stub, pair, false);
}
