#include "core/report/table.h"

#include <filesystem>
#include <utility>

#include "core/base/text.h"
#include "core/report/table_writers.h"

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

std::span<const TableFormatInfo> tableFormats() {
  static constexpr TableFormatInfo formats[] = {
      {TableFormat::text, "table", "Plain text", ".txt"},
      {TableFormat::csv, "csv", "CSV", ".csv"},
      {TableFormat::json, "json", "JSON", ".json"},
      {TableFormat::markdown, "markdown", "Markdown", ".md"},
      {TableFormat::latex, "latex", "LaTeX", ".tex"},
      {TableFormat::html, "html", "HTML", ".html"}};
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

std::string tableText(const Table& table, TableFormat format) {
  switch (format) {
    case TableFormat::text:
      break;
    case TableFormat::csv:
      return csvTable(table);
    case TableFormat::json:
      return jsonTable(table);
    case TableFormat::markdown:
      return markdownTable(table);
    case TableFormat::latex:
      return latexTable(table);
    case TableFormat::html:
      return htmlTable(table);
  }
  return plainTable(table);
}

}  // namespace clockhand
