#include "core/engine/early_run.h"

#include <fmt/format.h>
#include <gtest/gtest.h>

#include "core/base/random.h"
#include "core/engine/sweep.h"
#include "core/policy/parts/stack_distance.h"
#include "core/policy/registry.h"
#include "core/scenario/scenario.h"
#include "tests/support/every_policy.h"
#include "tests/support/traces.h"

namespace clockhand {
namespace {

constexpr int longEnough = 300'000;

std::string numbers(int count) {
  Random random(1);
  std::string text;
  for (int i = 0; i < count; ++i) text += fmt::format("{} ", random.below(20 + i / 100));
  return text;
}

// Whether the early run has a result, which must then be right.
bool followsRightly(const std::string& text, const PolicySpec& spec, std::uint32_t frames = 8) {
  Progress progress;
  EarlyRun early(spec, frames);
  const TracePtr trace = openInput(Source::text(text), {}, progress, &early).reading.trace;
  const std::optional<Counters> counters = early.countersFor(*trace, spec, frames);
  if (counters) {
    EXPECT_EQ(*counters, runPolicy(*trace, spec, frames, progress)) << spec.text();
  }
  EXPECT_FALSE(early.countersFor(*trace, spec, frames + 1));
  EXPECT_FALSE(early.countersFor(*withPreload(trace, test::traceOf("1")), spec, frames));
  return counters.has_value();
}

TEST(EarlyRun, CountsAsARunOnTheWholeTraceDoes) {
  const std::string text = "W3 sync " + numbers(longEnough) + "W5 W6 sync W7 flush 7 W8 1 2";
  for (const std::string& policy : test::everyPolicy()) {
    const PolicySpec spec = parsePolicy(policy);
    const bool needsTrace = spec.info().needsFuture || spec.keepsHistory() || spec.ways();
    EXPECT_EQ(followsRightly(text, spec), !needsTrace && !spec.whyInvalid(8)) << policy;
  }
}

TEST(EarlyRun, LeavesOutTheHeaderOfALabFile) {
  const PolicySpec lru = parsePolicy("lru");
  const std::string pages = numbers(longEnough);
  EXPECT_TRUE(followsRightly(fmt::format("3 1 {}\n{}", longEnough, pages), lru));
  EXPECT_TRUE(followsRightly(fmt::format("{}\n{}", longEnough, pages), lru));
  // Here the count of all the pages shows that the first line was taken wrongly.
  EXPECT_FALSE(followsRightly(fmt::format("3 1 {}\n{}", longEnough - 2, pages), lru));
  EXPECT_FALSE(followsRightly(fmt::format("3 1 {}\n{}", 5 * longEnough, pages), lru));
  EXPECT_FALSE(followsRightly(fmt::format("3 1 {} {}", longEnough, pages), lru));
}

TEST(EarlyRun, WaitsForEnoughPagesAndStaysOutOfShortTraces) {
  const PolicySpec clock = parsePolicy("clock");
  EXPECT_TRUE(followsRightly(numbers(3 * longEnough), clock, 6000));
  EXPECT_FALSE(followsRightly(numbers(longEnough), clock, 6000));
  EXPECT_FALSE(followsRightly(numbers(1000), clock));
}

TEST(EarlyLruCounts, EqualThePassOverTheWholeTraceWhileItsPagesGrow) {
  for (const char* middle : {"", "W5 W6 sync W7 1 2 3 W4 ", "W5 flush W6 "}) {
    Progress progress;
    EarlyLruCounts early;
    const std::string text = numbers(longEnough) + middle + numbers(4 * longEnough) + middle;
    const TracePtr trace = openInput(Source::text(text), {}, progress, &early).reading.trace;
    const std::vector<std::uint32_t> sizes = parseSizes("0..13000");
    const auto counts = early.takeCountsOf(*trace);
    ASSERT_TRUE(counts);
    EXPECT_TRUE(counts->counters(*trace, sizes) == lruAtAllSizes(*trace, sizes, progress))
        << middle;
    EXPECT_EQ(counts->counters(*trace, sizes)[5000],
              runPolicy(*trace, parsePolicy("lru"), 5000, progress));
  }
  EXPECT_FALSE(EarlyLruCounts().takeCountsOf(*test::traceOf("1")));
}

TEST(EarlyLruCounts, GiveUpOnATraceOfVeryManyPages) {
  Progress progress;
  EarlyLruCounts early;
  const std::string text = numbers(2 * longEnough) + "1..400000";
  EXPECT_FALSE(
      early.takeCountsOf(*openInput(Source::text(text), {}, progress, &early).reading.trace));
}

TEST(EarlyRun, LetsAnErrorInTheInputThrough) {
  EXPECT_THROW(followsRightly(numbers(longEnough) + "1..", parsePolicy("lru")), Error);
}

}  // namespace
}  // namespace clockhand
