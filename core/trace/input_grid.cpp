#include "core/trace/input_grid.h"

#include <algorithm>
#include <span>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/base/text.h"
#include "core/trace/detect/complete_plan.h"
#include "core/trace/detect/proposers.h"
#include "core/trace/detect/thresholds.h"
#include "core/trace/program/syntax.h"
#include "core/trace/syntax/groups.h"

namespace clockhand {
namespace {

constexpr std::size_t mostLines = 200;
constexpr std::size_t mostShownBytes = 400;
constexpr std::size_t mostShownColumns = 32;

// Fills in the columns from the lines that are read, and returns what separates them.
char findColumns(InputGrid& grid, const Sample& seen) {
  const RowSample& sample = seen.rows();
  const bool isRows = oddsOfRows(seen) >= odds::plausible || !seen.given.detects();
  std::size_t count = std::min(sample.columns.size(), mostShownColumns);
  if (!isRows && (sample.body.size() < 2 || !sample.isRegular() || count == mostShownColumns)) {
    count = 0;
  }
  // A field that only some rows have, such as the data of a write.
  const auto isWider = [&](const Record& row) { return row.width() > count; };
  if (count > 0 && std::ranges::any_of(sample.body, isWider)) ++count;
  if (!seen.given.fields.empty()) count = std::max(count, parseFields(seen.given.fields).size());
  for (std::size_t at = 0; at < count; ++at) {
    Field& field = grid.operations.emplace_back(Field{FieldRole::op});
    for (const std::string& word : columnOf(sample.body, at).words) {
      if (word.find_first_of(",:") != std::string::npos) continue;
      field.words.push_back({word, likelyMeaning(word)});
    }
  }
  Candidates candidates;
  proposeRows(seen, odds::even, candidates);
  if (!candidates.empty()) {
    const Fields likeliest = completePlan(seen, candidates.front().options).rows()->fields;
    grid.likelyPages = referenceField(likeliest);
    grid.likelyRole = likeliest[*grid.likelyPages].role;
  }
  return sample.delimiter;
}

}  // namespace

Fields InputGrid::withRole(Fields fields, std::size_t column, FieldRole role) const {
  fields.resize(std::max({fields.size(), columnCount(), column + 1}));
  Field chosen{role};
  if (role == FieldRole::op && column < columnCount()) {
    chosen = operations[column];
    std::erase_if(chosen.words,
                  [](const OperationWord& own) { return usualMeaning(own.word).has_value(); });
  }
  if (chosen.isReference() && fields[column].isReference() && fields[column].base != Base::name) {
    chosen.base = fields[column].base;
  }
  for (Field& field : fields) {
    const bool isRival = field.role == role || (field.isReference() && chosen.isReference());
    if (isRival && role != FieldRole::process) field = {};
  }
  fields[column] = chosen;
  if (referenceField(fields) == fields.size() && likelyPages && likelyPages != column &&
      *likelyPages < fields.size() && fields[*likelyPages].role == FieldRole::ignore) {
    fields[*likelyPages].role = likelyRole;
  }
  // A size in bytes goes only with an address, and a count only with a page.
  if (const std::size_t at = referenceField(fields); at < fields.size()) {
    if (role == FieldRole::size) fields[at].role = FieldRole::address;
    if (role == FieldRole::count) fields[at].role = FieldRole::page;
    const FieldRole unfit = fields[at].role == FieldRole::page ? FieldRole::size : FieldRole::count;
    if (const auto extent = fieldWith(fields, unfit)) fields[*extent] = {};
    const bool needsNumbers = role == FieldRole::size || role == FieldRole::count;
    if (needsNumbers && fields[at].base == Base::name) fields[at].base = Base::detected;
  }
  return fields;
}

InputGrid inputGridOf(const Source& source, const ReadOptions& options, Progress& progress) {
  const std::unique_ptr<Input> input = openSource(source, options, progress);
  if (!input->isText()) return {};
  const std::string text = Head(*input, false).text;
  InputGrid grid;
  Buffer head(streamOf(text));
  LineReader lines(head, *input);
  for (auto line = lines.next(); line && grid.lines.size() < mostLines; line = lines.next()) {
    grid.lines.push_back({shortened(*line, mostShownBytes)});
  }

  if (options.format == "c" || (options.detects() && c::looksLikeProgram(text))) return grid;

  Input whole(*input, text);
  char delimiter = anySeparator;
  try {
    input->keepLines(options.lines);
    delimiter = findColumns(grid, Sample(*input, options));
  } catch (const Error&) {
    delimiter = findColumns(grid, Sample(whole, {}));  // The chosen lines may not exist.
  }
  if (grid.columnCount() == 0) return grid;
  for (Record& row : rowsOf(text, whole, delimiter, text.size())) {
    if (row.line > grid.lines.size()) break;
    std::vector<std::string>& shown = grid.lines[static_cast<std::size_t>(row.line - 1)].cells;
    if (!shown.empty()) continue;  // A line shows its first group.
    if (const std::size_t last = grid.columnCount() - 1; row.cells.size() > last) {
      row.cells[last] = fmt::format("{}", fmt::join(std::span(row.cells).subspan(last), " "));
      row.cells.resize(last + 1);
    }
    for (const std::string& cell : row.cells) shown.push_back(shortened(cell, mostShownBytes));
  }
  return grid;
}

}  // namespace clockhand
