#include <utility>

#include "core/check/slips/catalogue.h"
#include "core/engine/hierarchy.h"
#include "core/labs/os/os_lab.h"

namespace clockhand {
namespace {

using Part = Slip::Part;

Slip asCounting(std::string name, std::string sentence, Part part, decltype(Slip::count) count,
                std::string_view countsAs = {}) {
  return {.name = std::move(name),
          .sentence = std::move(sentence),
          .part = part,
          .count = std::move(count),
          .countsAs = countsAs};
}

// Adds two variants: the uncounted misses become hits, or are left out of the references too.
void addUncounted(Slips& slips, const std::string& name, const std::string& sentence,
                  std::uint64_t (*missesLeft)(const ReportedCounts&),
                  std::string_view countsAs = {}) {
  slips.push_back(asCounting(
      name, sentence, Part::missCount,
      [missesLeft](ReportedCounts& counts, const Problem&) {
        counts.misses = missesLeft(counts);
        counts.hits = counts.references - counts.misses;
      },
      countsAs));
  slips.push_back(asCounting(name, sentence + " They are left out of the references too.",
                             Part::missCount, [missesLeft](ReportedCounts& counts, const Problem&) {
                               counts.misses = missesLeft(counts);
                               counts.references = counts.hits + counts.misses;
                             }));
}

Slip asDirtyRule(std::string name, std::string sentence, DirtyRule rule) {
  return {.name = std::move(name),
          .sentence = std::move(sentence),
          .part = Part::dirtyBit,
          .alter = [rule](Problem& problem, Progress&) { problem.dirtyRule = rule; }};
}

Slip asWriteCount(std::string name, std::string sentence,
                  std::uint64_t (*writes)(const ReportedCounts&, const Trace&)) {
  return asCounting(std::move(name), std::move(sentence), Part::writeCount,
                    [writes](ReportedCounts& counts, const Problem& problem) {
                      counts.diskWrites = writes(counts, *problem.trace);
                    });
}

}  // namespace

std::span<const Slip> roundingSlips() {
  const auto slip = [](const char* name, Rounding rounding, std::string sentence) {
    return Slip{.name = name,
                .sentence = std::move(sentence),
                .part = Part::rounding,
                .rounding = rounding};
  };
  static const Slips slips{
      slip("Truncating", Rounding::down,
           "The last digits are cut off. Round to the nearest, as printf's %.2f does."),
      slip("Rounding up", Rounding::up,
           "The last digit is always rounded up. Round to the nearest, as printf's %.2f does. " +
               std::string(labRoundingNote)),
      slip("Integer division", Rounding::wholePercent,
           "The percentage loses its decimals. Divide in floating point."),
      slip("Integer division", Rounding::zero,
           "The ratio is always 0. Either no hit is counted, or the hits are divided by the "
           "references in whole numbers. Divide in floating point.")};
  return slips;
}

void addMissCountSlips(Slips& slips, const Problem& problem) {
  if (!problem.spec.info().variableSize) {
    addUncounted(
        slips, "First fills not counted",
        "Only evictions are counted as misses, not the loads into empty frames.",
        [](const ReportedCounts& counts) { return counts.evictions; }, "evictions");
  }
  addUncounted(slips, "Cold misses not counted",
               "The first reference to each page is not counted as a miss.",
               [](const ReportedCounts& counts) { return counts.misses - counts.coldMisses; });
  slips.push_back(asCounting(
      "Hits and misses swapped", "The misses are reported as the hits, and the hits as the misses.",
      Part::missCount,
      [](ReportedCounts& counts, const Problem&) { std::swap(counts.hits, counts.misses); }));
  slips.push_back(asCounting(
      "First fills counted as evictions",
      "Every miss is counted, also a load into an empty frame, which evicts nothing.",
      Part::missCount,
      [](ReportedCounts& counts, const Problem&) { counts.evictions = counts.misses; }, "misses"));
  if (problem.spec.levelCount() == 1) return;
  slips.push_back(asCounting("HR2 taken over NR1",
                             "The level-2 hits are divided by all references. Only the level-1 "
                             "misses reach level 2, so HR2 = NH2/NR2 with NR2 = NR1 − NH1.",
                             Part::readCount, [](ReportedCounts& counts, const Problem&) {
                               counts.level2References = counts.references;
                             }));
  slips.push_back(asCounting(
      "Level-1 hits counted in level 2",
      "Level 2 counts every reference and every hit. It should count only those that miss level 1.",
      Part::readCount, [](ReportedCounts& counts, const Problem&) {
        counts.level2References = counts.references;
        counts.level2Hits = counts.hits;
      }));
}

void addTimeSlips(Slips& slips, const Problem& problem) {
  const Hierarchy& hierarchy = problem.spec.hierarchy();
  if (!hierarchy.times) return;
  // Adds a slip that subtracts `each` from the time for every event that `count` counts.
  const auto add = [&](const char* name, const char* sentence, Part part,
                       std::uint64_t ReportedCounts::* count, Duration each) {
    if (each == Duration{}) return;
    slips.push_back(
        asCounting(name, sentence, part, [count, each](ReportedCounts& counts, const Problem&) {
          counts.time -= std::min(counts.time, counts.*count * each.inThousandths());
        }));
  };
  const Times& times = *hierarchy.times;
  add("The hit time left out of a miss",
      "A miss takes only its own time. Here every reference pays the hit time, and a miss pays "
      "more. Courses differ on this.",
      Part::hitTime, &ReportedCounts::misses, times.hit);
  add("No second try after a fault",
      "After a page fault the TLB is not asked again. Here the access starts anew. Courses differ "
      "on this.",
      Part::retryTime, &ReportedCounts::misses, times.tlb);
  add("The page table takes no time",
      "A TLB miss should pay for one more access to memory, which reads the page table.",
      Part::hitTime, &ReportedCounts::tlbMisses, times.hit);
  if (!hierarchy.levels.empty()) return;
  add("Writes take no time",
      "What is written back, or written through, should pay the time of a write.", Part::writeTime,
      &ReportedCounts::diskWrites, times.write);
}

void addWriteSlips(Slips& slips) {
  slips.push_back(
      asDirtyRule("The dirty bit lost on a hit",
                  "A read that hits makes a dirty page clean, often because the page is taken out "
                  "and put back as a new entry. It should stay dirty until it is written back.",
                  DirtyRule::lostOnHit));
  slips.push_back(asDirtyRule("The dirty bit kept for the next page",
                              "A new page takes over the dirty bit of the victim in its frame. A "
                              "page that is loaded by a read should start clean.",
                              DirtyRule::keptForNextPage));
  slips.push_back(asDirtyRule(
      "A write hit does not set the dirty bit",
      "Only a write that misses makes the page dirty. A write that hits should do so too.",
      DirtyRule::notSetOnHit));
  slips.push_back(asDirtyRule("A write miss does not set the dirty bit",
                              "Only a write that hits makes the page dirty. A page that is loaded "
                              "by a write should start dirty.",
                              DirtyRule::notSetOnLoad));

  slips.push_back(asCounting(
      "Every miss counted as a disk read",
      "A write that misses reads the disk too. In paging it must, so give such a figure with "
      "--misses. In the disk-cache lab it should read nothing.",
      Part::readCount,
      [](ReportedCounts& counts, const Problem&) { counts.diskReads += counts.writeMisses; }));
  slips.push_back(
      asWriteCount("Write-through",
                   "Every write goes to the disk at once. It should only mark the page dirty, to "
                   "be written at its eviction, a sync or a flush.",
                   [](const ReportedCounts&, const Trace& trace) { return trace.writeCount(); }));
  slips.push_back(
      asWriteCount("Dirty pages counted at the end",
                   "The pages that are still dirty at the end are counted as written, as if a "
                   "closing sync followed. Only those that were really written back should count.",
                   [](const ReportedCounts& counts, const Trace&) {
                     return counts.diskWrites + counts.dirtyAtEnd;
                   }));
  slips.push_back(asWriteCount(
      "Clean victims written back",
      "Every eviction is counted as a write. Only a dirty victim needs to be written back.",
      [](const ReportedCounts& counts, const Trace&) { return counts.evictions; }));
}

}  // namespace clockhand
