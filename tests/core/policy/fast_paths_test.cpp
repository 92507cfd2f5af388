// The policies' faster parts are held equal to plain ones.

#include <algorithm>
#include <numeric>

#include <gtest/gtest.h>

#include "core/base/random.h"
#include "core/engine/sweep.h"
#include "core/policy/parts/tournament.h"
#include "core/policy/registry.h"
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

void expectSameAsSingleRuns(const PolicyInfo& policy, const Trace& trace,
                            const std::vector<std::uint32_t>& sizes) {
  Progress progress;
  const Sweep result = sweep(trace, std::vector{PolicySpec(policy)}, sizes, progress);
  ASSERT_EQ(result.rows.size(), sizes.size());
  for (std::size_t i = 0; i < sizes.size(); ++i) {
    ASSERT_EQ(result.rows[i].counters, runPolicy(trace, PolicySpec(policy), sizes[i], progress))
        << policy.name << " with " << sizes[i] << " frames";
  }
}

// The traces are many times longer than the largest size, and have more pages.
TEST(AllSizes, EqualSingleRunsOnLongTracesWithWritesFlushesAndAPreload) {
  Random random(2);
  for (std::uint64_t seed = 0; seed < 300 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    std::vector<std::uint32_t> sizes(5 + random.below(seed % 4 == 0 ? 70 : 12));
    std::iota(sizes.begin(), sizes.end(), random.below(3));
    const auto preloadLength = static_cast<Position>(seed % 2 == 0 ? 0 : random.below(100));
    const TracePtr trace =
        withPreload(test::randomTrace(seed, seed % 50 == 0 ? 140'000 : 1500, 4 * sizes.back() + 4),
                    test::randomTrace(random.next(), preloadLength, 40));
    for (const PolicyInfo* policy : allPolicies()) {
      if (policy->allSizes) expectSameAsSingleRuns(*policy, *trace, sizes);
    }
  }
}

}  // namespace
}  // namespace clockhand
