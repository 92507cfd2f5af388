// What must hold for every policy of the registry.

#include "tests/support/every_policy.h"

#include <numeric>
#include <regex>
#include <set>

#include "core/analysis/miss_cause.h"
#include "core/base/random.h"
#include "core/engine/fast_paths.h"
#include "core/engine/hierarchy.h"
#include "core/engine/sweep.h"
#include "core/policy/registry.h"
#include "core/report/narration/narrator.h"
#include "core/trace/start_table.h"
#include "tests/core/policy/naive_cache.h"
#include "tests/support/traces.h"

namespace clockhand {
namespace {

using test::timelineOf;

class EveryPolicy : public test::PolicyTest {};
// The pass stores a track in 8, 16 or 32 bits, by the number of sizes.
TEST(MinPass, AgreesWithSingleRunsForAnyNumberOfSizes) {
  const TracePtr trace = test::randomTrace(5, 120'000, 50'000);
  for (const std::uint32_t count : {255U, 256U, 32'767U, 32'768U}) {
    std::vector<std::uint32_t> sizes(count);
    std::iota(sizes.begin(), sizes.end(), 30U);
    Progress progress;
    const auto all =
        fastPathsOf(optimalPolicy(), *trace).passes.front().count(*trace, sizes, progress);
    for (const std::uint32_t index : {0U, 1U, 130U, count / 3, count - 2, count - 1})
      EXPECT_EQ(all[index], runPolicy(*trace, optimalPolicy(), sizes[index], progress)) << count;
  }
}

INSTANTIATE_TEST_SUITE_P(, EveryPolicy, testing::ValuesIn(test::everyPolicy()),
                         test::policyTestName);

void expectSameFrames(const Picture& picture, const test::NaiveCache& naive) {
  for (Frame frame = 0; frame < picture.frameCount; ++frame) {
    const auto cell = naive.cell(static_cast<int>(frame));
    const Picture::Entry entry = picture.frame(frame);
    const bool bitsDiffer = !picture.bitLetter.empty() && entry.referenced != cell.referenced;
    if (entry.page != cell.page || entry.dirty != cell.dirty || bitsDiffer)
      FAIL() << "frame " << frame;
  }
}

void expectSameAsNaive(const PolicySpec& spec, std::uint32_t frames, const Trace& trace) {
  const auto simulator = makeSimulator(spec, frames, trace);
  test::NaiveCache naive(spec, static_cast<int>(frames), trace);
  for (Position index = 0; index < trace.length(); ++index) {
    simulator->run(trace.steps().subspan(index, 1));
    naive.step(trace.steps().subspan(index));
    ASSERT_EQ(simulator->counters(), naive.counters()) << "step " << index;
    ASSERT_NO_FATAL_FAILURE(expectSameFrames(simulator->picture(), naive)) << "step " << index;
  }
}

// Its pages are 0 and up, and no two have the same time.
StartTable randomTable(Random& random, std::uint32_t rows) {
  StartTable table;
  for (std::uint32_t row = 0; row < rows; ++row) {
    const auto time = [&] { return std::to_string(random.below(1000) * rows + row); };
    table.push_back(
        {std::to_string(row), time(), time(), random.below(2) == 0, random.below(2) == 0});
  }
  return table;
}

TEST_P(EveryPolicy, AgreesWithItsNaiveModelAfterEveryStep) {
  forRandomRuns(52, [&](const TracePtr& trace, std::uint32_t frames) {
    expectSameAsNaive(spec(), frames, *trace);
  });
}

TEST_P(EveryPolicy, AgreesWithItsNaiveModelFromAStartingTable) {
  Random random(3);
  for (int seed = 0; seed < 30 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const std::uint32_t frames = spec().ways().value_or(3 + seed % 5);
    if (spec().whyInvalid(frames)) continue;
    const TracePtr start = preloadOf(randomTable(random, frames - seed % 3 / 2));
    expectSameAsNaive(spec(), frames, *withPreload(test::randomTrace(seed, 30, 3 * frames), start));
  }
}

TEST_P(EveryPolicy, EventsTurnThePictureBeforeIntoThePictureAfter) {
  forRandomRuns(39, [&](const TracePtr& trace, std::uint32_t frames) {
    const auto stepped = makeSimulator(spec(), frames, *trace);
    const auto silent = makeSimulator(spec(), frames, *trace);
    Picture picture = stepped->picture();
    for (Position index = 0; index < trace->length(); ++index) {
      picture.apply(stepped->step(trace->steps()[index]));
      silent->run(trace->steps().subspan(index, 1));
      ASSERT_EQ(picture, stepped->picture()) << "step " << index;
      ASSERT_EQ(picture, silent->picture()) << "step " << index;
      ASSERT_EQ(stepped->counters(), silent->counters());
    }
  });
}

TEST_P(EveryPolicy, NeverBeatsMin) {
  if (!spec().writeRules().allocate)
    GTEST_SKIP() << "A cache that may leave a page out can beat it.";
  forRandomRuns(130, [&](const TracePtr& trace, std::uint32_t frames) {
    Progress progress;
    EXPECT_LE(runPolicy(*trace, spec(), frames, progress).hits,
              runPolicy(*trace, optimalPolicy(), frames, progress).hits);
  });
}

TEST_P(EveryPolicy, JumpsAndStepsReachTheSameStateAsRunningStraightThere) {
  Random random(1);
  forRandomRuns(26, [&](const TracePtr& steps, std::uint32_t frames) {
    const TracePtr trace = withPreload(steps, test::randomTrace(random.next(), 5, 6));
    Playhead playhead(
        timelineOf(trace, GetParam(), frames, 1 + static_cast<Position>(random.below(40))));
    for (int move = 0; move < 30; ++move) {
      const auto target = static_cast<Position>(random.below(trace->length()));
      switch (random.below(4)) {
        case 0:
          playhead.seek(target + 1);
          break;
        case 1:
          playhead.seek(playhead.position() / 2);
          break;
        case 2:
          playhead.replay(target);
          break;
        default:
          if (playhead.position() < trace->length()) playhead.advance();
      }
      const auto straight = makeSimulator(spec(), frames, *trace);
      straight->run(trace->steps().first(playhead.position()));
      ASSERT_EQ(playhead.cache().picture(), straight->picture());
      ASSERT_EQ(playhead.cache().counters(), straight->counters());
      ASSERT_EQ(playhead.timeline().tallyAt(playhead.position()).hits, straight->counters().hits);
    }
  });
}

TEST_P(EveryPolicy, ASweepEqualsSingleRuns) {
  Random random(2);
  forRandomRuns(26, [&](const TracePtr& steps, std::uint32_t frames) {
    const TracePtr trace = withPreload(
        steps, test::randomTrace(random.next(), static_cast<Position>(random.below(12)), 9));
    const std::vector<std::uint32_t> sizes{5,  0,    1,    2,    3,    frames, 9,
                                           40, 1000, 1024, 1200, 4096, 6000};
    Progress progress;
    const Sweep result = sweep(*trace, std::vector{spec()}, sizes, progress);
    ASSERT_GE(result.rows.size(), 6);
    for (const SweepRow& row : result.rows) {
      ASSERT_EQ(row.counters, runPolicy(*trace, spec(), row.frames, progress)) << row.frames;
    }
  });
}

TEST_P(EveryPolicy, CountsAsLruWithOneFrameAndAsItsTwinWithAny) {
  const PolicySpec plain(spec().info());
  forRandomRuns(41, [&](const TracePtr& trace, std::uint32_t frames) {
    Progress progress;
    if (spec().info().canBeLevel() && spec().writeRules() == WriteRules{} &&
        !spec().whyInvalid(1, *trace)) {
      ASSERT_EQ(runPolicy(*trace, spec(), 1, progress),
                runPolicy(*trace, parsePolicy("lru"), 1, progress));
    }
    if (!plain.info().countsAs.empty()) {
      ASSERT_EQ(runPolicy(*trace, plain, frames, progress).hits,
                runPolicy(*trace, parsePolicy(plain.info().countsAs), frames, progress).hits);
    }
  });
}

TEST_P(EveryPolicy, ItsRuleHasAFieldForEachNoun) {
  const PolicySpec ofProcessor =
      spec().within(std::make_shared<Hierarchy>(Hierarchy{.saysBlocks = true}));
  const std::regex field(R"(\{(?!tied)\w+\})");
  const std::regex leftOver("page|frame|<", std::regex::icase);
  for (const RuleLine& line : ofProcessor.rule()) {
    for (const std::string& pattern : {line.says, line.saysOfMany, line.saysOfTable}) {
      const std::string words =
          line.text + ofProcessor.terms().fill(std::regex_replace(pattern, field, ""));
      EXPECT_FALSE(std::regex_search(words, leftOver)) << words;
    }
  }
}

TEST_P(EveryPolicy, EveryActionHasASentenceAndEveryLineOfTheRuleIsUsed) {
  std::set<Line> used;
  forRandomRuns(39, [&](const TracePtr& trace, std::uint32_t frames) {
    Playhead playhead(timelineOf(trace, GetParam(), frames));
    const Narrator narrator(*trace, spec());
    for (Position index = 0; index < std::min<Position>(trace->length(), 300); ++index) {
      const Replay replay = playhead.replay(index);
      const std::vector<Substep> substeps = narrator.substeps(replay);
      ASSERT_EQ(substeps.back().end, replay.events.size());
      int told = 0;
      for (const NarrationLine& line : narrator.lines(replay, substeps)) {
        ASSERT_EQ(line.firstSubstep, told + 1);
        told = line.lastSubstep;
      }
      ASSERT_EQ(told, substeps.size());
      ASSERT_EQ(narrator.headline(replay).starts_with("Miss"),
                playhead.timeline().outcomes()[index].has(Outcome::miss));
      for (const Substep& substep : substeps) {
        ASSERT_TRUE(substep.sentence.ends_with('.')) << substep.sentence;
        if (substep.line != noLine) used.insert(substep.line);
      }
    }
  });
  EXPECT_EQ(used.size(), spec().rule().size());
}

TEST_P(EveryPolicy, AMissIsTracedToTheStepThatLostThePage) {
  forRandomRuns(13, [&](const TracePtr& trace, std::uint32_t frames) {
    const TimelinePtr timeline = timelineOf(trace, GetParam(), frames, 7);
    Playhead watcher(timeline);
    Playhead detective(timeline);
    std::vector<MissCause> causes(trace->pageCount());
    for (Position index = 0; index < trace->length(); ++index) {
      const Replay replay = watcher.replay(index);
      if (const Event* miss = findEvent(replay.events, Event::Kind::miss)) {
        ASSERT_EQ(causeOfMiss(detective, index), causes[miss->page]) << "step " << index;
        if (causes[miss->page] == MissCause{})
          causes[miss->page] = {frames == 0 ? MissCause::Kind::noFrames
                                            : MissCause::Kind::neverLoaded};
      }
      for (const PageId victim : pagesOf(replay.events, Event::Kind::evict)) {
        causes[victim] = {MissCause::Kind::evicted, index + 1};
      }
      for (Frame frame = 0; frame < replay.before.room && replay.step.op() == Op::flush; ++frame) {
        const Picture::Entry lost = replay.before.frame(frame);
        if (!lost.empty()) causes[lost.page] = {MissCause::Kind::flushed, index + 1};
      }
    }
  });
}

}  // namespace
}  // namespace clockhand
