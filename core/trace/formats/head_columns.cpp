#include "core/trace/formats/head_columns.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/trace/rows/groups.h"

namespace clockhand {
namespace {

// A header with names of its own may be a title with a comma in it.
char chooseDelimiter(const ReadJob& job, const std::optional<TableLayout>& table) {
  if (table && table->delimiter != ' ' && table->header->width() > 1 &&
      (!job.options.column.empty() || std::ranges::any_of(table->header->cells, isKnownHeading))) {
    return table->delimiter;
  }
  return delimiterOf(job.head.text, job.input);
}

// Groups are read as a list, and always doubted unless they are pages with their operations.
void judgeGroups(LayoutGuess& guess, const RowSample& sample) {
  const bool hasOperations =
      contains(sample.columns, FieldColumn::Kind::operations, &FieldColumn::kind);
  if (hasOperations || sample.body.empty()) return;
  guess.confidence = LayoutGuess::Confidence::doubt;
  guess.reason =
      fmt::format("Every item was read as a page, but each group such as {} may be one reference.",
                  inQuotes(sample.body.front().text));
  if (sample.columns.size() != 2) return;
  for (const char* roles : {"process,page", "page", "ignore,page"}) {
    Fields fields = parseFields(roles);
    fields.resize(2);
    guess.choices.push_back(fields);
  }
}

}  // namespace

HeadColumns::HeadColumns(const ReadJob& job)
    : table(evidentTable(job)),
      sample(job.head.text, job.input, chooseDelimiter(job, table)),
      guess(guessLayout(sample, job.options.pageSize.has_value())),
      rowLines(job.options.lines),
      coversInput(job.head.whole && sample.tookAll) {
  // "frames=4" above rows of several fields is a setting, and no label of a list.
  const bool labelsSetting = job.head.hasLabel && sample.columns.size() > 1 &&
                             sample.body.size() > 2 && !job.head.lines.empty() &&
                             sample.body.front().line > job.head.lines.front().front().line &&
                             (job.head.lines.front().size() == 1 || guess.isLost());
  const bool labelsList =
      job.head.hasLabel && !labelsSetting && !isExtraSeparator(sample.delimiter);
  if (labelsList || (job.head.hasNotation && job.head.complete)) {
    guess.confidence = LayoutGuess::Confidence::none;
  }
  if (sample.delimiter == groupsAsRows) judgeGroups(guess, sample);
  if (sample.body.empty()) return;
  const bool isList = !guess.findsRows();
  const auto isSetting = [&](const Record& row) {
    if (row.line < job.head.lineAfterTitle) return false;
    const bool isHeader = row.width() > 1 && !hasNumericCell(row);
    // In a wrapped list, a line as long as the others has a typo.
    const bool isAsLong = row.width() > 1 && row.width() == sample.columns.size();
    return !(isAsLong && (isList || isHeader));
  };
  hasSettings = std::ranges::any_of(sample.above(), isSetting);
  if (hasSettings) rowLines.first = sample.body.front().line;
  if (coversInput && std::ranges::any_of(sample.below(), isSetting)) {
    rowLines.last = sample.body.back().line;
  }
}

const FieldColumn* HeadColumns::sureColumn() const {
  if (!guess.isSure()) return nullptr;
  return &sample.columns[referenceField(guess.choices.front())];
}

}  // namespace clockhand
