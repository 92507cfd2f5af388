#include "core/trace/detect/sample.h"

#include <algorithm>

#include "core/base/text.h"
#include "core/trace/detect/delimiter.h"
#include "core/trace/detect/row_shape.h"
#include "core/trace/detect/thresholds.h"
#include "core/trace/syntax/groups.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

// A sync, a flush, a checkpoint or a comment.
bool isBetweenRows(const Record& row) {
  const std::string_view first = row.cells.front();
  if (startsComment(first)) return true;
  return row.width() == 1 && (consistsOf(first, "*[]") || usualMeaning(first) > Meaning::write);
}

bool isWholeNumber(const std::string& cell) {
  return parseItem(cleaned(cell)).isNumeric();
}

// The header names a column of pages, or stands above numbers.
std::optional<Record> headerAmong(std::span<const Record> rows, char delimiter,
                                  const ReadOptions& given) {
  const bool isSaidToBeTable = !given.column.empty() || lowercase(given.format) == "csv";
  // Spaces also separate the words of a title.
  const bool mayBeTitle = delimiter == anySeparator && !isSaidToBeTable;
  std::optional<Record> unknown;
  for (std::size_t at = 0; at < std::min(rows.size(), mostTitleLines); ++at) {
    const Record& row = rows[at];
    const std::span<const Record> below = rows.subspan(at + 1);
    if (isWholeNumber(row.cells.front())) break;
    const std::size_t known = countIf(row.cells, isKnownHeading);
    if (std::ranges::any_of(row.cells, isWholeNumber) ||
        !(below.empty() ? known > 1 && row.text.find_first_of(",;\t") < row.text.size()
                        : fitUnder(row, below))) {
      continue;
    }
    const std::size_t forPages = pageColumns(row).size();
    if (columnNamed(row, given.column) ||
        (mayBeTitle ? forPages == 1 && known == row.width() : forPages > 0))
      return row;
    const auto isName = [](const std::string& cell) {
      return parseItem(cell).isBareName() && !looksNumeric(cell) && !isOperationWord(cell);
    };
    if (!unknown && !mayBeTitle && row.width() > 1 && countIf(row.cells, isName) == row.width() &&
        !startsComment(row.text) && !below.empty() && hasNumericCell(below.front()) &&
        holdsForMost(below, hasNumericCell)) {
      unknown = row;
    }
  }
  return unknown;
}

std::unique_ptr<Input> linesOfSample(const Input& whole, std::string_view text, LineRange lines) {
  auto input = std::make_unique<Input>(whole, text);
  input->keepLines(lines);
  return input;
}

}  // namespace

RowSample::RowSample(const Head& head, const Messages& messages, const ReadOptions& given)
    : delimiter(delimiterOf(head.text, messages)),
      rows(rowsOf(head.text, messages, delimiter, sampledRows)),
      coversInput(head.whole && rows.size() < sampledRows),
      header(headerAmong(rows, delimiter, given)) {
  std::erase_if(rows, isBetweenRows);
  body = header ? std::vector(std::ranges::upper_bound(rows, header->line, {}, &Record::line),
                              rows.end())
                : rowsOfCommonShape(rows);
  const auto reaching = [&](std::size_t width) {
    return countIf(body, [&](const Record& row) { return row.width() >= width; });
  };
  const auto hasNextColumn = [&] {
    return header ? columns.size() < header->width()
                  : !body.empty() && nearlyAll(reaching(columns.size() + 1), body.size());
  };
  while (columns.size() < mostColumns && hasNextColumn())
    columns.push_back(columnOf(body, columns.size()));
  evenWidth = hardlyAny(reaching(columns.size() + 1), body.size());

  findHeadings();
  if (!given.column.empty()) {
    const std::uint64_t number = parseUnsigned(given.column).value_or(0);
    pageColumn = header ? columnNamed(*header, given.column) : std::nullopt;
    if (number >= 1 && number <= columns.size()) pageColumn = static_cast<std::size_t>(number - 1);
  }
  if (pageColumn >= columns.size()) pageColumn.reset();
}

void RowSample::findHeadings() {
  // A line of names is evidence for the roles, even if it alone would not make a table.
  const Record* names = header ? &*header : above().empty() ? nullptr : &above().back();
  if (names && (header || names->width() == columns.size())) {
    for (std::size_t at = 0; at < columns.size(); ++at)
      columns[at].heading = headingOf(names->cells[at]);
    if (const auto named = pageColumns(*names); !named.empty()) pageColumn = named.front();
  }
  // A name that precedes the field in every row, as in pid=4, serves as a heading too.
  for (std::size_t at = 1; !header && at < columns.size() && body.size() >= leastRowsForKinds;
       ++at) {
    const FieldColumn& key = columns[at - 1];
    if (key.distinct != 1 || key.kind != FieldColumn::Kind::names || key.words.front().size() == 1)
      continue;
    // "Access" and "time" may as well be words of a sentence.
    const Heading heading = headingOf(key.words.front());
    if (heading != Heading::maybeOperation && heading != Heading::other)
      columns[at].heading = heading;
    if (!pageColumn && columns[at].heading <= Heading::address) pageColumn = at;
  }
}

bool RowSample::isRegular() const {
  return !body.empty() && isTheRule(body.size(), rows.size() - above().size() - below().size()) &&
         (mostOf(body.size(), rows.size()) || body.size() >= leastRowsForKinds || header);
}

std::span<const Record> RowSample::above() const {
  if (body.empty()) return {};
  return {rows.begin(), std::ranges::find(rows, body.front().line, &Record::line)};
}

std::span<const Record> RowSample::below() const {
  if (body.empty()) return {};
  return {std::ranges::upper_bound(rows, body.back().line, {}, &Record::line), rows.end()};
}

std::size_t RowSample::countOf(FieldColumn::Kind kind) const {
  return static_cast<std::size_t>(std::ranges::count(columns, kind, &FieldColumn::kind));
}

std::string RowSample::nameOfColumn(std::size_t at) const {
  return header && !header->cell(at).empty() ? header->cells[at] : std::to_string(at + 1);
}

Sample::Sample(Input& opened, ReadOptions options)
    : input(opened), given(std::move(options)), head(opened, false) {}

Sample::Sample(const Sample& whole, ReadOptions options, std::string_view laterLine)
    : ownText_(whole.head.whole || laterLine.empty()
                   ? whole.head.text
                   : whole.head.text + "\n" + std::string(laterLine) + "\n"),
      ownInput_(linesOfSample(whole.input, ownText_, options.lines)),
      input(*ownInput_),
      given(std::move(options)),
      head(*ownInput_, !whole.head.whole && given.lines.last > whole.input.firstLine() +
                                                                   countLineBreaks(ownText_)) {}

const RowSample& Sample::rows() const {
  if (!rows_) rows_.emplace(head, input, given);
  return *rows_;
}

ReadOptions Sample::asFormat(std::string_view format) const {
  ReadOptions options = given;
  options.format = format;
  options.fields.clear();
  options.column.clear();
  return options;
}

ReadOptions Sample::asFields(const Fields& fields) const {
  ReadOptions options = asFormat({});
  options.fields = fieldsText(fields);
  return options;
}

}  // namespace clockhand
