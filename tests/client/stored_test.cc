// What a session holds: loading it, and exporting it as a script.

#include <google/protobuf/text_format.h>

#include <random>
#include <string>
#include <vector>

#include "absl/strings/str_cat.h"
#include "client/cli/script/functions/table.h"
#include "client/cli/script/interpreter/exporter.h"
#include "common/text.h"
#include "gmock/gmock.h"
#include "tests/client/fake_host.h"
#include "tests/client/fake_server.h"
#include "tests/support/matchers.h"

namespace invcong::testing {
namespace {

using ::testing::IsEmpty;

constexpr script::Interpreter::Options kLasting = {.lasting = true};

v1::Value ValueIn(const std::string& text) {
  v1::Value value;
  EXPECT_TRUE(google::protobuf::TextFormat::ParseFromString(text, &value)) << text;
  return value;
}

// What running the export of `server` stores.
std::map<std::string, v1::Value> Restored(FakeServer& server) {
  FakeServer other;
  FakeHost host;
  Must(host.Run(other, Must(script::ExportScript(server)), kLasting));
  EXPECT_EQ(host.output, "");
  EXPECT_THAT(host.files, IsEmpty());
  return other.names();
}

void ExpectExportKeepsAll(FakeServer& server) {
  std::map<std::string, v1::Value> restored = Restored(server);
  EXPECT_EQ(restored.size(), server.names().size());
  for (const auto& [name, value] : server.names())
    EXPECT_EQ(restored[name].DebugString(), value.DebugString()) << name;
}

// Pieces of all that the reader of scripts acts on, and any other characters.
std::string AnyText(std::mt19937& random) {
  const std::vector<std::string> pieces = {
      "\n",     "\r",        "\t",      "\\",
      "\"",     "\u2028",    "\u2029",  "\u0085",
      "\x7F",   "\x1A",      "\x1B[0m", "\x1B[K",
      "\uFEFF", "\u200B",    "\u00A0",  "\u2212",
      "“",      "”",         "＂",      "＼",
      "gap> ",  "invcong> ", "> ",      "#",
      "\\\n",   "\\ \n",     "0",       "n",
      ";;",     " ",         {'\0'},    "Draw(Group((1,2)), “x.dot”);;"};
  std::string text;
  for (size_t count = random() % 10; count > 0; --count) {
    const char32_t c = random() % (random() % 2 == 0 ? 0x100 : 0x110000);
    if (random() % 3 != 0) {
      text += pieces[random() % pieces.size()];
    } else if (c >> 11 != 0x1B) {
      AppendUtf8(c, text);
    }
  }
  return text;
}

TEST(Stored, AnyTextIsExportedAndPrintedSoThatItReadsBack) {
  std::mt19937 random(1);
  for (int round = 0; round < 3000; ++round) {
    FakeServer server;
    const std::string text = AnyText(random);
    server.names()["a"].set_text(text);
    server.names()["b"].mutable_list()->add_items()->set_text(AnyText(random));
    ExpectExportKeepsAll(server);
    FakeHost host;
    Must(host.Run(server, "c := a;", kLasting));
    Must(FakeHost().Run(server, "d := " + host.output, kLasting));
    ASSERT_EQ(server.names()["d"].text(), text);
  }
}

TEST(Stored, EveryCharacterReadsBack) {
  FakeServer server;
  std::string& text = *server.names()["a"].mutable_text();
  for (char32_t c = 0; c < 0x11000; ++c) {
    if (c >> 11 != 0x1B) AppendUtf8(c, text);
  }
  EXPECT_TRUE(Restored(server)["a"].text() == text);
}

TEST(Stored, AnExportKeepsHowEachValueWasWritten) {
  FakeServer server;
  Must(FakeHost().Run(server, R"(
      a := [[1 2], [1,2], [1 .. 2], [7, 5 .. 1], [1 .. 0], [3 .. 3], [], (3), (1,2), (1 2), (1,2)(3),
            (1)(2), PartialPerm([2, 1]), PartialPerm([1, 2]), AsPermutation((1,2)), (), [1 2](3)];;
      b := [Transformation([]), BooleanMat([[1]]), TableElement(2), GF(4), Z(4)^3, -2^70];;
      c := [Elements([2, 2, 1]), AsList([2, 2, 1])];;
      IdentityTransformation := 1;; IsBooleanMat := 2;; m2 := 3;; Unbind := 4;; m1 := TableElement(1);;
      G := Group(PartialPerm([2, 1]));; H := Group([], ());;
      S := InverseSemigroup((1,2));; T := InverseSemigroup((1 2 3), (1 2));;)",
                      kLasting));
  ExpectExportKeepsAll(server);
}

TEST(Stored, OnlyFunctionsThatMakeHandlesAreRunFromASession) {
  for (const std::string& name : script::FunctionNames()) {
    FakeServer server;
    FakeHost host;
    Must(host.Run(server, "S := Group((1,2));;", kLasting));
    for (const char* arguments : {R"(arguments { text: "x.dot" })",
                                  R"(arguments { semigroup: "@0" } arguments { text: "x.dot" })"}) {
      server.names()["v"] =
          ValueIn(absl::StrCat("application { function: '", name, "' ", arguments, " }"));
      EXPECT_FALSE(host.Run(server, "v;;", kLasting).ok()) << name;
      FakeServer other;
      const absl::StatusOr<std::string> exported = script::ExportScript(server);
      EXPECT_FALSE(exported.ok() && host.Run(other, *exported).ok()) << name;
    }
    EXPECT_THAT(host.files, IsEmpty()) << name;
    EXPECT_EQ(host.reads, 0) << name;
  }
}

TEST(Stored, AValueThatCannotBeExportedIsNamed) {
  for (const char* value :
       {"", "application { function: 'Size(1);; Draw' }", "application { function: 'Elements' }",
        "integer: '1;; 2'", "semigroup: '@7'", "list { items { member { } } }"}) {
    FakeServer server;
    server.names()["v"] = ValueIn(value);
    EXPECT_TRUE(Fails(script::ExportScript(server), absl::StatusCode::kInvalidArgument,
                      "cannot export 'v'"))
        << value;
  }
}

TEST(Stored, ANotationThatDoesNotFitTheValueIsIgnored) {
  FakeServer server;
  server.names()["a"] = ValueIn(
      "notation: NOTATION_RANGE list { items { integer: '1' } items { integer: '2' } "
      "items { integer: '4' } }");
  server.names()["b"] =
      ValueIn("notation: NOTATION_BRACKETED_INTEGER member { element { partial_perm { } } }");
  server.names()["c"] =
      ValueIn("notation: NOTATION_GAP_CYCLES member { element { table_element: 1 } }");
  EXPECT_EQ(Must(script::ExportScript(server)),
            "a := [1, 2, 4];;\nb := <empty partial perm>;;\nc := TableElement(1);;\n");
  FakeHost host;
  Must(host.Run(server, "a; b = 1; c = ();", kLasting));
  EXPECT_EQ(host.output, "[ 1, 2, 4 ]\nfalse\nfalse\n");
}

TEST(Stored, ASemigroupThatAProgramNamedKnowsWhetherItIsAMonoid) {
  FakeServer server;
  FakeHost host;
  Must(host.Run(server, "M := InverseMonoid((1 2));; S := InverseSemigroup((1 2));;", kLasting));
  for (auto& [name, value] : server.names()) value.clear_maker();
  Must(host.Run(server,
                "Length(GeneratorsOfInverseSemigroup(M)); Length(GeneratorsOfInverseSemigroup(S));",
                kLasting));
  EXPECT_EQ(host.output, "2\n1\n");
}

}  // namespace
}  // namespace invcong::testing
