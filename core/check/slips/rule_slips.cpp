#include <algorithm>

#include <fmt/format.h>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/check/slips/catalogue.h"
#include "core/check/slips/faulty_caches.h"
#include "core/engine/hierarchy.h"
#include "core/policy/registry.h"

namespace clockhand {
namespace {

// A policy that is easily worked in place of another.
struct Neighbour {
  std::string_view meant;  // Names, with spaces between them.
  std::string_view worked;
  std::string_view name;
  std::string_view sentence;
};

constexpr std::string_view dirtyBitIgnored =
    "The victim is chosen by its reference bit alone, which is plain Clock. Enhanced second chance "
    "also looks at the dirty bit, and prefers a clean page.";
constexpr std::string_view textbookSecondChance =
    "This is the textbook's second chance, a queue with reference bits that counts as Clock does. "
    "The lab's is a FIFO list in front of an LRU list.";

constexpr Neighbour neighbours[] = {
    {"fifo", "lru", "FIFO refreshed on a hit",
     "A hit makes the page the newest, which turns FIFO into LRU. In FIFO a hit changes nothing."},
    {"fifo", "lifo", "The wrong end evicted",
     "The page loaded last is evicted, which is LIFO. It should be the page loaded first."},
    {"lifo", "fifo", "The wrong end evicted",
     "The page loaded first is evicted, which is FIFO. It should be the page loaded last."},
    {"lifo", "evict-mru", "LIFO refreshed on a hit",
     "The page used last is evicted. It should be the page loaded last: in LIFO a hit changes "
     "nothing."},
    {"evict-mru", "lifo", "Not refreshed on a hit",
     "The page loaded last is evicted, which is LIFO. It should be the page used last."},
    {"evict-mru", "lru", "The wrong end evicted",
     "The least recently used page is evicted. It should be the most recently used."},
    {"lru one-level-mru", "fifo", "Not refreshed on a hit",
     "A hit leaves the page where it is, which gives FIFO. A hit should make it the most recently "
     "used."},
    {"lru one-level-mru", "evict-mru", "The wrong end evicted",
     "The most recently used page is evicted. It should be the least recently used."},
    {"lru-k", "lru", "Only the last use counted",
     "The victim is chosen by its last use, which is plain LRU. LRU-K goes by the k-th last use."},
    {"min", "lru", "Looking back in place of ahead",
     "The page whose last use is furthest back is evicted, which is LRU. MIN evicts the page whose "
     "next use is furthest ahead."},
    {"lfu", "mfu", "The wrong end evicted",
     "The page with the most uses is evicted, which is MFU. It should be the page with the "
     "fewest."},
    {"mfu", "lfu", "The wrong end evicted",
     "The page with the fewest uses is evicted, which is LFU. It should be the page with the "
     "most."},
    {"clock second-chance-queue", "fifo", "A hit does not set the reference bit",
     "No page then earns a second chance, so the pages leave in the order in which they came, as "
     "in FIFO. A hit should set the page's bit to 1."},
    {"clock second-chance-queue", "second-chance", "The other second chance",
     "This is the OS lab's second chance, a FIFO list in front of an LRU list, not the one with "
     "reference bits."},
    {"clock second-chance-queue", "gclock", "A counter in place of the bit",
     "Each hit adds 1, so a page can earn several chances, as in GCLOCK. A bit cannot go above 1."},
    {"clock second-chance-queue", "enhanced-second-chance", "The dirty bit considered",
     "A clean victim is preferred, which is enhanced second chance. Plain Clock looks at the "
     "reference bit alone."},
    {"gclock", "clock", "A bit in place of the counter",
     "The counter never goes above 1, or the hand clears it at once, which is plain Clock. A hit "
     "should add 1, and the hand should take away 1."},
    {"enhanced-second-chance", "clock", "The dirty bit ignored", dirtyBitIgnored},
    {"enhanced-second-chance", "clock:load-bit=0", "The dirty bit ignored", dirtyBitIgnored},
    {"second-chance", "second-chance-queue", "The other second chance", textbookSecondChance},
    {"second-chance", "second-chance-queue:load-bit=0", "The other second chance",
     textbookSecondChance},
    {"second-chance", "lru", "A hit in the FIFO half moves the page",
     "The page goes to the front, so the whole cache counts as LRU does. A hit in the FIFO list "
     "should move nothing."},
};

Slip asPolicy(std::string_view name, std::string_view sentence, const PolicySpec& spec) {
  return {.name = std::string(name),
          .sentence = std::string(sentence),
          .alter = [spec](Problem& problem, Progress&) { problem.spec = spec; },
          .policy = spec};
}

PolicySpec inSameCache(PolicySpec other, const PolicySpec& ours) {
  other.takeCacheOptions(ours);
  return other;
}

// Where a policy offers a choice, courses differ. They also differ by one on where a window ends.
std::vector<std::string> otherValues(const PolicySpec& spec, const OptionInfo& option) {
  std::vector<std::string> values(option.choices.begin(), option.choices.end());
  const auto ours =
      option.kind == OptionInfo::Kind::number ? spec.number(option.name) : std::nullopt;
  if (ours && spec.info().predictable && !option.setsStart) {
    if (*ours > option.least) values.push_back(std::to_string(*ours - 1));
    if (*ours < option.most) values.push_back(std::to_string(*ours + 1));
  }
  std::erase(values, spec.value(option.name));
  return values;
}

void addOtherOptions(Slips& slips, const PolicySpec& spec) {
  for (const OptionInfo& option : spec.info().options) {
    const std::string& ours = spec.value(option.name);
    // Courses on paging know one way to write.
    if (option.aboutWrites && !spec.ways() && !spec.hierarchy().saysBlocks &&
        spec.writeRules() == WriteRules{})
      continue;
    for (const std::string& value : otherValues(spec, option)) {
      PolicySpec other = spec;
      other.set(option.name, value);
      if (option.name == "load-bit") {
        slips.push_back(asPolicy("The other load bit",
                                 fmt::format("A new page is loaded with reference bit {}, where it "
                                             "should get {}. Courses differ on this.",
                                             value, ours),
                                 other));
      } else if (option.aboutWrites) {
        slips.push_back(
            asPolicy(option.name == "write" ? "Write-" + value
                     : value == "yes"       ? "Write allocate"
                                            : "No write allocate",
                     fmt::format("The option {} is {}, not {}.", option.name, value, ours), other));
      } else {
        slips.push_back(asPolicy(option.choices.empty()
                                     ? fmt::format("The option {} is off by one", option.name)
                                     : fmt::format("The {} rule '{}'", option.name, value),
                                 fmt::format("The option {} is {}, not {}. Courses differ on this.",
                                             option.name, value, ours),
                                 other));
      }
    }
  }
}

void addSetSlips(Slips& slips, const PolicySpec& spec) {
  slips.push_back(asPolicy("The sets ignored",
                           "Any page may take any frame. A page should stay within its own set, "
                           "which is its number mod the number of sets.",
                           spec.fullyAssociative()));
  slips.push_back(
      {.name = "Ways taken for sets",
       .sentence =
           fmt::format("The cache is divided into {0} sets. It should have {0} frames in each set.",
                       *spec.ways()),
       .alter = [](Problem& problem, Progress&) {
         problem.spec.set("ways", std::to_string(problem.frames / *problem.spec.ways()));
       }});
}

template <class Variant>
Slip asVariant(const std::string& name, const std::string& sentence,
               ReportedCounts (*countsOfVariant)(const Problem&, Variant, Progress&),
               Variant variant) {
  return {
      .name = name, .sentence = sentence, .run = [=](const Problem& problem, Progress& progress) {
        return countsOfVariant(problem, variant, progress);
      }};
}

void addFaultyCaches(Slips& slips, const PolicyInfo& policy) {
  if (policy.name == "second-chance") {
    slips.push_back(
        asVariant("The halves split the wrong way",
                  "With an odd size the FIFO list gets the extra frame. It should get size/2, "
                  "rounded down, and the LRU list the rest.",
                  countsOfHalves, HalvesFault::splitWrongWay));
    slips.push_back(
        asVariant("Both halves sized n/2",
                  "Each list gets size/2, rounded down, so with an odd size one frame is never "
                  "used. The LRU list should get all that the FIFO list leaves.",
                  countsOfHalves, HalvesFault::bothRoundedDown));
    slips.push_back(asVariant(
        "A hit in the LRU half stays there",
        "The page goes to the front of the LRU list. It should go to the front of the FIFO list.",
        countsOfHalves, HalvesFault::lruHitStays));
  } else if (policy.name == "clock" || policy.name == "second-chance-queue") {
    slips.push_back(asVariant("The hand stays on the new page",
                              "After a replacement the hand should move on to the next frame.",
                              countsOfWrongHand, HandRest::onNewPage));
    slips.push_back(asVariant(
        "The hand starts again at the first frame",
        "Every search starts at the first frame. It should go on from where the last search ended.",
        countsOfWrongHand, HandRest::onFirstFrame));
  } else if (policy.name == "lfu") {
    slips.push_back(
        asVariant("Ties go to the oldest page",
                  "Among the pages with the fewest uses, the one loaded first is evicted. "
                  "Clockhand evicts the least recently used of them. Courses differ on this.",
                  countsOfOtherLfu, LfuVariant::oldestLoaded));
    slips.push_back(asVariant("Counts kept after an eviction",
                              "A page that returns goes on with its old count. Clockhand counts "
                              "from 1 again. Courses differ on this.",
                              countsOfOtherLfu, LfuVariant::countsKept));
  } else if (policy.twoLevels) {
    slips.push_back({.name = "Level 2 not refreshed on a level-1 hit",
                     .sentence = "A level-1 hit moves the item in level 1 only. It should go to "
                                 "the top of both levels.",
                     .run = countsOfStaleLevel2});
  }
}

Slip resized(std::string name, int change) {
  return {.name = std::move(name),
          .sentence = "Look at the test for a full cache, and at where it stands.",
          .part = Slip::Part::size,
          .alter = [change](Problem& problem, Progress&) {
            if (problem.frames > 0) problem.frames += change;
          }};
}

}  // namespace

void addRuleSlips(Slips& slips, const Problem& problem) {
  const PolicySpec& spec = problem.spec;
  addOtherOptions(slips, spec);
  for (const Neighbour& neighbour : neighbours) {
    if (!contains(split(neighbour.meant, ' '), spec.info().name)) continue;
    slips.push_back(asPolicy(neighbour.name, neighbour.sentence,
                             inSameCache(parsePolicy(neighbour.worked), spec)));
  }
  if (!spec.info().variableSize) {
    slips.push_back({.name = "No page is ever evicted",
                     .sentence = "Only the first reference to each page misses, as if the cache "
                                 "had no limit. When all frames are full, a page must leave.",
                     .alter = [](Problem& seen, Progress&) {
                       seen.spec = seen.spec.fullyAssociative();
                       seen.frames = std::max(seen.frames, seen.trace->pageCount());
                     }});
  }
  if (spec.ways()) {
    addSetSlips(slips, spec);
  } else if (!problem.trace->start() && !spec.setsStart() && spec.writeRules() == WriteRules{}) {
    addFaultyCaches(slips, spec.info());
  }
}

void addOtherPolicies(Slips& slips, const Problem& problem) {
  for (const PolicyInfo* policy : allPolicies()) {
    const PolicySpec other = inSameCache(PolicySpec(*policy), problem.spec);
    const bool comparable =
        policy->predictable && policy->variableSize == problem.spec.info().variableSize;
    const bool isTwin =
        !policy->countsAs.empty() && !problem.trace->start() && !problem.spec.setsStart();
    if (!comparable || isTwin || other == problem.spec || contains(slips, other, &Slip::policy))
      continue;
    slips.push_back(asPolicy("Another policy",
                             fmt::format("These are the answers of {}.", other.title()), other));
    slips.back().mayFitByChance = true;
  }
}

void addSizeSlips(Slips& slips, const Problem& problem) {
  if (problem.frames == unlimitedFrames) return;
  slips.push_back(resized("The cache holds one page too many", 1));
  slips.push_back(resized("The cache holds one page too few", -1));
}

}  // namespace clockhand
