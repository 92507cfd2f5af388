#include "core/trace/start_table.h"

#include <algorithm>
#include <numeric>
#include <optional>
#include <utility>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/trace/input/input.h"
#include "core/trace/input/utf8.h"
#include "core/trace/syntax/item.h"
#include "core/trace/syntax/records.h"
#include "core/trace/trace_builder.h"

namespace clockhand {
namespace {

// Times that compare exactly: the whole part, then billionths.
using TableTime = std::pair<std::int64_t, std::int64_t>;

std::optional<TableTime> tableTimeOf(std::string_view text) {
  constexpr std::size_t decimals = 9;
  const bool negative = text.starts_with('-');
  const std::vector<std::string_view> sides = split(text.substr(negative ? 1 : 0), '.');
  const std::vector<std::string_view> fields = split(sides.front(), ':');
  std::string fraction(sides.size() > 1 ? sides[1] : "");
  if (sides.size() > 2 || fields.size() > 3 || fraction.size() > decimals) return std::nullopt;
  fraction.resize(decimals, '0');

  // 10:05 is hours and minutes, as in 10:05:00.
  std::int64_t whole = 0;
  for (std::size_t i = 0; i < (fields.size() == 1 ? 1 : 3); ++i) {
    const auto number = parseUnsigned(i < fields.size() ? fields[i] : "0");
    const std::uint64_t most = fields.size() == 1 ? INT64_MAX : i == 0 ? UINT32_MAX : 59;
    if (!number || *number > most) return std::nullopt;
    whole = whole * 60 + static_cast<std::int64_t>(*number);
  }
  const auto part = parseUnsigned(fraction);
  if (!part) return std::nullopt;
  const std::int64_t sign = negative ? -1 : 1;
  return TableTime{sign * whole, sign * static_cast<std::int64_t>(*part)};
}

bool tableBitOf(const std::string& text) {
  if (spellsAny(text, {"1", "1.0", "y", "yes", "true", "是"})) return true;
  if (spellsAny(text, {"", "0", "0.0", "n", "no", "false", "否"})) return false;
  throw Error(fmt::format("A bit is 0 or 1, not {}.", inQuotes(text)));
}

// The rows that have a page, by one time, then by the other, then as they stand.
std::vector<std::uint32_t> rowsInOrder(const StartTable& table, StartRow::Column first,
                                       StartRow::Column second) {
  std::vector<std::uint32_t> rows;
  std::vector<std::pair<std::optional<TableTime>, std::optional<TableTime>>> keys;
  for (const StartRow& row : table) {
    if (!row.page.empty()) rows.push_back(static_cast<std::uint32_t>(keys.size()));
    const auto one = tableTimeOf(row.cell(first));
    const auto other = tableTimeOf(row.cell(second));
    keys.emplace_back(one ? one : other, other ? other : one);
  }
  std::ranges::stable_sort(rows, {}, [&](std::uint32_t row) { return keys[row]; });
  if (!rows.empty() && !keys[rows.front()].first && keys[rows.back()].first) {
    throw Error(fmt::format(
        "Page {} has no time in the starting table, but page {} has. Give every page a time, or "
        "none.",
        inQuotes(table[rows.front()].page), inQuotes(table[rows.back()].page)));
  }
  return rows;
}

// Orders frames that are numbered in any one base: 7, 0E, 0x1F, 1FH, F10, "frame 2". A row that
// names no frame comes last. Throws an Error for other text.
std::pair<std::size_t, std::string> frameKey(const std::string& frame) {
  if (frame.empty()) return {SIZE_MAX, {}};
  std::string digits = lowercase(frame);
  for (const std::string_view ending : {"h", ".0"}) {
    if (digits.ends_with(ending)) digits.resize(digits.size() - ending.size());
  }
  const std::size_t start = digits.find_last_not_of("0123456789abcdef") + 1;
  const bool isWord = start > 0 && !digits.starts_with("0x") && !isDigit(digits.back());
  if (start == digits.size() || isWord) {
    throw Error(fmt::format("A frame is a number such as 3 or 0E, not {}.", inQuotes(frame)));
  }
  digits.erase(0, digits.find_first_not_of('0', start));
  return {digits.size(), digits};
}

// For each row, its place among the frames.
std::vector<std::uint32_t> framesOfRows(const StartTable& table) {
  std::vector<std::uint32_t> rows(table.size());
  std::iota(rows.begin(), rows.end(), 0);
  std::ranges::stable_sort(rows, {}, [&](std::uint32_t row) { return frameKey(table[row].frame); });
  std::vector<std::uint32_t> frames(table.size());
  for (std::uint32_t place = 0; place < rows.size(); ++place) {
    frames[rows[place]] = place;
    const StartRow& row = table[rows[place]];
    if (table[rows.front()].frame.empty()) continue;
    if (row.frame.empty() && !row.page.empty()) {
      throw Error(fmt::format(
          "Page {} has no frame in the starting table. Give every page a frame, or none.",
          inQuotes(row.page)));
    }
    if (place > 0 && !row.frame.empty() &&
        frameKey(row.frame) == frameKey(table[rows[place - 1]].frame)) {
      throw Error(fmt::format(
          "Frame {} is in two rows of the starting table, but a frame holds only one page.",
          inQuotes(row.frame)));
    }
  }
  return frames;
}

}  // namespace

std::string StartRow::cell(Column column) const {
  if (column == Column::referenced) return referenced ? "1" : "0";
  if (column == Column::dirty) return dirty ? "1" : "0";
  if (column == Column::frame) return frame;
  return column == Column::page ? page : column == Column::loaded ? loaded : used;
}

void StartRow::setCell(Column column, std::string_view text) {
  std::string plain = cleaned(text);
  if (plain.find_first_not_of('-') == std::string::npos) plain.clear();
  if (column == Column::page) {
    page = lowercase(plain) == "empty" ? "" : plain;
  } else if (column == Column::frame) {
    frameKey(plain);
    frame = plain;
  } else if (column == Column::referenced || column == Column::dirty) {
    (column == Column::dirty ? dirty : referenced) = tableBitOf(plain);
  } else if (plain.empty() || tableTimeOf(plain)) {
    (column == Column::loaded ? loaded : used) = plain;
  } else {
    throw Error(
        fmt::format("A time is a number such as 120, or a time of day such as 10:05, not {}.",
                    inQuotes(plain)));
  }
}

bool isNoFrame(std::string_view cell) {
  return cleaned(cell).starts_with('-');
}

std::optional<NumberColumn> numberColumnOf(std::span<const std::string> cells) {
  const std::vector<std::string> plain = transformed(cells, plainCell);
  NumberColumn column{.hexadecimal = !std::ranges::all_of(plain, [](const std::string& cell) {
                        return consistsOf(cell, decimalDigits);
                      })};
  for (std::string_view cell : plain) {
    if (cell.ends_with('H') || cell.ends_with('h')) cell.remove_suffix(1);
    const auto number = column.hexadecimal ? parseAddress(cell) : parseUnsigned(cell);
    if (!number) return std::nullopt;
    column.numbers.push_back(*number);
  }
  return column;
}

NumberColumn frameNumbersOf(const StartTable& table) {
  const bool hasNone = std::ranges::all_of(table, &std::string::empty, &StartRow::frame);
  std::vector<std::string> cells;
  for (const StartRow& row : table) {
    // "frame 2" is frame 2.
    cells.push_back(hasNone ? std::to_string(cells.size())
                            : row.frame.substr(row.frame.rfind(' ') + 1));
  }
  if (const auto column = numberColumnOf(cells)) return *column;
  throw Error(
      "To translate addresses, every row of the starting table needs the number of its frame, such "
      "as 3 or 0E.");
}

TracePtr preloadOf(const StartTable& table, TablePages pages) {
  if (table.size() > mostStartRows) {
    throw Error(fmt::format("A starting table has at most {} rows, not {}.", grouped(mostStartRows),
                            grouped(table.size())));
  }
  auto start = std::make_shared<Start>(
      Start{table, rowsInOrder(table, StartRow::Column::used, StartRow::Column::loaded)});
  if (start->rows.empty()) return nullptr;

  const auto written = transformed(start->rows, [&](std::uint32_t row) { return table[row].page; });
  const auto column = pages == TablePages::numbers ? numberColumnOf(written) : std::nullopt;
  TraceBuilder builder;
  const std::vector<std::uint32_t> frameOfRow = framesOfRows(table);
  std::vector<PageId> pageInRow(table.size());
  for (PageId next = 0; next < start->rows.size(); ++next) {
    const StartRow& row = start->rowOf(next);
    if (builder.page(column ? PageKey{.magnitude = column->numbers[next]}
                            : integerKey(row.page).value_or(nameKey(row.page))) != next) {
      throw Error(
          fmt::format("Page {} is in two rows of the starting table, but a page can be in "
                      "only one frame.",
                      inQuotes(row.page)));
    }
    builder.add(row.dirty ? Op::write : Op::read, next);
    pageInRow[start->rows[next]] = next;
    start->frames.push_back(frameOfRow[start->rows[next]]);
  }
  for (const std::uint32_t row :
       rowsInOrder(table, StartRow::Column::loaded, StartRow::Column::used)) {
    start->loadOrder.push_back(pageInRow[row]);
  }
  return builder.finish(std::move(start));
}

}  // namespace clockhand
