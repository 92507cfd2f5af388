#include "core/report/tables/table.h"

#include <algorithm>
#include <array>
#include <filesystem>
#include <regex>
#include <utility>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/report/tables/writers.h"
#include "core/system/files.h"

namespace clockhand {

Cell textCell(std::string text, std::string data) {
  return {.text = std::move(text), .data = std::move(data)};
}

Cell numberCell(std::uint64_t number) {
  return decimalCell(std::to_string(number));
}

Cell decimalCell(std::string digits) {
  return {.text = std::move(digits), .numeric = true};
}

Cell ratioCell(std::uint64_t part, std::uint64_t whole) {
  return {
      .text = percentText(part, whole) + "%", .data = fractionText(part, whole), .numeric = true};
}

Table Captioning::appliedTo(Table table) const {
  if (!label.empty() && !std::regex_match(label, std::regex(labelPattern))) {
    throw UsageError("A LaTeX label may hold letters, digits and : - . _ only, as in tab:results.");
  }
  if (caption) {
    table.title = *caption;
    table.caption.clear();
  }
  if (facts) table.notes.insert(table.notes.end(), table.facts.begin(), table.facts.end());
  if (!label.empty() || !caption.value_or("").empty()) table.label = label;
  table.narrow = narrow;
  return table;
}

std::span<const TableFormatInfo> tableFormats() {
  static constexpr TableFormatInfo formats[] = {
      {TableFormat::text, "table", "Plain text", ".txt"},
      {TableFormat::csv, "csv", "CSV", ".csv"},
      {TableFormat::json, "json", "JSON", ".json"},
      {TableFormat::markdown, "markdown", "Markdown", ".md"},
      {TableFormat::latex, "latex", "LaTeX", ".tex"},
      {TableFormat::html, "html", "HTML", ".html"},
      {TableFormat::workbook, "xlsx", "Excel workbook", ".xlsx"}};
  return formats;
}

std::string endingOf(std::string_view path) {
  return lowercase(std::filesystem::path(path).extension().string());
}

std::optional<TableFormat> tableFormatOf(std::string_view path) {
  const std::string ending = endingOf(path);
  for (const TableFormatInfo& info : tableFormats()) {
    if (ending == info.ending || ending == "." + std::string(info.name)) return info.format;
  }
  return std::nullopt;
}

RowSource rowsOf(const Table& table) {
  return {table.rows.size(),
          [&table](std::size_t index) -> const TableRow& { return table.rows[index]; }};
}

RowSource rowsMadeBy(std::size_t count, std::function<void(std::size_t, TableRow&)> fill) {
  return {count,
          [fill = std::move(fill), row = TableRow()](std::size_t index) mutable -> const TableRow& {
            row.clear();
            fill(index, row);
            return row;
          }};
}

Table LongTable::whole() const {
  Table table = head;
  for (std::size_t index = 0; index < rows.count; ++index) table.rows.push_back(rows.at(index));
  return table;
}

void writeBuffered(const TextSink& sink, const std::function<void(const TextSink&)>& write) {
  constexpr std::size_t bufferBytes = 1 << 16;
  std::string buffer;
  write([&](std::string_view piece) {
    buffer += piece;
    if (buffer.size() < bufferBytes) return;
    sink(buffer);
    buffer.clear();
  });
  sink(buffer);
}

void streamTableToFile(const std::string& path,
                       const std::function<void(const TextSink&)>& produce) {
  struct NeedsMark : std::exception {};
  if (tableFormatOf(path) != TableFormat::csv) return streamToFile(path, produce);
  try {
    streamToFile(path, [&](const TextSink& sink) {
      produce([&](std::string_view piece) {
        if (std::ranges::any_of(piece, [](unsigned char byte) { return byte >= 0x80; }))
          throw NeedsMark();
        sink(piece);
      });
    });
  } catch (const NeedsMark&) {
    streamToFile(path, [&](const TextSink& sink) {
      sink("\uFEFF");
      produce(sink);
    });
  }
}

void writeTable(const Table& table, const RowSource& rows, TableFormat format,
                const TextSink& sink) {
  constexpr std::array writers{writePlainTable, writeCsvTable,  writeJsonTable, writeMarkdownTable,
                               writeLatexTable, writeHtmlTable, writeWorkbook};
  TableWriter* const write = writers[static_cast<std::size_t>(format)];
  writeBuffered(sink, [&](const TextSink& buffered) { write(table, rows, buffered); });
}

std::string tableText(const Table& table, TableFormat format) {
  std::string text;
  writeTable(table, rowsOf(table), format, [&](std::string_view piece) { text += piece; });
  return text;
}

}  // namespace clockhand
