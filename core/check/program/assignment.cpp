#include "core/check/program/assignment.h"

#include <algorithm>
#include <bit>
#include <cassert>
#include <numeric>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/labs/os/os_lab.h"
#include "core/policy/registry.h"
#include "core/trace/lab_input.h"
#include "core/trace/trace_builder.h"

namespace clockhand {
namespace {

constexpr std::uint32_t usualMaxFrames = 64;
constexpr std::uint64_t usualMaxPages = 256;
constexpr std::uint32_t usualMaxReferences = 1'000'000;
// One command-line argument cannot hold many more.
constexpr std::uint32_t mostReferencesInCommand = 2000;

void requireCheckable(const PolicySpec& spec) {
  if (!spec.info().predictable) {
    throw UsageError(fmt::format(
        "No program can be checked against {}, since a right one may choose any victim.",
        spec.info().title));
  }
  if (spec.setsStart()) {
    throw UsageError(
        "Every test starts with an empty cache, so leave out the options bits and hand.");
  }
}

std::vector<std::uint32_t> sizesFor(const PolicySpec& spec, const InputLayout& layout,
                                    const AssignmentLimits& limits) {
  if (!layout.tellsFrames() && limits.sizes.size() != 1) {
    if (spec.info().variableSize && limits.sizes.empty()) return {unlimitedFrames};
    throw UsageError(
        "The program is never told the number of frames. Put {frames} in its command or in "
        "--input. If it always has the same number, give that with -n.");
  }
  const std::uint32_t ways = spec.ways().value_or(1);
  std::vector<std::uint32_t> sizes = limits.sizes;
  if (sizes.empty()) {
    // A size in bytes is that of a processor's cache, which has up to 64 KB.
    const auto inKilobytes = static_cast<std::uint32_t>(
        layout.tellsBytes()
            ? std::min<std::uint64_t>(65'536 / layout.pageSize(), 2 * largestLabSize)
            : 0);
    const std::uint32_t most =
        limits.maxFrames.value_or(std::max({usualMaxFrames, 4 * ways, inKilobytes}));
    sizes.resize(std::min(most, 2 * largestLabSize));
    std::iota(sizes.begin(), sizes.end(), 1);
    sizes.push_back(most);
    // Most programs take the set from the low bits of the page.
    if (spec.ways())
      std::erase_if(sizes, [&](std::uint32_t size) { return !std::has_single_bit(size / ways); });
  }
  std::erase_if(sizes, [&](std::uint32_t size) {
    return size == 0 || size > limits.maxFrames.value_or(size) ||
           spec.whyInvalid(size).has_value() || !layout.canTell(size);
  });
  if (sizes.empty()) {
    throw UsageError(fmt::format(
        "No size is left to test {} with. Allow more frames with -n or --max-frames.{}",
        spec.title(),
        layout.canTell(3) ? ""
                          : " A {kb} must be a whole number, and a :log2 needs a power of two."));
  }
  std::ranges::sort(sizes);
  return sizes;
}

std::uint64_t pagesIn(unsigned addressBits, std::uint64_t pageSize) {
  const std::uint64_t highest = UINT64_MAX >> (64 - addressBits);
  return highest < pageSize ? 1 : std::min((highest - pageSize + 1) / pageSize, UINT64_MAX - 1) + 1;
}

std::uint64_t pageLimitFor(const InputLayout& layout, const AssignmentLimits& limits,
                           std::uint32_t largestSize) {
  const std::uint64_t overflowing =
      largestSize == unlimitedFrames ? 0 : std::uint64_t{largestSize} + 3;
  if (!layout.hasAddresses()) return limits.maxPages.value_or(std::max(usualMaxPages, overflowing));
  // Valgrind traces real programs, whose addresses have up to 48 bits.
  const unsigned usualBits = limits.maxPages ? 64 : layout.isValgrinds() ? 48 : 32;
  const std::uint64_t pages = pagesIn(limits.addressBits.value_or(usualBits), layout.pageSize());
  if (pages < 2) throw UsageError("--address-bits leaves room for fewer than two pages.");
  return std::min(pages, limits.maxPages.value_or(UINT64_MAX));
}

TracePtr traceInPagesOf(const TestCase& testCase, const InputLayout& layout,
                        std::uint64_t pageSize) {
  TraceBuilder builder(highestMaxReferences);
  if (layout.hasHexAddresses()) builder.showPagesInHexadecimal();
  std::vector<PageId> round;
  for (const TestCase::Use& use :
       std::span(testCase.uses).first(std::min(testCase.uses.size(), testCase.length()))) {
    round.push_back(builder.page(layout.addressOf(use) / pageSize));
  }
  for (std::size_t index = 0; index < testCase.length(); ++index) {
    const PageId page = round[index % round.size()];
    if (!testCase[index].write || testCase[index].readsFirst) builder.add(Op::read, page);
    if (testCase[index].write) builder.add(Op::write, page);
  }
  return builder.finish();
}

}  // namespace

std::uint32_t Assignment::sizeNear(std::uint32_t frames) const {
  assert(!sizes.empty() && std::ranges::is_sorted(sizes));
  const auto found = std::ranges::lower_bound(sizes, frames);
  return found == sizes.end() ? sizes.back() : *found;
}

Problem Assignment::problemOf(const TestCase& testCase) const {
  Problem problem{traceInPagesOf(testCase, layout, layout.pageSize()), spec, testCase.frames};
  if (!layout.hasAddresses()) return problem;
  problem.rereader.pageSize = layout.pageSize();
  problem.rereader.inPagesOf = [this, &testCase](std::uint64_t pageSize, Progress&) {
    return traceInPagesOf(testCase, layout, pageSize);
  };
  return problem;
}

Assignment makeAssignment(std::string_view policy, InputLayout layout,
                          std::vector<WantedAnswer> answers, const AssignmentLimits& limits) {
  const PolicySpec spec = parsePolicy(policy);
  requireCheckable(spec);
  for (const WantedAnswer& answer : answers) {
    if (layout.hasWrites() || !answer.quantity->needsWrites()) continue;
    throw UsageError(
        fmt::format("--{} needs writes in the input. Say how one is marked, as in --each '{{page}} "
                    "{{op:R/W}}'.",
                    answer.quantity->name));
  }
  const std::vector<std::uint32_t> sizes = sizesFor(spec, layout, limits);
  const std::uint64_t pageLimit = pageLimitFor(layout, limits, sizes.back());
  const bool mayHaveLongerAddresses =
      layout.hasAddresses() && !layout.isValgrinds() && !limits.addressBits && !limits.maxPages;
  const std::uint32_t maxReferences =
      std::min(limits.maxReferences.value_or(usualMaxReferences),
               layout.hasReferencesInCommand() ? mostReferencesInCommand : UINT32_MAX);
  return {
      .title = spec.title(),
      .spec = spec,
      .layout = std::move(layout),
      .answers = std::move(answers),
      .sizes = sizes,
      .pageLimit = pageLimit,
      .maxReferences = maxReferences,
      .allowsAnyTie = spec.info().needsFuture && lowercase(policy).find("tie") == std::string::npos,
      .mayHaveLongerAddresses = mayHaveLongerAddresses};
}

Assignment osLabAssignment(std::size_t algorithm, std::span<const std::string> command,
                           AssignmentLimits limits) {
  limits.maxFrames = limits.maxFrames.value_or(largestLabSize);
  limits.maxReferences = limits.maxReferences.value_or(mostLabReferences);
  const InputLayout layout(command, fmt::format("{{frames}}\n{}\n{{count}}\n{{refs: }}", algorithm),
                           "{page}", {});
  Assignment assignment =
      makeAssignment(labPolicyNames[algorithm], layout, {{&quantityNamed("hit-ratio")}}, limits);
  assignment.title = fmt::format("Algorithm {} ({})", algorithm, assignment.title);
  assignment.isOsLab = true;
  return assignment;
}

}  // namespace clockhand
