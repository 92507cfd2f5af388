#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/check/slips/catalogue.h"
#include "core/check/slips/misreadings.h"
#include "core/trace/start_table.h"

namespace clockhand {
namespace {

constexpr std::string_view wordRule =
    " Space, tab, line feed, carriage return and form feed part words, and nothing else does.";

Slip asReading(const std::string& name, const std::string& sentence, const auto& read) {
  return {.name = name,
          .sentence = sentence,
          .part = Slip::Part::reading,
          .alter = [read](Problem& problem, Progress& progress) {
            problem.trace = read(*problem.trace, progress);
          }};
}

// `read` gives the steps anew from the problem's Rereader.
Slip asRereading(const std::string& name, const std::string& sentence, const auto& read) {
  return {.name = name,
          .sentence = sentence,
          .part = Slip::Part::reading,
          .alter = [read](Problem& problem, Progress& progress) {
            problem.trace =
                withPreload(read(problem.rereader, progress), preloadIn(*problem.trace));
          }};
}

Slip asSplitting(const std::string& name, std::string_view sentence, Splitting splitting) {
  return asRereading(name, fmt::format("{}{}", sentence, wordRule),
                     [splitting](const Rereader& rereader, Progress& progress) {
                       return wordsOf(rereader.text(progress), splitting, progress);
                     });
}

// Only the text tells whether a space follows the mark, which makes it a word of its own.
Slip byteOrderMarkSlip(const Problem& problem) {
  const std::string name = "The byte-order mark kept";
  const std::string sentence =
      "The file starts with an invisible byte-order mark. Java keeps it as part of the first word, "
      "and Clockhand drops it. That is no fault in your program. Save the file as UTF-8 without "
      "the mark, and the two will agree.";
  const auto reread = [](const Rereader& rereader, Progress& progress) {
    return wordsOf("\uFEFF" + rereader.text(progress), {" \t\f"}, progress);
  };
  Slip slip = problem.rereader.text ? asRereading(name, sentence, reread)
                                    : asReading(name, sentence, withByteOrderMarkKept);
  slip.harmless = true;
  return slip;
}

void addSplittingSlips(Slips& slips) {
  using enum Splitting::EmptyWords;
  const std::string name = "Words split at spaces only";
  slips.push_back(
      asSplitting(name, "Each line is split at its spaces, but not at its tabs.", {" "}));
  slips.push_back(asSplitting(name,
                              "Each line is split as by split(\" \"), so an empty line, or two "
                              "spaces in a row, gives an empty word.",
                              {" ", true, all}));
  slips.push_back(asSplitting(
      name,
      "The text is split at its spaces, so a line's last word is joined to the next line's first.",
      {" ", false}));
  slips.push_back(asSplitting(name,
                              "The whole text is split as by split(\" \"), so words are joined "
                              "across lines, and two spaces in a row give an empty word.",
                              {" ", false, all}));
  slips.push_back(asSplitting("Empty words counted",
                              "Each line is split as by split(\"\\\\s+\"), so a line that is "
                              "empty, or starts with a space, gives an empty word.",
                              {" \t\f\v", true, leading}));
}

bool hasWords(const PageNames& names) {
  for (PageId page = 0; page < names.size(); ++page) {
    if (names.key(page).kind == PageKey::Kind::name) return true;
  }
  return false;
}

// A slip that applies `misread` to each row of the starting table.
Slip asMisreadTable(std::string name, std::string sentence,
                    const std::function<void(StartRow&)>& misread) {
  return {.name = std::move(name),
          .sentence = std::move(sentence),
          .part = Slip::Part::start,
          .alter = [misread](Problem& problem, Progress& progress) {
            StartTable table = problem.trace->start()->table;
            std::ranges::for_each(table, misread);
            problem.trace = withPreload(withoutPreload(*problem.trace, progress), preloadOf(table));
          }};
}

}  // namespace

void addStartSlips(Slips& slips, const Problem& problem) {
  if (problem.trace->preload().empty()) return;
  slips.push_back({.name = "The start ignored",
                   .sentence = "The cache starts empty. It should start with the pages that the "
                               "question gives, and a reference to one of those can be a hit.",
                   .part = Slip::Part::start,
                   .alter = [](Problem& seen, Progress& progress) {
                     seen.trace = withoutPreload(*seen.trace, progress);
                     seen.spec.clearStart();
                   }});
  if (problem.spec.setsStart()) {
    slips.push_back({.name = "The starting bits and hand ignored",
                     .sentence = "The pages are there, but the reference bits and the hand are not "
                                 "those that the question gives.",
                     .part = Slip::Part::start,
                     .alter = [](Problem& seen, Progress&) { seen.spec.clearStart(); }});
  }
  if (!problem.trace->start()) return;
  if (problem.spec.laysRingByLoad(*problem.trace->start())) {
    slips.push_back(asMisreadTable(
        "The hand goes down the rows",
        "The hand meets the pages in the order of the table's rows, not in the order of their "
        "load. If your question means that, give the table a column 'frame'.",
        [frame = 0](StartRow& row) mutable { row.frame = std::to_string(++frame); }));
  }
  slips.push_back(asMisreadTable("The table's times ignored",
                                 "The first row is taken for the oldest page. The rows are only "
                                 "the frames: the times tell which page is oldest.",
                                 [](StartRow& row) { row.loaded = row.used = ""; }));
  slips.push_back(asMisreadTable("Load time and last use mixed up",
                                 "The pages are ordered by the wrong one of the table's two times.",
                                 [](StartRow& row) { std::swap(row.loaded, row.used); }));
  slips.push_back(asMisreadTable("The table's reference bits ignored",
                                 "Every page starts with the bit 1, as if it had just been loaded. "
                                 "It should start with the table's R bit.",
                                 [](StartRow& row) { row.referenced = true; }));
  slips.push_back(asMisreadTable("The table's dirty bits ignored",
                                 "Every page starts clean. It should start with the table's M bit.",
                                 [](StartRow& row) { row.dirty = false; }));
}

Slip emptyFrameSlip() {
  return {"An empty frame taken for page 0",
          "Frames that start as 0 make page 0 a hit before it is loaded. Mark empty frames in "
          "another way, such as -1."};
}

// Two variants: page 0 hits while any frame is empty, or the cache starts with page 0 in it.
void addEmptyFrameSlips(Slips& slips, const Problem& problem) {
  const PageNames& names = problem.trace->names();
  if (problem.trace->start() || hasWords(names) || !names.find("0")) return;
  slips.push_back(emptyFrameSlip());
  slips.back().run = [](const Problem& seen, Progress& progress) {
    Problem rest = seen;
    rest.trace = withoutEarlyZeros(*seen.trace, seen.frames, progress);
    ReportedCounts counts = countsOf(rest, progress);
    counts.hits += seen.trace->referenceCount() - counts.references;
    counts.references = seen.trace->referenceCount();
    return counts;
  };
  slips.push_back(emptyFrameSlip());
  slips.back().part = Slip::Part::start;
  slips.back().alter = [](Problem& seen, Progress&) { seen.trace = withZeroPreloaded(seen.trace); };
}

void addWordSlips(Slips& slips, const Problem& problem) {
  if (problem.trace->names().followByteOrderMark()) slips.push_back(byteOrderMarkSlip(problem));
  if (problem.rereader.text) addSplittingSlips(slips);
  if (!hasWords(problem.trace->names()) || problem.trace->start()) return;
  slips.push_back(asReading(
      "Case folded",
      "Words that differ only in letter case are taken for one. “The” and “the” are two words.",
      withCaseFolded));
  const std::string name = "Control bytes taken for spaces";
  slips.push_back(
      asReading(name,
                fmt::format("Words are also split at bytes such as 0x1E, as Java's Scanner does.{}",
                            wordRule),
                splitAsScannerDoes));
  slips.push_back(asReading(name, fmt::format("Words are split at every control byte.{}", wordRule),
                            splitAtControlBytes));
}

void addModifySlip(Slips& slips, const Problem& problem) {
  if (!problem.rereader.withOtherModify) return;
  const auto reread = [](const Rereader& rereader, Progress& progress) {
    return rereader.withOtherModify(progress);
  };
  slips.push_back(
      problem.rereader.modifyCountsTwice
          ? asRereading(
                "An M counted once",
                "A row with M is taken for one write. Here it should be a read and then a write.",
                reread)
          : asRereading(
                "An M counted twice",
                "A row with M (modify) is a read and then a write, as CS:APP's cache lab counts "
                "it. To count so, give M the meaning 'modify': --fields op:M=modify,address:hex.",
                reread));
}

void addPageSizeSlips(Slips& slips, const Problem& problem) {
  if (!problem.rereader.inPagesOf) return;
  const std::uint64_t ours = problem.rereader.pageSize;
  std::vector<std::uint64_t> sizes{1, 1000, 4000, 1 << 20, 1 << 21, 1 << 22};
  for (std::uint64_t size = 16; size <= 1 << 16; size *= 2) sizes.push_back(size);
  std::erase(sizes, ours);
  std::ranges::stable_sort(sizes, {}, [ours](std::uint64_t size) {
    return std::abs(std::log2(static_cast<double>(size) / static_cast<double>(ours)));
  });
  const std::string rule = fmt::format(
      "The right page size is {}, so the page number should be the address divided by {}.",
      counted(ours, "byte"), grouped(ours));
  for (const std::uint64_t size : sizes) {
    const std::string what =
        size == 1 ? "Each address is taken for a page of its own"
                  : fmt::format("The pages are taken to have {} bytes", grouped(size));
    slips.push_back(asRereading("The wrong page size", fmt::format("{}. {}", what, rule),
                                [size](const Rereader& rereader, Progress& progress) {
                                  return rereader.inPagesOf(size, progress);
                                }));
    slips.back().mayFitByChance = true;
  }
}

}  // namespace clockhand
