#include "core/trace/generate/generate.h"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <numeric>
#include <vector>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/random.h"
#include "core/base/text.h"
#include "core/trace/generate/zipf.h"
#include "core/trace/trace_builder.h"

namespace clockhand {
namespace {

constexpr std::size_t batchLength = 8192;
constexpr std::uint64_t randomBlocks = 512;
constexpr std::uint64_t localBlocks = 10;

// A seeded permutation of the numbers below a limit, which needs no table.
class Scatter {
 public:
  Scatter(std::uint64_t limit, Random random)
      : limit_(limit),
        mask_(UINT64_MAX >> std::countl_zero((limit - 1) | 1)),
        shift_((std::popcount(mask_) + 1) / 2),
        keys_{random.next(), random.next(), random.next()} {}

  // Each round permutes the numbers up to the mask; a result past the limit goes round again.
  std::uint64_t operator()(std::uint64_t number) const {
    do {
      for (const std::uint64_t key : keys_) {
        number = ((number + key) * 0x9e3779b97f4a7c15) & mask_;
        number ^= number >> shift_;
      }
    } while (number >= limit_);
    return number;
  }

 private:
  std::uint64_t limit_;
  std::uint64_t mask_;
  int shift_;
  std::array<std::uint64_t, 3> keys_;
};

// Gives the page of the step at an index. It is asked for each index in turn.
using PageSource = std::function<std::uint64_t(std::uint64_t index)>;

PageSource hotCold(std::uint64_t pages, Random random) {
  const std::uint64_t hot = std::max<std::uint64_t>(pages / 5, 1);
  return [=](std::uint64_t) mutable {
    return random.below(5) < 4 || hot == pages ? random.below(hot)
                                               : hot + random.below(pages - hot);
  };
}

PageSource phases(const Recipe& recipe, Random random) {
  const std::uint64_t share = std::max<std::uint64_t>(recipe.pages / recipe.phases, 1);
  return [=](std::uint64_t index) mutable {
    const std::uint64_t phase = index * recipe.phases / recipe.count;
    return phase * share % recipe.pages + random.below(share);
  };
}

// The reads of a disk workload repeat its writes, by starting the random numbers again.
PageSource readBack(const Recipe& recipe, Random start, std::uint64_t localTenths) {
  return [=, random = start](std::uint64_t index) mutable {
    if (index == recipe.count) random = start;
    const bool local = random.below(10) < localTenths;
    return random.below(std::min(recipe.pages, local ? localBlocks : randomBlocks));
  };
}

// A stride that has no factor in common with the disk's size visits every block before any twice.
PageSource adversary(const Recipe& recipe, Random random) {
  const std::uint64_t blocks = recipe.pages;
  std::uint64_t stride = blocks / 2;
  while (std::gcd(stride, blocks) != 1) ++stride;
  const std::uint64_t round = std::min(recipe.count, blocks);
  const std::uint64_t first = random.below(blocks);
  return [=, block = first](std::uint64_t index) mutable {
    const std::uint64_t next = block < blocks - stride ? block + stride : block - (blocks - stride);
    return block = index % round == 0 ? first : next;
  };
}

PageSource pageSource(const Recipe& recipe, Random random) {
  const std::uint64_t pages = recipe.pages;
  switch (recipe.pattern) {
    case Pattern::uniform:
      return [=](std::uint64_t) mutable { return random.below(pages); };
    case Pattern::zipf:
      return [random, zipf = Zipf(static_cast<std::uint32_t>(pages), recipe.skew)](
                 std::uint64_t) mutable { return zipf.draw(random); };
    case Pattern::loop:
      return [=](std::uint64_t index) { return index % pages; };
    case Pattern::scan:
      return [](std::uint64_t index) { return index; };
    case Pattern::hotCold:
      return hotCold(pages, random);
    case Pattern::phases:
      return phases(recipe, random);
    case Pattern::random:
      return readBack(recipe, random, 0);
    case Pattern::localized:
      return
          [=](std::uint64_t index) { return index % recipe.count % std::min(pages, localBlocks); };
    case Pattern::mixed:
      return readBack(recipe, random, 9);
    case Pattern::adversary:
      break;
  }
  return adversary(recipe, random);
}

// Whether a reader could take the first numbers for a lab file's "N" or "size algorithm N".
bool startsLikeLabFile(std::span<const GeneratedStep> first, std::uint64_t length) {
  return length > 100 && (first[0].page == length - 1 || first[2].page == length - 3);
}

}  // namespace

void generateSteps(const Recipe& recipe,
                   const std::function<void(std::span<const GeneratedStep>)>& take,
                   Progress& progress) {
  validate(recipe);
  // Separate random streams, so that writes and scattering do not change the order of the pages.
  Random seeds(recipe.seed);
  const PageSource nextPage = pageSource(recipe, Random(seeds.next()));
  Random writes(seeds.next());
  const Scatter scatter(recipe.scatter, Random(seeds.next()));

  const bool disk = infoOf(recipe.pattern).diskWorkload;
  const bool scattered = recipe.scatter != 0 && !disk;
  const std::uint64_t length = recipe.length();
  std::vector<GeneratedStep> batch;
  for (std::uint64_t index = 0; index < length;) {
    batch.resize(static_cast<std::size_t>(std::min<std::uint64_t>(batchLength, length - index)));
    for (GeneratedStep& step : batch) {
      const bool write = disk ? index < recipe.count : writes.fraction() < recipe.writes;
      const std::uint64_t page = nextPage(index++);
      step = {scattered ? scatter(page) : page, write ? Op::write : Op::read};
    }
    take(batch);
    progress.report(static_cast<double>(index) / static_cast<double>(length));
  }
}

void generateText(const Recipe& recipe, const std::function<void(std::string_view)>& take,
                  Progress& progress) {
  constexpr std::size_t mostDigits = 20;
  std::vector<char> text(batchLength * (mostDigits + 2));
  const bool markReads = recipe.writes > 0 || infoOf(recipe.pattern).diskWorkload;
  bool first = true;
  const auto write = [&](std::span<const GeneratedStep> steps) {
    char* end = text.data();
    if (first && !markReads && startsLikeLabFile(steps, recipe.length())) *end++ = 'R';
    first = false;
    for (const GeneratedStep& step : steps) {
      if (markReads) *end++ = step.op == Op::write ? 'W' : 'R';
      end = std::to_chars(end, end + mostDigits, step.page).ptr;
      *end++ = '\n';
    }
    take({text.data(), end});
  };
  generateSteps(recipe, write, progress);
}

TracePtr generateTrace(const Recipe& recipe, Progress& progress) {
  validate(recipe);
  if (recipe.length() > defaultMaxReferences) {
    throw Error(fmt::format("{} are over the limit of {}.", counted(recipe.length(), "reference"),
                            grouped(defaultMaxReferences)));
  }
  TraceBuilder builder;
  const auto add = [&](std::span<const GeneratedStep> steps) {
    for (const GeneratedStep& step : steps) builder.add(step.op, builder.page(step.page));
  };
  generateSteps(recipe, add, progress);
  return builder.finish();
}

}  // namespace clockhand
