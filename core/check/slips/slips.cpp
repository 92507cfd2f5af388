#include "core/check/slips/slips.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/check/slips/faulty_caches.h"
#include "core/check/slips/misreadings.h"
#include "core/policy/registry.h"
#include "core/trace/lab_input.h"

namespace clockhand {
namespace {

using Slips = std::vector<Slip>;

Slip asPolicy(std::string name, std::string sentence, const PolicySpec& spec) {
  return {.name = std::move(name),
          .sentence = std::move(sentence),
          .run =
              [spec](const Problem& problem, Progress& progress) {
                return countsOf(*problem.trace, spec, problem.frames, progress);
              },
          .policy = spec};
}

Slip asCounting(std::string name, std::string sentence, decltype(Slip::count) count) {
  return {.name = std::move(name), .sentence = std::move(sentence), .count = std::move(count)};
}

Slip asReading(std::string name, std::string sentence, TracePtr (*read)(const Trace&, Progress&)) {
  return {std::move(name), std::move(sentence), [read](const Problem& problem, Progress& progress) {
            return read(*problem.trace, progress);
          }};
}

// Where a policy offers a choice, courses differ.
void addOtherOptions(Slips& slips, const PolicySpec& spec) {
  for (const OptionInfo& option : spec.info().options) {
    const std::string& ours = spec.value(option.name);
    for (const std::string_view choice : option.choices) {
      if (choice == ours) continue;
      PolicySpec other = spec;
      other.set(option.name, choice);
      if (option.name == "load-bit") {
        slips.push_back(asPolicy(
            "The other load bit",
            fmt::format("A new page is loaded with reference bit {}, where it should get {}. "
                        "Courses differ on this.",
                        choice, ours),
            other));
      } else {
        slips.push_back(asPolicy(fmt::format("The other {} rule", option.name),
                                 fmt::format("The option {} is {}, not {}. Courses differ on this.",
                                             option.name, choice, ours),
                                 other));
      }
    }
  }
}

void addSecondChanceSlips(Slips& slips) {
  for (const std::string_view bit : {"1", "0"}) {
    slips.push_back(asPolicy(
        "The other second chance",
        fmt::format("This is the textbook's second chance, a queue with reference bits (loaded as "
                    "{}) that counts as Clock does. The lab's is a FIFO list in front of an LRU "
                    "list.",
                    bit),
        parsePolicy(fmt::format("second-chance-queue:load-bit={}", bit))));
  }
  slips.push_back({.name = "The halves split the wrong way",
                   .sentence = "With an odd size the FIFO list gets the extra frame. It should get "
                               "size/2, rounded down, and the LRU list the rest.",
                   .run = [](const Problem& problem, Progress& progress) {
                     const std::uint32_t half = problem.frames / 2;
                     return countsOfHalves(*problem.trace, {problem.frames - half, half}, progress);
                   }});
  slips.push_back(asPolicy("A hit in the FIFO half moves the page",
                           "The page goes to the front, so the whole cache counts as LRU does. A "
                           "hit in the FIFO list should move nothing.",
                           parsePolicy("lru")));
  slips.push_back(
      {.name = "A hit in the LRU half stays there",
       .sentence = "The page goes to the front of the LRU list. It should go to the front "
                   "of the FIFO list.",
       .run = [](const Problem& problem, Progress& progress) {
         const std::uint32_t half = problem.frames / 2;
         return countsOfHalves(*problem.trace, {half, problem.frames - half, true}, progress);
       }});
}

Slips ruleSlips(const PolicySpec& spec) {
  Slips slips;
  addOtherOptions(slips, spec);
  const std::string_view name = spec.info().name;
  if (name == "fifo") {
    slips.push_back(asPolicy("FIFO refreshed on a hit",
                             "A hit makes the page the newest, which turns FIFO into LRU. In FIFO "
                             "a hit changes nothing.",
                             parsePolicy("lru")));
  } else if (name == "lru" || name == "one-level-mru") {
    slips.push_back(asPolicy("Not refreshed on a hit",
                             "A hit leaves the page where it is, which gives FIFO. A hit should "
                             "make it the most recently used.",
                             parsePolicy("fifo")));
    slips.push_back(asPolicy("The wrong end evicted",
                             "The most recently used page is evicted. It should be the least "
                             "recently used.",
                             parsePolicy("evict-mru")));
  } else if (name == "clock" || name == "second-chance-queue") {
    slips.push_back(asPolicy("The other second chance",
                             "This is the OS lab's second chance, a FIFO list in front of an LRU "
                             "list, not the one with reference bits.",
                             parsePolicy("second-chance")));
  } else if (name == "second-chance") {
    addSecondChanceSlips(slips);
  } else if (spec.info().twoLevels) {
    slips.push_back(
        {.name = "Level 2 not refreshed on a level-1 hit",
         .sentence = "A level-1 hit moves the item in level 1 only. It should go to the top "
                     "of both levels.",
         .run = [](const Problem& problem, Progress& progress) {
           const auto level1 = problem.spec.number("l1").value_or((problem.frames + 1) / 2);
           return countsOfStaleLevel2(*problem.trace, static_cast<std::uint32_t>(level1),
                                      problem.frames, progress);
         }});
  }
  return slips;
}

// Misses that are not counted either pass for hits or leave the total too.
void addUncounted(Slips& slips, const std::string& name, const std::string& sentence,
                  std::uint64_t (*missesLeft)(const Counts&)) {
  slips.push_back(asCounting(name, sentence, [missesLeft](Counts& counts, const Problem&) {
    counts.misses = missesLeft(counts);
    counts.hits = counts.references - counts.misses;
  }));
  slips.push_back(asCounting(name, sentence + " They are left out of the references too.",
                             [missesLeft](Counts& counts, const Problem&) {
                               counts.misses = missesLeft(counts);
                               counts.references = counts.hits + counts.misses;
                             }));
}

void addCountingSlips(Slips& slips) {
  addUncounted(slips, "First fills not counted",
               "Only evictions are counted as misses, not the loads into empty frames.",
               [](const Counts& counts) { return counts.evictions; });
  addUncounted(slips, "Cold misses not counted",
               "The first reference to each page is not counted as a miss.",
               [](const Counts& counts) { return counts.misses - counts.coldMisses; });
  slips.push_back(asCounting(
      "Hits and misses swapped", "The misses are reported as the hits, and the hits as the misses.",
      [](Counts& counts, const Problem&) { std::swap(counts.hits, counts.misses); }));
}

void addWordSlips(Slips& slips) {
  slips.push_back(asReading("Case folded",
                            "Words that differ only in letter case are taken for one. “The” and "
                            "“the” are two words.",
                            withCaseFolded));
  const std::string name = "Control bytes taken for spaces";
  const std::string rule = " Only space, tab, line feed, carriage return and form feed part words.";
  slips.push_back(
      asReading(name, "Words are also split at bytes such as 0x1E, as Java's Scanner does." + rule,
                splitAsScannerDoes));
  slips.push_back(
      asReading(name, "Words are split at every control byte." + rule, splitAtControlBytes));
}

void addDiskSlips(Slips& slips) {
  slips.push_back(asCounting("A read on a write miss",
                             "A write that misses first reads the block from the disk. It "
                             "replaces the whole block, so it need read nothing.",
                             [](Counts& counts, const Problem&) {
                               if (counts.disk) counts.disk->reads += counts.disk->writeMisses;
                             }));
  slips.push_back(asCounting("Write-through",
                             "Every write goes to the disk at once. It should only mark the block "
                             "dirty, to be written at its eviction, a sync or a flush.",
                             [](Counts& counts, const Problem& problem) {
                               if (counts.disk) counts.disk->writes = problem.trace->writeCount();
                             }));
  slips.push_back(asCounting("A closing sync counted",
                             "The blocks that are still dirty at the end are counted as written.",
                             [](Counts& counts, const Problem&) {
                               if (counts.disk) counts.disk->writes += counts.disk->dirtyAtEnd;
                             }));
}

// A zeroed frame either answers for page 0 while it is empty, or is run as if it held it.
void addEmptyFrameSlips(Slips& slips) {
  slips.insert(slips.end(), 2, emptyFrameSlip());
  slips[slips.size() - 2].run = [](const Problem& problem, Progress& progress) {
    const TracePtr rest = withoutEarlyZeros(*problem.trace, problem.frames, progress);
    Counts counts = countsOf(*rest, problem.spec, problem.frames, progress);
    counts.hits += problem.trace->referenceCount() - counts.references;
    counts.references = problem.trace->referenceCount();
    return counts;
  };
  slips.back().read = [](const Problem& problem, Progress&) {
    return withZeroPreloaded(problem.trace);
  };
}

bool hasWords(const PageNames& names) {
  for (PageId page = 0; page < names.size(); ++page) {
    if (names.key(page).kind == PageKey::Kind::name) return true;
  }
  return false;
}

Slip resized(std::string name, int change) {
  return {.name = std::move(name),
          .sentence = "Look at the test for a full cache, and at where it stands.",
          .run = [change](const Problem& problem, Progress& progress) {
            return countsOf(*problem.trace, problem.spec, problem.frames + change, progress);
          }};
}

}  // namespace

Slip emptyFrameSlip() {
  return {"An empty frame taken for page 0",
          "Frames that start as 0 make page 0 a hit before it is loaded. Mark empty frames in "
          "another way, such as -1."};
}

std::vector<Slip> slipsFor(const Problem& problem) {
  Slips slips = ruleSlips(problem.spec);
  addCountingSlips(slips);
  if (problem.spec.info().twoLevels) {
    slips.push_back(asCounting(
        "HR2 taken over NR1",
        "The level-2 hits are divided by all references. Only the level-1 misses reach level 2, "
        "so HR2 = NH2/NR2 with NR2 = NR1 − NH1.",
        [](Counts& counts, const Problem&) { counts.level2References = counts.references; }));
  }
  if (problem.trace->writeCount() > 0) addDiskSlips(slips);
  if (hasWords(problem.trace->names())) {
    addWordSlips(slips);
  } else if (problem.trace->names().find("0")) {
    addEmptyFrameSlips(slips);
  }
  return slips;
}

std::vector<Slip> programSlipsFor(const PolicySpec& spec) {
  // MIN's ties change no hit.
  Slips slips = spec.info().needsFuture ? Slips() : ruleSlips(spec);
  if (spec.info().name == "clock") {
    slips.push_back({.name = "The hand stays on the new page",
                     .sentence = "After a replacement the hand should move on to the next frame.",
                     .run = [](const Problem& problem, Progress& progress) {
                       return countsOfRestingHand(*problem.trace, problem.frames,
                                                  problem.spec.value("load-bit") == "1", progress);
                     }});
  }
  addCountingSlips(slips);
  slips.push_back(resized("The cache holds one page too many", 1));
  slips.push_back(resized("The cache holds one page too few", -1));
  for (std::size_t number = 0; number < labPolicyNames.size(); ++number) {
    const PolicySpec other = parsePolicy(labPolicyNames[number]);
    if (other == spec) continue;
    slips.push_back(asPolicy(
        "Another algorithm",
        fmt::format("These are the answers of algorithm {}, {}.", number, other.title()), other));
  }
  return slips;
}

std::vector<SlipSet> slipSets(std::span<const Slip> slips) {
  std::vector<SlipSet> sets(1);
  for (const Slip& slip : slips) sets.push_back({&slip});
  for (std::size_t i = 0; i < slips.size(); ++i) {
    for (const Slip& second : slips.subspan(i + 1)) {
      const Slip& first = slips[i];
      const bool clash =
          first.name == second.name || (first.run && second.run) || (first.count && second.count);
      if (!clash) sets.push_back({&first, &second});
    }
  }
  return sets;
}

std::optional<Counts> SlipRunner::counts(const SlipSet& slips, Progress& progress) {
  SlipSet beforeCounting = slips;
  std::erase_if(beforeCounting, [](const Slip* slip) { return slip->count != nullptr; });
  auto found = std::ranges::find(runs_, beforeCounting, &decltype(runs_)::value_type::first);
  if (found == runs_.end()) {
    found = runs_.emplace(found, beforeCounting, run(beforeCounting, progress));
  }
  std::optional<Counts> counts = found->second;
  for (const Slip* slip : slips) {
    if (counts && slip->count) slip->count(*counts, problem_);
  }
  return counts;
}

std::optional<Counts> SlipRunner::run(const SlipSet& slips, Progress& progress) const {
  try {
    Problem seen = problem_;
    for (const Slip* slip : slips) {
      if (slip->read) seen.trace = slip->read(seen, progress);
    }
    for (const Slip* slip : slips) {
      if (slip->run) return slip->run(seen, progress);
    }
    return countsOf(*seen.trace, seen.spec, seen.frames, progress);
  } catch (const UsageError&) {
    if (slips.empty()) throw;
    return std::nullopt;
  }
}

}  // namespace clockhand
