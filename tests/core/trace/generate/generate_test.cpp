#include "core/trace/generate/generate.h"

#include <cmath>
#include <set>

#include <gmock/gmock.h>

#include "core/base/error.h"
#include "core/trace/list_writer.h"
#include "core/trace/read_trace.h"

namespace clockhand {
namespace {

using testing::Each;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::Lt;
using testing::ThrowsMessage;
using Pages = std::vector<std::uint64_t>;

Pages pagesOf(const Recipe& recipe) {
  Pages pages;
  Progress progress;
  const auto take = [&](std::span<const GeneratedStep> steps) {
    for (const GeneratedStep& step : steps) pages.push_back(step.page);
  };
  generateSteps(recipe, take, progress);
  return pages;
}

std::string textOf(const Recipe& recipe) {
  std::string text;
  Progress progress;
  generateText(recipe, [&](std::string_view piece) { text += piece; }, progress);
  return text;
}

TracePtr traceOf(const Recipe& recipe) {
  Progress progress;
  return generateTrace(recipe, progress);
}

double shareBelow(const Pages& pages, std::uint64_t limit) {
  const auto below = std::ranges::count_if(pages, [&](std::uint64_t page) { return page < limit; });
  return static_cast<double>(below) / static_cast<double>(pages.size());
}

TEST(Generate, LoopAndScanAreInOrder) {
  EXPECT_THAT(pagesOf({Pattern::loop, 7, 3}), ElementsAre(0, 1, 2, 0, 1, 2, 0));
  EXPECT_THAT(pagesOf({Pattern::scan, 5, 3}), ElementsAre(0, 1, 2, 3, 4));
}

// The values are from a separate model in Python.
TEST(Generate, ASeedGivesTheSameTraceEverywhere) {
  EXPECT_THAT(pagesOf({Pattern::uniform, 6}), ElementsAre(58, 46, 52, 73, 37, 60));
  EXPECT_THAT(pagesOf({Pattern::zipf, 10}), ElementsAre(1, 0, 0, 18, 18, 11, 0, 8, 0, 54));
  EXPECT_THAT(pagesOf({Pattern::mixed, 8, 1000}),
              ElementsAre(6, 3, 0, 187, 323, 7, 6, 6, 6, 3, 0, 187, 323, 7, 6, 6));
}

TEST(Generate, ZipfFollowsItsLaw) {
  for (const double skew : {0.0, 0.99, 2.0}) {
    const Pages pages = pagesOf({.pattern = Pattern::zipf, .count = 100'000, .skew = skew});
    std::vector<double> sums{0};
    for (int rank = 1; rank <= 100; ++rank) sums.push_back(sums.back() + std::pow(rank, -skew));
    for (const int rank : {1, 2, 10, 50, 100}) {
      EXPECT_NEAR(shareBelow(pages, rank), sums[rank] / sums.back(), 0.006) << skew << " " << rank;
    }
  }
}

TEST(Generate, SharesAreAsDescribed) {
  EXPECT_NEAR(shareBelow(pagesOf({Pattern::uniform, 50'000}), 30), 0.3, 0.01);
  EXPECT_NEAR(shareBelow(pagesOf({Pattern::hotCold, 50'000}), 20), 0.8, 0.01);
  EXPECT_NEAR(shareBelow(pagesOf({Pattern::mixed, 50'000, 1000}), 10), 0.902, 0.01);
  EXPECT_NEAR(static_cast<double>(traceOf({.count = 50'000, .writes = 0.3})->writeCount()), 15'000,
              400);
  EXPECT_EQ(traceOf({.writes = 1})->writeCount(), 1000U);
  const Pages phased = pagesOf({Pattern::phases});
  for (std::size_t index = 0; index < phased.size(); ++index) {
    ASSERT_EQ(phased[index] / 20, index / 200);
  }
}

TEST(Generate, EveryPatternKeepsToItsPagesAndReadsBackFromItsText) {
  for (const PatternInfo& info : patterns()) {
    for (const std::uint64_t pages : {1, 2, 7, 1000}) {
      const Recipe recipe{.pattern = info.pattern, .count = 300, .pages = pages};
      SCOPED_TRACE(recipe.text());
      EXPECT_THAT(pagesOf(recipe), Each(Lt(info.uses("pages") ? pages : recipe.count)));
      Progress progress;
      const Reading reading = readTrace(Source::text(textOf(recipe)), {}, progress);
      EXPECT_EQ(reading.trace->length(), recipe.length());
      EXPECT_TRUE(sameSteps(*reading.trace, *traceOf(recipe)));
    }
  }
}

TEST(Generate, TextIsNeverTakenForALabFile) {
  Recipe recipe{.count = 120, .pages = 200};
  while (pagesOf(recipe).front() != recipe.count - 1) ++recipe.seed;
  Progress progress;
  EXPECT_EQ(readTrace(Source::text(textOf(recipe)), {}, progress).trace->length(), 120U);
}

TEST(Generate, ScatteringAndWritesKeepThePattern) {
  for (const std::uint64_t limit : {std::uint64_t{500}, std::uint64_t{1'000'000}, UINT64_MAX}) {
    const Recipe plain{Pattern::zipf, 5000, 500};
    Recipe scattered = plain;
    scattered.scatter = limit;
    EXPECT_TRUE(std::ranges::equal(traceOf(plain)->steps(), traceOf(scattered)->steps()));
    EXPECT_THAT(pagesOf(scattered), Each(Lt(limit)));
    EXPECT_NEAR(
        shareBelow(pagesOf({.pattern = Pattern::scan, .count = 500, .scatter = limit}), limit / 2),
        0.5, 0.1);
  }
  EXPECT_EQ(pagesOf({.writes = 0.5}), pagesOf({}));
  EXPECT_NE(pagesOf({.seed = 2}), pagesOf({}));
}

TEST(Generate, DiskWorkloadsReadBackWhatTheyWrote) {
  for (const Pattern workload : diskWorkloads()) {
    const TracePtr trace = traceOf(recipeFor(workload));
    ASSERT_EQ(trace->length(), 400U);
    for (std::size_t index = 0; index < 200; ++index) {
      const Reference write = trace->steps()[index];
      ASSERT_TRUE(write.isWrite());
      ASSERT_EQ(trace->steps()[index + 200], Reference(Op::read, write.page()));
    }
  }
  EXPECT_THAT(pagesOf(recipeFor(Pattern::random)), Each(Lt(512U)));
  EXPECT_THAT(pagesOf(recipeFor(Pattern::localized)), Each(Lt(10U)));
}

TEST(Generate, TheAdversaryReturnsOnlyAfterEveryOtherBlock) {
  const Pages blocks = pagesOf({Pattern::adversary, 1005, 1000});
  EXPECT_EQ(std::set(blocks.begin(), blocks.begin() + 1000).size(), 1000U);
  for (std::size_t index = 1; index < blocks.size(); ++index) {
    ASSERT_EQ(blocks[index], blocks[index % 1000]);
    ASSERT_GE(std::abs(static_cast<int>(blocks[index] - blocks[index - 1])), 499);
  }
}

TEST(Generate, BadRecipesNameTheSetting) {
  EXPECT_THAT([] { validate({.writes = 1.5}); }, ThrowsMessage<UsageError>(HasSubstr("1.5")));
  EXPECT_THAT([] { validate({.scatter = 99}); }, ThrowsMessage<UsageError>(HasSubstr("100 pages")));
  EXPECT_THAT([] { parsePattern("zpif"); }, ThrowsMessage<UsageError>(HasSubstr("mean 'zipf'")));
  EXPECT_THAT([] { traceOf({.count = 600'000'000}); }, ThrowsMessage<Error>(HasSubstr("limit")));
}

}  // namespace
}  // namespace clockhand
