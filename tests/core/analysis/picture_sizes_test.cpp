// A picture has fewer sizes than a table, and must show the same lines.

#include <algorithm>
#include <cmath>

#include <gmock/gmock.h>

#include "core/analysis/measurement.h"
#include "core/base/lists.h"
#include "core/engine/sweep.h"
#include "core/policy/registry.h"
#include "core/scenario/hierarchy_settings.h"
#include "core/trace/generate/generate.h"

namespace clockhand {
namespace {

Study studyOf(Pattern pattern, std::string_view policies, std::uint64_t count = 500'000) {
  Progress progress;
  const Recipe recipe{.pattern = pattern, .count = count, .pages = 3000};
  return {.traces = {{"", generateTrace(recipe, progress)}}, .policies = parsePolicies(policies)};
}

StudyResult measure(Study study, Study::Detail detail) {
  Progress progress;
  study.detail = detail;
  return Measurement(study, {}).run(progress);
}

std::vector<std::uint32_t> sizesOf(const StudyResult::Run& run) {
  return transformed(run.bySize, &SizeCurve::value_type::first);
}

// From the line to the point, on a plot of 380 × 230 pixels that goes from 0 to 100 %.
double pixelsBetween(const SizeCurve& line, std::uint32_t size, const Counters& counters) {
  const auto x = [&](std::uint32_t at) { return 380.0 * at / line.rbegin()->first; };
  const auto y = [](const Counters& at) {
    return 230 * static_cast<double>(at.hits) / static_cast<double>(at.references);
  };
  const auto right = line.upper_bound(size);
  const auto left = std::prev(right);
  const double width = x(right->first) - x(left->first);
  const double height = y(right->second) - y(left->second);
  return std::abs(width * (y(counters) - y(left->second)) - height * (x(size) - x(left->first))) /
         std::hypot(width, height);
}

TEST(PictureSizes, AreFewExactAndCloseToTheLineOfTheTable) {
  for (const Pattern pattern : {Pattern::zipf, Pattern::loop, Pattern::hotCold, Pattern::phases}) {
    const Study study = studyOf(pattern, "fifo,arc,lfu,sieve,min");
    const StudyResult table = measure(study, Study::Detail::table);
    const StudyResult picture = measure(study, Study::Detail::picture);
    EXPECT_EQ(picture.comparison->rival, table.comparison->rival);
    EXPECT_EQ(picture.comparison->counts, table.comparison->counts);
    for (std::size_t run = 0; run < study.policies.size(); ++run) {
      SCOPED_TRACE(std::string(infoOf(pattern).name) + " " + study.policies[run].text());
      const SizeCurve& line = picture.runs[run].bySize;
      // One pass gives every size of MIN.
      const std::size_t all = table.runs[run].bySize.size();
      EXPECT_LE(line.size(), study.policies[run] == optimalPolicy() ? all : all / 2 - 1);
      for (const auto& [size, counters] : table.runs[run].bySize) {
        if (line.contains(size)) {
          EXPECT_EQ(line.at(size), counters);
        } else {
          EXPECT_LT(pixelsBetween(line, size, counters), 2) << size;
        }
      }
    }
  }
}

TEST(PictureSizes, FollowTheLinesOfLevelsToo) {
  Study study = studyOf(Pattern::zipf, "clock");
  const HierarchySettings below{.levels = {parseLevel("lru:size=900")}};
  study.policies = {study.policies[0].within(hierarchyOf(below, study.firstTrace()))};
  const auto secondLevel = [&](Study::Detail detail) {
    SizeCurve line = measure(study, detail).runs[0].bySize;
    for (auto& [size, counters] : line) counters = *countersOf(counters, Level::second);
    return line;
  };
  const SizeCurve table = secondLevel(Study::Detail::table);
  const SizeCurve line = secondLevel(Study::Detail::picture);
  EXPECT_LT(line.size(), table.size() / 2);
  for (const auto& [size, counters] : table) {
    EXPECT_LT(line.contains(size) ? 0 : pixelsBetween(line, size, counters), 2) << size;
  }
}

TEST(PictureSizes, LeaveOutAStartOnlyIfTheAxisHidesIt) {
  Study study = studyOf(Pattern::zipf, "fifo");
  Progress progress;
  study.traces[0].trace = generateTrace(
      {.pattern = Pattern::zipf, .count = 500'000, .pages = 3000, .skew = 1.3}, progress);
  const auto sizesUpTo = [&](std::uint32_t most) {
    const StudyResult result = measure(study, Study::Detail::picture);
    return std::ranges::count_if(sizesOf(result.runs[0]),
                                 [&](std::uint32_t size) { return size <= most; });
  };
  study.frames = 1000;
  const auto hidden = sizesUpTo(10);
  study.yAxis = YAxis::zero;
  EXPECT_LT(hidden, sizesUpTo(10));
}

TEST(PictureSizes, AShortTraceAndSizesThatWereAskedForKeepThemAll) {
  Study asked = studyOf(Pattern::uniform, "clock");
  asked.sizes = parseChartSizes("100..3000:100");
  EXPECT_EQ(sizesOf(measure(asked, Study::Detail::picture).runs[0]), asked.sizes);
  const Study brief = studyOf(Pattern::uniform, "clock", 20'000);
  EXPECT_EQ(measure(brief, Study::Detail::picture).runs[0].bySize,
            measure(brief, Study::Detail::table).runs[0].bySize);
}

TEST(PictureSizes, ACacheWithSetsHasAPowerOfTwoOfThem) {
  const Study study = studyOf(Pattern::uniform, "lru:ways=3", 20'000);
  EXPECT_THAT(sizesOf(measure(study, Study::Detail::screen).runs[0]),
              testing::ElementsAre(3, 6, 12, 24, 48, 96, 192, 384, 768, 1536, 3072));
  EXPECT_GT(measure(study, Study::Detail::table).runs[0].bySize.size(), 50);
}

}  // namespace
}  // namespace clockhand
