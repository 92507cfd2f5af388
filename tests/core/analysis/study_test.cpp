#include "core/analysis/study.h"

#include <algorithm>
#include <numeric>
#include <set>

#include <gmock/gmock.h>

#include "core/analysis/measurement.h"
#include "core/analysis/ticks.h"
#include "core/base/error.h"
#include "core/engine/sweep.h"
#include "core/engine/timeline.h"
#include "core/policy/registry.h"
#include "core/report/charts/series_style.h"
#include "core/report/charts/study_labels.h"
#include "tests/support/traces.h"

namespace clockhand {
namespace {

using testing::Contains;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::IsEmpty;

constexpr const char* beladysString = "1 2 3 4 1 2 5 1 2 3 4 5";

std::vector<std::string> textsOf(const std::vector<Tick>& ticks) {
  std::vector<std::string> texts(ticks.size());
  std::ranges::transform(ticks, texts.begin(), &Tick::text);
  return texts;
}

// Pages 0 to `hot` - 1 again and again, then `cold` others once each.
TracePtr loopThenScan(int hot, int laps, int cold) {
  std::string text;
  for (int i = 0; i < hot * laps; ++i) text += std::to_string(i % hot) + " ";
  for (int i = 0; i < cold; ++i) text += std::to_string(hot + i) + " ";
  text.pop_back();
  return test::traceOf(text);
}

StudyResult measure(const Study& study, const StudyResult& earlier = {}) {
  Progress progress;
  return Measurement(study, earlier).run(progress);
}

Study studyOf(const TracePtr& trace, std::string_view policies, std::uint32_t frames) {
  return {.traces = {{"", trace}}, .policies = parsePolicies(policies), .frames = frames};
}

TEST(Ticks, AreRound) {
  EXPECT_EQ(roundStep(511.8), 1000);
  EXPECT_EQ(roundStep(200), 200);
  EXPECT_DOUBLE_EQ(roundStep(0.03), 0.05);
  EXPECT_THAT(textsOf(linearTicks(1, 2048, 500)), ElementsAre("500", "1,000", "1,500", "2,000"));
  EXPECT_THAT(textsOf(linearTicks(0.1, 0.3, 0.1)), ElementsAre("0.1", "0.2", "0.3"));
  EXPECT_THAT(textsOf(linearTicks(0, 1.5e6, 5e5)), ElementsAre("0", "500k", "1M", "1.5M"));
  EXPECT_THAT(textsOf(logarithmicTicks(1, 20, 8)), ElementsAre("1", "2", "5", "10", "20"));
  EXPECT_THAT(textsOf(logarithmicTicks(1, 1e6, 3)), ElementsAre("1", "100", "10k", "1M"));
  EXPECT_THAT(textsOf(logarithmicTicks(3, 5, 8)), ElementsAre("3", "4", "5"));
}

TEST(SizeCurve, CoarseToFineTakesEachIndexOnceAndTheEndsFirst) {
  EXPECT_THAT(coarseToFine(9), ElementsAre(0, 8, 4, 2, 6, 1, 3, 5, 7));
  EXPECT_EQ(coarseToFine(67)[2], 33);
  for (std::size_t count = 0; count < 70; ++count) {
    std::vector<std::size_t> all(count);
    std::iota(all.begin(), all.end(), 0);
    EXPECT_THAT(coarseToFine(count), testing::UnorderedElementsAreArray(all));
  }
}

TEST(SizeCurve, SizesAreFewAndHaveBothEnds) {
  for (const bool logarithmic : {false, true}) {
    EXPECT_EQ(sizesBetween(1, 64, logarithmic).size(), 64);
    for (const std::uint32_t last : {70U, 1024U, 99'999U, maxFrames}) {
      const std::vector<std::uint32_t> sizes = sizesBetween(1, last, logarithmic);
      EXPECT_EQ(sizes.front(), 1);
      EXPECT_EQ(sizes.back(), last);
      EXPECT_THAT(sizes.size(), testing::AllOf(testing::Ge(15), testing::Le(75)));
    }
  }
}

TEST(Study, TheDefaultRangeSuitsTheTrace) {
  const TracePtr classroom = test::traceOf(beladysString);
  EXPECT_THAT(measure(studyOf(classroom, "fifo", 3)).xValues, ElementsAre(1, 2, 3, 4, 5));
  EXPECT_EQ(measure(studyOf(classroom, "fifo", 8)).xValues.back(), 8);
  EXPECT_EQ(measure(studyOf(classroom, "fifo", 100'000)).xValues.back(), 5);

  const StudyResult kneeAt200 = measure(studyOf(loopThenScan(200, 20, 5000), "lru", 123));
  EXPECT_EQ(kneeAt200.xValues.back(), 250);
  EXPECT_THAT(kneeAt200.xValues, Contains(123));
  EXPECT_GT(measure(studyOf(loopThenScan(1000, 3, 0), "lru", 3)).xValues.back(), 1000);
}

TEST(Study, EveryPointEqualsARunOfItsOwn) {
  Progress progress;
  for (std::uint64_t seed = 1; seed <= 6; ++seed) {
    Study study{.traces = {{"a", test::randomTrace(seed, 400, 20)},
                           {"b", test::randomTrace(seed + 9, 300, 12)}},
                .sizes = parseSizes("0..24")};
    for (const PolicyInfo* policy : allPolicies()) study.policies.emplace_back(*policy);
    const StudyResult result = measure(study);
    ASSERT_EQ(result.runs.size(), 2 * study.policies.size());
    for (const StudyResult::Run& run : result.runs) {
      ASSERT_EQ(run.bySize.size(), result.policyOf(run).info().name == "plru" ? 6 : 25);
      for (const auto& [frames, counters] : run.bySize) {
        EXPECT_EQ(counters, runPolicy(*study.traces[run.trace].trace, result.policyOf(run), frames,
                                      progress));
      }
    }
  }
}

TEST(Study, FindsBeladysAnomalyFromTheData) {
  const StudyResult result = measure(studyOf(test::traceOf(beladysString), "fifo,lru,clock", 3));
  EXPECT_THAT(anomaliesOf(result.runs[0].bySize), ElementsAre(Anomaly{3, 4, 9, 10}));
  EXPECT_THAT(anomaliesOf(result.runs[1].bySize), IsEmpty());
  EXPECT_THAT(anomaliesOf(result.runs[2].bySize), ElementsAre(Anomaly{3, 4, 9, 10}));
}

TEST(Study, FindsBeladysAnomalyBetweenThePlottedSizes) {
  Study study = studyOf(test::traceOf(beladysString), "fifo,lru,clock", 5);
  study.sizes = {2, 5};
  const StudyResult first = measure(study);
  for (const StudyResult& result : {first, measure(study, first)}) {
    EXPECT_THAT(result.xValues, ElementsAre(2, 5));
    EXPECT_THAT(anomaliesOf(result.runs[0].bySize), ElementsAre(Anomaly{3, 4, 9, 10}));
    EXPECT_THAT(result.runs[1].bySize, ElementsAre(testing::Key(2), testing::Key(5)));
    EXPECT_THAT(anomaliesOf(result.runs[2].bySize), ElementsAre(Anomaly{3, 4, 9, 10}));
  }
}

TEST(Study, DoesNotSearchForAnomaliesWhereThatWouldTakeLong) {
  Study study = studyOf(loopThenScan(5000, 10, 0), "lfu,fifo", 1);
  study.sizes = {1, 5000};
  const StudyResult result = measure(study);
  EXPECT_THAT(*result.runs[0].everySize, IsEmpty());
  EXPECT_EQ(result.runs[1].everySize->size(), 4998);
}

TEST(Study, SkipsSizesThatTheOptionsDoNotFit) {
  Study study = studyOf(test::traceOf(beladysString), "two-level-mru:l1=4", 3);
  const StudyResult::Run run = measure(study).runs[0];
  EXPECT_THAT(run.bySize, ElementsAre(testing::Key(4), testing::Key(5)));
  EXPECT_THAT(run.problem, HasSubstr("l1=4 needs at least 4 frames"));
  study.kind = ChartKind::time;
  EXPECT_TRUE(measure(study).runs[0].leftOut);
  EXPECT_THROW(parseChartSizes("1..1000000"), UsageError);
}

TEST(Study, SetsGetSizesThatTheyDivideAndNoAnomaly) {
  const TracePtr trace = test::traceOf("0 3 0 3 0 3 1 2 4 5");
  const StudyResult result = measure(studyOf(trace, "lru:ways=1,lru:ways=2", 2));
  EXPECT_EQ(result.runs[0].bySize.at(2).misses(), 6);
  EXPECT_EQ(result.runs[0].bySize.at(3).misses(), 10);
  EXPECT_THAT(anomaliesOf(result), IsEmpty());
  EXPECT_THAT(result.runs[1].bySize,
              ElementsAre(testing::Key(2), testing::Key(4), testing::Key(6), testing::Key(8)));
  EXPECT_THAT(problemsOf(result), ElementsAre(HasSubstr("do not divide into sets of 2")));
}

TEST(Study, OnlyAMarkedSizeDrawsTheRangeIntoTheFlatPart) {
  std::string steps;
  for (int step = 0; step < 2000; ++step) steps += std::to_string(step % 12) + " ";
  for (int page = 100; page < 200; ++page) steps += std::to_string(page) + " ";
  Study study = studyOf(test::traceOf(steps), "lru", 40);
  const StudyResult marked = measure(study);
  EXPECT_EQ(marked.xValues.back(), 40);
  study.marked = false;
  EXPECT_EQ(measure(study, marked).xValues.back(), 15);
}

TEST(Study, PoliciesThatAreShownTogetherDifferInColour) {
  const auto coloursOf = [](const std::vector<PolicySpec>& shown) {
    std::set<int> colours;
    for (const PolicySpec& spec : shown) colours.insert(styleOf(spec, shown) % colourCount);
    return colours.size();
  };
  for (const PolicyInfo* one : allPolicies()) {
    for (const PolicyInfo* other : allPolicies())
      EXPECT_EQ(coloursOf({PolicySpec(*one), PolicySpec(*other)}), one == other ? 1U : 2U);
  }
  EXPECT_EQ(coloursOf(parsePolicies(
                "fifo,arc,sieve,esc,lfu,random,s3-fifo,lru,lru:ways=2,lru:ways=4,min")),
            11U);
}

TEST(Study, APolicyKeepsItsStyleFromChartToChart) {
  const PolicySpec clock = parsePolicy("clock");
  EXPECT_EQ(styleOf(clock, parsePolicies("clock,lru")),
            styleOf(clock, parsePolicies("fifo,min,clock")));
  EXPECT_NE(styleOf(parsePolicy("clock:load-bit=0"), {}), styleOf(clock, {}));
}

TEST(Study, ReusesOnlyWhatStillHolds) {
  Study study = studyOf(test::traceOf(beladysString), "fifo", 3);
  StudyResult earlier = measure(study);
  earlier.runs[0].bySize[3].hits = 99;
  study.policies = parsePolicies("lru,fifo");
  EXPECT_EQ(measure(study, earlier).runs[1].bySize[3].hits, 99);
  EXPECT_EQ(measure(study, earlier).runs[0].bySize[3].hits, 2);
  study.traces[0].trace = test::traceOf("1 2 3 1");
  EXPECT_EQ(measure(study, earlier).runs[1].bySize[3].hits, 1);
}

TEST(Study, AFocusAddsDetail) {
  Study study = studyOf(loopThenScan(1000, 3, 0), "fifo", 3);
  study.focus = {990, 1010};
  EXPECT_THAT(measure(study).xValues, testing::IsSupersetOf({1, 500, 999, 1000, 1001}));
  study.kind = ChartKind::time;
  EXPECT_THAT(measure(study).xValues, testing::IsSupersetOf({1, 999, 1001, 3000}));
}

TEST(Study, StopsWhenCancelled) {
  Progress progress;
  progress.cancel();
  Measurement measurement(studyOf(test::traceOf(beladysString), "fifo", 3));
  EXPECT_THROW(measurement.run(progress), Cancelled);
  EXPECT_FALSE(measurement.soFar().finished);
}

// The ratio over the steps from `first` to `position`, from the timeline's own tallies.
TimePoint tallied(const Timeline& timeline, Level level, Position first, Position position) {
  const Timeline::Tally from = timeline.tallyAt(first);
  const Timeline::Tally to = timeline.tallyAt(position);
  const auto hits = static_cast<std::uint32_t>(to.hits - from.hits);
  const auto misses = static_cast<std::uint32_t>(to.misses - from.misses);
  const auto firstHits = static_cast<std::uint32_t>(std::ranges::count(
      timeline.outcomes().subspan(first, position - first), 1, &Outcome::hitLevel));
  if (level == Level::second) return {position, hits - firstHits, hits + misses - firstHits};
  return {position, level == Level::first ? firstHits : hits, hits + misses};
}

void expectExactWithExtremes(const std::vector<TimePoint>& points, const Timeline& timeline,
                             Level level, Position window) {
  std::vector<double> all;
  for (Position position = 1; position <= timeline.length(); ++position) {
    const TimePoint exact =
        tallied(timeline, level, position - std::min(position, window), position);
    if (exact.outOf == 0) continue;
    all.push_back(exact.value());
    const TimePoint* kept = pointAt(points, position);
    if (kept || position % 10 == 0) {
      EXPECT_THAT(kept, testing::Pointee(exact));
    }
  }
  EXPECT_LE(points.size(), 3 * 302);
  EXPECT_EQ(std::ranges::min(points, {}, &TimePoint::value).value(), std::ranges::min(all));
  EXPECT_EQ(std::ranges::max(points, {}, &TimePoint::value).value(), std::ranges::max(all));
}

TEST(Study, TimeCurvesAreExactAndKeepTheirExtremes) {
  Progress progress;
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    Study study = studyOf(test::randomTrace(seed, 3000, 40), "two-level-mru", 6);
    study.kind = ChartKind::time;
    study.window = 37;
    const Timeline timeline(study.traces[0].trace, study.policies[0], 6, progress);
    const std::vector<TimeCurve> curves = measure(study).runs[0].overTime;
    ASSERT_EQ(curves.size(), 3);
    for (const TimeCurve& curve : curves) {
      expectExactWithExtremes(curve.cumulative, timeline, curve.level, never);
      expectExactWithExtremes(curve.moving, timeline, curve.level, 37);
    }
  }
}

TEST(Study, TheCaptionCountsOnlyThePagesThatAreReferenced) {
  const TracePtr trace = withPreload(test::traceOf("1 2 1"), test::traceOf("7 8 1"));
  EXPECT_THAT(captionOf(measure(studyOf(trace, "lru", 2))),
              HasSubstr(": 3 references to 2 pages, after 3 preloaded references."));
}

}  // namespace
}  // namespace clockhand
