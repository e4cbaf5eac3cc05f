// Loops, functions and sweeps, without a server.

#include <string>
#include <utility>
#include <vector>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_replace.h"
#include "client/cli/script/interpreter/exporter.h"
#include "gmock/gmock.h"
#include "tests/client/fake_host.h"
#include "tests/client/fake_server.h"
#include "tests/support/matchers.h"

namespace invcong::testing {
namespace {

using ::testing::AllOf;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::StartsWith;

class CountingServer final : public FakeServer {
 public:
  using FakeServer::Call;

  absl::StatusOr<v1::BindNameResponse> Call(v1::BindNameRequest request) override {
    ++writes;
    return FakeServer::Call(std::move(request));
  }

  absl::StatusOr<v1::GetNameResponse> Call(v1::GetNameRequest request) override {
    ++reads;
    return FakeServer::Call(std::move(request));
  }

  absl::StatusOr<v1::MultiplyResponse> Call(v1::MultiplyRequest request) override {
    ++products;
    return FakeServer::Call(std::move(request));
  }

  int writes = 0;
  int reads = 0;
  int products = 0;
};

// The lines of output joined by bars, and then any error. A lasting session must give the same.
std::string Result(const std::string& script, bool json = false) {
  std::vector<std::string> results;
  for (const bool lasting : {false, true}) {
    FakeServer server;
    FakeHost host;
    const absl::Status status = host.Run(server, script, {.json = json, .lasting = lasting});
    results.push_back(
        absl::StrCat(absl::StrReplaceAll(host.output, {{"\n", "|"}}), status.message()));
  }
  EXPECT_EQ(results[0], results[1]) << script;
  return results[0];
}

TEST(Sweeps, WordsThatWereNamesStayNames) {
  EXPECT_EQ(Result("last := 1;; fail := 2;; else := 3;; elif := 4;; break := 5;; continue := 6;;"
                   "List := 7;; 0;; [last, fail, else, elif, break, continue, List]; break; else;"),
            "[ 1, 2, 3, 4, 5, 6, 7 ]|5|3|");
  EXPECT_EQ(Result("for i in [1] do if true then else := 8; break := 9; fi; od; else + break;"),
            "17|");
}

TEST(Sweeps, ElementsAreReadAsBeforeBesideTheNewOperators) {
  EXPECT_EQ(Result("[1 2]; [1 -2]; [1, -2]; (2) + (3); (7) mod (4); (2) < (3);"),
            "[1,2]|[ -1 ]|[ 1, -2 ]|5|3|true|");
  EXPECT_EQ(
      Result("e := <empty partial perm>;; <empty partial perm>=e; e<<identity partial perm on [1]>;"
             "<identity partial perm on [ 1 .. 2 ]>>=e; <block bijection: [1, -1]>^2;"),
      "true|true|true|<block bijection: [ 1, -1 ]>|");
}

TEST(Sweeps, AFunctionKeepsItsArgumentsAndLooksUpVariables) {
  EXPECT_EQ(Result("fs := List([1, 2], n -> x -> x + n + a);; a := 10;; n := 0;; fs[2](5); a := "
                   "20;; fs[1](5);"),
            "17|26|");
  EXPECT_EQ(Result("Size := l -> 0;; Size([1]); Length([1]); Size := 4;; Size([1]);"), "0|1|1|");
}

TEST(Sweeps, LastIsTheValueOfTheLastStatementThatHadOne) {
  EXPECT_EQ(Result("1;; a := 2;; 3;; Print(); for i in [7] do b := i; od; [last, last2, last3];"),
            "[ 3, 2, 1 ]|");
  EXPECT_THAT(Result("last"), HasSubstr("no value yet"));
}

TEST(Sweeps, ARangeThatIsOnlyReadMayBeOfAnyLength) {
  EXPECT_EQ(Result("First([1 .. 10^17], n -> n^2 > 50); Length([1 .. 10^17]);"
                   "for i in [10^17, 10^17 - 1 .. 0] do break; od; i; Maximum([1 .. 2], [0]);"),
            "8|100000000000000000|100000000000000000|[ 1, 2 ]|");
}

TEST(Sweeps, LimitsHold) {
  for (const auto& [script, cause] : std::vector<std::pair<std::string, std::string>>{
           {"f := n -> f(n + 1);; f(1)", "too deeply"},
           {"f := n -> [[[[[[[[[List([n], f)]]]]]]]]];; f(1)", "too deeply"},
           {"f := Size;; for i in [1 .. 99] do f := (g -> x -> g(x))(f); od", "nested 30 deep"},
           {"a := [];; for i in [1 .. 99] do a := [a]; od", "nested 30 deep"},
           {"a := 2;; for i in [1 .. 99] do a := a * a; od", "100000 digits"},
           {"9 * 10^99999 + 10^99999", "100000 digits"},
           {"Factorial(10^20)", "100000 digits"},
           {"Factorial(26000)", "100000 digits"},
           {"Binomial(10^30, 10^20)", "100000 digits"},
           {"List([1 .. 10^9], n -> n)", "30000000 entries"},
           {"a := [1 .. 10^5];; List(a, n -> a)", "30000000 entries"},
           {R"(s := "a";; for i in [1 .. 99] do s := Concatenation(s, s); od)",
            "30000000 bytes"}}) {
    EXPECT_THAT(Result(script), HasSubstr(cause)) << script;
  }
  std::string nested;
  for (int i = 0; i < 1000; ++i) nested += "if true then ";
  EXPECT_THAT(Result(nested), HasSubstr("100 levels"));
}

TEST(Sweeps, ErrorsNameTheCauseAndTheInnermostPlace) {
  for (const auto& [script, start] : std::vector<std::pair<std::string, std::string>>{
           {"List([1], n -> Size(n))", "f:1:16: Size: argument 1 must be a list"},
           {"List([1], Size)", "f:1:1: List: Size: argument 1 must be a list"},
           {"Filtered([1], n -> n)",
            "f:1:1: Filtered: what the function gives must be true or false"},
           {"List([1], {a, b} -> a)",
            "f:1:1: List: the function takes 2 arguments, but was given 1"},
           {"List([1], n -> Print())", "f:1:1: List: the function gives no value"},
           {"List([1], 2)", "f:1:1: List: argument 2 must be a function"},
           {"if fail then fi", "f:1:4: the condition must be true or false, but is fail"},
           {"true and 1", "f:1:10: an operand of 'and' must be true or false"},
           {"for i in 3 do od", "f:1:10: what follows 'in' must be a list"},
           {"for i in [1] do i; od", "f:1:17: syntax error: within 'for' and 'if', a value"},
           {"for i in [1] do fi", "f:1:17: syntax error: expected 'od'"},
           {"if true then break; fi", "f:1:14: 'break' must be within a loop"},
           {"{a, a} -> a", "f:1:5: two arguments are called 'a'"},
           {"7 / 2", "f:1:3: there are no fractions"},
           {"7 mod 0", "f:1:3: what follows 'mod' must not be 0"},
           {"Maximum([])", "f:1:1: Maximum: argument 1 must not be empty"},
           {"Size < Size", "f:1:6: only numbers"},
           {"Size", "f:1:1: Size is a function: write Size(set)"}}) {
    EXPECT_THAT(Result(script), StartsWith(start));
  }
  for (const char* script :
       {"f := function(x) end", "while true do od", "repeat", "rec()", "a[1] := 2"}) {
    EXPECT_THAT(Result(script), AllOf(HasSubstr("the GAP package"), HasSubstr("Python")));
  }
}

TEST(Sweeps, AnErrorInAFunctionOfAnEarlierTextIsPutAtItsCall) {
  FakeServer server;
  FakeHost host;
  script::Interpreter interpreter(server, host, {});
  Must(interpreter.Run(Must(Source::Decode("a", "\n\n\n  f := n -> 1 mod n;;"))));
  EXPECT_THAT(std::string(interpreter.Run(Must(Source::Decode("b", "1 + f(0);"))).message()),
              StartsWith("b:1:5: what follows 'mod'"));
}

TEST(Sweeps, ALoopReadsAndWritesEachNameOfASessionOnce) {
  CountingServer server;
  FakeHost host;
  Must(host.Run(server, "t := 0;; k := 2;; for i in [1 .. 100] do t := t + k * i; od;",
                {.lasting = true}));
  EXPECT_EQ(server.writes, 4);
  EXPECT_EQ(server.reads, 2);
  EXPECT_EQ(server.names().at("t").integer(), "10100");
  EXPECT_FALSE(host.Run(server, "for i in [3, 0, 4] do t := 7 mod i; od;", {.lasting = true}).ok());
  EXPECT_EQ(server.names().at("i").integer(), "0");
  EXPECT_EQ(server.names().at("t").integer(), "1");
}

TEST(Sweeps, ASessionKeepsFailButNoFunction) {
  FakeServer server;
  FakeHost host;
  Must(host.Run(server, "f := 1;; f := [n -> n];; a := [fail];; fail := f[1](2);;",
                {.lasting = true}));
  EXPECT_THAT(host.warnings, ElementsAre(HasSubstr("'f' lasts only for this run")));
  EXPECT_EQ(Result(Must(script::ExportScript(server)) + "a; fail;"), "[ fail ]|2|");
  EXPECT_FALSE(server.names().contains("f"));
}

TEST(Sweeps, OnlyArithmeticThatNeedsASemigroupCallsTheServer) {
  CountingServer server;
  FakeHost host;
  Must(host.Run(server,
                "x := [1 2 3](4 5);; x * x; x^-1; x / x; x^(1 2)(3)(4)(5); x^(10^30 + 1);"
                "Transformation([2, 2, 1])^2;"));
  EXPECT_EQ(
      host.output,
      "[1,3](4)(5)\n[3,2,1](4,5)\n<identity partial perm on [ 1, 2, 4, 5 ]>\n[2,1,3](4,5)\n(4,5)\n"
      "Transformation( [ 2, 2, 2 ] )\n");
  EXPECT_EQ(server.products, 0);
  // This server multiplies no rows of tables, but it is asked to.
  host.Run(server, "T := SemigroupByMultiplicationTable([[1, 2], [2, 1]]);; T.2 * T.2;")
      .IgnoreError();
  EXPECT_EQ(server.products, 1);
}

TEST(Sweeps, JsonStaysOneValueALine) {
  EXPECT_EQ(Result(R"(Print(1, " ", [2, 3], "\n"); [fail, Size]; Sum([1 .. 3]);)", true),
            R"("1 [ 2, 3 ]\n"|[null,{"type":"function"}]|6|)");
}

}  // namespace
}  // namespace invcong::testing
