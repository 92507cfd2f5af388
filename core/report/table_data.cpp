// Tables for programs: CSV, JSON and the clipboard's tab-separated text.

#include <fmt/core.h>

#include "core/report/table_blocks.h"
#include "core/report/table_escape.h"
#include "core/report/table_writers.h"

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

std::string csvTable(const Table& table) {
  std::string text = csvHeader(table.columns);
  for (const std::vector<Cell>& row : table.rows) text += csvRow(row);
  return text;
}

std::string tabSeparated(const Table& table) {
  std::string text = line(table.columns, '\t', [](const Column& column) {
    return spreadsheetText(printable(column.title));
  });
  for (const std::vector<Cell>& row : table.rows) {
    text += line(row, '\t', [](const Cell& cell) { return guarded(cell, shownText(cell)); });
  }
  return text;
}

std::string jsonTable(const Table& table) {
  std::string text =
      fmt::format("{{\n  \"title\": {},\n  \"caption\": {},\n  \"notes\": [",
                  jsonValue(textCell(table.title)), jsonValue(textCell(table.caption)));
  for (const std::string& note : table.notes) {
    text += (&note == &table.notes.front() ? "" : ", ") + jsonString(note);
  }
  text += "],\n  \"rows\": [";
  for (const std::vector<Cell>& row : table.rows) {
    text += &row == &table.rows.front() ? "\n    {" : ",\n    {";
    for (std::size_t index = 0; index < row.size(); ++index) {
      text += fmt::format("{}{}: {}", index == 0 ? "" : ", ", jsonString(table.columns[index].key),
                          jsonValue(row[index]));
    }
    text += '}';
  }
  return text + "\n  ]\n}\n";
}

}  // namespace clockhand
