#include "core/trace/detect/checks.h"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "core/base/flat_map.h"
#include "core/base/text.h"
#include "core/trace/detect/chooser.h"
#include "core/trace/detect/item_notes.h"
#include "core/trace/detect/lab_header.h"
#include "core/trace/detect/proposers.h"
#include "core/trace/detect/thresholds.h"
#include "core/trace/lab_input.h"
#include "core/trace/read/readers.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

// A line with fewer pages may be more of the header.
constexpr std::size_t leastPagesInLineAfterCount = mostSettingsInLine + 1;
// Exercises on a processor's cache have blocks of about this size.
constexpr std::uint64_t smallBlockSize = 16;
// A last number may be an end marker if it is this many times the highest page. For all nines, as
// in 999, the smaller factor is enough.
constexpr std::uint64_t endMarkFactor = 100;
constexpr std::uint64_t endMarkFactorOfNines = 3;
// Above short lines, a smaller count fits too easily by chance.
constexpr std::uint64_t leastCountAboveColumn = 12;

struct Review {
  // Offers only the alternatives that parse the sample. If none does, the reason becomes a note.
  void doubt(std::string reason, std::vector<Alternative> others) const {
    std::erase_if(others,
                  [&](const Alternative& other) { return !stepsOnSample(sample, other.options); });
    if (others.empty()) return job.input.note(std::move(reason));
    doubts.push_back({std::move(reason), std::move(others)});
  }
  Alternative only(LineNumber first, LineNumber last) const {
    ReadOptions options = sample.given;
    options.lines = {first, last};
    return {"Read only " + inLines(options.lines), options};
  }
  Alternative after(const Token& token) const {
    return only(token.line + 1, sample.given.lines.last);
  }

  const Sample& sample;
  const Head& head;
  ReadJob& job;
  std::vector<Doubt>& doubts;
};

bool mayBeLab(const Sample& sample, const ReadPlan& plan) {
  return std::holds_alternative<ListPlan>(plan.layout) &&
         (plan.format == "lab" || (plan.format == "list" && sample.given.detects()));
}

void checkLabCount(const Review& review) {
  ReadJob& job = review.job;
  if (!mayBeLab(review.sample, job.plan)) return;
  const bool isAskedFor = job.plan.format == "lab";
  if (isAskedFor && !job.bareNumbers)
    job.input.fail("Everything in the lab's input must be a whole number.");
  if (!job.bareNumbers || job.plan.pageSize) return restorePresumedHeader(job);
  const LabFit fit = likeliestLabFit(review.head, job.presumedHeader.size() + job.builder.length());
  const bool isLab =
      isAskedFor || fit.isEvident() || (fit.standsApart && fit.countDifference() == 0);
  if (!isLab || fit.header.size() != job.presumedHeader.size()) restorePresumedHeader(job);
  if (fit.header.empty()) return;
  const std::string header = inQuotes(joined(fit.header));
  if (isLab) {
    dropLabHeader(job, fit.header);
    job.plan.format = "lab";
    job.plan.layout = LabPlan{fit.header.size(), review.head.titleBytes};
    if (isAskedFor || fit.standsApart) return;
    review.doubt(header + " was read as the header of a lab file.",
                 {{"Read every item as a page", review.sample.asFormat("list")}});
  } else if (fit.isValid && fit.standsApart) {
    review.doubt(fmt::format("{} was read as pages, but may be a setting. As a lab header it gives "
                             "N = {}, but the pages after it number {}.",
                             header, fit.header.back().written(), *fit.found),
                 {review.after(fit.header.back())});
  }
}

// Courses also write "N frames" or "frames N" above the pages.
void checkOtherCount(const Review& review) {
  const auto& lines = review.head.lines;
  std::size_t numbers = 0;
  for (std::size_t line = 0;
       review.job.bareNumbers && line + 1 < lines.size() && numbers < fullLabHeader; ++line) {
    numbers += lines[line].size();
    const std::span<const Token> header = std::span(review.head.tokens).first(numbers);
    const std::uint64_t pages = review.job.builder.length() - numbers;
    const bool isConvincing =
        lines[line + 1].size() >= leastPagesInLineAfterCount || pages >= leastCountAboveColumn;
    if (numbers < 2 || numbers > fullLabHeader || !isConvincing ||
        !contains(header, std::to_string(pages), &Token::text))
      continue;
    return review.doubt(
        fmt::format("{} was read as pages, but {} pages follow it, so it may be a header.",
                    inQuotes(joined(header)), pages),
        {review.after(header.back())});
  }
}

// The last page is new, and is the only negative number or far above all the others.
void checkEndMark(const Review& review) {
  const TraceBuilder& builder = review.job.builder;
  const PageNames& names = builder.names();
  const Position length = builder.length();
  if (length < leastRowsForKinds || review.job.plan.pageSize || review.head.hasNotation ||
      names.size() < 2)
    return;
  const PageId last = names.size() - 1;
  // The page's number, without the prefix of its process.
  const auto numberOf = [&](PageId page) {
    const PageKey key = names.key(page);
    return key.name.empty() ? key
                            : integerKey(key.name.substr(key.name.rfind('/') + 1)).value_or(key);
  };
  const PageKey key = numberOf(last);
  if (builder.step(length - 1) != Reference(Op::read, last) || key.kind == PageKey::Kind::name)
    return;
  const std::uint64_t factor =
      consistsOf(names.text(last), "9") ? endMarkFactorOfNines : endMarkFactor;
  for (PageId page = 0; page < last; ++page) {
    const PageKey other = numberOf(page);
    const bool isNear =
        key.magnitude + 1 < endMarkFactor || other.magnitude > key.magnitude / factor;
    if (other.kind != PageKey::Kind::number || (key.kind == PageKey::Kind::number && isNear))
      return;
  }
  for (Position at = 0; at + 1 < length; ++at) {
    if (builder.step(at).hasPage() && builder.step(at).page() == last) return;
  }
  const std::string reason = fmt::format(
      "The last number, {}, was read as a page, but it may only mark the end.", names.text(last));
  if (review.job.lastItemLine == 0) return review.job.input.note(reason + " If so, remove it.");
  review.doubt(reason, {review.only(review.sample.given.lines.first, review.job.lastItemLine - 1)});
}

void checkLetterCase(const Review& review) {
  const PageNames& names = review.job.builder.names();
  const auto hasCapital = [](std::string_view name) {
    return std::ranges::any_of(name, [](char byte) { return byte >= 'A' && byte <= 'Z'; });
  };
  // Of two names that differ only in case, at least one has a capital.
  StringMap<PageId> capitalised;
  for (const bool withCapital : {true, false}) {
    for (PageId page = 0;
         !names.allNumbers() && page < names.size() && (withCapital || !capitalised.empty());
         ++page) {
      const std::string_view name = names.key(page).name;
      if (name.empty() || hasCapital(name) != withCapital) continue;
      const auto other = withCapital ? capitalised.try_emplace(lowercase(name), page).first
                                     : capitalised.find(name);
      if (other == capitalised.end() || other->second == page) continue;
      return review.job.input.note(
          fmt::format("{} and {} differ only in letter case, and are two pages.",
                      inQuotes(names.text(other->second)), inQuotes(name)));
    }
  }
}

void checkOnePage(const Review& review) {
  const ReadPlan& plan = review.job.plan;
  if (!plan.pageSize || review.job.builder.names().size() != 1) return;
  std::vector<Alternative> smaller;
  for (const std::uint64_t size : {exercisePageSize, smallBlockSize, std::uint64_t{1}}) {
    ReadOptions options = review.sample.given;
    options.pageSize = size;
    ReadOptions pinned = plan.options();
    pinned.pageSize = size;
    const TracePtr steps =
        size < *plan.pageSize && smaller.empty() ? stepsOnSample(review.sample, pinned) : nullptr;
    if (steps && steps->pageCount() > 1)
      smaller.push_back({"Read in pages of " + counted(size, "byte"), options});
  }
  const std::string reason =
      fmt::format("All addresses fall in one page of {}.", counted(*plan.pageSize, "byte"));
  if (smaller.empty()) return review.job.input.note(reason);
  review.doubts.push_back({reason, smaller});
}

void checkUnusedOptions(const Review& review) {
  const ReadPlan& plan = review.job.plan;
  const ReadOptions& given = review.sample.given;
  if (given.pageSize && !plan.pageSize) {
    review.doubts.push_back(
        {"The page size has no effect, because the input was read as pages, not as addresses.",
         {{"Read without a page size", given}}});
    review.doubts.back().alternatives[0].options.pageSize.reset();
  }
  if (!given.column.empty() && plan.format != "csv") {
    review.doubts.push_back(
        {"The choice of a column has no effect, because the input was not read as a table.",
         {{"Read without a column", given}}});
    review.doubts.back().alternatives[0].options.column.clear();
  }
}

void noteColumns(const Review& review) {
  const RowSample& rows = review.sample.rows();
  const Fields& fields = review.job.plan.rows()->fields;
  const auto op = fieldWith(fields, FieldRole::op);
  const std::size_t at = referenceField(fields);
  if (!review.job.plan.pageSize && rows.columns[at].heading == Heading::address &&
      fields[at].base == Base::decimal) {
    ReadOptions options = review.sample.given;
    options.pageSize = exercisePageSize;
    review.doubt(
        "Each number was read as a page, but the column seems to hold addresses. They need a page "
        "size.",
        {{"Read as addresses, in pages of " + counted(exercisePageSize, "byte"), options}});
  }
  if (rows.columns.size() == 1) return;
  review.job.input.note(
      fmt::format("The pages are from column {}, {}.", inQuotes(rows.nameOfColumn(at)),
                  op ? "the operations from " + inQuotes(rows.nameOfColumn(*op))
                     : "and no column has R or W"),
      Note::Kind::columns);
}

void noteIgnoredFields(const Review& review) {
  if (!review.job.plan.rows() || !review.sample.given.fields.empty()) return;
  const std::size_t used = review.job.plan.rows()->fields.size();
  const std::vector<Record>& rows = review.sample.rows().body;
  const auto first =
      std::ranges::find_if(rows, [&](const Record& row) { return row.width() > used; });
  if (first == rows.end()) return;
  review.job.input.note(
      fmt::format("Clockhand ignored what follows field {} of a row, such as {} on line {}.", used,
                  inQuotes(first->cells[used]), first->line));
}

template <std::string (*sentences)(const Head&)>
void noteOnItems(const Review& review) {
  if (std::string text = review.job.plan.pageSize ? "" : sentences(review.head); !text.empty())
    review.job.input.note(std::move(text));
}

struct Check {
  std::string_view formats;  // Those that it is for; all if none.
  bool onlyIfDetected;
  void (*run)(const Review&);
};

constexpr auto allChecks = std::to_array<Check>({
    {"list lab", false, checkLabCount},
    {"list", true, checkOtherCount},
    {"list fields csv", true, checkEndMark},
    {"list", false, checkLetterCase},
    {"", false, checkOnePage},
    {"", false, checkUnusedOptions},
    {"csv", false, noteColumns},
    {"address dinero fields", false, noteIgnoredFields},
    {"list", true, noteOnItems<noteOnThousands>},
    {"list", true, noteOnItems<noteOnGroupedDigits>},
    {"list words", true, noteOnItems<noteOnLoneRun>},
    {"list", false, noteOnItems<noteOnDashedPairs>},
    {"list words", true, noteOnItems<noteOnWriteMarks>},
    {"list", false, noteOnItems<noteOnRemark>},
    {"list", false, noteOnItems<noteOnOddNames>},
    {"list", false, noteOnItems<noteOnLettersInPairs>},
    {"words", true, noteOnItems<noteOnNumbersInText>},
});

}  // namespace

std::span<const Token> presumedLabHeader(const Sample& sample, const ReadPlan& plan) {
  const Head& head = sample.head;
  if (head.complete || head.hasNotation || plan.pageSize || !mayBeLab(sample, plan)) return {};
  const ListPlan& list = std::get<ListPlan>(plan.layout);
  const LabFit fit = likeliestLabFit(head);
  const bool isPlain = list.items == ListPlan::Items::numbers && list.pairs == Pairs::none &&
                       std::ranges::none_of(fit.header, [](const Token& token) {
                         return token.opened > 0 || token.hexSuffix;
                       });
  const bool isLikely = fit.isValid && fit.standsApart && fit.announced >= head.tokens.size();
  return isPlain && isLikely ? fit.header : std::span<const Token>();
}

std::vector<Doubt> checkReading(const Sample& sample, ReadJob& job) {
  std::vector<Doubt> doubts;
  for (const Check& check : allChecks) {
    const bool applies =
        check.formats.empty() || contains(split(check.formats, ' '), job.plan.format);
    if (applies && (!check.onlyIfDetected || sample.given.detects()))
      check.run({sample, sample.head, job, doubts});
  }
  return doubts;
}

}  // namespace clockhand
