// What people type, paste and save.
#include <string>
#include <string_view>

#include <gmock/gmock.h>

#include "tests/core/trace/outcome.h"

namespace clockhand::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

TEST(List, EverySeparatorGivesTheSamePagesAndNoNote) {
  for (const char* typed : {"7 0 1 2",
                            "7,0,1,2",
                            "7, 0, 1, 2,",
                            "7;0; 1 ;2",
                            "7\t0\t1\t2",
                            "7-0-1-2",
                            "7 - 0 - 1 - 2",
                            "7–0–1–2",
                            "7->0->1 -> 2",
                            "7 → 0→1 ⇒ 2",
                            "7 => 0 => 1 => 2",
                            "7，0、1；2。",
                            "７\u3000０\u3000１\u3000２",
                            "7\u00a00\u202f1\u20092",
                            "[7, 0, 1, 2]",
                            "{7,0,1,2};",
                            "(7) (0) (1) (2)",
                            R"("7","0","1","2")",
                            "‘7’ “0” '1' «2»",
                            "7, 0, 1, 2.",
                            "7, 0, 1 and 2.",
                            "7, 0, 1, and 2",
                            "7\r\n0\r\n1\r\n2\r\n",
                            "7\r0\r1\r2",
                            "\n\n7\n\n0 1\n2",
                            "7 0 1 2\r\n\x1a",
                            "- 7\n- 0\n- 1\n- 2\n",
                            "# exam\n7 0 # half\n1 2 #"}) {
    EXPECT_EQ(resultOf(typed), "list: 7 0 1 2") << typed;
    EXPECT_EQ(notesOf(typed), "") << typed;
  }
}

TEST(List, ATitleOrLabelIsSkippedWithANote) {
  for (const std::string title :
       {"Reference string:", "pages =", "int refs[] =", "Pages", "页面走向：", "a)",
        "Homework 4, question 2\n", "Lab 3\nDue 2024-03-05\n\nString:", "Frames: 3\nPages:"}) {
    const Outcome outcome = outcomeOf(title + " 7 0 1 2 0");
    EXPECT_EQ(outcome.result, "list: 7 0 1 2 0") << title;
    EXPECT_THAT(outcome.notes, HasSubstr("title or label '" + title.substr(0, 2))) << title;
  }
  EXPECT_EQ(resultOf("Exercise 12\n7\n0\n1\n2\n"), "list: 7 0 1 2");
  EXPECT_EQ(resultOf("Reference string: A B C A"), "list: A B C A");
}

TEST(List, AStarAloneOnALineIsACheckpoint) {
  EXPECT_EQ(resultOf("*\n1\n2\n*\n1\n"), "list: 1 2 1");
  EXPECT_EQ(notesOf("1\n2\n*\n1\n*"),
            "Clockhand skipped 2 checkpoints (*), the first on line 3.\n");
  EXPECT_THAT(resultOf("1 2 * 3 4"), StartsWith("error: '*' is not a number"));
}

TEST(List, IntegersAreOnePageHoweverTheyAreWritten) {
  EXPECT_EQ(resultOf("7 007 0x7 ７ +7"), "list: 7 7 7 7 7");
  EXPECT_EQ(resultOf("-1, 1, −1, -0"), "list: -1 1 -1 0");
  EXPECT_EQ(resultOf("18446744073709551615 -9223372036854775808"),
            "list: 18446744073709551615 -9223372036854775808");
  EXPECT_THAT(resultOf("1 018446744073709551616"),
              AllOf(StartsWith("error: '018446744073709551616'"),
                    HasSubstr("-9223372036854775808 to 18446744073709551615")));
}

TEST(List, NamesKeepTheirCase) {
  EXPECT_EQ(resultOf("A B a"), "list: A B a");
  EXPECT_EQ(notesOf("A B a"), "'A' and 'a' differ only in letter case, and are two pages.\n");
  EXPECT_EQ(resultOf("P1-P2-P1"), "list: P1 P2 P1");
  EXPECT_EQ(resultOf("ant, x-ray, cat and ant."), "list: ant x-ray cat ant");
}

TEST(List, OperationsMayBeJoinedOrPaired) {
  for (const char* typed :
       {"W5 R2 3", "w5 r2 3", "5W 2r 3", "w:5 R:2 3", "W 5 R 2 R 3", "5 w 2 r 3 r", "write5 2 3",
        "5 write\n2 READ\n3 Read\n", "(5,W) (2,R) (3,R)", "Write 5, read 2 and read 3."}) {
    EXPECT_EQ(resultOf(typed), "list: W5 2 3") << typed;
  }
  EXPECT_EQ(resultOf("W1 Sync 2 FLUSH"), "list: W1 sync 2 flush");
  EXPECT_EQ(resultOf("W 1 sync R 2"), "list: W1 sync 2");
}

TEST(List, ALoneRorWOutsidePairsIsAPage) {
  EXPECT_EQ(resultOf("Q R S Q"), "list: Q R S Q");
  EXPECT_EQ(resultOf("Q R S R"), "list: Q S");
  EXPECT_THAT(notesOf("Q R S R"), HasSubstr("r:R"));
  EXPECT_EQ(resultOf("1 2 R 3 4"), "list: 1 2 R 3 4");
  EXPECT_THAT(notesOf("1 2 R 3 4"), HasSubstr("'R' was read as the name of a page"));
  EXPECT_THAT(resultOf("W 1\nR 2\nR\nW 4\nR 5"), StartsWith("error: Line 3: 'R W' is not a pair"));
}

TEST(List, ATypoAmongNumbersIsAnErrorWhereverItStands) {
  for (const std::string typo : {"1O", "l2", "x", "2.5", "3.4.5", "?", "#N/A", "#DIV/0!"}) {
    EXPECT_THAT(resultOf("1 2 3\n4 " + typo + " 6"), StartsWith("error: Line 2: '" + typo + "'"));
    EXPECT_THAT(resultOf("1 2 3 4 " + typo), StartsWith("error: '" + typo + "'"));
  }
  for (const std::string first : {"1O", "NaN", "null", "#DIV/0!"}) {
    EXPECT_THAT(resultOf(first + " 2 3 4"), StartsWith("error: '" + first + "'"));
  }
  EXPECT_THAT(resultOf("1 2 3 4\nFrames: 3"), StartsWith("error: Line 2: 'Frames:'"));
}

TEST(List, MarksAndLabelsBetweenNumbersAreNoPagesHoweverManyTheyAre) {
  EXPECT_THAT(resultOf("7 / 0 / 1"), StartsWith("error: '/'"));
  EXPECT_THAT(resultOf("7. 0. 1. 2."), StartsWith("error: '7.'"));
  EXPECT_THAT(resultOf("Page 1, page 2, page 1"), StartsWith("error: 'Page'"));
  EXPECT_THAT(resultOf("Given: 7, 0, 1, 3, 4, 2. How many faults occur?"),
              AllOf(StartsWith("error"), HasSubstr("is not a number")));
  EXPECT_THAT(resultOf(R"([{"page":7},{"page":0}])"),
              AllOf(StartsWith("error"), HasSubstr("JSON")));
  EXPECT_EQ(resultOf("A 1 B 2"), "list: A 1 B 2");
  EXPECT_EQ(resultOf("10.0.0.1 10.0.0.2"), "list: 10.0.0.1 10.0.0.2");
}

TEST(List, ATypoFarPastTheHeadHasItsFileAndLineWithAnyLineEnding) {
  for (const std::string ending : {"\n", "\r\n", "\r"}) {
    const std::string lines = repeated("17 4" + ending, 60'000);
    EXPECT_THAT(outcomeOfFile("long.txt", lines + "5 1O").result,
                HasSubstr("/long.txt, line 60001: '1O' is not a number"));
  }
}

TEST(List, NumbersThatMayBeRunTogetherOrGroupedGetAHint) {
  EXPECT_THAT(notesOf("0172"), AllOf(HasSubstr("'0172'"), HasSubstr("separate")));
  EXPECT_THAT(resultOf("701203042303212017011 7"),
              AllOf(StartsWith("error"), HasSubstr("separate")));
  EXPECT_THAT(notesOf("1,024\n7\n2,048\n"), HasSubstr("'1,024' was read as two pages"));
}

TEST(List, AnInputWithNoReferenceIsAnError) {
  for (const char* typed : {"", " \n", "# nothing", "sync flush", "[]"}) {
    EXPECT_THAT(resultOf(typed), AllOf(StartsWith("error"), HasSubstr("empty"))) << typed;
  }
}

}  // namespace
}  // namespace clockhand::test
