#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace clockhand {

// All text in a table is plain UTF-8. Each format escapes it, so it is shown as typed.
struct Cell {
  enum class Tone : std::uint8_t { plain, hit, miss };  // The last two are bold and coloured.

  std::string text;    // For people.
  std::string data;    // For CSV and JSON, where it differs from `text`.
  std::string detail;  // Smaller, after the text.
  bool numeric = false;
  bool pointedAt = false;  // By the hand.
  Tone tone = Tone::plain;

  const std::string& value() const { return data.empty() ? text : data; }
  bool operator==(const Cell&) const = default;
};

// A default Cell is empty: null in JSON.
Cell textCell(std::string text, std::string data = {});
Cell numberCell(std::uint64_t number);
// A number already written out, such as "20.50".
Cell decimalCell(std::string digits);
// "28.57%", and 0.285714 in CSV and JSON.
Cell ratioCell(std::uint64_t part, std::uint64_t whole);

using TableRow = std::vector<Cell>;

struct Column {
  std::string key;    // For CSV and JSON: "hit_ratio".
  std::string title;  // For people: "Hit ratio".
  bool inCsv = true;  // Unset, it is in every format but CSV, whose columns programs rely on.

  bool operator==(const Column&) const = default;
};

struct Table {
  enum class Shape : std::uint8_t {
    list,  // A record in each row. Numbers stand to the right.
    grid,  // Columns of one width, as many as there are steps: it wraps into blocks.
  };

  std::string title;    // May be empty, like the caption.
  std::string caption;  // Under the title: the trace, its length.
  std::vector<Column> columns;
  std::vector<TableRow> rows;      // Each has a cell for every column.
  std::vector<std::string> notes;  // Paragraphs below. CSV holds only columns and rows.
  std::vector<std::string> facts;  // On the numbers. Only a Captioning puts them into an export.
  // The one cache size, if only the caption names it. CSV has no caption, and gets a last column.
  std::optional<std::uint32_t> frames;
  Shape shape = Shape::list;
  std::size_t labelColumns = 1;  // Repeated in each block.
  std::size_t blockColumns = 0;  // The other columns in a block; 0 for as many as fit.

  // For LaTeX. With a label, even an empty one, it is a numbered table with a \caption.
  std::optional<std::string> label;
  bool narrow = false;  // It is laid out for one column of a two-column page.

  bool operator==(const Table&) const = default;
};

// The words that the user wants round an exported table or chart.
struct Captioning {
  static constexpr const char* labelPattern = "[-A-Za-z0-9:._]*";

  std::optional<std::string> caption;  // In place of its own title and caption; empty for none.
  bool facts = false;
  std::string label;  // `label` and `narrow` are as in a Table.
  bool narrow = false;

  // A chart passes its title and caption as a table with no rows. Throws a UsageError for a label
  // that LaTeX would not take.
  Table appliedTo(Table table) const;
};

enum class TableFormat : std::uint8_t { text, csv, json, markdown, latex, html, workbook };

struct TableFormatInfo {
  TableFormat format;
  std::string_view name;    // For --format.
  std::string_view title;   // For menus.
  std::string_view ending;  // ".md"

  bool isText() const { return format != TableFormat::workbook; }
};

std::span<const TableFormatInfo> tableFormats();
// By the path's ending, in any letter case.
std::optional<TableFormat> tableFormatOf(std::string_view path);
// The ending itself, in lower case; empty if there is none.
std::string endingOf(std::string_view path);

// Ends with a line break. JSON is {"title", "caption", "notes", "rows": [{KEY: VALUE}]}.
// Tables in the other formats for people can be joined, with an empty line between them.
std::string tableText(const Table& table, TableFormat format);

// The plain text that a spreadsheet takes from the clipboard.
std::string tabSeparated(const Table& table);

// Takes output that may be too long to hold, piece by piece.
using TextSink = std::function<void(std::string_view)>;

// The rows of a table that may be too long to hold. Each is made when it is asked for, and is good
// until the next one is.
struct RowSource {
  std::size_t count = 0;
  std::function<const TableRow&(std::size_t)> at;
};

// The table must outlive it.
RowSource rowsOf(const Table& table);

// `fill` adds the cells of a row to an empty one.
RowSource rowsMadeBy(std::size_t count, std::function<void(std::size_t, TableRow&)> fill);

// A table whose rows come from a source.
struct LongTable {
  Table head;  // Everything but the rows.
  RowSource rows;

  Table whole() const;
};

// As streamToFile(). A .csv file with letters beyond ASCII starts with a byte-order mark, without
// which Excel garbles them. For that, `produce` may have to run twice.
void streamTableToFile(const std::string& path,
                       const std::function<void(const TextSink&)>& produce);

// Gives the sink what tableText() returns, with `rows` in place of the table's own.
void writeTable(const Table& table, const RowSource& rows, TableFormat format,
                const TextSink& sink);

}  // namespace clockhand
