#include "core/trace/syntax/records.h"

#include <algorithm>

#include <fmt/core.h>

#include "core/base/text.h"
#include "core/trace/input/utf8.h"
#include "core/trace/syntax/characters.h"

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

}  // namespace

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
    if (delimiter_ == '|' && line->find_first_not_of("|-:+ ") == std::string_view::npos) continue;
    record.text = *line;
    record.line = lines_.line();
    record.closed = true;
    split(delimiter_ == ' ' ? trimmed(*line) : *line, record);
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

std::string numberText(std::string_view cell) {
  std::string text = asciiLength(cell) == cell.size() ? std::string(cell) : cleaned(cell);
  for (const std::string_view zeros : {".0", ".00", ",0", ",00"}) {
    if (text.ends_with(zeros)) return text.substr(0, text.size() - zeros.size());
  }
  return text;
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
