// The interpreter, without a server.

#include <string>
#include <tuple>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "gmock/gmock.h"
#include "tests/client/fake_host.h"
#include "tests/client/fake_server.h"
#include "tests/support/matchers.h"

namespace invcong::testing {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::StartsWith;

constexpr const char* kSetting =
    "S := InverseMonoid((1 2), [1 2]);; rho := SemigroupCongruence(S, [(1)(2), (1 2)]);;"
    "T := SemigroupByMultiplicationTable([[1, 2], [2, 1]]);;\n";

// The lines of output joined by bars, with a ! for each warning, and then any error. A lasting
// session must give the same.
std::string Outcome(const std::string& script) {
  std::vector<std::string> outcomes;
  for (const bool lasting : {false, true}) {
    FakeServer server;
    FakeHost host;
    const absl::Status status = host.Run(server, kSetting + script, {.lasting = lasting});
    outcomes.push_back(absl::StrCat(absl::StrReplaceAll(host.output, {{"\n", "|"}}),
                                    std::string(host.warnings.size(), '!'), status.message()));
  }
  EXPECT_EQ(outcomes[0], outcomes[1]) << script;
  return outcomes[0];
}

std::string Repeated(const std::string& text, size_t times) {
  return absl::StrJoin(std::vector<std::string>(times, text), "");
}

TEST(Interpreter, PrintsWhatEndsInOneSemicolon) {
  EXPECT_EQ(Outcome("a := 2^70; a;; [a / 2^69, -3 * 4, true, \"x\"]; \"x\"; quit; 5;"),
            "1180591620717411303424|[ 2, -12, true, \"x\" ]|x|");
  EXPECT_THAT(Outcome("a := 1;; Unbind(a); 7; a; 8;"), StartsWith("7|f:2:24: unknown name 'a'"));
}

TEST(Interpreter, GivesTheSizeOfAKernel) {
  for (const auto& [congruence, size] :
       {std::pair("rho", "7|"), std::pair("UniversalSemigroupCongruence(S)", "7|"),
        std::pair("TrivialCongruence(S)", "4|"),
        std::pair("SemigroupCongruence(S, [(1), [1 2]])", "6|")}) {
    EXPECT_EQ(Outcome(absl::StrCat("Size(KernelOfSemigroupCongruence(", congruence, "));")), size);
  }
}

TEST(Interpreter, HandlesAreCountedTestedAndPrintedWithoutListing) {
  FakeServer server;
  FakeHost host;
  Must(host.Run(server, absl::StrCat(kSetting, R"(
      K := KernelOfSemigroupCongruence(rho); [1 2] in K; K = S; Size(S / rho);
      TraceOfSemigroupCongruence(rho) = TraceOfSemigroupCongruence(UniversalSemigroupCongruence(S));
      [EquivalenceClassOfElement(rho, (1 2)), Elements(S, 2), SemigroupIdeal(S, [1 2])];)")));
  EXPECT_EQ(host.output,
            "<kernel of size 7>\ntrue\ntrue\n2\nfalse\n"
            "[ <congruence class of (1,2)>, <list of length 2>, <ideal of size 5> ]\n");
  EXPECT_EQ(server.listed(), 0);
}

TEST(Interpreter, AHandleOfTheWrongTypeIsNamed) {
  EXPECT_THAT(Outcome("ReesCongruenceOfSemigroupIdeal(KernelOfSemigroupCongruence(rho))"),
              HasSubstr("must be an ideal, but is a result of KernelOfSemigroupCongruence"));
  EXPECT_THAT(Outcome("Size(WordGraph(S))"), HasSubstr("but is a result of WordGraph"));
  EXPECT_THAT(Outcome("Matrix(S, [[1]])"), HasSubstr("must be GF(q) or IsBooleanMat"));
}

TEST(Interpreter, ARowIsANameOnlyIfSomeTableHasIt) {
  EXPECT_EQ(Outcome("m2 in T; a := [m1];; a[1] = T.1;"), "true|true|");
  EXPECT_EQ(Outcome("m3 in SemigroupByMultiplicationTable([[1,1,1], [1,2,1], [1,1,3]])"), "true|");
  for (const char* use : {"Length([m7])", "a := m7", "m7 in T", "Size(m7)", "[m1, m7]"}) {
    EXPECT_THAT(Outcome(use), AllOf(StartsWith("f:2:"), HasSubstr("unknown name 'm7'")));
  }
  EXPECT_THAT(Outcome("m01"), HasSubstr("unknown name"));
}

TEST(Interpreter, DepthAndSizeAreCountedThroughHandles) {
  for (const char* step : {"a := Elements([a]);;", "a := AsList([a]);;", "a := Elements(a, 1);;",
                           "a := [Elements(a)];;", "a := SemigroupIdeal(S, a);;", "a := [a];;"}) {
    EXPECT_THAT(Outcome("a := [[1 2]];;" + Repeated(step, 40)), HasSubstr("nested 30 deep"))
        << step;
  }
  FakeServer server;
  FakeHost host;
  const std::string wide = "a := AsList([" + Repeated("a,", 100) + "]);;";
  EXPECT_THAT(std::string(host.Run(server, "a := [1];;" + Repeated(wide, 5)).message()),
              HasSubstr("30000000 entries"));
}

TEST(Interpreter, AnIntegerThatCouldNotBeReadBackIsRefused) {
  EXPECT_EQ(Outcome("a := 10^99999;; a / 10^99998"), "10|");
  EXPECT_THAT(Outcome("a := 10^100000;;"), HasSubstr("100000 digits"));
  EXPECT_THAT(Outcome("a := 10^99999 * 10;;"), HasSubstr("100000 digits"));
}

TEST(Interpreter, WarnsOnceOfEachDifferenceWhereItFirstShows) {
  FakeServer server;
  FakeHost host;
  Must(host.Run(server, "1;\n(1,2) * (2,3);; (1,2) * (3,4);;\n[1,2] * [2,3];; [1,2]^2;;"));
  EXPECT_THAT(host.warnings,
              ElementsAre(AllOf(StartsWith("f:2:7: warning: "), HasSubstr("AsPermutation")),
                          AllOf(StartsWith("f:3:7: warning: "), HasSubstr("vector"))));
}

TEST(Interpreter, AVariableKeepsHowItWasWritten) {
  EXPECT_EQ(Outcome("a := (1,2,3);; b := (1,2);; Size(InverseSemigroup(a, b));"), "31|!");
  EXPECT_EQ(Outcome("a := (1 2 3);; b := (1 2);; Size(InverseSemigroup(a, b));"), "31|");
  EXPECT_THAT(Outcome("r := [1 .. 3];; Size(InverseSemigroup(r));"),
              HasSubstr("must be an element, but is an integer"));
  EXPECT_EQ(Outcome("n := (7);; Size(S) = n; n * 2; n;"),
            "true|14|<identity partial perm on [ 7 ]>|!");
  EXPECT_EQ(Outcome("a := PartialPerm([2, 1]);; b := (1 2);; G := Group(b);; a in G; b in G;"),
            "false|true|");
  EXPECT_EQ(Outcome("G := Group([], ());; Length(GeneratorsOfGroup(G)); Size(G);"), "0|1|");
}

TEST(Interpreter, DetachStartsTheLastStatementOrFails) {
  FakeServer server;
  FakeHost host;
  Must(host.Run(server, "a := (1 2);; G := Group(a);", {.lasting = true}, true));
  EXPECT_EQ(host.output, "job\n");
  EXPECT_TRUE(server.names().at("G").has_semigroup());
  for (const char* script : {"", "# H := Group(a);", "quit; H := Group(a);", "H := 1;", "Group(a);",
                             "Unbind(a);", "gap> a;\nH := Group(a);"}) {
    EXPECT_TRUE(Fails(host.Run(server, script, {.lasting = true}, true),
                      absl::StatusCode::kInvalidArgument, "--detach"))
        << script;
  }
  EXPECT_FALSE(server.names().contains("H"));
}

TEST(Interpreter, OutputThatIsLostEndsTheScript) {
  FakeServer server;
  FakeHost host;
  host.is_full = true;
  EXPECT_TRUE(Fails(host.Run(server, "1; a := 2;;", {.lasting = true}),
                    absl::StatusCode::kResourceExhausted, "full"));
  EXPECT_THAT(server.names(), IsEmpty());
}

TEST(Interpreter, FilesGoThroughTheHost) {
  FakeServer server;
  FakeHost host;
  host.files["in"] = "p1221\n";
  Must(host.Run(server, R"(Draw(InverseSemigroup(ReadGenerators("in", 1)), "out.svg");)"));
  EXPECT_THAT(host.files["out.svg"], HasSubstr("FORMAT_SVG"));
  EXPECT_TRUE(Fails(host.Run(server, R"(Draw(Group((1,2)), "a\000.svg");)"),
                    absl::StatusCode::kInvalidArgument, "not the name of a file"));
}

TEST(Interpreter, TextCannotActOnATerminal) {
  FakeServer server;
  FakeHost host;
  host.is_terminal = true;
  Must(host.Run(server, R"("a\nb"; "\033[2J"; "\ngap> 1;";)"));
  EXPECT_EQ(host.output, "a\nb\n\"\\033[2J\"\n\"\\ngap> 1;\"\n");
}

}  // namespace
}  // namespace invcong::testing
