// Tables and generators from files.

#include <algorithm>
#include <numeric>
#include <random>
#include <string>
#include <utility>
#include <vector>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "client/cli/files/generator_file.h"
#include "client/cli/files/table_file.h"
#include "tests/support/matchers.h"

namespace invcong::testing {
namespace {

constexpr auto kInvalid = absl::StatusCode::kInvalidArgument;

TEST(TableFile, IsTheSameHoweverItIsSaved) {
  const MatrixRows expected = {{2, 1, 3}, {1, 2, 3}, {3, 3, 3}};
  for (const char* text : {
           "2,1,3\n1,2,3\n3,3,3",
           "1 0 2\n0  1\t2\n  2 2 2\n\n",
           "\uFEFF2;1;3\r\n;;\r\n1;2;3\r\n\r\n3;3;3\r\n",
           "sep=;\n\"2\";\"1\";\"3\";\n\"1\";\"2\";\"3\";\n\"3\";\"3\";\"3\";\n",
           "2.0\t1.0\t3.0\n1.0\t2.0\t3.0\n3.0\t3.0\t3.0\n",
           "2,0;1,0;3,0\n1,0;2,0;3,0\n3,0;3,0;3,0\n",
           "# made today\nMy table,,\n,,\n2, 1, 3\n1,\u00A02, 3\n3, 3, 3\n",
           "first,second,third\n2,1,3\n1,2,3\n3,3,3\n",
           "1,2,3\n2,1,3\n1,2,3\n3,3,3\n",
           ",0,1,2\n0,2,1,3\n1,1,2,3\n2,3,3,3\n",
           "1,2,1,3\n2,1,2,3\n3,3,3,3\n",
           "Table of a and e\na,2,1,3\ne,1,2,3\nz,3,3,3\n",
           ",,2,1,3\n,,1,2,3\n,,3,3,3\n",
           "*,a,e,z\na,e,a,z\ne,a,e,z\nz,z,z,z\n",
           "  a e z\na e a z\ne a e z\nz z z z\n",
           "a,e,z\ne,a,z\na,e,z\nz,z,z\n",
           "x,7,5,6\n7,5,7,6\n5,7,5,6\n6,6,6,6\n",
           "| * | 1 | 2 | 3 |\n|---|---|---|---|\n| 1 | 2 | 1 | 3 |\n| 2 | 1 | 2 | 3 |\n| 3 | 3 | "
           "3 | 3 |\n",
       }) {
    const absl::StatusOr<MatrixRows> table = ParseTableFile(text);
    EXPECT_EQ(table.value_or(MatrixRows()), expected) << text << "\n" << table.status();
  }
}

TEST(TableFile, IsReadAsPeopleTypeIt) {
  const MatrixRows expected = {{2, 1, 3}, {1, 2, 3}, {3, 3, 3}};
  for (const char* text : {
           "* | a e z\n--+------\na | e a z\ne | a e z\nz | z z z\n",
           "Cayley table of S\n\n  | a e z\n==|======\na | e a z\ne | a e z\nz | z z z\n",
           "    a e z\n   ------\na | e a z\ne | a e z\nz | z z z\n",
           "*|a,e,z\na|e,a,z\ne|a,e,z\nz|z,z,z\n",
           "* || a | e | z\na || e | a | z\ne || a | e | z\nz || z | z | z\n",
           "* | a e | z\na | e a | z\ne | a e | z\n--+-----+--\nz | z z | z\n",
           "a: e, a, z\ne: a, e, z\nz: z, z, z\n",
           "# | z a e\na | z e a\ne | z a e\nz | z z z\n",
           "# | 3 1 2\n1 | 3 2 1\n2 | 3 1 2\n3 | 3 3 3\n",
           "+ | 0 1 2\n--+------\n0 | 1 0 2\n1 | 0 1 2\n2 | 2 2 2\n",
           "| 2 1 3 |\n| 1 2 3 |\n| 3 3 3 |\n",
           "∘ │ a e z\n──┼──────\na │ e a z\ne │ a e z\nz │ z z z\n",
           "╔═╦═╤═╤═╗\n║·║a│e│z║\n╠═╬═╪═╪═╣\n║a║e│a│z║\n║e║a│e│z║\n║z║z│z│z║\n╚═╩═╧═╧═╝\n",
           "| | **a** | `e` | $z$ |\n|:-:|--|--|--|\n|**a**|e|a|z|\n|**e**|a|e|z|\n|**z**|z|z|z|\n",
           "* (1,2) () {0}\n(1,2) () (1,2) {0}\n() (1,2) () {0}\n{0} {0} {0} {0}\n",
           "\\begin{array}{c|ccc}\n\\cdot & a & e & z \\\\ \\hline\na & e & a & z \\\\\n"
           "\\hline e & a & e & z \\\\\nz & z & z & z\n\\end{array}\n",
           "*,A,E,Z\na,e,a,z\ne,a,e,z\nz,z,z,z\n",
           "z,e,a,*\nz,a,e,a\nz,e,a,e\nz,z,z,z\n",
           "a,e,z,\ne,a,z,a\na,e,z,e\nz,z,z,z\n",
           "3,,1,2\n3,1,2,1\n3,2,1,2\n3,3,3,3\n",
           "*,a,e,z,Remarks\na,e,a,z\ne,a,e,z,one\nz,z,z,z,zero\n",
           "2.000e+00 1.000e+00 3E+00\n1 2 3\n3 3 3\n",
           "A,E,Z\ne,a,z\na,e,z\nz,z,z\n",
           "*,Α,É,Я\nα,é,α,я\né,α,é,я\nя,я,я,я\n",
           "*,A,a,Z\na,a,A,z\nA,A,a,z\nz,z,z,z\n",
           ",a,e,z\n0,e,a,z\n1,a,e,z\n2,z,z,z\n",
           ",0,1,2\na,e,a,z\ne,a,e,z\nz,z,z,z\n",
           "*,3,1,2\n1,3.0,2.0,1.0\n2,3,1,2\n3,3,3,3\n",
           "*,1,2,3\n3,3,3,3\n1,2,1,3\n2,1,2,3\n",
       }) {
    const absl::StatusOr<MatrixRows> table = ParseTableFile(text);
    EXPECT_EQ(table.value_or(MatrixRows()), expected) << text << "\n" << table.status();
  }
}

// The tables are arbitrary, so that neither a transpose nor another order could pass for them.
TEST(TableFile, LabelsDecideTheColumnsAndTheLetterCase) {
  const std::vector<std::pair<std::string, std::string>> layouts = {
      {",", ","}, {";", ";"}, {"\t", "\t"}, {" ", " "},  {" | ", " "},
      {"|", "|"}, {"|", ","}, {" │ ", " "}, {": ", " "}, {" || ", " | "}};
  std::mt19937 random(1);
  for (int round = 0; round < 2000 && !HasFailure(); ++round) {
    std::vector<std::string> labels = {"e", "a", "ab", "z", "x1", "0", "1", "-1"};
    if (round % 3 == 0) labels = {"7", "5", "12", "3", "9"};
    std::shuffle(labels.begin(), labels.end(), random);
    const size_t size = 3 + random() % (labels.size() - 2);
    const auto spell = [&](size_t i) {
      return random() % 2 == 0 ? labels[i] : absl::AsciiStrToUpper(labels[i]);
    };
    std::vector<size_t> columns(size);
    std::iota(columns.begin(), columns.end(), 0);
    std::shuffle(columns.begin(), columns.end(), random);
    const auto& layout = layouts[random() % layouts.size()];
    const auto line = [&](const std::string& label, auto cell_of) {
      std::vector<std::string> cells(size);
      for (size_t j = 0; j < size; ++j) cells[j] = spell(cell_of(columns[j]));
      return absl::StrCat(label, layout.first, absl::StrJoin(cells, layout.second), "\n");
    };
    std::string text = line(random() % 2 == 0 ? "*" : "", [](size_t j) { return j; });
    if (random() % 2 == 0) text += "--+------\n";
    MatrixRows expected(size, std::vector<uint32_t>(size));
    for (size_t i = 0; i < size; ++i) {
      for (uint32_t& entry : expected[i]) entry = 1 + random() % size;
      text += line(spell(i), [&](size_t j) { return expected[i][j] - 1; });
    }
    const absl::StatusOr<MatrixRows> table = ParseTableFile(text);
    EXPECT_EQ(table.value_or(MatrixRows()), expected) << text << table.status();
  }
}

TEST(TableFile, NamesWhatIsWrongOrAmbiguous) {
  EXPECT_TRUE(Fails(ParseTableFile("\n ,,\n"), kInvalid, "no table"));
  EXPECT_TRUE(
      Fails(ParseTableFile("1,2,3\n2,1\n3,3,3"), kInvalid, "line 2: the row has 2 entries"));
  EXPECT_TRUE(Fails(ParseTableFile("1,2,3\n2,,3\n3,3,3"), kInvalid, "line 2: entry 2 is ''"));
  EXPECT_TRUE(Fails(ParseTableFile("1,2\n2,1.5"), kInvalid, "line 2: entry 2 is '1.5'"));
  EXPECT_TRUE(Fails(ParseTableFile("0,1\n1,2"), kInvalid, "both the entries 0 and 2"));
  EXPECT_TRUE(Fails(ParseTableFile("2,1\n1,2\n2,1"), kInvalid, "not square"));
  EXPECT_TRUE(Fails(ParseTableFile(",a,b\nb,1,2\na,2,1"), kInvalid, "another order"));
  EXPECT_TRUE(
      Fails(ParseTableFile(",a,c\na,a,b\nb,b,a"), kInvalid, "different labels: one is 'c'"));
  EXPECT_TRUE(Fails(ParseTableFile("*,b,a,c,d\na,a,b\nb,b,a"), kInvalid, "looks like a header"));
  EXPECT_TRUE(Fails(ParseTableFile("NaN,2,3\n2,1,3\n3,2,3"), kInvalid, "'NaN' in the corner"));
  EXPECT_TRUE(Fails(ParseTableFile("1,2\n2,1.5e+00"), kInvalid, "entry 2 is '1.5e+00'"));
  // The row of z is missing, so its column is not one of remarks.
  EXPECT_FALSE(ParseTableFile("*,e,a,z\ne,e,a,z\na,a,e,z").ok());
  EXPECT_TRUE(Fails(ParseTableFile(",A,a\na,a,b\nb,b,a"), kInvalid, "'a' is used twice"));
  EXPECT_TRUE(Fails(ParseTableFile(",ab,AB\nab,ab,AB\nAB,AB,Ab"), kInvalid,
                    "line 3: entry 2 is 'Ab', which is ambiguous: it could be 'ab' or 'AB'"));
  EXPECT_TRUE(Fails(ParseTableFile("* | e a z\n--+--\ne | e a z\na | a e\nz | z z z"), kInvalid,
                    "line 4: the row has 2 entries"));
  EXPECT_TRUE(Fails(ParseTableFile("* | e a z\ne | e a z\na | a e y\nz | z z z"), kInvalid,
                    "line 3: entry 3 is 'y'"));
  EXPECT_TRUE(Fails(ParseTableFile(",a,a\na,a,a\na,a,a"), kInvalid, "used twice"));
}

TEST(GeneratorFile, ReadsLinesHoweverTheyAreSaved) {
  const auto entries =
      Must(ParseGeneratorFile("\uFEFFp13204 \r\n\r\nt1211"
                              "10\r\nb141121\r\n"));
  ASSERT_EQ(entries.size(), 3);
  EXPECT_EQ(ToString(entries[0].at(0)), "[1,2][3,4]");
  EXPECT_EQ(ToString(entries[1].at(0)), "Transformation( [ 1, 1 ] )");
  EXPECT_EQ(ToString(entries[1].at(1)), "IdentityTransformation");
  EXPECT_EQ(ToString(entries[2].at(0)), "<bipartition: [ 1, 2, -2 ], [ -1 ]>");
}

TEST(GeneratorFile, ReadsRangesInPickles) {
  const auto entries =
      Must(ParseGeneratorFile("MLIS\0011PPERIRNG\0011\0012\0013MRNG\001A\0018\0016"));
  EXPECT_EQ(ToString(entries.at(0).at(0)), "[1,10][2,8][3,6]");
}

TEST(GeneratorFile, NamesWhatIsWrong) {
  EXPECT_TRUE(Fails(ParseGeneratorFile("p1212\np132"), kInvalid, "line 2: element 1 is cut short"));
  EXPECT_TRUE(Fails(ParseGeneratorFile("p1211"), kInvalid, "not injective"));
  EXPECT_TRUE(Fails(ParseGeneratorFile("\n"), kInvalid, "no generators"));
  EXPECT_TRUE(Fails(ParseGeneratorFile("S := 1;"), kInvalid, "does not start with t, p or b"));
  EXPECT_TRUE(Fails(ParseGeneratorFile("ILIS\0011BIPA"), kInvalid, "WriteGeneratorsLine"));
  EXPECT_TRUE(Fails(Unpack("\x1F\x8B\x08"), kInvalid, "cut short"));
  EXPECT_TRUE(Fails(Unpack("BZh9"), kInvalid, "bzip2"));
}

}  // namespace
}  // namespace invcong::testing
