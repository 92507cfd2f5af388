#include "core/engine/chain.h"

#include <algorithm>
#include <array>

#include <fmt/format.h>
#include <gmock/gmock.h>

#include "core/base/random.h"
#include "core/engine/timeline.h"
#include "core/policy/registry.h"
#include "core/report/narration/access_path.h"
#include "core/scenario/hierarchy_settings.h"
#include "tests/core/policy/naive_cache.h"
#include "tests/support/traces.h"

namespace clockhand {
namespace {

struct Request {
  Reference step;
  std::size_t origin = 0;  // The index of the trace's step.
};

// Runs one level on all its requests, and gives those for the next. A step's first request for its
// own page sets its level, if it hits.
std::vector<Request> runNaiveLevel(test::NaiveCache& cache, const std::vector<Request>& requests,
                                   const Trace& trace, int level, std::vector<int>& hitLevels) {
  std::vector<Reference> steps;
  steps.reserve(requests.size());
  for (const Request& request : requests) steps.push_back(request.step);
  std::vector<Request> sent;
  std::size_t judged = SIZE_MAX;
  for (std::size_t at = 0; at < steps.size(); ++at) {
    const std::size_t origin = requests[at].origin;
    if (steps[at].hasPage() && trace.steps()[origin].hasPage() &&
        steps[at].page() == trace.steps()[origin].page() &&
        std::exchange(judged, origin) != origin) {
      if (hitLevels[origin] == 0 && cache.holds(steps[at].page())) hitLevels[origin] = level;
    }
    cache.step(std::span(steps).subspan(at));
    for (const Reference step : cache.sent()) sent.push_back({step, origin});
  }
  return sent;
}

std::string randomPolicy(Random& random) {
  constexpr std::array names{"lru", "fifo", "min", "clock", "plru", "lfu", "arc", "esc"};
  constexpr std::array options{"", ":ways=2", ":write=through", ":allocate=no",
                               ":ways=1:write=through:allocate=no"};
  const char* name = names.at(random.below(names.size()));
  return fmt::format("{}{}", name, options.at(random.below(options.size())));
}

void expectAccessPathsTellEveryEvent(const TimelinePtr& timeline) {
  Playhead playhead(timeline);
  const Narrator narrator(timeline->trace(), timeline->spec());
  for (Position index = 0; index < std::min<Position>(timeline->length(), 40); ++index) {
    const Replay replay = playhead.replay(index);
    std::size_t told = 0;
    for (const Substep& substep : accessPathOf(replay, narrator.substeps(replay)).substeps) {
      ASSERT_EQ(substep.begin, std::exchange(told, substep.end));
      ASSERT_TRUE(substep.sentence.ends_with('.')) << substep.sentence;
    }
    ASSERT_EQ(told, replay.events.size());
  }
}

TEST(Chain, LevelsAgreeWithNaiveCachesThatFeedEachOther) {
  Random random(1);
  for (int seed = 0; seed < 150 && !HasFailure(); ++seed) {
    const TracePtr trace = test::randomTrace(seed, 300, 60);
    HierarchySettings settings{.times = "hit=1,level2=10,miss=1000,write=100000"};
    for (int level = 0; level <= seed % 3; ++level)
      settings.levels.push_back({parsePolicy(randomPolicy(random)), std::to_string(8 << level)});
    const PolicySpec spec = parsePolicy(randomPolicy(random)).within(hierarchyOf(settings, *trace));
    SCOPED_TRACE(
        fmt::format("seed {}: {}, then {}", seed, spec.text(), settings.levels.front().text()));

    std::vector<Request> requests;
    for (const Reference step : trace->steps()) requests.push_back({step, requests.size()});
    std::vector<int> hitLevels(trace->length());
    std::vector<Counters> expected;
    std::vector<CacheLevel> levels = spec.hierarchy().levels;
    levels.insert(levels.begin(), {spec, 4});
    for (const CacheLevel& level : levels) {
      test::NaiveCache cache(level.spec, static_cast<int>(level.frames), *trace);
      requests =
          runNaiveLevel(cache, requests, *trace, static_cast<int>(expected.size()) + 1, hitLevels);
      expected.push_back(cache.counters());
    }
    std::uint64_t time = expected[0].references + 10 * expected[1].references;
    for (const Request& request : requests)
      time += !request.step.hasPage() ? 0 : request.step.isWrite() ? 100'000 : 1000;

    Progress progress;
    const ChainCounters counted = runChain(*trace, spec, 4, true, progress).counters;
    EXPECT_EQ(counted.levels, expected);
    EXPECT_EQ(totalTime(*spec.hierarchy().times, counted).whole, time);
    const auto timeline = std::make_shared<Timeline>(trace, spec, 4, progress, 16);
    Playhead playhead(timeline);
    std::uint64_t summed = 0;
    for (Position index = trace->length(); index-- > 0;) {
      ASSERT_EQ(timeline->outcomes()[index].hitLevel(), hitLevels[index]) << "step " << index;
      summed += sumOf(playhead.replay(index).time).whole;
    }
    EXPECT_EQ(summed, time);
    expectAccessPathsTellEveryEvent(timeline);
  }
}

// Each set is a list with the oldest page in front.
struct NaiveTlb {
  bool access(PageId page, std::uint64_t number) {
    std::vector<PageId>& set = sets[number % sets.size()];
    const bool hit = std::ranges::count(set, page) > 0;
    if (hit && !isLru) return true;
    std::erase(set, page);
    set.push_back(page);
    if (set.size() > ways) set.erase(set.begin());
    return hit;
  }

  std::vector<std::vector<PageId>> sets;
  std::size_t ways = 0;
  bool isLru = false;
};

TEST(Chain, ATlbAgreesWithANaiveOneThatLosesWhatMemoryEvicts) {
  constexpr std::array policies{"lru", "fifo", "min", "clock", "working-set:window=9"};
  for (std::size_t seed = 0; seed < 120 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const TracePtr trace = test::randomTrace(seed, 300, 30);
    NaiveTlb tlb{std::vector<std::vector<PageId>>(1 + seed % 2), 2 + seed % 3, seed % 4 < 2};
    const std::string text =
        fmt::format("{}:size={}{}", tlb.isLru ? "lru" : "fifo", tlb.sets.size() * tlb.ways,
                    seed % 2 == 0 ? "" : fmt::format(":ways={}", tlb.ways));
    const PolicySpec spec =
        parsePolicy(policies.at(seed % policies.size()))
            .within(
                hierarchyOf({.tlb = parseLevel(text), .times = "tlb=1,hit=20,miss=900"}, *trace));
    Progress progress;
    const auto timeline = std::make_shared<Timeline>(trace, spec, 6, progress, 16);
    test::NaiveCache memory(spec, 6, *trace);
    std::uint64_t time = 0;
    for (Position index = 0; index < trace->length(); ++index) {
      const Reference step = trace->steps()[index];
      const bool faults = step.hasPage() && !memory.holds(step.page());
      memory.step(trace->steps().subspan(index));
      for (std::vector<PageId>& set : tlb.sets)
        std::erase_if(set, [&](PageId page) { return !memory.holds(page); });
      if (!step.hasPage()) continue;
      const bool hit = tlb.access(step.page(), trace->names().key(step.page()).magnitude);
      ASSERT_EQ(timeline->outcomes()[index].has(Outcome::tlbHit), hit) << "step " << index;
      time += 21 + (hit ? 0 : 20) + (faults ? 901 : 0);
    }
    EXPECT_EQ(
        totalTime(*spec.hierarchy().times, runChain(*trace, spec, 6, false, progress).counters)
            .whole,
        time);
    expectAccessPathsTellEveryEvent(timeline);
  }
}

}  // namespace
}  // namespace clockhand
