// An Excel workbook. Unlike CSV it says what is text, so the page 1/7 does not become a date.

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/base/zip.h"
#include "core/report/tables/blocks.h"
#include "core/report/tables/writers.h"

namespace clockhand {
namespace {

// Excel's own limits, less the rows round the table.
constexpr std::size_t mostRows = 1'000'000;
constexpr std::size_t mostColumns = 16'384;
constexpr std::size_t mostExactDigits = 15;

// In the order of cellXfs.
enum CellStyle : std::uint8_t { asNumber, asText, asHeading, asPercentage };
constexpr std::string_view styles =
    R"(<fonts><font><sz val="11"/><name val="Calibri"/></font><font><b/><sz val="11"/><name val="Calibri"/></font></fonts>)"
    R"(<fills><fill><patternFill patternType="none"/></fill><fill><patternFill patternType="gray125"/></fill></fills>)"
    R"(<borders><border/></borders><cellStyleXfs><xf/></cellStyleXfs><cellXfs><xf/>)"
    R"(<xf numFmtId="49" applyNumberFormat="1"/><xf numFmtId="49" fontId="1" applyNumberFormat="1" applyFont="1"/>)"
    R"(<xf numFmtId="10" applyNumberFormat="1"/></cellXfs>)";

constexpr std::string_view schemas = "http://schemas.openxmlformats.org";

std::string partOf(std::string_view root, std::string_view schema, std::string_view content) {
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?><{0} xmlns="{1}/{2}">{3}</{0}>)",
                     root, schemas, schema, content);
}

std::string relation(std::string_view type, std::string_view target) {
  return fmt::format(
      R"(<Relationship Id="{0}" Type="{1}/officeDocument/2006/relationships/{0}" Target="{2}"/>)",
      type, schemas, target);
}

std::string textElement(std::string_view text, CellStyle style) {
  if (text.empty()) return "<c/>";
  std::string escaped = htmlText(text);
  replaceAll(escaped, "_x", "_x005F_x");  // Excel reads _x0041_ as the letter A.
  return fmt::format(R"(<c t="inlineStr" s="{}"><is><t xml:space="preserve">{}</t></is></c>)",
                     static_cast<int>(style), escaped);
}

std::string cellOfSheet(const Cell& cell) {
  const std::string& number = cell.value();
  if (!cell.numeric || !parseReal(number) ||
      std::min(number.find('.'), number.size()) > mostExactDigits)
    return textElement(shownText(cell), asText);
  // A ratio of six decimals could round otherwise than the percentage beside it.
  const bool percentage = cell.text.ends_with('%');
  return fmt::format(R"(<c s="{}"><v>{}</v></c>)",
                     static_cast<int>(percentage ? asPercentage : asNumber),
                     percentage ? cell.text.substr(0, cell.text.size() - 1) + "E-2" : number);
}

std::string sheetOf(const Table& table, const RowSource& rows) {
  Table unwrapped{.columns = table.columns};
  std::string text = "<cols>";
  const std::vector<ColumnBlock> blocks = blocksOf(unwrapped, rows, SIZE_MAX);
  for (const ColumnLayout& column : blocks.front()) {
    text += fmt::format(R"(<col min="{0}" max="{0}" width="{1}" customWidth="1"/>)",
                        column.index + 1, std::min<std::size_t>(column.width + 3, 80));
  }
  text += "</cols><sheetData>";
  const auto addLine = [&](const std::string& line, CellStyle style) {
    if (!line.empty()) text += "<row>" + textElement(line, style) + "</row>";
  };
  addLine(table.title, asHeading);
  addLine(table.caption, asText);
  text += "<row>";
  for (const Column& column : table.columns) text += textElement(column.title, asHeading);
  for (std::size_t index = 0; index < rows.count; ++index) {
    text += "</row><row>";
    for (const Cell& cell : rows.at(index)) text += cellOfSheet(cell);
  }
  text += "</row>";
  for (const std::string& note : table.notes) addLine(note, asText);
  return text + "</sheetData>";
}

}  // namespace

void writeWorkbook(const Table& table, const RowSource& rows, const TextSink& sink) {
  if (rows.count > mostRows || table.columns.size() > mostColumns) {
    throw UsageError(
        fmt::format("A workbook holds at most {} rows and {} columns. Choose fewer, or CSV.",
                    grouped(mostRows), grouped(mostColumns)));
  }
  constexpr std::string_view main = "spreadsheetml/2006/main";
  constexpr std::string_view relations = "package/2006/relationships";
  std::string types =
      R"(<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)";
  for (const auto& [part, type] :
       {std::pair("workbook", "sheet.main"), {"sheet", "worksheet"}, {"styles", "styles"}}) {
    types += fmt::format(
        R"(<Override PartName="/xl/{}.xml" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.{}+xml"/>)",
        part, type);
  }
  const std::string sheets = fmt::format(
      R"(<sheets><sheet xmlns:r="{}/officeDocument/2006/relationships" name="Clockhand" sheetId="1" r:id="worksheet"/></sheets>)",
      schemas);
  sink(zipOf(std::to_array<NamedBytes>(
      {{"[Content_Types].xml", partOf("Types", "package/2006/content-types", types)},
       {"_rels/.rels",
        partOf("Relationships", relations, relation("officeDocument", "xl/workbook.xml"))},
       {"xl/_rels/workbook.xml.rels",
        partOf("Relationships", relations,
               relation("worksheet", "sheet.xml") + relation("styles", "styles.xml"))},
       {"xl/workbook.xml", partOf("workbook", main, sheets)},
       {"xl/styles.xml", partOf("styleSheet", main, styles)},
       {"xl/sheet.xml", partOf("worksheet", main, sheetOf(table, rows))}})));
}

}  // namespace clockhand
