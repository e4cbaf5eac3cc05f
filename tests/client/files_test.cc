// Tables and generators from files.

#include <string>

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

TEST(TableFile, NamesWhatIsWrongOrAmbiguous) {
  EXPECT_TRUE(Fails(ParseTableFile("\n ,,\n"), kInvalid, "no table"));
  EXPECT_TRUE(
      Fails(ParseTableFile("1,2,3\n2,1\n3,3,3"), kInvalid, "line 2: the row has 2 entries"));
  EXPECT_TRUE(Fails(ParseTableFile("1,2,3\n2,,3\n3,3,3"), kInvalid, "line 2: entry 2 is ''"));
  EXPECT_TRUE(Fails(ParseTableFile("1,2\n2,1.5"), kInvalid, "line 2: entry 2 is '1.5'"));
  EXPECT_TRUE(Fails(ParseTableFile("0,1\n1,2"), kInvalid, "both the entries 0 and 2"));
  EXPECT_TRUE(Fails(ParseTableFile("2,1\n1,2\n2,1"), kInvalid, "not square"));
  EXPECT_TRUE(Fails(ParseTableFile(",a,b\nb,a,b\na,b,a"), kInvalid, "another order"));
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
