#include "core/trace/detect/complete_plan.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/trace/detect/lab_header.h"
#include "core/trace/detect/list_style.h"
#include "core/trace/detect/roles.h"
#include "core/trace/detect/row_shape.h"
#include "core/trace/detect/thresholds.h"
#include "core/trace/formats.h"
#include "core/trace/read/row_decoder.h"
#include "core/trace/syntax/groups.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

// Names among numbers are typos if at most one cell in this many is a name.
constexpr std::size_t cellsPerTypo = 20;
// A shorter heading, such as "id", may be the name of a page.
constexpr std::size_t leastHeadingLetters = 3;

// False for a row that is skipped, or whose operation is unknown, as a header's is.
bool hasAccess(const Fields& fields, const Record& row) {
  const auto op = fieldWith(fields, FieldRole::op);
  if (!op) return true;
  const auto meaning = fields[*op].meaningOf(plainCell(row.cell(*op)));
  return row.cell(*op).empty() || meaning == Meaning::read || meaning == Meaning::write ||
         meaning == Meaning::modify;
}

Base baseOf(const Fields& fields, const RowSample& sample) {
  const std::size_t at = referenceField(fields);
  const std::span<const Record> rows = sample.rows;
  std::vector<Record> accesses;
  for (const Record& row : rows.subspan(positionWhere(sample.above(), hasNumericCell))) {
    if (hasAccess(fields, row) && !isKnownHeading(row.cell(at))) accesses.push_back(row);
  }
  const FieldColumn column = columnOf(accesses, at);
  if (fields[at].role == FieldRole::address) {
    // One 1e among many decimal numbers is a typo.
    return column.mayBeAddresses || !hardlyAny(column.names, column.cells) ? Base::hexadecimal
                                                                           : Base::decimal;
  }
  if (column.kind == FieldColumn::Kind::hexadecimal && column.values.size() == column.cells)
    return Base::hexadecimal;
  const bool hasOneTypo = column.names == 1 && column.cells >= leastRowsForKinds;
  return column.names * cellsPerTypo <= column.cells || hasOneTypo ||
                 fieldWith(fields, FieldRole::count)
             ? Base::decimal
             : Base::name;
}

// A line that looks like the rows is never taken for a title.
bool isTitleRow(const ReadPlan& plan, const Record& row, LineNumber afterTitle) {
  const Fields& fields = plan.rows()->fields;
  const std::string_view cell = row.cell(referenceField(fields));
  const bool named = isKnownHeading(cell);
  try {
    RowDecoder(plan).decode(row);
    return named && cell.size() >= leastHeadingLetters && !looksNumeric(cell);
  } catch (const RowProblem&) {
    const auto op = fieldWith(fields, FieldRole::op);
    const bool hasOperation = op && !row.cell(*op).empty() && hasAccess(fields, row);
    if (looksNumeric(row.cells.front()) || (hasOperation && !named)) return false;
    return row.line < afterTitle || !hasNumericCell(row);
  }
}

void planRows(ReadPlan& plan, const Sample& sample, Fields fields) {
  const auto& fixed = traceFormat(plan.format).row;
  while (fields.back().role == FieldRole::ignore) fields.pop_back();
  Field& reference = fields[referenceField(fields)];
  if (reference.base == Base::detected) reference.base = baseOf(fields, sample.rows());
  if (reference.role == FieldRole::address)
    plan.pageSize = sample.given.pageSize.value_or(defaultPageSize);
  RowsPlan& layout = plan.layout.emplace<RowsPlan>(RowsPlan{.fields = std::move(fields),
                                                            .leastFields = fixed.leastFields,
                                                            .mostFields = fixed.mostFields,
                                                            .amidOutput = plan.format == "lackey"});
  if (layout.amidOutput) return;
  const RowSample& rows = sample.rows();
  layout.delimiter = rows.delimiter;
  if (rows.delimiter == groupsAsRows) layout.leastFields = layout.mostFields = rows.columns.size();
  // Where no field is said to be ignored, two rows on one line are an error.
  if (fixed.fields.empty() && plan.format != "fields" && rows.evenWidth && !rows.body.empty()) {
    layout.mostFields = rows.header ? rows.header->cells.size()
                                    : std::ranges::max(rows.body, {}, &Record::width).width();
    if (plan.format == "address")
      layout.mostFields =
          layout.fields.size() == 1 ? 1 : std::max<std::size_t>(layout.mostFields, fieldsOfAccess);
  }
  if (rows.header && plan.format == "csv") layout.mostFields = rows.header->cells.size();
  layout.hasHeader = rows.header.has_value();
  if (rows.header) layout.firstLine = rows.header->line + 1;
  // A line is no title if nothing is below it, or if the last row starts in the same way.
  for (std::size_t at = 0; !rows.header && at + 1 < std::min(rows.rows.size(), mostTitleLines) &&
                           rows.rows[at].cells.front() != rows.rows.back().cells.front() &&
                           isTitleRow(plan, rows.rows[at], sample.head.lineAfterTitle);
       ++at) {
    layout.firstLine = rows.rows[at + 1].line;
  }
}

std::size_t columnOfPages(const Sample& sample, const std::string& wanted) {
  const RowSample& rows = sample.rows();
  std::vector<std::string> names(rows.columns.size());
  for (std::size_t at = 0; at < names.size(); ++at) names[at] = rows.nameOfColumn(at);
  if (wanted != sample.given.column && contains(names, wanted)) return positionOf(names, wanted);
  if (rows.pageColumn) return *rows.pageColumn;
  if (wanted.empty() && names.size() == 1) return 0;
  if (rows.rows.empty()) sample.input.fail("The input is empty: it has no references.");
  const std::string cause =
      wanted.empty()
          ? "No column is named as the one with the pages. Name one with --column."
          : fmt::format("There is no column {}.{}", inQuotes(wanted), spellingHint(wanted, names));
  names.resize(std::min(names.size(), mostListedWords));
  sample.input.fail(
      rows.header.value_or(rows.rows.front()).line,
      fmt::format("{} The columns are {}.", cause, listed(transformed(names, inQuotes))));
}

}  // namespace

Fields tableFields(const Sample& sample, std::size_t pageColumn) {
  const RowSample& rows = sample.rows();
  Fields fields(rows.columns.size());
  fields[pageColumn] = literalReference(rows.columns[pageColumn], sample.given);
  std::size_t opColumn = pageColumn;
  RoleChoice op{fields[pageColumn], odds::fair};
  for (std::size_t at = 0; at < fields.size(); ++at) {
    if (at == pageColumn) continue;
    if (RoleChoice role = sideRoles(rows, at, fields).front();
        role.field.role == FieldRole::op && role.odds > op.odds) {
      op = std::move(role);
      opColumn = at;
    }
  }
  fields[opColumn] = op.field;
  return fields;
}

std::optional<Fields> addressFields(const Sample& sample) {
  const RowSample& rows = sample.rows();
  const Head& head = sample.head;
  const Field address{FieldRole::address, Base::hexadecimal};
  if ((head.hasLabel && !isExtraSeparator(rows.delimiter) && head.lines.front().size() > 1) ||
      head.hasNotation || !rows.isRegular())
    return std::nullopt;
  if (rows.columns.size() == 1 && head.hasOneItemPerLine() && !head.hasLabel)
    return Fields{address};
  const auto hasSeveral = [](const Record& row) { return operationsIn(row) > 1; };
  const auto isBare = [&](const Record& row) {
    return row.line > rows.body.front().line && row.width() == 1 &&
           parseAddressItem(plainCell(row.cells.front())).isNumeric();
  };
  if (rows.columns.size() < 2 || !hardlyAny(countIf(rows.body, hasSeveral), rows.body.size()) ||
      std::ranges::any_of(rows.rows, isBare)) {
    return std::nullopt;
  }
  for (const std::size_t at : {0, 1}) {
    if (rows.columns[at].kind != FieldColumn::Kind::operations) continue;
    const Field op = operationField(rows.columns[at]);
    return at == 0 ? Fields{op, address} : Fields{address, op};
  }
  return std::nullopt;
}

ReadPlan completePlan(const Sample& sample, const ReadOptions& options) {
  const FormatInfo& format = traceFormat(!options.fields.empty()   ? "fields"
                                         : !options.format.empty() ? options.format
                                         : options.column.empty()  ? "list"
                                                                   : "csv");
  ReadPlan plan{
      .format = std::string(format.name), .lines = options.lines, .encoding = options.encoding};
  const auto addressRows = format.name == "address" ? addressFields(sample) : std::nullopt;
  if (format.isBinary()) {
    plan.layout = format.binary;
    if (format.binary.offset == 0) plan.pageSize = options.pageSize;
  } else if (format.name == "c") {
    plan.layout = ProgramPlan{};
    plan.pageSize = options.pageSize.value_or(defaultPageSize);
  } else if (format.name == "words") {
    plan.layout = WordsPlan{};
  } else if (format.name == "fields" || !format.row.fields.empty()) {
    planRows(plan, sample,
             parseFields(options.fields.empty() ? format.row.fields : options.fields));
  } else if (format.name == "csv") {
    planRows(plan, sample, tableFields(sample, columnOfPages(sample, options.column)));
  } else if (addressRows) {
    planRows(plan, sample, *addressRows);
  } else if (format.name == "address") {
    plan.layout =
        ListPlan{.items = ListPlan::Items::hexadecimal, .titleBytes = sample.head.titleBytes};
    plan.pageSize = options.pageSize.value_or(defaultPageSize);
  } else if (format.name == "lab") {
    planLab(plan, sample.head);
  } else {
    const ListPlan& list = plan.layout.emplace<ListPlan>(listPlanOf(sample.head, options));
    if (list.items == ListPlan::Items::numbers) plan.pageSize = options.pageSize;
  }
  return plan;
}

}  // namespace clockhand
