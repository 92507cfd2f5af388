#include "core/check/program/cases.h"

#include <algorithm>
#include <cassert>
#include <set>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/random.h"
#include "core/labs/os/os_lab.h"
#include "core/scenario/pane.h"

namespace clockhand {
namespace {

using Pages = std::vector<std::uint64_t>;

Random randomOf(const Assignment& assignment, std::uint64_t stream) {
  return Random(assignment.seed == 0 ? stream : Random(assignment.seed).next() + stream);
}

// Pages from 1 to `highest`. One reference in three repeats a recent one, as programs do.
Pages seededPages(Random random, std::size_t length, std::uint64_t highest) {
  Pages pages(length);
  for (std::size_t i = 0; i < length; ++i) {
    const bool repeats = i > 0 && random.below(3) == 0;
    const std::uint64_t recent = std::min<std::uint64_t>(i, highest / 2 + 1);
    pages[i] = repeats ? pages[i - 1 - static_cast<std::size_t>(random.below(recent))]
                       : 1 + random.below(highest);
  }
  return pages;
}

// Fills the cache, uses its pages again, and overflows it in the last `tail` references.
// An even seed starts with page 0, if there is one.
Pages overflowing(const Assignment& assignment, std::uint64_t seed, std::uint64_t frames,
                  std::size_t length, std::size_t tail) {
  assert(frames > 0);
  const std::uint64_t first = assignment.layout.endsWithZero() ? 1 : seed % 2;
  const std::uint64_t count = std::min(frames + frames / 2 + 1, assignment.pageLimit - first);
  Random random = randomOf(assignment, seed + frames);
  Pages pages;
  for (std::uint64_t i = 0, next = frames; i < length; ++i) {
    // The next in turn, any page, or one that came lately.
    const std::uint64_t choices[] = {next, random.below(count),
                                     next + random.below(8) * (count - 1)};
    std::uint64_t page = first == 0 ? i % frames : random.below(frames);
    if (i < frames) page = i;
    if (i + tail >= length) page = choices[i + tail == length ? 0 : random.below(3)];
    next += page == next ? 1 : 0;
    pages.push_back(first + page % count);
  }
  return pages;
}

// The highest page, and pages that differ from page 1 in a single bit.
Pages highPages(std::uint64_t limit) {
  Pages pages{limit - 1, 1, limit - 1};
  for (std::uint64_t bit = 1ULL << 63; bit > 1; bit /= 2) {
    if (bit + 1 < limit) pages.insert(pages.end(), {bit + 1, 1});
  }
  return pages;
}

// Fits the pages to the assignment, and adds the writes and the addresses.
TestCase caseOf(const Assignment& assignment, std::uint32_t frames, const Pages& pages) {
  const InputLayout& layout = assignment.layout;
  TestCase testCase{assignment.sizeNear(frames)};
  Random random = randomOf(assignment, pages.size() + frames);
  for (const std::uint64_t page :
       std::span(pages).first(std::min<std::size_t>(pages.size(), assignment.maxReferences))) {
    TestCase::Use& use = testCase.uses.emplace_back();
    const bool allowed = page == 0 ? !layout.endsWithZero() : page < assignment.pageLimit;
    use.page = allowed ? page : 1 + page % (assignment.pageLimit - 1);
    use.write = layout.hasWrites() && random.below(3) == 0;
    use.readsFirst = use.write && layout.hasModifies() && random.below(3) == 0;
    if (!layout.hasAddresses()) continue;
    // One in four is the page's first or last byte.
    const std::uint64_t size = layout.pageSize();
    use.offset = static_cast<std::uint32_t>(random.below(4) == 0 ? random.below(2) * (size - 1)
                                                                 : random.below(size));
  }
  return testCase;
}

// About as many frames as the cache will really use.
std::uint32_t framesInUse(const Assignment& assignment, std::uint32_t frames) {
  const std::uint32_t size = assignment.sizeNear(frames);
  return size == unlimitedFrames ? frames : std::min(size, 2 * largestLabSize);
}

bool evicts(const Assignment& assignment, const TestCase& input) {
  Progress progress;
  return countsOf(assignment.problemOf(input), progress).evictions > 0;
}

TestCase overflowingCase(const Assignment& assignment, std::uint32_t frames, std::uint64_t seed) {
  // MIN gets a short tail, since a naive one scans all frames and the rest of the input at each
  // eviction. Seed 0 has one eviction, so that later errors cannot cancel one in filling the cache.
  const std::size_t longestTail = seed == 0                            ? 1
                                  : assignment.spec.info().needsFuture ? 20 + 20'000 / frames
                                                                       : 600;
  const std::size_t room = assignment.maxReferences - std::min(frames, assignment.maxReferences);
  const std::size_t tail = std::min({40 + std::size_t{3} * frames, longestTail, room - room / 3});
  std::size_t length = std::size_t{2} * frames + tail;
  while (length > 300 && length < 1'000'000 && 1'000'000 % length != 0) ++length;
  length = std::min<std::size_t>(length, assignment.maxReferences);
  return caseOf(assignment, frames, overflowing(assignment, seed, frames, length, tail));
}

// Adds cases until most inputs evict at each tested size, as far as the limits allow.
void addOverflowingCases(const Assignment& assignment, std::vector<TestCase>& cases) {
  constexpr std::size_t mostSizesTestedInFull = 16;
  std::set<std::uint32_t> sizes{assignment.sizes.back()};
  for (const TestCase& input : cases) sizes.insert(input.frames);
  if (assignment.sizes.size() <= mostSizesTestedInFull)
    sizes.insert(assignment.sizes.begin(), assignment.sizes.end());
  sizes.erase(unlimitedFrames);
  for (const std::uint32_t size : sizes) {
    // Two of the long inputs never evict.
    int surplus =
        -(size == assignment.sizeNear(2) ? 1 : 0) - (size == assignment.sizeNear(4) ? 1 : 0);
    for (const TestCase& input : cases) {
      if (input.frames == size) surplus += evicts(assignment, input) ? 1 : -1;
    }
    for (std::uint64_t seed = 0; surplus++ <= 0 || (size > 8 && seed < 3); ++seed) {
      TestCase input = overflowingCase(assignment, size, seed);
      if (evicts(assignment, input)) addOnce(cases, std::move(input));
    }
  }
}

}  // namespace

std::vector<TestCase> shortCases(const Assignment& assignment) {
  std::vector<TestCase> cases;
  const auto add = [&](std::uint32_t frames, const Pages& pages) {
    addOnce(cases, caseOf(assignment, frames, pages));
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
  add(64, seededPages(randomOf(assignment, 64), 23, 9));                   // Never full.
  add(2, highPages(assignment.pageLimit));

  // Up to 300 references, or a divisor of a million, even a float rounds the ratio rightly.
  // Where the assignment allows only short inputs, more of them make up for it.
  const std::uint64_t rounds = assignment.maxReferences < 60 ? 4 : 1;
  for (std::uint64_t round = 0; round < rounds; ++round) {
    for (const std::uint32_t frames : {1, 2, 3, 4, 5, 6, 7, 8, 17}) {
      const std::uint32_t used = framesInUse(assignment, frames);
      const std::size_t length = std::min(61 + 14 * used, 300 + used + used / 8);
      add(frames, seededPages(randomOf(assignment, frames + 100 * round), length,
                              round % 2 == 0 ? 2 * used + 1 : used + 2));
    }
  }
  const std::uint32_t medium = framesInUse(assignment, labSampleFrames);
  add(labSampleFrames,
      seededPages(randomOf(assignment, labSampleFrames), 1000, medium * 13 / 8 + 1));
  addOverflowingCases(assignment, cases);
  std::ranges::stable_sort(cases, {}, &TestCase::length);
  return cases;
}

std::vector<TestCase> longCases(const Assignment& assignment) {
  std::vector<TestCase> cases;
  const auto addRepeated = [&](std::uint32_t frames, const Pages& pages, std::uint32_t length) {
    cases.push_back(caseOf(assignment, frames, pages));
    cases.back().repeatedTo = length;
  };
  const std::uint32_t most = assignment.maxReferences;
  if (most <= 1000) return cases;
  // A hit count times 10,000 overflows 32 bits at about 215,000.
  addRepeated(2, {1}, std::min(most, 300'000U));
  addRepeated(4, assignment.sizeNear(4) < 3 ? Pages{2} : Pages{1, 2, 3}, most);
  const std::uint32_t medium = framesInUse(assignment, labSampleFrames);
  cases.push_back(
      caseOf(assignment, labSampleFrames,
             seededPages(randomOf(assignment, 1), std::min(most, 1'000'000U), 8 * medium + 16)));
  // Every frame of the largest cache is replaced several times.
  const std::uint32_t largest = assignment.sizes.back();
  const std::size_t length = (largest / 1250 + 1) * std::size_t{10'000};
  if (largest > medium && length <= most && !assignment.spec.info().needsFuture) {
    cases.push_back(
        caseOf(assignment, largest, overflowing(assignment, 0, largest, length, length - largest)));
  }
  return cases;
}

std::vector<TestCase> casesOf(const Assignment& assignment, const Trace& trace,
                              std::string_view name, std::span<const std::uint32_t> sizes) {
  const InputLayout& layout = assignment.layout;
  const auto refuse = [&](std::string_view reason) {
    throw Error(fmt::format("{} cannot be an input of the program, because {}.", name, reason));
  };
  if (!trace.preload().empty()) refuse("every test starts with an empty cache");
  if (layout.hasReferencesInCommand() && trace.length() > assignment.maxReferences)
    refuse("it is too long for one word of a command");
  std::vector<TestCase::Use> uses;
  uses.reserve(trace.length());
  for (Position index = 0; index < trace.length(); ++index) {
    const Reference step = trace.steps()[index];
    if (!step.hasPage()) refuse("it has a sync or a flush");
    const PageKey key = trace.names().key(step.page());
    if (key.kind != PageKey::Kind::number)
      refuse(fmt::format("its page '{}' is no number from 0 up", trace.names().text(step.page())));
    if (key.magnitude == 0 && layout.endsWithZero()) refuse("its page 0 would end the input");
    if (key.magnitude > UINT64_MAX / layout.pageSize())
      refuse("its pages have no address of 64 bits");
    const std::uint64_t offset =
        layout.hasAddresses() ? trace.address(index).value_or(0) % layout.pageSize() : 0;
    uses.push_back(
        {key.magnitude, static_cast<std::uint32_t>(offset), step.isWrite() && layout.hasWrites()});
  }
  return transformed(sizes, [&](std::uint32_t frames) { return TestCase{frames, uses}; });
}

TestCase longAddressCase(Assignment assignment) {
  assignment.pageLimit = INT64_MAX / assignment.layout.pageSize();
  return caseOf(assignment, 2, highPages(assignment.pageLimit));
}

TestCase discriminatingCase(Assignment assignment, std::uint32_t frames) {
  assignment.pageLimit = assignment.maxReferences = UINT32_MAX;
  const std::size_t used = framesInUse(assignment, frames);
  return caseOf(assignment, frames, seededPages(Random(1), 500 + 10 * used, 2 * used + 1));
}

}  // namespace clockhand
