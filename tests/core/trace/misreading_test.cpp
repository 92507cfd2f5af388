// Inputs that could pass for something else: each is read rightly, or the message shows how.
#include <string>

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "tests/core/trace/outcome.h"

namespace clockhand::test {
namespace {

using testing::AllOf;
using testing::EndsWith;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

// 24 lines. In `pattern`, {0} counts them, {1} is a page and {2} is one of the two words.
std::string linesOf(const char* pattern, const char* usual = "", const char* rare = "") {
  std::string text;
  for (int line = 0; line < 24; ++line) {
    text += fmt::format(fmt::runtime(pattern), line, line * 7 % 11, line % 3 == 1 ? rare : usual);
    text += '\n';
  }
  return text;
}

TEST(Misreading, ALogIsNoProse) {
  const std::string log =
      linesOf("{0}00: cpu.dcache: access for {2} [4{1:x}ca0:4{1:x}ca3] hit", "ReadReq", "WriteReq");
  EXPECT_THAT(resultOf(log), StartsWith("fields: 0x40 W0x47 0x43 "));
  const Outcome sentences = outcomeOf(linesOf("the cache was asked for block#{1} just now"));
  EXPECT_THAT(sentences.result, StartsWith("fields: block#0 block#7 block#3 "));
  EXPECT_THAT(sentences.notes, HasSubstr("--input-format words"));
  EXPECT_THAT(resultOf(linesOf("pass {0}: 1 2 3 4 5")), StartsWith("error"));
}

TEST(Misreading, GroupsOfOneLengthAreRows) {
  for (const char* text : {"<3,6>, <2,6>, <3,1>", "(3,6) (2,6)\n(3,1)\n", "3,6 2,6\n3,1\n",
                           "[[3, 6], [2, 6], [3, 1]]", "Pairs: (3,6) (2,6) (3,1)"}) {
    EXPECT_THAT(notesOf(text), HasSubstr("--fields process,page")) << text;
    EXPECT_EQ(resultOf(text, {.fields = "process,page"}), "fields: 3/6 2/6 3/1") << text;
  }
  const std::string flags = repeated("(6,0) (1,1) (10,1) (2,0)\n", 500);
  EXPECT_EQ(resultOf(flags), "fields:" + repeated(" 6 W1 W10 2", 500));
  EXPECT_THAT(resultOf(flags + "(1,0) (2,0,3)\n", {.fields = "page,op"}), HasSubstr("Line 501"));
  EXPECT_EQ(resultOf("(1,R) (2,W) (1,R)"), "list: 1 W2 1");
}

TEST(Misreading, WhatMayBeMeantOtherwiseGetsANote) {
  const std::pair<const char*, const char*> cases[] = {
      {"1-5, 2, 7-9", "write '1..5'"},
      {"2, 7–9", "write '7..9'"},
      {"12342 15621 23763", "If each digit is a page"},
      {"7 0 1 2 0 3 [10]", "The 10 in '[10]'"},
      {"6\n1\n10\n2\n999\n", "--lines 1..4"},
      {"6 1 10 2 9999", "only mark the end"},
      {"abcdabeabcde", "If each letter is a page"},
      {"a bʷ", "A w after a page"},
  };
  for (const auto& [typed, note] : cases) EXPECT_THAT(notesOf(typed), HasSubstr(note)) << typed;
}

TEST(Misreading, AnOrdinaryListGetsNoNote) {
  for (const char* typed :
       {"7, 0, 1, 2, 0, 3, 0, 4.", "7 -> 0 -> 1 -> 2 -> 0 -> 3 -> 0 -> 4", "7|0|1|2|0|3|0|4",
        "7-0-1-2-0\n3-0", "[7, 0, 1, 2, 0]", "1000 2000 3000", "1201 1202 1203", "1 999 2 3 999",
        "10 50 70 20 99", "1,2, 3,4, 1,2"}) {
    EXPECT_EQ(notesOf(typed), "") << typed;
  }
}

TEST(Misreading, AStrayItemGetsAdviceThatWorks) {
  const std::pair<const char*, const char*> cases[] = {
      {"7 0 1 2 0 3 0 4 (3 frames)", "remark '(3 frames)'."},
      {"7,0,1,2 [GATE 2015]", "remark '[GATE 2015]'."},
      {"1,2,3,4,5 (twice)", "write (1 2 3)x4."},
      {"1 2*3 4", "write (1 2 3)x4."},
      {"1, *2, 3", "after it: 2*."},
      {"1~6，3", "write 1..5."},
      {"2 to 8, 3", "write 1..5."},
  };
  for (const auto& [typed, end] : cases) EXPECT_THAT(resultOf(typed), EndsWith(end)) << typed;
  EXPECT_THAT(resultOf("[7, 0, 1, two, 3]"), Not(HasSubstr("remark")));
}

TEST(Misreading, AnOperationInBracketsBelongsToItsPage) {
  EXPECT_EQ(resultOf("1（读）,2（写）"), "list: 1 W2");
  EXPECT_EQ(resultOf("A(r) B(W) C"), "list: A WB C");
  EXPECT_EQ(resultOf("(r)1(w)2"), "list: 1 W2");
  EXPECT_EQ(resultOf(repeated("1 2(w) 3 1(w)\n", 900)), "list:" + repeated(" 1 W2 3 W1", 900));
}

TEST(Misreading, OperationsAreOfferedInTheFilesOwnWords) {
  EXPECT_THAT(resultOf(linesOf("{2} {1}", "fix", "fix_dirty")), StartsWith("fields: 0 W7 3 "));
  EXPECT_THAT(notesOf("Страница;Операция\n" + linesOf("{1};{2}", "чтение", "запись")),
              HasSubstr("page:dec,op:чтение=read:запись=write"));
  EXPECT_THAT(
      resultOf(linesOf("{2} {1}", "1", "2")),
      AllOf(StartsWith("error"), HasSubstr("op:1=read:2=write,page"), HasSubstr("process,page")));
}

TEST(Misreading, OfTwoColumnsOfAddressesTheOneThatOnlyRisesIsNotTaken) {
  EXPECT_THAT(resultOf(linesOf("{0}, 40{1:x}ca0, 7f00{0:02x}, {2}", "0", "1")),
              StartsWith("fields: 0x400 W0x407 "));
}

TEST(Misreading, NoOfferDropsRowsOrItems) {
  std::string letters;
  for (int row = 0; row < 40; ++row)
    letters +=
        fmt::format("{},1,{},{}\n", 17 * row, "PKTSMQR"[row * row % 11 % 7], row * 7919 % 9000);
  EXPECT_THAT(resultOf(letters),
              AllOf(HasSubstr("--fields ignore,ignore,page"), Not(HasSubstr("skip"))));
  EXPECT_THAT(resultOf(repeated("1 2 3 4 5 6\n7 8 9 1O 11 12\n", 4)), Not(HasSubstr("use --")));
  EXPECT_THAT(resultOf(linesOf("Page {1}: HIT in [1, 2]") +
                       "Page 4: FAULT (evicted 0) now\nTotal page faults: 11\n"),
              HasSubstr("--lines 1..25"));
}

}  // namespace
}  // namespace clockhand::test
