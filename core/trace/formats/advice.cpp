#include "core/trace/formats/advice.h"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/trace/formats/head_columns.h"
#include "core/trace/formats/readers.h"
#include "core/trace/rows/field_words.h"
#include "core/trace/rows/list_lines.h"
#include "core/trace/syntax/characters.h"

namespace clockhand {
namespace {

constexpr std::size_t mostOfferedCases = 3;

std::string linesInWords(LineRange lines) {
  if (lines.first == lines.last) return fmt::format("line {}", lines.first);
  if (lines.last == LineRange::toTheEnd) return fmt::format("the lines from {} on", lines.first);
  return fmt::format("lines {} to {}", lines.first, lines.last);
}

Alternative onlyLines(const ReadJob& job, LineRange lines) {
  ReadOptions options = job.options;
  options.lines = lines;
  return {"Read only " + linesInWords(lines), options};
}

ReadOptions withoutLayout(ReadOptions options) {
  options.format.clear();
  options.fields.clear();
  options.column.clear();
  return options;
}

// "  line 3:  [1] 0  [2] 8003  [3] r"
std::string numberedFields(const Record& row) {
  constexpr std::size_t mostShown = 8;
  std::string text = fmt::format("\n  line {}:", row.line);
  for (std::size_t at = 0; at < std::min(row.width(), mostShown); ++at) {
    const std::string quoted = inQuotes(row.cells[at]);
    text += fmt::format("  [{}] {}", at + 1, quoted.substr(1, quoted.size() - 2));
  }
  return row.width() > mostShown ? text + "  ..." : text;
}

// Some of the lines above the rows, and the first rows.
std::string firstRowsText(const RowSample& sample) {
  std::string text;
  const std::size_t above = sample.above().size();
  for (std::size_t at = 0; at < std::min(sample.rows.size(), above + 3); ++at) {
    if (at < 4 || at >= above) text += numberedFields(sample.rows[at]);
  }
  return text;
}

}  // namespace

LineRange withoutEndMark(const ReadJob& job, LineRange lines) {
  const RowSample& sample = job.columns().sample;
  const auto isEndMark = [](const Record& row) { return row.cells.front().starts_with('-'); };
  if (job.columns().coversInput && sample.body.size() > 1 &&
      std::ranges::find_if(sample.body, isEndMark) + 1 == sample.body.end()) {
    lines.last = sample.body.back().line - 1;
  }
  return lines;
}

Alternative asFormat(const ReadJob& job, std::string format, std::string label) {
  ReadOptions options = withoutLayout(job.options);
  options.format = std::move(format);
  return {std::move(label), options};
}

Alternative asPlainList(const ReadJob& job) {
  return asFormat(job, "list", "Read every item as a page");
}

Alternative asFields(const ReadJob& job, const Fields& fields, const std::string& label) {
  ReadOptions options = withoutLayout(job.options);
  options.fields = fieldsText(fields);
  return {label.empty() ? labelOf(fields) : label, options};
}

Alternative withoutPageSize(const ReadJob& job, std::string label) {
  ReadOptions options = job.options;
  options.pageSize.reset();
  return {std::move(label), options};
}

Alternative linesFrom(const ReadJob& job, LineNumber first) {
  return onlyLines(job, {first, job.options.lines.last});
}

Alternative linesBefore(const ReadJob& job, LineNumber line) {
  return onlyLines(job, {job.options.lines.first, line - 1});
}

Alternative withLines(Alternative alternative, LineRange lines) {
  if (alternative.options.lines == lines) return alternative;
  alternative.options.lines = lines;
  alternative.label += ", in " + linesInWords(lines);
  return alternative;
}

std::optional<Reading> tryOnHead(const ReadJob& job, const ReadOptions& options,
                                 std::string_view laterLine) {
  if (job.isTrial) return std::nullopt;
  std::string text = job.head.text;
  if (!job.head.whole && !job.input.isText())
    text.erase(text.size() - text.size() % oracleRecordBytes);
  if (!job.head.whole && !laterLine.empty()) text += fmt::format("\n{}\n", laterLine);
  try {
    Input sample(job.input, text);
    sample.keepLines(options.lines);
    ReadJob trial(sample, options, ReadJob::Purpose::trial);
    return readInput(trial);
  } catch (const Error&) {
    return std::nullopt;
  }
}

Alternatives working(const ReadJob& job, Alternatives alternatives, std::string_view laterLine) {
  Alternatives kept;
  for (Alternative& alternative : alternatives) {
    const ReadOptions& options = alternative.options;
    const bool isNew = options != job.options && !contains(kept, options, &Alternative::options);
    if (isNew && tryOnHead(job, options, laterLine)) kept.push_back(std::move(alternative));
  }
  return kept;
}

Alternatives fieldAdvice(const ReadJob& job, bool likeliestOnly) {
  const HeadColumns& columns = job.columns();
  Alternatives advice;
  for (const Fields& fields : columns.guess.choices) {
    Alternatives tried =
        working(job, {withLines(asFields(job, fields), withoutEndMark(job, columns.rowLines))});
    // Without --lines, a header of unusual names would be taken for a row.
    if (tried.empty() && !columns.sample.above().empty()) {
      const LineRange lines{columns.sample.body.front().line, columns.rowLines.last};
      tried = working(job, {withLines(asFields(job, fields), lines)});
    }
    if (!tried.empty() && !contains(advice, tried[0].options, &Alternative::options)) {
      advice.push_back(tried[0]);
    }
    if (likeliestOnly) break;
  }
  return advice;
}

Alternatives lineAdvice(const ReadJob& job) {
  if (job.isTrial || !job.input.isText()) return {};
  const HeadColumns& columns = job.columns();
  Alternatives advice;
  if (!columns.guess.findsRows()) {
    const std::vector<Record>& rows = columns.sample.rows;
    for (ListBlock block : listLinesOf(rows).blocks) {
      if (block.lines.last == rows.back().line && !columns.coversInput) {
        block.lines.last = job.options.lines.last;
      }
      if (advice.size() < mostOfferedCases) advice.push_back(onlyLines(job, block.lines));
    }
  }
  if (advice.empty() && columns.sample.isRegular() && columns.rowLines != job.options.lines) {
    advice.push_back(onlyLines(job, withoutEndMark(job, columns.rowLines)));
  }
  return working(job, advice);
}

Alternatives orPlainList(const ReadJob& job, Alternatives tried) {
  for (Alternative& list : working(job, {asPlainList(job)})) tried.push_back(std::move(list));
  return tried;
}

Alternatives adviceToStopBefore(ReadJob& job, LineNumber line) {
  constexpr std::size_t nearBytes = 1024;
  constexpr std::uint64_t fewLines = 8;
  const std::uint64_t linesRead = line - job.input.firstLine();
  const std::string_view rest = job.input.buffer().peek(nearBytes);
  if (job.builder.length() == 0 || rest.size() >= nearBytes ||
      countLineBreaks(trimmed(rest)) >= std::min(fewLines, linesRead / 4 + 1) || linesRead == 0) {
    return {};
  }
  return working(job, {linesBefore(job, line)});
}

void doubt(ReadJob& job, std::string reason, Alternatives untried) {
  Alternatives tried = working(job, std::move(untried));
  if (!tried.empty()) job.reading.doubts.push_back({std::move(reason), std::move(tried)});
}

void doubtOrNote(ReadJob& job, std::string reason, Alternatives tried) {
  if (tried.empty()) return job.input.note(reason);
  job.reading.doubts.push_back({std::move(reason), std::move(tried)});
}

void failWithAdvice(const ReadJob& job, const std::string& located, Alternatives tried) {
  const Doubt advice{located, std::move(tried)};
  throw ReadError(advice.withFlags(job.options), advice, false);
}

void failAsLost(const ReadJob& job, const std::string& located, Alternatives tried) {
  const Doubt shown{located + firstRowsText(job.columns().sample), tried};
  throw ReadError(shown.withFlags(job.options) +
                      "\n--fields gives each field a role (page, address, op, process, size or "
                      "ignore), and --lines chooses the lines to read.",
                  {located, std::move(tried)}, true);
}

}  // namespace clockhand
