// The charts that explain, and their facts, against naive counts.
#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <utility>

#include <gmock/gmock.h>

#include "core/analysis/measurement.h"
#include "core/engine/sweep.h"
#include "core/policy/registry.h"
#include "core/report/charts/study_facts.h"
#include "core/trace/generate/generate.h"
#include "core/trace/trace_builder.h"
#include "tests/support/traces.h"

namespace clockhand {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

constexpr std::uint64_t explainedSeeds = 12;

StudyResult explained(ChartKind kind, const TracePtr& trace, std::string_view policies,
                      std::optional<std::uint32_t> frames, Position window = 0) {
  Progress progress;
  Study study{.kind = kind, .traces = {{"", trace}}, .frames = frames, .window = window};
  if (!policies.empty()) study.policies = parsePolicies(policies);
  return Measurement(study).run(progress);
}

// The pages that a cache holds before each step, and after the last.
std::vector<std::set<PageId>> heldPages(const Trace& trace, const PolicySpec& spec,
                                        std::uint32_t frames) {
  const auto cache = makeSimulator(spec, frames, trace);
  std::vector<std::set<PageId>> held(1);
  for (const Reference step : trace.steps()) {
    cache->step(step);
    held.emplace_back();
    for (PageId page = 0; page < trace.pageCount(); ++page) {
      if (cache->frameOf(page) != noSlot) held.back().insert(page);
    }
  }
  return held;
}

std::vector<PageId> pagesUsedBy(const Trace& trace) {
  std::vector<PageId> pages;
  for (const Reference step : trace.steps()) {
    if (step.hasPage()) pages.push_back(step.page());
  }
  return pages;
}

TEST(Explaining, StackDistancesEqualThoseOfAList) {
  Progress progress;
  for (std::uint64_t seed = 1; seed <= explainedSeeds; ++seed) {
    const TracePtr trace = test::randomTrace(seed, 900, 130);
    std::vector<PageId> stack;
    std::multiset<std::uint32_t> distances;
    for (const Reference step : trace->steps()) {
      if (step.op() == Op::flush) stack.clear();
      if (!step.hasPage()) continue;
      const auto place = std::ranges::find(stack, step.page());
      if (place != stack.end()) {
        distances.insert(static_cast<std::uint32_t>(place - stack.begin() + 1));
        stack.erase(place);
      }
      stack.insert(stack.begin(), step.page());
    }
    StudyResult result = explained(ChartKind::reuse, trace, "", 7);
    result.study.logarithmic = seed % 2 == 0;
    std::uint64_t all = 0;
    std::uint64_t leftOfMark = 0;
    for (const auto& [first, last, references] : result.distanceBins()) {
      EXPECT_EQ(references,
                std::distance(distances.lower_bound(first), distances.upper_bound(last)));
      EXPECT_FALSE(first <= 7 && last > 7);
      all += references;
      leftOfMark += last <= 7 ? references : 0;
    }
    EXPECT_EQ(all, distances.size());
    EXPECT_EQ(leftOfMark, runPolicy(*trace, parsePolicy("lru"), 7, progress).hits);
  }
}

TEST(Explaining, TheWorkingSetEqualsASetOfTheLastReferences) {
  constexpr Position window = 17;
  for (std::uint64_t seed = 1; seed <= explainedSeeds; ++seed) {
    const TracePtr trace = test::randomTrace(seed, 1200, 40);
    const WorkingSetCurve set = *explained(ChartKind::workingSet, trace, "", 9, window).workingSet;
    std::vector<PageId> recent;
    std::vector<std::size_t> sizes;  // After each step.
    std::uint64_t sum = 0;
    std::uint64_t overflows = 0;
    for (const Reference step : trace->steps()) {
      if (step.hasPage()) recent.push_back(step.page());
      if (recent.size() > window) recent.erase(recent.begin());
      sizes.push_back(std::set(recent.begin(), recent.end()).size());
      sum += step.hasPage() ? sizes.back() : 0;
      overflows += step.hasPage() && sizes.back() > 9 ? 1 : 0;
    }
    ASSERT_GT(set.sizes.size(), 200);
    for (const TimePoint& point : set.sizes) EXPECT_EQ(point.count, sizes[point.position - 1]);
    EXPECT_EQ(set.sum, sum);
    EXPECT_EQ(set.overflows, overflows);
    EXPECT_EQ(set.largest.position, std::ranges::max_element(sizes) - sizes.begin() + 1);
  }
}

TEST(Explaining, EachCellOfTheMapCountsItsOwnReferences) {
  for (std::uint64_t seed = 1; seed <= 4; ++seed) {
    const TracePtr trace = test::randomTrace(seed, 700, 400);
    const StudyResult result = explained(ChartKind::map, trace, "fifo,lru", 9);
    const PageMap& map = *result.map;
    const auto fifo = heldPages(*trace, parsePolicy("fifo"), 9);
    const auto lru = heldPages(*trace, parsePolicy("lru"), 9);
    const auto number = [&](PageId page) { return trace->names().key(page).magnitude; };
    std::vector<PageMap::Cell> cells(map.cells.size());
    for (Position step = 0; step < trace->length(); ++step) {
      if (!trace->steps()[step].hasPage()) continue;
      const PageId page = trace->steps()[step].page();
      const auto row = std::ranges::find_if(map.rows, [&](const PageMap::Row& one) {
        return number(one.first) <= number(page) && number(page) <= number(one.last);
      });
      ASSERT_NE(row, map.rows.end());
      const auto column = std::ranges::upper_bound(map.edges, step) - map.edges.begin() - 1;
      const bool one = !fifo[step].contains(page);
      const bool other = !lru[step].contains(page);
      cells[column * map.rows.size() + (row - map.rows.begin())] +=
          {1, {one, other}, {one && !other, other && !one}};
    }
    EXPECT_EQ(map.cells, cells);
  }
}

TEST(Explaining, TheMapHasPagesInAddressOrderWithNoGaps) {
  const TracePtr trace = test::traceOf("9000 d/0x10 7 d/0xf a 100 7");
  std::vector<std::string> rows;
  const StudyResult result = explained(ChartKind::map, trace, "lru", 2);
  for (const PageMap::Row& row : result.map->rows) rows.push_back(trace->names().text(row.first));
  EXPECT_THAT(rows, ElementsAre("7", "100", "9000", "a", "d/0xf", "d/0x10"));
}

TEST(Explaining, CausesAddUpToTheMissesOfEveryKindOfCache) {
  Progress progress;
  for (std::uint64_t seed = 1; seed <= explainedSeeds; ++seed) {
    const TracePtr trace = test::randomTrace(seed, 300, 20);
    const StudyResult result =
        explained(ChartKind::causes, trace, "fifo,lru:ways=2,working-set,pff,two-level-mru", 6);
    const std::uint64_t fewest = runPolicy(*trace, optimalPolicy(), 6, progress).misses();
    for (const StudyResult::Run& run : result.runs) {
      const std::uint64_t misses = runPolicy(*trace, result.policyOf(run), 6, progress).misses();
      EXPECT_EQ(causesOf(run.bySize.at(6), result.optimal.at(6)),
                (MissBreakdown{trace->pageCount(), fewest - trace->pageCount(), misses - fewest}));
    }
  }
}

TEST(Explaining, ResidentSizesHaveFixedCachesBesideThem) {
  Progress progress;
  const TracePtr trace = test::randomTrace(3, 400, 60);
  const StudyResult result = explained(ChartKind::resident, trace, "working-set:window=7,lru", {});
  ASSERT_TRUE(result.runs[0].byOption.contains(7));
  ASSERT_GT(result.runs[0].byOption.size(), 8);
  for (const auto& [window, counters] : result.runs[0].byOption) {
    const PolicySpec spec = parsePolicy("working-set:window=" + std::to_string(window));
    EXPECT_EQ(counters, runPolicy(*trace, spec, unlimitedFrames, progress));
    const auto frames = static_cast<std::uint32_t>(
        (counters.residentSum + counters.references - 1) / counters.references);
    EXPECT_EQ(result.runs[1].bySize.at(frames),
              runPolicy(*trace, parsePolicy("lru"), frames, progress));
  }
}

// From the pages that each cache holds. `misses` gets the loser's, by page.
MissComparison naiveComparison(const Trace& trace, const StudyResult::Comparison& made,
                               std::map<PageId, std::uint64_t>& misses) {
  const auto loser = heldPages(trace, made.loser, made.frames);
  const auto rival = heldPages(trace, made.rival, made.frames);
  MissComparison counts{.evictedSoon = 0};
  std::map<PageId, Position> lastUse;
  for (Position step = 0; step < trace.length(); ++step) {
    if (!trace.steps()[step].hasPage()) continue;
    const PageId page = trace.steps()[step].page();
    const bool missed = !loser[step].contains(page);
    if (missed) ++misses[page];
    if (!missed && !rival[step].contains(page)) ++counts.extraHits;
    if (missed && rival[step].contains(page)) {
      ++counts.extraMisses;
      Position evictedAt = lastUse.at(page);
      while (loser[evictedAt + 1].contains(page)) ++evictedAt;
      *counts.evictedSoon += evictedAt - lastUse.at(page) <= made.frames ? 1 : 0;
    }
    lastUse[page] = step;
  }
  return counts;
}

TEST(Explaining, TheComparisonOfTwoPoliciesEqualsANaiveCount) {
  std::uint64_t soon = 0;
  std::uint64_t late = 0;
  for (std::uint64_t seed = 1; seed <= explainedSeeds; ++seed) {
    const TracePtr trace = test::randomTrace(seed, 400, 25);
    const char* pairs[] = {"fifo,lru", "clock,min", "pff,lru:ways=3"};
    const StudyResult::Comparison made =
        *explained(ChartKind::bars, trace, pairs[seed % 3], 6).comparison;
    std::map<PageId, std::uint64_t> misses;
    const MissComparison naive = naiveComparison(*trace, made, misses);
    EXPECT_EQ(made.counts.extraMisses, naive.extraMisses);
    EXPECT_EQ(made.counts.extraHits, naive.extraHits);
    EXPECT_EQ(made.counts.evictedSoon, naive.evictedSoon);
    soon += *naive.evictedSoon;
    late += naive.extraMisses - *naive.evictedSoon;

    const auto most = [&] {
      return std::ranges::max_element(misses, {}, [](const auto& entry) { return entry.second; })
          ->second;
    };
    EXPECT_EQ(made.counts.mostOnOnePage, most());
    for (const auto& [page, count] : made.counts.costliest) {
      EXPECT_EQ(count, most());
      EXPECT_EQ(count, std::exchange(misses.at(page), 0));
    }
  }
  EXPECT_GT(soon, 0);
  EXPECT_GT(late, 0);
}

TEST(Explaining, TheShapeEqualsANaiveCount) {
  const Progress progress;
  for (std::uint64_t seed = 1; seed <= explainedSeeds; ++seed) {
    const TracePtr trace = test::randomTrace(seed, 500, 200);
    const std::vector<PageId> pages = pagesUsedBy(*trace);
    std::map<PageId, std::uint32_t> uses;
    for (const PageId page : pages) ++uses[page];
    std::multiset<std::uint32_t, std::greater<>> counts;
    for (const auto& [page, count] : uses) counts.insert(count);
    std::set<std::size_t> inParts;
    for (std::size_t part = 0; part < 10; ++part) {
      const auto at = [&](std::size_t tenths) { return pages.data() + pages.size() * tenths / 10; };
      inParts.insert(std::set(at(part), at(part + 1)).size());
    }
    std::uint64_t inSameOrder = 0;
    for (std::size_t now = 2; now < pages.size(); ++now) {
      std::size_t last = now - 1;
      while (last > 0 && pages[last] != pages[now]) --last;
      inSameOrder += last > 0 && last + 1 < now && pages[last - 1] == pages[now - 1] ? 1 : 0;
    }
    const TraceShape shape = shapeOf(*trace, progress);
    EXPECT_EQ(shape.inSameOrder, inSameOrder);
    EXPECT_EQ(shape.pages, uses.size());
    EXPECT_EQ(shape.pagesUsedOnce, counts.count(1));
    EXPECT_EQ(shape.toHotPages,
              std::accumulate(counts.begin(), std::next(counts.begin(), shape.hotPages), 0U));
    EXPECT_EQ(shape.fewestInPart, *inParts.begin());
    EXPECT_EQ(shape.mostInPart, *inParts.rbegin());
  }
}

// Gaps are first counted by their remainder, in which these two agree.
TEST(Explaining, AUsualGapIsExactlyOneGap) {
  const auto shapeOfLoops = [](std::uint64_t firstLaps, std::uint64_t secondLaps) {
    TraceBuilder builder;
    for (std::uint64_t at = 0; at < 904 * firstLaps; ++at)
      builder.add(Op::read, builder.page(at % 904));
    for (std::uint64_t at = 0; at < 5000 * secondLaps; ++at)
      builder.add(Op::read, builder.page(1000 + at % 5000));
    for (int at = 0; at < 3000; ++at) builder.add(Op::read, builder.page(9999));
    return shapeOf(*builder.finish(), Progress());
  };
  EXPECT_EQ(shapeOfLoops(12, 3).usualGap, 0);
  EXPECT_EQ(shapeOfLoops(20, 3).usualGap, 904);
  EXPECT_EQ(shapeOfLoops(12, 5).usualGap, 5000);
  EXPECT_EQ(shapeOfLoops(12, 5).atUsualGap, 20'000);
}

TEST(Explaining, TheFactsTellPatternsApart) {
  Progress progress;
  const std::pair<Pattern, const char*> signs[] = {
      {Pattern::loop, "come exactly 200 references after the last use"},
      {Pattern::scan, "No page is used twice"},
      {Pattern::phases, "but no tenth of it uses more than"},
      {Pattern::zipf, "most of the references"},
      {Pattern::uniform, "each tenth of the trace uses at least"}};
  for (const auto& [pattern, sign] : signs) {
    for (std::uint64_t seed = 1; seed <= 3; ++seed) {
      const Recipe recipe{.pattern = pattern, .count = 5000, .pages = 200, .seed = seed};
      const TracePtr trace = generateTrace(recipe, progress);
      const std::string fact = factsOf(explained(ChartKind::reuse, trace, "", 1)).front();
      for (const auto& [other, otherSign] : signs) {
        EXPECT_EQ(fact.find(otherSign) != fact.npos, other == pattern) << fact;
      }
    }
  }
}

TEST(Explaining, TheFactsLeaveAnUnchosenSizeAtWhichNothingIsEvicted) {
  Progress progress;
  Study study{.traces = {{"", test::traceOf("1 2 1 3 1")}},
              .policies = parsePolicies("fifo,lru"),
              .frames = 3};
  EXPECT_THAT(factsOf(Measurement(study).run(progress)),
              ElementsAre(testing::_, "With 3 frames, FIFO and LRU have the same 3 misses.",
                          "FIFO misses no page more than once."));
  study.marked = false;
  EXPECT_THAT(factsOf(Measurement(study).run(progress)).at(2),
              HasSubstr("With 2 frames, FIFO misses 1 reference that LRU hits"));
}

TEST(Explaining, TheFactsSayWhyFifoLoses) {
  const TracePtr trace = test::traceOf("1 2 1 3 1 4 1 5 1");
  EXPECT_THAT(
      factsOf(explained(ChartKind::map, trace, "lru,fifo", 2)),
      ElementsAre(
          "FIFO is worse than LRU here, because it evicts pages that were used a short time "
          "before. For example, page 1 had a hit 1 reference before FIFO evicted it at reference "
          "4, and it was needed again 1 reference later. The hit did not move the page or protect "
          "it. The rule said: “Page 1 was loaded longest ago, so it is the victim.” LRU kept it.",
          HasSubstr("4 of the 9 references"),
          "With 2 frames, FIFO misses 2 references that LRU hits, and hits none "
          "that LRU misses. In each of these 2 extra misses, FIFO had evicted the "
          "page at most 2 references after its last use.",
          "The page that costs FIFO most is 1 (3 misses)."));
}

TEST(Explaining, TheTypicalEvictionIsTrueOfTheTrace) {
  int told = 0;
  for (std::uint64_t seed = 1; seed <= 4 * explainedSeeds; ++seed) {
    // In a long trace the example is replayed from a checkpoint.
    const TracePtr trace = test::randomTrace(seed, seed % 9 == 0 ? 70'000 : 300, 14);
    const std::string policies =
        std::array{"fifo,lru", "clock,min", "arc,lfu:allocate=no", "lru:ways=2,sieve"}[seed % 4];
    const StudyResult result = explained(ChartKind::map, trace, policies, 4);
    if (!result.comparison || !result.comparison->typical) continue;
    ++told;
    const auto& [page, reuse, wasHit, changedNothing, eviction] = *result.comparison->typical;
    const auto held = heldPages(*trace, result.comparison->loser, 4);
    for (Position step = reuse.lastUse; step <= reuse.miss; ++step) {
      const Reference reference = trace->steps()[step];
      EXPECT_EQ(reference.hasPage() && reference.page() == page,
                step == reuse.lastUse || step == reuse.miss);
      EXPECT_EQ(held[step].contains(page), step == reuse.lastUse ? wasHit : step <= eviction.index);
    }
    EXPECT_TRUE(heldPages(*trace, result.comparison->rival, 4)[reuse.miss].contains(page));
    EXPECT_THAT(factsOf(result).front(), HasSubstr("The rule said"));
  }
  EXPECT_GT(told, 20);
}

}  // namespace
}  // namespace clockhand
