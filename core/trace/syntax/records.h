#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/trace/input/buffer.h"
#include "core/trace/read_options.h"

namespace clockhand {

class Messages;

// Splits text at LF, CR LF and CR. Throws an Error at a line of more than 16 MiB.
class LineReader {
 public:
  LineReader(Buffer& text, const Messages& messages);

  // Valid until the next call.
  std::optional<std::string_view> next();
  LineNumber line() const { return line_; }
  // For lines that the caller has taken from the buffer itself.
  void countLines(std::uint64_t count) { line_ += count; }

 private:
  Buffer& text_;
  const Messages& messages_;
  LineNumber line_;
};

// One row of a table.
struct Record {
  std::vector<std::string> cells;  // Without quotes, and without white space around them.
  std::string text;                // Its first line, as written.
  LineNumber line = 0;
  bool closed = true;  // False if a quote is never closed.

  // The number of cells up to the last that is not empty.
  std::size_t width() const;
  // Empty past the last.
  std::string_view cell(std::size_t index) const {
    return index < cells.size() ? std::string_view(cells[index]) : std::string_view();
  }
};

// In place of a delimiter: white space, commas, semicolons, bars and a colon that closes a cell.
// Then # starts a comment, and a cell in quotes ends on its line.
inline constexpr char anySeparator = '\0';

// In place of a delimiter, these separate cells as well as all of anySeparator's. They are for rows
// such as "R:4:7ff0", "pid=1 addr=0x7ff0" and "# 0 7ff0".
inline bool isExtraSeparator(char delimiter) {
  return delimiter == ':' || delimiter == '=' || delimiter == '#';
}

// Splits text into rows and cells as spreadsheets do: a cell in double quotes may hold the
// delimiter, line breaks and doubled quotes.
class RecordReader {
 public:
  RecordReader(Buffer& text, const Messages& messages, char delimiter)
      : lines_(text, messages), delimiter_(delimiter) {}

  // Passes over empty rows and Markdown's code fences and rules. False at the end.
  bool next(Record& record);
  void countLines(std::uint64_t count) { lines_.countLines(count); }

 private:
  void split(std::string_view line, Record& record);
  bool takeQuoted(std::string_view& line, std::string& cell);

  LineReader lines_;
  char delimiter_;
};

// A cell as a number or an operation would be typed: in ASCII, and without brackets or quotes.
// Spreadsheets may write 7 as 7.0 or 7,00; with three zeros it could be seven thousand, and is left
// as it is.
std::string plainCell(std::string_view cell);

// Whether a cell is a number in any base, a time or a date, and no word.
bool looksNumeric(std::string_view cell);
// A row with such a cell is not a header.
bool hasNumericCell(const Record& row);

// Whether a row that starts so holds a spreadsheet's sums.
bool isTotal(std::string_view cell);

// The first `most` rows of `text` that are not empty.
std::vector<Record> recordsOf(std::string_view text, const Messages& messages, char delimiter,
                              std::size_t most);

}  // namespace clockhand
