#include <algorithm>
#include <memory>
#include <string>

#include <gmock/gmock.h>

#include "core/base/error.h"
#include "core/base/random.h"
#include "core/engine/sweep.h"
#include "core/labs/words/two_level_cache.h"
#include "core/labs/words/word_lab.h"
#include "core/policy/registry.h"
#include "core/trace/generate/generate.h"

namespace clockhand {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;
using testing::IsSubsetOf;
using Words = std::vector<std::string>;

void putOnTop(Words& list, const std::string& word, std::size_t capacity) {
  std::erase(list, word);
  list.insert(list.begin(), word);
  if (list.size() > capacity) list.pop_back();
}

TEST(MruCache, DropsTheBottomItemAndCountsOnlyGets) {
  MruCache<std::string> cache(2);
  EXPECT_EQ(cache.add("a"), std::nullopt);
  cache.add("b");
  EXPECT_EQ(*cache.get("a"), "a");
  EXPECT_EQ(cache.add("c"), "b");
  EXPECT_EQ(cache.get("b"), nullptr);
  EXPECT_THAT(cache.items(), ElementsAre("c", "a"));
  EXPECT_EQ(cache.remove("a"), "a");
  EXPECT_EQ(cache.remove("a"), std::nullopt);
  EXPECT_EQ(cache.references(), 2U);
  EXPECT_EQ(cache.hits(), 1U);
}

TEST(MruCache, ClearedItemsAreNeitherFoundNorDropped) {
  MruCache<int> cache(2);
  cache.add(1);
  cache.add(2);
  cache.clear();
  EXPECT_THAT(cache.items(), IsEmpty());
  EXPECT_EQ(cache.get(1), nullptr);
  EXPECT_EQ(cache.add(3), std::nullopt);
  EXPECT_EQ(cache.remove(2), std::nullopt);
  EXPECT_EQ(cache.size(), 1U);
}

TEST(MruCache, HoldsAnyHashableItemAndAWriteReplacesIt) {
  using Record = std::pair<int, std::unique_ptr<int>>;
  using Hash = decltype([](const Record& record) { return std::hash<int>()(record.first); });
  using Equal = decltype([](const Record& a, const Record& b) { return a.first == b.first; });
  MruCache<Record, Hash, Equal> cache(2);
  cache.add({1, std::make_unique<int>(10)});
  cache.add({2, nullptr});
  cache.write({1, std::make_unique<int>(11)});
  EXPECT_EQ(cache.add({3, nullptr})->first, 2);
  EXPECT_EQ(*cache.get({1, nullptr})->second, 11);
}

TEST(TwoLevelCache, AgreesWithTwoPlainListsThroughEveryOperation) {
  for (std::uint64_t seed = 0; seed < 100; ++seed) {
    Random random(seed);
    const auto size2 = static_cast<std::uint32_t>(random.below(7));
    const auto size1 = static_cast<std::uint32_t>(random.below(size2 + 1));
    TwoLevelCache<std::string> cache(size1, size2);
    Words level1;
    Words level2;
    for (int step = 0; step < 200; ++step) {
      const std::string word = std::to_string(random.below(9));
      const bool cached = std::ranges::count(level2, word) > 0;
      const std::uint64_t choice = random.below(40);
      if (choice == 0) {
        cache.clear();
        level2.clear();
      } else if (choice < 8) {
        ASSERT_EQ(cache.remove(word).has_value(), cached);
        std::erase(level2, word);
      } else if (choice < 24) {
        cache.write(word);
        putOnTop(level2, word, size2);
      } else {
        ASSERT_EQ(cache.get(word) != nullptr, cached);
        if (cached) putOnTop(level2, word, size2);
      }
      std::erase_if(level1,
                    [&](const auto& kept) { return std::ranges::count(level2, kept) == 0; });
      if (std::ranges::count(level2, word) > 0) putOnTop(level1, word, size1);
      ASSERT_EQ(cache.level1().items(), level1) << seed;
      ASSERT_EQ(cache.level2().items(), level2) << seed;
      ASSERT_THAT(cache.level1().items(), IsSubsetOf(cache.level2().items()));
    }
  }
}

TEST(TwoLevelCache, CountsAsThePolicyDoes) {
  Progress progress;
  const TracePtr trace = generateTrace({Pattern::zipf, 5000, 200}, progress);
  TwoLevelCache<PageId> cache(10, 40);
  for (const Reference step : trace->steps()) {
    if (!cache.get(step.page())) cache.add(step.page());
  }
  const Counters counters = runPolicy(*trace, parsePolicy("two-level-mru:l1=10"), 40, progress);
  EXPECT_EQ(cache.references(), counters.references);
  EXPECT_EQ(cache.hits(), counters.hits);
  EXPECT_EQ(cache.level1().hits(), counters.level1Hits);
  EXPECT_EQ(cache.level2().references(), counters.references - counters.level1Hits);
  EXPECT_THROW(TwoLevelCache<int>(3, 2), UsageError);
}

TEST(WordLab, PrintsRatiosAsJavaDoes) {
  EXPECT_EQ(javaRatio(0, 19), "0.0");
  EXPECT_EQ(javaRatio(7, 7), "1.0");
  EXPECT_EQ(javaRatio(1, 20), "0.05");
  EXPECT_EQ(javaRatio(2, 19), "0.10526315789473684");
  EXPECT_EQ(javaRatio(1, 1000), "0.001");
  EXPECT_EQ(javaRatio(1, 1001), "9.99000999000999E-4");
  EXPECT_EQ(javaRatio(1, 2000), "5.0E-4");
  EXPECT_EQ(javaRatio(1, 10'000'000'000), "1.0E-10");
}

}  // namespace
}  // namespace clockhand
