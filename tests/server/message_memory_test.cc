#include "server/message_memory.h"

#include <google/protobuf/unknown_field_set.h>

#include <random>
#include <string>

#include "invcong/v1/invcong.pb.h"
#include "tests/support/matchers.h"

namespace invcong::testing {
namespace {

using google::protobuf::FieldDescriptor;
using google::protobuf::Message;

// Sets some of the fields that can grow, and adds some that are unknown.
void FillAtRandom(Message& message, int depth, std::mt19937& random) {
  const auto& reflection = *message.GetReflection();
  for (int i = 0; i < message.GetDescriptor()->field_count(); ++i) {
    const FieldDescriptor* field = message.GetDescriptor()->field(i);
    const bool repeated = field->is_repeated();
    const size_t most = field->is_packable() ? 300 : repeated ? 6 : 2;
    for (size_t count = random() % most; count > 0; --count) {
      if (field->type() == FieldDescriptor::TYPE_MESSAGE && depth > 0) {
        FillAtRandom(repeated ? *reflection.AddMessage(&message, field)
                              : *reflection.MutableMessage(&message, field),
                     depth - 1, random);
      } else if (field->type() == FieldDescriptor::TYPE_STRING && !repeated) {
        reflection.SetString(&message, field, std::string(random() % 100, 'x'));
      } else if (field->type() == FieldDescriptor::TYPE_UINT32 && repeated) {
        reflection.AddUInt32(&message, field, random() >> (random() % 32));
      }
    }
  }
  if (random() % 8 == 0) reflection.MutableUnknownFields(&message)->AddVarint(99, 1);
  if (random() % 8 == 0) reflection.MutableUnknownFields(&message)->AddLengthDelimited(98, "text");
}

TEST(MessageMemory, TheEstimateIsNeverLessThanWhatParsingTakesNorFarMore) {
  std::mt19937 random(1);
  const auto& service = *v1::DrawRequest::descriptor()->file()->service(0);
  for (int round = 0; round < 1000; ++round) {
    const auto& type = *service.method(round % service.method_count())->input_type();
    const std::unique_ptr<Message> sent(
        google::protobuf::MessageFactory::generated_factory()->GetPrototype(&type)->New());
    FillAtRandom(*sent, 5, random);
    const std::unique_ptr<Message> parsed(sent->New());
    MemoryLease lease;
    Must(ParseWithin(lease, sent->SerializeAsString(), *parsed, absl::UnknownError("")));
    ASSERT_GE(lease.bytes(), parsed->SpaceUsedLong()) << round;
    ASSERT_LE(lease.bytes(), 4 * parsed->SpaceUsedLong()) << round;
  }
}

TEST(MessageMemory, WhatTheParserTakesHasAnEstimate) {
  std::mt19937 random(2);
  int taken = 0;
  for (int round = 0; round < 20000; ++round) {
    v1::BindNameRequest request;
    FillAtRandom(*request.mutable_value(), 2, random);
    const std::string whole = request.SerializeAsString();
    const std::string cut = whole.substr(0, random() % (whole.size() + 1));
    const bool parses = request.ParseFromString(cut);
    taken += parses ? 1 : 0;
    ASSERT_EQ(ParsedSize(cut, *v1::BindNameRequest::descriptor()).has_value(), parses) << round;
  }
  EXPECT_GT(taken, 50);
}

}  // namespace
}  // namespace invcong::testing
