#include <map>

#include <gmock/gmock.h>
#include <rapidcheck.h>

#include "core/base/error.h"
#include "core/labs/disk/block_cache.h"
#include "core/labs/disk/disk_run.h"
#include "core/labs/disk/transfer.h"
#include "core/policy/registry.h"
#include "core/trace/generate/generate.h"
#include "tests/support/every_policy.h"
#include "tests/support/seeded_check.h"
#include "tests/support/traces.h"

namespace clockhand {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;
using Bytes = std::vector<std::byte>;

DiskTotals totalsOf(const TracePtr& trace, std::string_view policy, std::uint32_t frames,
                    DiskLog* log = nullptr) {
  return runOnDisk(*trace, parsePolicy(policy), frames, {}, [](double) {}, log);
}

std::vector<PolicySpec> livePolicies() {
  std::vector<PolicySpec> specs;
  for (const std::string& policy : test::everyPolicy()) {
    const PolicySpec spec = parsePolicy(policy);
    if (spec.info().needsFuture || spec.keepsHistory() || spec.info().name == "plru") continue;
    if (spec.writeRules() == WriteRules{}) specs.push_back(spec);
  }
  return specs;
}

// An operation, a block and the bytes that a write would store.
using Call = std::tuple<std::uint8_t, std::uint8_t, std::uint16_t>;

void checkBytes(const PolicySpec& spec, std::uint32_t frames, const std::vector<Call>& calls) {
  constexpr Block blocks = 12;
  Disk disk({.blocks = blocks, .blockSize = 2});
  BlockCache cache(disk, spec, frames);
  std::vector<Bytes> written(blocks, Bytes(2));
  Bytes buffer(2);
  for (const auto& [choice, number, value] : calls) {
    const Block block = number % blocks;
    const int operation = choice % 16;
    if (operation < 7) {
      cache.read(block, buffer);
      RC_ASSERT(buffer == written[block]);
    } else if (operation < 14) {
      written[block] = {static_cast<std::byte>(value), static_cast<std::byte>(value >> 8)};
      cache.write(block, written[block]);
    } else {
      operation == 14 ? cache.sync() : cache.flush();
      for (Block each = 0; each < blocks; ++each) {
        disk.read(each, buffer);
        RC_ASSERT(buffer == written[each]);
      }
    }
  }
}

TEST(BlockCache, ReadsReturnTheLastWriteAndAfterASyncOrFlushTheDiskAloneHoldsIt) {
  for (const PolicySpec& spec : livePolicies()) {
    SCOPED_TRACE(spec.text());
    test::checkSeeded(100, [&](std::uint8_t size, const std::vector<Call>& calls) {
      std::uint32_t frames = size % 8;
      while (spec.whyInvalid(frames)) ++frames;
      checkBytes(spec, frames, calls);
    });
  }
}

TEST(BlockCache, ABadBlockOrBufferIsNamedAndChangesNothing) {
  Disk disk;
  BlockCache cache(disk, parsePolicy("esc"), 1);
  const Bytes stored(512, std::byte{7});
  cache.write(5, stored);
  const Counters before = cache.counters();
  Bytes buffer(512);
  Bytes tooShort(511);
  const auto outside = ThrowsMessage<Error>(AllOf(HasSubstr("1000"), HasSubstr("0 to 999")));
  const auto whyInvalid = ThrowsMessage<Error>(AllOf(HasSubstr("511 bytes"), HasSubstr("512")));
  EXPECT_THAT([&] { cache.read(1000, buffer); }, outside);
  EXPECT_THAT([&] { cache.write(1000, buffer); }, outside);
  EXPECT_THAT([&] { disk.write(1000, buffer); }, outside);
  EXPECT_THAT([&] { cache.read(6, tooShort); }, whyInvalid);
  EXPECT_THAT([&] { cache.write(5, tooShort); }, whyInvalid);
  EXPECT_EQ(cache.counters(), before);
  cache.read(5, buffer);
  EXPECT_EQ(buffer, stored);
  EXPECT_EQ(disk.clock(), 0U);
}

TEST(BlockCache, RefusesThePolicyThatNeedsTheFutureAndPagesThatAreNoBlocks) {
  EXPECT_THROW(totalsOf(test::traceOf("1"), "min", 3), UsageError);
  EXPECT_THAT([] { totalsOf(test::traceOf("1 apple"), "lru", 3); },
              ThrowsMessage<Error>(HasSubstr("apple")));
}

TEST(DiskRun, WritesTheVictimBeforeItReadsAndDefersWrites) {
  DiskLog log;
  const DiskTotals totals = totalsOf(test::traceOf("W100 100 35 W990 sync W7"), "esc", 1, &log);
  EXPECT_THAT(log.accesses(),
              ElementsAre(DiskAccess{Op::write, 100, 30}, DiskAccess{Op::read, 35, 57},
                          DiskAccess{Op::write, 990, 173}, DiskAccess{Op::sync, 990, 193},
                          DiskAccess{Op::write, 7, 312}, DiskAccess{Op::sync, 7, 332}));
  EXPECT_EQ(totals, (DiskTotals{.reads = 2,
                                .writes = 3,
                                .hits = 1,
                                .diskReads = 1,
                                .diskWrites = 2,
                                .time = 193,
                                .readTime = 57,
                                .closingSync = 139}));
}

TEST(DiskRun, WithTheCacheOffEveryStepGoesToTheDisk) {
  const DiskTotals totals = totalsOf(test::traceOf("W100 100 flush 35"), "esc", 0);
  EXPECT_EQ(totals.writeTime, 30U);
  EXPECT_EQ(totals.readTime, 20U + 27);
  EXPECT_EQ(totals.time, 97U);
  EXPECT_EQ(totals.closingSync, 20U);
}

TEST(DiskRun, APreloadCostsNothingButItsDirtyBlocksAreWrittenBack) {
  const TracePtr trace = withPreload(test::traceOf("1 2"), test::traceOf("W50 1"));
  const DiskTotals totals = totalsOf(trace, "lru", 2);
  EXPECT_EQ(totals.hits, 1U);
  EXPECT_EQ(totals.time, 25U + 25);
}

// What the Disk page relies on to pair a step's events with its accesses.
TEST(DiskRun, OtherRulesForWritesAreRefused) {
  EXPECT_THROW(totalsOf(test::traceOf("W1 1"), "lru:write=through", 2), UsageError);
}

TEST(DiskRun, TheDiskDoesWhatTheEventsTell) {
  for (const PolicySpec& spec : livePolicies()) {
    for (std::uint64_t seed = 0; seed < 5; ++seed) {
      const TracePtr trace = test::randomTrace(seed, 300, 20);
      const std::vector<Block> blocks = diskBlocksOf(*trace, {});
      DiskLog log;
      totalsOf(trace, spec.text(), 6, &log);
      Playhead playhead(test::timelineOf(trace, spec.text(), 6));
      std::size_t count = 0;
      for (const Reference step : trace->steps()) {
        for (const Event& event : playhead.advance()) {
          const bool writes = event.kind == Event::Kind::writeBack;
          if (!writes && (event.kind != Event::Kind::load || step.isWrite())) continue;
          ASSERT_EQ(log.accesses()[count].op, writes ? Op::write : Op::read);
          ASSERT_EQ(log.accesses()[count++].block, blocks[event.page]);
        }
        count += step.hasPage() ? 0 : 1;
        ASSERT_EQ(log.countAt(playhead.position()), count) << spec.text();
      }
    }
  }
}

TEST(DiskRun, TakesAsLongAsTheCacheOfRealBytes) {
  for (const PolicySpec& spec : livePolicies()) {
    for (std::uint64_t seed = 0; seed < 6; ++seed) {
      const TracePtr trace = test::randomTrace(seed, 9000, 60);
      const std::uint32_t frames = seed == 0 && !spec.whyInvalid(0) ? 0 : 12;
      const std::vector<Block> blocks = diskBlocksOf(*trace, {});
      Disk disk(DiskModel{});
      BlockCache cache(disk, spec, frames);
      Bytes bytes(disk.model().blockSize);
      for (const Reference step : trace->steps()) {
        if (step.op() == Op::read) cache.read(blocks[step.page()], bytes);
        if (step.op() == Op::write) cache.write(blocks[step.page()], bytes);
        if (step.op() == Op::sync) cache.sync();
        if (step.op() == Op::flush) cache.flush();
      }
      const DiskTotals totals = totalsOf(trace, spec.text(), frames);
      ASSERT_EQ(totals.time, disk.clock()) << spec.text();
      cache.sync();
      ASSERT_EQ(totals.time + totals.closingSync, disk.clock()) << spec.text();
    }
  }
}

TEST(DiskRun, TheLogKnowsTheDiskAtEveryPosition) {
  Progress progress;
  const TracePtr trace = generateTrace({Pattern::random, 1500, 1000}, progress);
  DiskLog log;
  const DiskTotals totals = totalsOf(trace, "esc", 0, &log);
  for (const Position position : {0, 1, 1023, 1024, 1025, 2048, 3000}) {
    const DiskLog::Moment moment = log.after(log.countAt(position));
    EXPECT_EQ(moment.writes, std::min(position, 1500U));
    EXPECT_EQ(moment.reads + moment.writes, position);
  }
  EXPECT_EQ(log.after(3000).clock, totals.time);
}

TEST(Transfers, TooManyAreSummedUpInTheFirstLine) {
  const std::vector<Transfer> transfers{{1, Op::write, 0, 0, {0, 0}, {5, 20}},
                                        {1, Op::write, 1, 1, {5, 20}, {125, 52}},
                                        {2, Op::sync, noPage, noSlot, {125, 52}, {125, 72}}};
  EXPECT_EQ(transfersText(transfers, {}, 3),
            "Write back 5: 20 ms, no seek\nWrite back 125: 20 + 12 seek = 32 ms\n"
            "Sync: 20 ms, and the head stays");
  EXPECT_EQ(transfersText(transfers, {}, 2),
            "2 write-backs: 52 ms\nSync: 20 ms, and the head stays");
}

TEST(DiskRun, TheWorkloadsGainWhatTheLabExpects) {
  double mixedSum = 0;
  for (std::uint64_t seed = 1; seed <= 20; ++seed) {
    std::map<Pattern, DiskTotals> on;
    std::map<Pattern, double> speedUp;
    for (const Pattern workload : diskWorkloads()) {
      Recipe recipe = recipeFor(workload);
      recipe.seed = seed;
      Progress progress;
      const TracePtr trace = generateTrace(recipe, progress);
      on[workload] = totalsOf(trace, "esc", 10);
      speedUp[workload] = static_cast<double>(totalsOf(trace, "esc", 0).timeWithSync()) /
                          static_cast<double>(on[workload].timeWithSync());
    }
    EXPECT_NEAR(speedUp[Pattern::random], 1, 0.1);
    EXPECT_EQ(on[Pattern::localized].time, 0U);
    mixedSum += speedUp[Pattern::mixed];
    EXPECT_NEAR(speedUp[Pattern::adversary], 1, 0.05);
    EXPECT_EQ(on[Pattern::adversary].hits, 0U);
  }
  EXPECT_NEAR(mixedSum / 20, 2.5, 0.25);
}

}  // namespace
}  // namespace clockhand
