#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/trace/input/input.h"

namespace clockhand {

// Splits text at LF, CR LF and CR. Throws an Error at a line of more than 16 MiB.
class LineReader {
 public:
  LineReader(Buffer& text, const Messages& messages) : text_(text), messages_(messages) {}

  // Valid until the next call.
  std::optional<std::string_view> next();
  LineNumber line() const { return line_; }

 private:
  Buffer& text_;
  const Messages& messages_;
  LineNumber line_ = 0;
};

// One row of a table.
struct Record {
  std::vector<std::string> cells;  // Without quotes, and without white space around them.
  std::string text;                // Its first line, as written.
  LineNumber line = 0;
  bool closed = true;  // False if a quote is never closed.

  // The number of cells up to the last that is not empty.
  std::size_t width() const;
};

// Splits text into rows and cells as spreadsheets do: a cell in double quotes may hold the
// delimiter, line breaks and doubled quotes. A run of spaces is one delimiter.
class RecordReader {
 public:
  RecordReader(Buffer& text, const Messages& messages, char delimiter)
      : lines_(text, messages), delimiter_(delimiter) {}

  // Passes over empty rows and Markdown's code fences and rules. False at the end.
  bool next(Record& record);

 private:
  void split(std::string_view line, Record& record);
  bool takeQuoted(std::string_view& line, std::string& cell);

  LineReader lines_;
  char delimiter_;
};

// A cell as a number would be typed. Spreadsheets may write 7 as 7.0 or 7,00; with three zeros it
// could be seven thousand, and is left as it is.
std::string numberText(std::string_view cell);

// The first `most` rows of `text` that are not empty.
std::vector<Record> recordsOf(std::string_view text, const Messages& messages, char delimiter,
                              std::size_t most);

}  // namespace clockhand
