#include "core/trace/syntax/records.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/trace/input/utf8.h"
#include "core/trace/syntax/characters.h"
#include "core/trace/syntax/item.h"
#include "core/trace/syntax/tokenizer.h"

namespace clockhand {
namespace {

constexpr std::size_t mostLineBytes = 16 * maxNameBytes;
// As many as a spreadsheet has. The rest of a longer row stays in its last cell.
constexpr std::size_t mostCells = 16'384;

void clean(std::string& cell) {
  const bool plain =
      !cell.empty() && cell.front() > ' ' && cell.back() > ' ' && asciiLength(cell) == cell.size();
  if (!plain) cell = withoutBlanks(cell);
}

// Splits a line at anySeparator.
class LooseSplitter {
 public:
  explicit LooseSplitter(std::string_view line) : rest_(line) {}

  void split(std::vector<std::string>& cells) {
    cells.clear();
    skipBlanks();
    if (rest_.starts_with("//")) return;
    while (!rest_.empty() && cells.size() < mostCells) {
      if (startsComment(rest_)) return;
      takeCell(cells.emplace_back());
      rest_.remove_prefix(closingColonBytes());
      skipBlanks();
      if (const Character next = firstCharacter(rest_); isSeparator(next.code)) {
        rest_.remove_prefix(next.bytes);
        skipBlanks();
      }
    }
  }

 private:
  static bool isSeparator(char32_t code) { return code != '>' && roleOf(code) == Role::separator; }

  void skipBlanks() {
    for (Character next = firstCharacter(rest_); isBlank(next.code); next = firstCharacter(rest_)) {
      rest_.remove_prefix(next.bytes);
    }
  }

  std::size_t closingColonBytes() const {
    const Character next = firstCharacter(rest_);
    if (next.code != ':') return next.code == U'：' ? next.bytes : 0;
    return rest_.size() == 1 || isBlank(firstCharacter(rest_.substr(1)).code) ? 1 : 0;
  }

  void takeCell(std::string& cell) {
    while (rest_.starts_with('"')) {
      const std::size_t end = rest_.find('"', 1);
      if (end == std::string_view::npos) break;
      cell += rest_.substr(1, end - 1);
      rest_.remove_prefix(end + 1);
      if (rest_.starts_with('"')) cell += '"';
    }
    while (!rest_.empty()) {
      const Character next = firstCharacter(rest_);
      if (isBlank(next.code) || isSeparator(next.code) || closingColonBytes() > 0) break;
      cell += rest_.substr(0, next.bytes);
      rest_.remove_prefix(next.bytes);
    }
    clean(cell);
  }

  std::string_view rest_;
};

}  // namespace

LineReader::LineReader(Buffer& text, const Messages& messages)
    : text_(text), messages_(messages), line_(messages.firstLine() - 1) {}

std::optional<std::string_view> LineReader::next() {
  for (std::size_t length = 0;;) {
    const std::size_t wanted = length + 2;  // To see both bytes of CR LF.
    const std::string_view text = text_.peek(wanted);
    if (text.empty()) return std::nullopt;
    while (length < text.size() && !isLineBreak(text[length])) ++length;
    if (length > mostLineBytes) {
      messages_.fail(line_ + 1, fmt::format("{} is over the limit of 16 MiB for one line, and of "
                                            "1 MiB for one name.",
                                            inQuotes(text)));
    }
    if (length + 2 > text.size() && text.size() >= wanted) continue;
    text_.skip(std::min(text.size(), length + (text.substr(length).starts_with("\r\n") ? 2 : 1)));
    ++line_;
    return text.substr(0, length);
  }
}

std::size_t Record::width() const {
  std::size_t count = cells.size();
  while (count > 0 && cells[count - 1].empty()) --count;
  return count;
}

bool RecordReader::next(Record& record) {
  while (const auto line = lines_.next()) {
    if (line->starts_with("```")) continue;
    const bool mayBeRule =
        delimiter_ == '|' || (delimiter_ == anySeparator && line->starts_with('|'));
    if (mayBeRule && line->find_first_not_of("|-:+ ") == std::string_view::npos) continue;
    record.text = *line;
    record.line = lines_.line();
    record.closed = true;
    if (delimiter_ == anySeparator) {
      LooseSplitter(*line).split(record.cells);
    } else if (isExtraSeparator(delimiter_)) {
      std::string spaced(*line);
      std::ranges::replace(spaced, delimiter_, ' ');
      LooseSplitter(spaced).split(record.cells);
    } else {
      split(*line, record);
    }
    if (record.width() > 0 || !record.closed) return true;
  }
  return false;
}

void RecordReader::split(std::string_view line, Record& record) {
  record.cells.clear();
  for (bool more = true; more;) {
    std::string& cell = record.cells.emplace_back();
    while (line.starts_with(' ')) line.remove_prefix(1);
    if (line.starts_with('"')) record.closed = takeQuoted(line, cell);
    const std::size_t end = record.cells.size() < mostCells ? line.find(delimiter_) : line.size();
    cell += line.substr(0, end);
    clean(cell);
    more = end < line.size();
    if (more) line.remove_prefix(end + 1);
  }
}

// Leaves in `line` what follows the closing quote, which may be on a later line.
bool RecordReader::takeQuoted(std::string_view& line, std::string& cell) {
  line.remove_prefix(1);
  for (;;) {
    const std::size_t quote = line.find('"');
    cell += line.substr(0, quote);
    if (quote == std::string_view::npos) {
      const auto next = cell.size() <= maxNameBytes ? lines_.next() : std::nullopt;
      line = next.value_or("");
      if (!next) return false;
      cell += '\n';
      continue;
    }
    line.remove_prefix(quote + 1);
    if (!line.starts_with('"')) return true;
    cell += '"';
    line.remove_prefix(1);
  }
}

std::string plainCell(std::string_view cell) {
  if (!cell.empty() && roleOf(firstCharacter(cell).code) == Role::bracket) {
    cell.remove_prefix(std::min(cell.find_first_not_of("([{<'"), cell.size() - 1));
  }
  while (cell.size() > 1 && cell.back() > 0 &&
         (cell.back() == '>' || roleOf(cell.back()) == Role::bracket)) {
    cell.remove_suffix(1);
  }
  std::string text = asciiLength(cell) == cell.size() ? std::string(cell) : cleaned(cell);
  if (std::string digits = digitsOfScientific(text); !digits.empty()) return digits;
  if (hasHexSuffix(text)) return "0x" + text.substr(0, text.size() - 1);
  for (const std::string_view zeros : {".0", ".00", ",0", ",00"}) {
    if (text.ends_with(zeros)) return text.substr(0, text.size() - zeros.size());
  }
  return text;
}

bool looksNumeric(std::string_view cell) {
  const std::string text = plainCell(cell);
  if (text.empty()) return false;
  if (isDigit(text.front()) || parseItem(text).isNumeric()) return true;
  return parseAddress(text) && (text.size() >= 4 || hasDigit(text));
}

bool hasNumericCell(const Record& row) {
  return std::ranges::any_of(row.cells, looksNumeric);
}

bool isTotal(std::string_view cell) {
  return spellsAny(cell, {"total", "total:", "totals", "sum"});
}

std::vector<Record> recordsOf(std::string_view text, const Messages& messages, char delimiter,
                              std::size_t most) {
  Buffer buffer(streamOf(text));
  RecordReader reader(buffer, messages, delimiter);
  std::vector<Record> records;
  for (Record record; records.size() < most && reader.next(record);) records.push_back(record);
  return records;
}

}  // namespace clockhand
