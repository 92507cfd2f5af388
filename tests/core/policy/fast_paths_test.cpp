// The policies' faster parts are held equal to plain ones.

#include <algorithm>
#include <set>

#include <gtest/gtest.h>

#include "core/analysis/study.h"
#include "core/base/random.h"
#include "core/base/sparse_set.h"
#include "core/engine/size_runner.h"
#include "core/engine/sweep.h"
#include "core/policy/parts/bit_tree.h"
#include "core/policy/parts/tournament.h"
#include "core/policy/registry.h"
#include "core/trace/start_table.h"
#include "core/trace/trace_builder.h"
#include "tests/core/policy/naive_cache.h"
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

TEST(BitTree, AgreesWithATreeOfSingleBits) {
  Random random(2);
  for (BitTree::Node leaves = 1; leaves <= 1 << 14; leaves *= 2) {
    BitTree tree(leaves);
    std::vector<BitTree::Node> bits(leaves);
    for (int change = 0; change < 2000; ++change) {
      BitTree::Node node = 1;
      while (node < leaves) node = 2 * node + bits[node];
      ASSERT_EQ(tree.pointedLeaf(), node - leaves) << leaves;
      if (random.below(2) == 0) node = leaves + static_cast<BitTree::Node>(random.below(leaves));
      tree.pointAwayFrom(node - leaves);
      for (; node > 1; node /= 2) bits[node / 2] = 1 - node % 2;
    }
    for (BitTree::Node node = 1; node < leaves; ++node)
      ASSERT_EQ(tree.bit(node), bits[node] == 1) << node;
  }
}

// Only a long run goes through the log, so single steps are the rule itself.
TEST(UseLog, LeavesLruAsSingleStepsDo) {
  const PolicySpec lru = parsePolicy("lru");
  Random random(8);
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    const auto frames = static_cast<std::uint32_t>(1 + random.below(seed % 4 == 0 ? 8 : 150));
    const TracePtr trace =
        withPreload(test::randomTrace(seed, seed % 20 == 0 ? 150'000 : 12'000, 6 * frames),
                    test::randomTrace(seed + 1, seed % 3 == 0 ? 0 : 40, 9));
    const auto stepped = makeSimulator(lru, frames, *trace);
    const auto counted = makeSimulator(lru, frames, *trace);
    const auto recorded = makeSimulator(lru, frames, *trace);
    for (std::span rest = trace->steps(); !rest.empty();) {
      const auto steps =
          rest.first(std::min<std::size_t>(rest.size(), 1 + random.below(trace->length() / 2)));
      std::vector<Outcome> expected(steps.size());
      std::vector<Outcome> outcomes(steps.size());
      for (std::size_t at = 0; at < steps.size(); ++at)
        stepped->run(steps.subspan(at, 1), {&expected[at], 1});
      counted->run(steps);
      recorded->run(steps, outcomes);
      ASSERT_TRUE(outcomes == expected);
      for (const Simulator* cache : {counted.get(), recorded.get()}) {
        ASSERT_EQ(cache->counters(), stepped->counters());
        ASSERT_EQ(cache->picture(), stepped->picture());
      }
      rest = rest.subspan(steps.size());
    }
  }
}

TEST(SparseSet, FindsTheSameNextMemberAsAnOrderedSet) {
  Random random(4);
  for (const SparseSet::Index last : {0, 63, 64, 4095, 4096, 300'000}) {
    SparseSet sparse(last);
    std::set<SparseSet::Index> plain;
    for (int change = 0; change < 3000; ++change) {
      const auto index = static_cast<SparseSet::Index>(random.below(last + 2));
      const auto member = plain.lower_bound(index);
      ASSERT_EQ(sparse.next(index), member == plain.end() ? SparseSet::none : *member) << last;
      if (member != plain.end() && random.below(3) > 0) {
        sparse.erase(*member);
        plain.erase(member);
      } else if (index <= last) {
        sparse.insert(index);
        plain.insert(index);
      }
    }
  }
}

// A ring of this size passes over the frames in which it has nothing to do.
TEST(LargeRing, AgreesWithTheNaiveModelWhenFewPagesAreClean) {
  constexpr int frames = 4200;
  for (const char* policy : {"esc", "esc:search=two-lap"}) {
    for (const std::uint64_t readsInAThousand : {0, 3, 300}) {
      Random random(readsInAThousand);
      TraceBuilder builder;
      for (int step = 1; step <= 22'000; ++step) {
        if (step % 7000 == 0) builder.add(step == 14'000 ? Op::flush : Op::sync);
        builder.add(random.below(1000) < readsInAThousand ? Op::read : Op::write,
                    builder.page(random.below(12'000)));
      }
      const TracePtr trace = builder.finish();
      const auto simulator = makeSimulator(parsePolicy(policy), frames, *trace);
      test::NaiveCache naive(parsePolicy(policy), frames, *trace);
      for (Position index = 0; index < trace->length(); ++index) {
        simulator->run(trace->steps().subspan(index, 1));
        naive.step(trace->steps().subspan(index));
        ASSERT_EQ(simulator->counters(), naive.counters()) << policy << " at " << index;
      }
      EXPECT_GT(naive.counters().evictions, 4000);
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

class DeclaredFastPaths : public test::PolicyTest {};
INSTANTIATE_TEST_SUITE_P(, DeclaredFastPaths, testing::ValuesIn(test::everyPolicy()),
                         test::policyTestName);

// Each pass is called directly, so also where a sweep would find it too slow.
TEST_P(DeclaredFastPaths, PassesEqualSingleRunsWithWritesSyncsFlushesAndAPreload) {
  Random random(2);
  const bool hasPasses = !fastPathsOf(spec(), *test::traceOf("1")).passes.empty();
  for (std::uint64_t seed = 0; hasPasses && seed < 150 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    auto sizes = randomSizes(random, 1 + random.below(seed % 8 == 1 ? 70 : 12));
    // MIN's pass works in another way beyond its first frames.
    for (std::uint32_t& size : sizes) size += seed % 2 == 0 && size > 2 ? 20 : 0;
    const auto preloadLength = static_cast<Position>(seed % 3 == 0 ? random.below(100) : 0);
    const TracePtr trace =
        withPreload(traceWithRepeats(seed, seed % 50 == 0 ? 70'000 : 1500, 4 * sizes.back() + 4),
                    test::randomTrace(random.next(), preloadLength, 40));
    for (const OnePass& pass : fastPathsOf(spec(), *trace).passes) {
      Progress progress;
      const auto taken = std::span(sizes).first(std::min(sizes.size(), pass.mostSizes));
      expectSameAsSingleRuns(spec(), *trace, taken, pass.count(*trace, taken, progress));
    }
  }
}

TEST_P(DeclaredFastPaths, PassesEqualSingleRunsFromAStartingTable) {
  Random random(6);
  for (std::uint64_t seed = 0; seed < 100 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const auto rows = static_cast<std::uint32_t>(1 + random.below(seed % 4 == 0 ? 40 : 8));
    StartTable table;
    for (std::uint32_t row = 0; row < rows; ++row) {
      // Times may be equal, and a frame may be empty.
      table.push_back({std::to_string(row * 3), std::to_string(random.below(5)),
                       std::to_string(5 + random.below(5)), random.below(2) == 0,
                       seed % 2 == 0 && random.below(2) == 0});
      if (row > 0 && random.below(6) == 0) table.back() = {};
    }
    const TracePtr trace =
        withPreload(traceWithRepeats(seed, 200 + 20 * rows, 30 + 3 * rows), preloadOf(table));
    std::vector<std::uint32_t> sizes = randomSizes(random, 8);
    for (std::uint32_t& size : sizes) size += rows;
    for (const OnePass& pass : fastPathsOf(spec(), *trace).passes) {
      Progress progress;
      expectSameAsSingleRuns(spec(), *trace, sizes, pass.count(*trace, sizes, progress));
    }
  }
}

TEST_P(DeclaredFastPaths, APassOverAnOptionEqualsSingleRuns) {
  Random random(5);
  const bool hasPass = fastPathsOf(spec(), *test::traceOf("1")).overOption != nullptr;
  for (std::uint64_t seed = 0; hasPass && seed < 60; ++seed) {
    const bool isLong = seed % 20 == 0;
    const TracePtr trace = test::randomTrace(seed, isLong ? 300'000 : 900, isLong ? 200'000 : 60);
    OnePass::Count* const count = fastPathsOf(spec(), *trace).overOption;
    if (!count) continue;
    std::vector<std::uint32_t> values = randomSizes(random, 1 + random.below(20));
    for (std::uint32_t& value : values) value = 1 + value * (isLong ? 9000 : 1);
    Progress progress;
    std::vector<Counters> counters = count(*trace, values, progress);
    for (std::size_t i = 0; i < values.size(); ++i) {
      const Counters single =
          runPolicy(*trace, variedTo(spec(), values[i]), unlimitedFrames, progress);
      counters[i].writeBacks = single.writeBacks;
      ASSERT_EQ(counters[i], single) << "seed " << seed << ", value " << values[i];
    }
  }
}

TEST_P(DeclaredFastPaths, SweepsEqualSingleRunsFromEveryKindOfStart) {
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

TEST_P(DeclaredFastPaths, AStackHasNoAnomaly) {
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    const TracePtr trace = test::randomTrace(seed, 60, 12);
    if (!fastPathsOf(spec(), *trace).isStack) return;
    Progress progress;
    const auto rows = sweep(*trace, std::vector{spec()}, parseSizes("0..12"), progress).rows;
    EXPECT_TRUE(
        std::ranges::is_sorted(rows, {}, [](const SweepRow& row) { return row.counters.hits; }));
  }
}

TEST(FastPaths, BitsAndAHandAtTheStartAreKept) {
  for (const char* policy : {"clock:bits=010", "clock:hand=2", "esc:bits=100:hand=3"}) {
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
      const TracePtr trace = withPreload(traceWithRepeats(seed, 300, 20), test::traceOf("1 W2 3"));
      expectSweepSameAsSingleRuns(parsePolicy(policy), *trace, parseSizes("3..12"));
    }
  }
}

TEST(FastPaths, AreTakenWhereTheyPay) {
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
  EXPECT_EQ(groups("clock", "1..30").size(), 1);
  EXPECT_EQ(groups("clock", "1..3").size(), 3);  // Four references in five miss.
  EXPECT_EQ(groups("lfu", "39..100").size(), 2);
  EXPECT_TRUE(groups("random", "1..30").front().skipsRepeats);
  EXPECT_FALSE(groups("lfu", "1..30").front().skipsRepeats);
}

}  // namespace
}  // namespace clockhand
