// Only the count of the pages tells for sure which numbers the header has. So it is read along with
// them, or the likelier one is set aside, which spares renumbering the pages if that guess holds.

#include <algorithm>
#include <optional>
#include <stdexcept>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/trace/formats/advice.h"
#include "core/trace/formats/list.h"
#include "core/trace/formats/list_notes.h"
#include "core/trace/formats/list_style.h"
#include "core/trace/formats/readers.h"
#include "core/trace/formats/reading_doubts.h"
#include "core/trace/lab_input.h"

namespace clockhand {
namespace {

constexpr std::size_t shortHeader = 1;  // N
constexpr std::size_t fullHeader = 3;   // size algorithm N
// Above this, an N that fits the count of pages is no coincidence.
constexpr std::uint64_t convincingCount = 100;
// Below this, it is nothing else.
constexpr std::uint64_t leastPlausibleCount = 3;

// The input's numbers, seen as a header of `length` numbers and then pages.
class LabLayout {
 public:
  LabLayout(ReadJob& job, std::size_t length) : job_(job), length_(length) {}

  bool isValid() const {
    if (!number(length_ - 1)) return false;
    return length_ == shortHeader || (fits(0, maxFrames) && fits(1, labPolicyNames.size() - 1));
  }

  // The header has lines of its own, and the pages' first line is longer than each of them.
  bool standsApart() const {
    std::size_t numbers = 0;
    std::size_t longest = 0;
    for (const std::span<const Token> line : job_.head.lines) {
      if (numbers >= length_) return numbers == length_ && line.size() > longest;
      numbers += line.size();
      longest = std::max(longest, line.size());
    }
    return false;
  }

  std::uint64_t announced() const { return *number(length_ - 1); }
  std::uint64_t found() const { return job_.tokensSetAside + job_.builder.length() - length_; }
  std::uint64_t misfit() const {
    return std::max(announced(), found()) - std::min(announced(), found());
  }
  bool isExact() const { return isValid() && misfit() == 0; }

  bool isEvident() const {
    if (!isValid()) return false;
    if (announced() <= convincingCount) return misfit() == 0 && standsApart();
    return misfit() == 0 || (standsApart() && misfit() <= announced() / 100);
  }

  // Whether it would be evident, but for a size or an algorithm that is out of range.
  bool isFaulty() const {
    return !isValid() && number(length_ - 1) && misfit() == 0 && standsApart();
  }

  const Token& countToken() const { return job_.head.tokens[length_ - 1]; }
  std::string headerText() const {
    return inQuotes(joined(std::span(job_.head.tokens).first(length_)));
  }

  Alternative withoutHeader() const { return linesFrom(job_, countToken().line + 1); }

  // Lets the header and a few surplus pages pass the limit on references.
  void makeRoom() const {
    const bool withinLimit = isValid() && announced() <= job_.options.maxReferences;
    if (withinLimit) job_.builder.allowExtra(fullHeader + job_.options.maxReferences / 100 + 1000);
  }

  // Of several calls, the last for a valid header counts.
  void setAside() const {
    if (isValid()) job_.tokensSetAside = length_;
  }

  void checkHeader(std::string_view wayOut = {}) const {
    if (job_.head.tokens.size() < length_) {
      job_.input.fail(
          fmt::format("The input ends after {}, before the size, the algorithm and N "
                      "are complete.{}",
                      inQuotes(joined(job_.head.tokens)), wayOut));
    }
    if (length_ == fullHeader) {
      check(0, "The size", maxFrames, " That is the limit on frames.");
      check(1, "The algorithm", labPolicyNames.size() - 1, wayOut);
    }
    check(length_ - 1, "N", std::min(job_.options.maxReferences, highestMaxReferences),
          " That is the limit on references; --max-references changes it.");
  }

  // Leaves the first N pages in the job.
  void apply() const {
    checkHeader();
    const std::string& count = countToken().written();
    if (found() < announced()) {
      job_.input.fail(countToken().line,
                      fmt::format("N is {}, but the pages after it number only {}. Correct N, or "
                                  "add the missing pages.",
                                  count, found()));
    }
    if (found() > announced()) {
      job_.input.note(fmt::format("N is {}, so {} surplus {} ignored.", count, misfit(),
                                  misfit() == 1 ? "page was" : "pages were"));
    }
    if (length_ == fullHeader) {
      job_.reading.labHeader = {static_cast<std::uint32_t>(*number(0)),
                                static_cast<int>(*number(1))};
    }
    job_.reading.format = "lab";
    dropHeaderAndSurplus();
  }

 private:
  void dropHeaderAndSurplus() const {
    std::vector<LineNumber>& lines = job_.reading.firstStepLines;
    std::vector<std::uint64_t> pagesSetAside;
    for (std::size_t index = length_; index < job_.tokensSetAside; ++index) {
      lines.insert(lines.begin() + std::ssize(pagesSetAside), job_.head.tokens[index].line);
      pagesSetAside.push_back(*number(index));
    }
    const auto headerRead = static_cast<Position>(length_ - std::min(length_, job_.tokensSetAside));
    lines.erase(lines.begin(), lines.begin() + headerRead);
    if (announced() < lines.size()) lines.resize(static_cast<std::size_t>(announced()));
    job_.builder.keepOnly(pagesSetAside, headerRead, static_cast<Position>(announced()));
  }

  std::optional<std::uint64_t> number(std::size_t index) const {
    if (index >= job_.head.tokens.size()) return std::nullopt;
    return parseUnsigned(job_.head.tokens[index].text);
  }

  bool fits(std::size_t index, std::uint64_t most) const {
    return number(index) && *number(index) <= most;
  }

  void check(std::size_t index, std::string_view what, std::uint64_t most,
             std::string_view more) const {
    if (fits(index, most)) return;
    const Token& token = job_.head.tokens[index];
    job_.input.fail(token.line, fmt::format("{} must be a whole number from 0 to {}, not {}.{}",
                                            what, most, inQuotes(token.written()), more));
  }

  ReadJob& job_;
  std::size_t length_;
};

// An exact count decides first, then the line breaks, then the nearer count.
bool isLikelier(const LabLayout& one, const LabLayout& other) {
  if (one.isExact() != other.isExact()) return one.isExact();
  if (one.standsApart() != other.standsApart()) return one.standsApart();
  if (!one.isValid() || !other.isValid()) return one.isValid();
  return one.misfit() <= other.misfit();
}

void readEitherLayout(ReadJob& job) {
  const LabLayout full(job, fullHeader);
  const LabLayout brief(job, shortHeader);
  // Where only one layout is possible, an N over the limit is refused before the pages are read.
  if (!full.isValid() && !full.standsApart()) brief.checkHeader();
  if (full.isValid() && full.standsApart() && !brief.standsApart()) full.checkHeader();
  full.makeRoom();
  brief.makeRoom();
  brief.setAside();
  if (!brief.standsApart()) full.setAside();
  readListItems(job, ListPages::bareNumbers);
  const LabLayout& chosen = isLikelier(full, brief) ? full : brief;
  if (full.isExact() && brief.isExact()) {
    job.input.note(fmt::format("Both {} and {} fit as the header; {} was taken.", full.headerText(),
                               brief.headerText(), chosen.headerText()));
  }
  chosen.apply();
}

void readFullLayout(ReadJob& job) {
  const LabLayout full(job, fullHeader);
  const LabLayout brief(job, shortHeader);
  full.checkHeader(" If the input is only N and the pages, give --algorithm.");
  full.makeRoom();
  full.setAside();
  readListItems(job, ListPages::bareNumbers);
  if (brief.isExact() && !full.isExact() && !full.standsApart()) {
    job.input.fail(
        fmt::format("The input seems to be only N ({}) and the pages, without a size "
                    "and an algorithm. Give --algorithm, 0 to 4.",
                    brief.countToken().written()));
  }
  full.apply();
}

// The count has just shown whether the lab's reading works, which a sample could not.
void doubtLabHeader(ReadJob& job, const LabLayout& layout) {
  // The lab's numbers have only white space between them.
  const bool isTyped = std::ranges::any_of(job.head.tokens, &Token::punctuated);
  const bool fits = layout.isExact() && layout.announced() >= leastPlausibleCount &&
                    (!isTyped || layout.standsApart());
  if (!fits && !(layout.isValid() && layout.standsApart())) return;
  Doubt header{
      fits ? fmt::format("{} was read as pages, but would fit as the header of a lab file.",
                         layout.headerText())
           : fmt::format(
                 "{} was read as pages, but may be a setting. As a lab header it gives N = {}, but "
                 "the pages after it number {}.",
                 layout.headerText(), layout.countToken().written(), layout.found())};
  if (!fits) header.alternatives = working(job, {layout.withoutHeader()});
  if (layout.found() >= layout.announced() && layout.announced() > 0) {
    header.alternatives.push_back(asFormat(job, "lab", "Read as the OS lab's file"));
  }
  job.reading.doubts.push_back(header);
}

[[noreturn]] void failAsFaultyHeader(const ReadJob& job, const LabLayout& layout) {
  try {
    layout.checkHeader();
  } catch (const Error& error) {
    failWithAdvice(job, error.what(), working(job, {layout.withoutHeader(), asPlainList(job)}));
  }
  throw std::logic_error("A faulty lab header passed its check.");
}

}  // namespace

void readListOrLab(ReadJob& job) {
  const LabLayout full(job, fullHeader);
  const LabLayout brief(job, shortHeader);
  full.makeRoom();
  brief.makeRoom();
  const bool bareNumbers = readListItems(job, ListPages::any);
  if (!bareNumbers || (!full.isEvident() && !brief.isEvident())) {
    if (bareNumbers && full.isFaulty()) failAsFaultyHeader(job, full);
    if (bareNumbers) {
      doubtOtherFormats(job);
      if (job.reading.doubts.empty()) doubtLabHeader(job, isLikelier(full, brief) ? full : brief);
    } else if (listStyleOf(job).pairs == Pairs::none) {
      doubtColumns(job);
    }
    doubtSettings(job);
    return;
  }
  const bool isFull = full.isEvident() && (!brief.isEvident() || isLikelier(full, brief));
  const LabLayout& chosen = isFull ? full : brief;
  if (chosen.announced() <= convincingCount || !chosen.standsApart()) {
    doubt(job, fmt::format("{} was read as the header of a lab file.", chosen.headerText()),
          {asPlainList(job)});
  }
  chosen.apply();
}

void readLab(ReadJob& job) {
  if (!job.head.tokens.empty()) readEitherLayout(job);
}

Reading readLabInput(const Source& source, bool algorithmGiven, const ReadOptions& given,
                     Progress& progress) {
  Input input(source, progress, Input::Content::detect, given.encoding);
  input.keepLines(given.lines);
  const ReadOptions options{.format = "lab",
                            .maxReferences = given.maxReferences,
                            .lines = given.lines,
                            .encoding = given.encoding,
                            .notation = Notation::none};
  ReadJob job(input, options);
  job.requireText();
  if (job.head.tokens.empty()) {
    input.fail("The input is empty. It must hold the size, the algorithm, N and then N pages.");
  }
  if (algorithmGiven) {
    readEitherLayout(job);
  } else {
    readFullLayout(job);
  }
  return job.finish();
}

}  // namespace clockhand
