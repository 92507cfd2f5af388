// Reference strings as exam papers print them.
#include <string>

#include <gmock/gmock.h>

#include "tests/core/trace/outcome.h"

namespace clockhand::test {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::StartsWith;

TEST(Notation, IsWrittenOutAndNamedInANote) {
  const std::pair<const char*, const char*> cases[] = {
      {"1..4", "1 2 3 4"},
      {"3..1 A..C", "3 2 1 A B C"},
      {"2, 4, ..., 10", "2 4 6 8 10"},
      {"1, 3, …, 6", "1 3 4 5 6"},
      {"a1, a2, …, a4, a1", "a1 a2 a3 a4 a1"},
      {"a₁, a₂, …, a₄", "a1 a2 a3 a4"},
      {"((1 2)x2 3)×2", "1 2 1 2 3 1 2 1 2 3"},
      {"01723", "0 1 7 2 3"},
      {"ABCAB", "A B C A B"},
      {"A B* C 2*", "A WB C W2"},
      {"c aw d bw", "c Wa d Wb"},
      {"c³ a¹ (1 2)²", "c c c a 1 2 1 2"},
      {"0b101 0b11 5", "5 3 5"},
      {"0b0110 1000, 0b0000 0001", "104 1"},
      {"0008 2840H, 0009 2840H", "0x82 0x92"},
      {"2362H、1565H、25A5H", "0x2 0x1 0x2"},
  };
  for (const auto& [typed, steps] : cases) {
    const Outcome outcome = outcomeOf(typed);
    EXPECT_EQ(outcome.result.substr(outcome.result.find(": ") + 2), steps) << typed;
    EXPECT_NE(outcome.notes, "") << typed;
  }
}

TEST(Notation, ARunIsQuotedFromItsFirstPageAndOnlyOnce) {
  EXPECT_EQ(notesOf("a1, a2, ..., a20, a1, a2, ..., a20"),
            "'a1, a2, ..., a20' was read as 20 references: a1, a2, a3, …, a20.\n");
}

TEST(Notation, WhatIsUnlikeItsNeighboursIsNeverAPageInSilence) {
  EXPECT_THAT(resultOf("A, B, F (stays pinned), D, unpin F"),
              StartsWith("error: 'stays' is a word"));
  EXPECT_THAT(resultOf("a1 a2 unpin a2"), StartsWith("error: 'unpin' is a word"));
  EXPECT_THAT(notesOf("a1 a2 etc a4", {.format = "list"}), HasSubstr("'etc' is unlike"));
  EXPECT_THAT(notesOf("a1 a2 b a4"), HasSubstr("'b' is unlike"));
  for (const char* typed : {"*A B *C", "A' B C", "Ar Bw Cr"}) {
    EXPECT_THAT(notesOf(typed), HasSubstr("not as a write")) << typed;
  }
  EXPECT_THAT(resultOf("1 to 5, 7"), HasSubstr("write 1..5"));
  EXPECT_THAT(resultOf("3x(1 2 3)"), HasSubstr("write (1 2 3)x4"));
  EXPECT_THAT(notesOf("1-100"), HasSubstr("1..100"));
  EXPECT_THAT(resultOf("1, 2, 3, …"), AllOf(StartsWith("error"), HasSubstr("no page after")));
  EXPECT_THAT(resultOf("1..E"), HasSubstr("is not a range"));
}

TEST(Notation, TheChineseAndPartsOnlyPages) {
  EXPECT_EQ(resultOf("39、1、36和48"), "list: 39 1 36 48");
  EXPECT_EQ(resultOf("和平，平和，和平"), "list: 和平 平和 和平");
}

TEST(Notation, GroupsOfDigitsAreJoinedOnlyUnderOneMark) {
  EXPECT_EQ(resultOf("1000 2000 3000"), "list: 1000 2000 3000");
  EXPECT_EQ(resultOf("2362H 1565H"), "address: 0x2 0x1");
  EXPECT_EQ(resultOf("0x2362 0x1565"), "address: 0x2 0x1");
}

TEST(Notation, TheLimitHoldsBeforeAnythingIsWrittenOut) {
  for (const char* typed : {"1..18446744073709551615", "((1..1000)x100000)x100000"}) {
    EXPECT_THAT(resultOf(typed), HasSubstr("limit of 500,000,000")) << typed;
  }
}

TEST(Notation, APageSizeMayHaveAUnit) {
  EXPECT_EQ(parsePageSize("1KB"), 1024);
  EXPECT_EQ(parsePageSize("4 k"), 4096);
  EXPECT_EQ(parsePageSize("2MiB"), 2 << 20);
  EXPECT_THROW(parsePageSize("4Q"), UsageError);
  EXPECT_EQ(resultOf("20480", {.pageSize = 4096}), "list: 5");
}

}  // namespace
}  // namespace clockhand::test
