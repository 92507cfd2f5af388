#include "core/trace/rows/row_layout.h"

#include <algorithm>

#include "core/trace/rows/address_evidence.h"
#include "core/trace/rows/headings.h"
#include "core/trace/rows/row_decoder.h"
#include "core/trace/syntax/item.h"
#include "core/trace/syntax/title.h"

namespace clockhand {
namespace {

// False for a row that is skipped, or whose operation is unknown, as a header's is.
bool hasAccess(const Fields& fields, const Record& row) {
  const auto op = fieldWith(fields, FieldRole::op);
  if (!op) return true;
  const auto meaning = fields[*op].meaningOf(plainCell(row.cell(*op)));
  return row.cell(*op).empty() || meaning == Meaning::read || meaning == Meaning::write;
}

Base baseOf(const Fields& fields, std::span<const Record> rows) {
  const std::size_t column = referenceField(fields);
  AddressEvidence evidence;
  std::size_t cells = 0;
  std::size_t names = 0;
  std::size_t lettered = 0;
  for (const Record& row : rows) {
    const std::string text = plainCell(row.cell(column));
    if (text.empty() || !hasAccess(fields, row) || isKnownHeading(text)) continue;
    evidence.add(text);
    ++cells;
    const Item item = parseItem(text);
    if (item.isNumeric() || item.kind == Item::Kind::command) continue;
    ++names;
    if (parseAddress(text)) ++lettered;
  }
  if (fields[column].role == FieldRole::address) {
    // One 1e among many decimal numbers is a typo.
    return evidence.holds(true) || lettered * 10 > cells ? Base::hexadecimal : Base::decimal;
  }
  if (evidence.holds(true) && lettered == names) return Base::hexadecimal;
  const bool mostlyNumbers =
      names * 20 <= cells || (names == 1 && cells >= 4) || fieldWith(fields, FieldRole::count);
  return mostlyNumbers ? Base::decimal : Base::name;
}

bool isAboveRows(const RowLayout& layout, const Record& row, LineNumber afterTitle) {
  const std::string_view cell = row.cell(referenceField(layout.fields));
  const bool named = isKnownHeading(cell);
  try {
    RowDecoder(layout).decode(row);
    return named && cell.size() > 2 && !looksNumeric(cell);
  } catch (const RowProblem&) {
    if (looksNumeric(row.cells.front())) return false;
    const auto op = fieldWith(layout.fields, FieldRole::op);
    const bool hasOperation = op && !row.cell(*op).empty() && hasAccess(layout.fields, row);
    if (hasOperation && !named) return false;
    return row.line < afterTitle || !hasNumericCell(row);
  }
}

}  // namespace

void judgeBase(RowLayout& layout, std::span<const Record> rows) {
  Base& base = layout.fields[referenceField(layout.fields)].base;
  if (base == Base::judged) base = baseOf(layout.fields, rows);
  if (base == Base::hexadecimal || (base == Base::binary && layout.hasAddresses())) {
    layout.showsHexadecimal = true;
  }
}

void findFirstRow(RowLayout& layout, std::span<const Record> rows, LineNumber afterTitle) {
  std::size_t first = 0;
  // Where nothing is below it, a line is a broken row and no title.
  while (first + 1 < std::min(rows.size(), mostTitleLines) &&
         isAboveRows(layout, rows[first], afterTitle)) {
    layout.title += rows[first++].text + "\n";
  }
  if (first == 0) return;
  layout.firstLine = rows[first].line;
  layout.header = rows[first - 1];
  layout.isTable = true;
}

}  // namespace clockhand
