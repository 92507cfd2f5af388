#include "core/check/lab/cases.h"

#include <algorithm>
#include <numeric>

#include <fmt/core.h>

#include "core/base/random.h"
#include "core/policy/registry.h"
#include "core/scenario/defaults.h"
#include "core/trace/lab_input.h"
#include "core/trace/trace_builder.h"

namespace clockhand {
namespace {

using Pages = std::vector<std::uint64_t>;

constexpr std::uint32_t largestLabSize = 2048;

// Pages from 1 to `highest`. One reference in three repeats a recent one, as programs do.
Pages seededPages(std::uint64_t seed, std::size_t length, std::uint64_t highest) {
  Random random(seed);
  Pages pages(length);
  for (std::size_t i = 0; i < length; ++i) {
    const bool repeats = i > 0 && random.below(3) == 0;
    pages[i] = repeats ? pages[i - 1 - random.below(std::min<std::uint64_t>(i, highest / 2 + 1))]
                       : 1 + random.below(highest);
  }
  return pages;
}

// Fills the cache and evicts a few pages, so that even a naive MIN has little to search.
Pages justOverflowing(std::uint32_t frames) {
  Pages pages(frames);
  std::iota(pages.begin(), pages.end(), 1);
  pages.insert(pages.end(), {1, frames, frames + 1, 1, 2, frames + 2, 3, 2, frames / 2, 5, 4, 1});
  return pages;
}

}  // namespace

std::string LabCase::input() const {
  std::string text = fmt::format("{}\n{}\n{}\n", frames, algorithm, pages.size());
  for (const std::uint64_t page : pages) text.append(std::to_string(page)).push_back(' ');
  text.back() = '\n';
  return text;
}

Problem LabCase::problem() const {
  TraceBuilder builder;
  builder.addReads(pages);
  return {builder.finish(), parsePolicy(labPolicyNames[algorithm]), frames};
}

bool LabCase::hasPageZero() const {
  return std::ranges::count(pages, 0) > 0;
}

std::vector<LabCase> labCases(int algorithm) {
  std::vector<LabCase> cases;
  const auto add = [&](std::uint32_t frames, Pages pages) {
    cases.push_back({frames, algorithm, std::move(pages)});
  };
  add(2, {1});
  add(2, {0});
  add(1, {1, 1, 2, 1, 2, 2});
  add(3, {1, 0, 2, 0, 3, 4, 0, 1});
  add(2, {1, 1, 1});                    // 66.67: truncating shows.
  add(2, {1, 2, 1});                    // 33.33: rounding up shows.
  add(2, {1, 2, 1, 3, 1});              // Does a hit protect the page?
  add(2, {1, 2, 3, 1, 2, 3});           // A loop, one page too long.
  add(3, {1, 2, 1, 3, 4, 1});           // Which half has the odd frame?
  add(4, {1, 2, 1, 3, 4, 5, 1});        // Does a hit in the FIFO half move the page?
  add(4, {1, 2, 3, 4, 1, 5, 6, 7, 1});  // Where does a hit in the LRU half go?
  add(3, {1, 2, 3, 4, 2, 5, 2});        // Does a hit earn a second chance?
  add(3, {1, 2, 3, 4, 2, 3, 5, 4, 2});  // Where does the hand rest?
  add(3, {1, 3, 2, 4, 3, 2, 1});        // The lab's own example.
  add(3, {1, 2, 3, 4, 1, 2, 5, 1, 2, 3, 4, 5});
  add(3, {7, 0, 1, 2, 0, 3, 0, 4, 2, 3, 0, 3, 2, 1, 2, 0, 1, 7, 0, 1});
  add(2, {1, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17});  // Below 10%.
  add(64, seededPages(64, 23, 9));                                         // Never full.
  // Up to 300 references, or a divisor of a million, even a float rounds the ratio rightly.
  for (const std::uint32_t frames : {1, 2, 3, 4, 5, 6, 7, 8, 17}) {
    add(frames, seededPages(frames, 61 + 14 * frames, 2 * frames + 1));
  }
  add(labSampleFrames, seededPages(labSampleFrames, 1000, 200));
  add(largestLabSize, justOverflowing(largestLabSize));
  std::ranges::stable_sort(cases, {}, [](const LabCase& each) { return each.pages.size(); });
  return cases;
}

LabCase sizeZeroCase(int algorithm) {
  return {0, algorithm, {1, 1}};
}

LabCase timedCase(int algorithm) {
  return {labSampleFrames, algorithm, seededPages(1, 1'000'000, 1000)};
}

}  // namespace clockhand
