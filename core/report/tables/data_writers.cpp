// Tables for programs: CSV, JSON and the clipboard's tab-separated text.

#include <algorithm>

#include <fmt/format.h>

#include "core/report/tables/blocks.h"
#include "core/report/tables/escape.h"
#include "core/report/tables/writers.h"

namespace clockhand {
namespace {

std::string line(const auto& items, char separator, const auto& textOf) {
  std::string text;
  for (const auto& item : items) {
    if (&item != &items.front()) text += separator;
    text += csvField(textOf(item), separator);
  }
  return text + '\n';
}

std::string guarded(const Cell& cell, const std::string& text) {
  return cell.numeric ? text : spreadsheetText(text);
}

std::string jsonValue(const Cell& cell) {
  if (cell.value().empty()) return "null";
  return cell.numeric ? cell.value() : jsonString(cell.value());
}

}  // namespace

std::string csvHeader(std::span<const Column> columns) {
  return line(columns, ',', [](const Column& column) { return spreadsheetText(column.key); });
}

std::string csvRow(std::span<const Cell> cells) {
  return line(cells, ',', [](const Cell& cell) { return guarded(cell, cell.value()); });
}

void writeCsvTable(const Table& table, const RowSource& rows, const TextSink& sink) {
  const auto inCsv = [&]<class Item>(const std::vector<Item>& items, const Item& frames) {
    std::vector<Item> kept;
    for (std::size_t index = 0; index < items.size(); ++index) {
      if (table.columns[index].inCsv) kept.push_back(items[index]);
    }
    if (table.frames) kept.push_back(frames);
    return kept;
  };
  const bool all = !table.frames && std::ranges::all_of(table.columns, &Column::inCsv);
  const Cell frames = numberCell(table.frames.value_or(0));
  sink(csvHeader(inCsv(table.columns, Column{"frames"})));
  for (std::size_t index = 0; index < rows.count; ++index) {
    sink(all ? csvRow(rows.at(index)) : csvRow(inCsv(rows.at(index), frames)));
  }
}

std::string tabSeparated(const Table& table) {
  std::string text = line(table.columns, '\t', [](const Column& column) {
    return spreadsheetText(printable(column.title));
  });
  for (const TableRow& row : table.rows) {
    text += line(row, '\t', [](const Cell& cell) { return guarded(cell, shownText(cell)); });
  }
  return text;
}

void writeJsonTable(const Table& table, const RowSource& rows, const TextSink& sink) {
  sink(fmt::format("{{\n  \"title\": {},\n  \"caption\": {},\n  \"notes\": {},\n  \"rows\": [",
                   jsonValue(textCell(table.title)), jsonValue(textCell(table.caption)),
                   jsonArray(table.notes, jsonString)));
  std::vector<std::string> keys;
  keys.reserve(table.columns.size());
  for (const Column& column : table.columns) {
    keys.push_back(fmt::format("{}{}: ", keys.empty() ? "" : ", ", jsonString(column.key)));
  }
  for (std::size_t index = 0; index < rows.count; ++index) {
    std::string text = index == 0 ? "\n    {" : ",\n    {";
    for (auto key = keys.begin(); const Cell& cell : rows.at(index))
      text += *key++ + jsonValue(cell);
    sink(text + '}');
  }
  sink("\n  ]\n}\n");
}

}  // namespace clockhand
