// Reference strings as exam papers print them.
#include <string>

#include <gmock/gmock.h>

#include "core/scenario/scenario.h"
#include "tests/core/trace/outcome.h"
#include "tests/support/traces.h"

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
  EXPECT_THAT(notesOf("A, B, F (stays pinned), D, unpin F"), HasSubstr("'stays'"));
  EXPECT_THAT(notesOf("a1 a2 etc a4"), HasSubstr("'etc'"));
  for (const char* typed : {"*A B *C", "A' B C", "Ar Bw Cr"}) {
    EXPECT_THAT(notesOf(typed), HasSubstr("not as a write")) << typed;
  }
  EXPECT_THAT(resultOf("1 to 5, 7"), HasSubstr("write 1..5"));
  EXPECT_THAT(resultOf("3x(1 2 3)"), HasSubstr("write (1 2 3)x3"));
  EXPECT_THAT(notesOf("1-100"), HasSubstr("1..100"));
  EXPECT_THAT(resultOf("1, 2, 3, …"), AllOf(StartsWith("error"), HasSubstr("no page after")));
  EXPECT_THAT(resultOf("1..E"), HasSubstr("is not a range"));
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

TEST(Notation, Version1ScenariosAndPreloadsKeepTheirNames) {
  Progress progress;
  const auto opened = [&](const std::string& version) {
    const std::string text =
        R"({"preload": "12345", "references": "c aw B* 1..3", "version": )" + version + "}";
    const Scenario scenario = openInput(Source::text(text), {}, progress).scenario;
    return textOf(*scenario.preload) + " | " + textOf(*scenario.trace);
  };
  EXPECT_EQ(opened("1"), "12345 | c aw B* 1..3");
  EXPECT_THAT(opened("2"), AllOf(StartsWith("12345 | "), HasSubstr("WB 1 2 3")));
}

}  // namespace
}  // namespace clockhand::test
