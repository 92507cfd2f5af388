// The policies' faster parts are held equal to plain ones.

#include <algorithm>

#include <gtest/gtest.h>

#include "core/base/random.h"
#include "core/engine/size_runner.h"
#include "core/engine/sweep.h"
#include "core/policy/parts/tournament.h"
#include "core/policy/registry.h"
#include "core/trace/start_table.h"
#include "core/trace/trace_builder.h"
#include "tests/support/every_policy.h"
#include "tests/support/traces.h"

namespace clockhand {
namespace {

TEST(Tournament, AgreesWithASearchOfAllFrames) {
  Random random(1);
  for (const Frame room : {1, 2, 4, 5, 16, 17, 63, 64, 65, 300}) {
    Tournament tournament(room);
    std::vector<Tournament::Rank> ranks;
    for (int change = 0; change < 3000; ++change) {
      const auto used = static_cast<Frame>(ranks.size());
      if (random.below(1000) == 0) {
        tournament.reset(used);
        ranks.clear();
        continue;
      }
      const auto frame = static_cast<Frame>(random.below(std::min(2 * used + 1, room)));
      if (frame >= used) {
        tournament.set(used, ranks.emplace_back(random.below(9)));
      } else if (random.below(2) == 0) {
        tournament.set(frame, ranks[frame] = random.below(9));
      } else {
        tournament.raise(frame, ranks[frame] += random.below(3));
      }
      ASSERT_EQ(tournament.winner(), std::ranges::max_element(ranks) - ranks.begin()) << room;
    }
  }
}

// As randomTrace(), but about half of the references repeat the page before, as a read or a write.
TracePtr traceWithRepeats(std::uint64_t seed, Position length, std::uint32_t mostPages) {
  const TracePtr plain = test::randomTrace(seed, length / 2, mostPages);
  Random random(seed);
  TraceBuilder builder;
  for (const Reference step : plain->steps()) {
    const PageId page = step.hasPage() ? builder.page(plain->names().key(step.page())) : 0;
    builder.add(step.op(), page);
    while (step.hasPage() && random.below(2) == 0) {
      if (random.below(100) == 0) builder.add(random.below(9) == 0 ? Op::flush : Op::sync);
      builder.add(plain->writeCount() > 0 && random.below(4) == 0 ? Op::write : Op::read, page);
    }
  }
  return builder.finish();
}

// `count` ascending sizes, from 0, 1 or 2 on.
std::vector<std::uint32_t> randomSizes(Random& random, std::size_t count) {
  const std::uint64_t widestGap = 1 + random.below(4);
  std::vector<std::uint32_t> sizes;
  for (std::uint64_t size = random.below(3); sizes.size() < count;
       size += 1 + random.below(widestGap)) {
    sizes.push_back(static_cast<std::uint32_t>(size));
  }
  return sizes;
}

void expectSameAsSingleRuns(const PolicySpec& spec, const Trace& trace,
                            std::span<const std::uint32_t> sizes,
                            std::span<const Counters> counters) {
  ASSERT_EQ(counters.size(), sizes.size());
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    const auto simulator = makeSimulator(spec, sizes[i], trace);
    simulator->run(trace.steps());
    ASSERT_EQ(counters[i], simulator->counters())
        << spec.text() << " with " << sizes[i] << " frames";
  }
}

void expectSweepSameAsSingleRuns(const PolicySpec& spec, const Trace& trace,
                                 std::span<const std::uint32_t> asked) {
  Progress progress;
  std::vector<std::uint32_t> sizes;
  std::vector<Counters> counters;
  for (const SweepRow& row : sweep(trace, std::vector{spec}, asked, progress).rows) {
    sizes.push_back(row.frames);
    counters.push_back(row.counters);
  }
  EXPECT_GT(sizes.size(), spec.info().name == "plru" ? 1 : 4);
  expectSameAsSingleRuns(spec, trace, sizes, counters);
}

class DeclaredShortcuts : public test::PolicyTest {};
INSTANTIATE_TEST_SUITE_P(, DeclaredShortcuts, testing::ValuesIn(test::everyPolicy()),
                         test::policyTestName);

// Each pass is called directly, so also where a sweep would find it too slow.
TEST_P(DeclaredShortcuts, PassesEqualSingleRunsWithWritesSyncsFlushesAndAPreload) {
  Random random(2);
  const bool hasPasses = !shortcutsOf(spec(), *test::traceOf("1")).passes.empty();
  for (std::uint64_t seed = 0; hasPasses && seed < 150 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const auto sizes = randomSizes(random, 1 + random.below(seed % 8 == 1 ? 70 : 12));
    const auto preloadLength = static_cast<Position>(seed % 3 == 0 ? random.below(100) : 0);
    const TracePtr trace =
        withPreload(traceWithRepeats(seed, seed % 50 == 0 ? 70'000 : 1500, 4 * sizes.back() + 4),
                    test::randomTrace(random.next(), preloadLength, 40));
    for (const OnePass& pass : shortcutsOf(spec(), *trace).passes) {
      Progress progress;
      const auto taken = std::span(sizes).first(std::min(sizes.size(), pass.mostSizes));
      expectSameAsSingleRuns(spec(), *trace, taken, pass.count(*trace, taken, progress));
    }
  }
}

TEST_P(DeclaredShortcuts, SweepsEqualSingleRunsFromEveryKindOfStart) {
  const StartTable table{{"2", "30", "40", true, true},
                         {"0", "10", "50", false, true},
                         {"5", "20", "25", true, false}};
  Random random(3);
  for (std::uint64_t seed = 0; seed < 12 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const TracePtr start = seed % 3 == 0   ? nullptr
                           : seed % 3 == 1 ? test::randomTrace(random.next(), 9, 9)
                                           : preloadOf(table);
    // With sets, a table's pages would have to be in the rows of their own sets.
    if (spec().ways() && start && start->start()) continue;
    std::vector<std::uint32_t> sizes = parseSizes("40,0..24,1000002");
    sizes.resize(spec().ways() ? sizes.size() - 1 : sizes.size());
    expectSweepSameAsSingleRuns(spec(), *withPreload(traceWithRepeats(seed, 300, 40), start),
                                sizes);
  }
}

TEST_P(DeclaredShortcuts, AStackHasNoAnomaly) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const TracePtr trace = test::randomTrace(seed, 60, 12);
    if (!shortcutsOf(spec(), *trace).isStack) return;
    Progress progress;
    const auto rows = sweep(*trace, std::vector{spec()}, parseSizes("0..12"), progress).rows;
    EXPECT_TRUE(
        std::ranges::is_sorted(rows, {}, [](const SweepRow& row) { return row.counters.hits; }));
  }
}

TEST(Shortcuts, BitsAndAHandAtTheStartAreKept) {
  for (const char* policy : {"clock:bits=010", "clock:hand=2", "esc:bits=100:hand=3"}) {
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
      const TracePtr trace = withPreload(traceWithRepeats(seed, 300, 20), test::traceOf("1 W2 3"));
      expectSweepSameAsSingleRuns(parsePolicy(policy), *trace, parseSizes("3..12"));
    }
  }
}

TEST(Shortcuts, AreTakenWhereTheyPay) {
  std::string text;
  for (int i = 0; i < 4000; ++i) text += std::to_string(i * 4 / 5 % 40) + " ";
  const TracePtr loop = test::traceOf(text);
  SizeRunner runner(*loop);
  const auto groups = [&](const char* policy, const char* sizes) {
    return runner.groupsOf(parsePolicy(policy), parseSizes(sizes));
  };
  EXPECT_EQ(groups("min", "1..30").size(), 1);
  EXPECT_EQ(groups("min", "1..3").size(), 3);
  EXPECT_EQ(groups("second-chance", "1..30").size(), 1);
  EXPECT_EQ(groups("clock", "1..30").size(), 30);  // Four references in five miss.
  EXPECT_EQ(groups("lfu", "39..100").size(), 2);
  EXPECT_TRUE(groups("random", "1..30").front().skipsRepeats);
  EXPECT_FALSE(groups("lfu", "1..30").front().skipsRepeats);
}

}  // namespace
}  // namespace clockhand
