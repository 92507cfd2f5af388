#include "core/trace/read/row_scanner.h"

#include <algorithm>

#include "core/base/lists.h"
#include "core/trace/input/utf8.h"
#include "core/trace/syntax/digit_scan.h"

namespace clockhand {
namespace {

constexpr std::size_t longestPlainCell = 4096;
constexpr std::size_t mostLearntWords = 32;
constexpr std::uint64_t mostPlainPages = 4096;  // A longer run of pages must be cancellable.

bool scanHexadecimal(const char*& at, std::uint64_t& value) {
  if (at[1] == 'x' && at[0] == '0') at += 2;
  return scanHexadecimalDigits(at, value);
}

bool scanDecimal(const char*& at, std::uint64_t& value) {
  return at[1] == 'x' ? at[0] == '0' && scanHexadecimal(at, value) : scanDecimalDigits(at, value);
}

bool scanBinary(const char*& at, std::uint64_t& value) {
  const char* start = at;
  for (value = 0; (*at | 1) == '1'; ++at) value = value << 1 | (*at & 1);
  return at != start && at - start <= 64;
}

}  // namespace

PageId ownedPage(TraceBuilder& builder, std::string_view owner, PageKey key, bool hexadecimal,
                 std::string& scratch) {
  if (owner.empty()) return builder.page(key);
  scratch = owner;
  appendPageName(scratch, key, hexadecimal);
  return builder.page(scratch);
}

RowScanner::RowScanner(const ReadPlan& plan, const RowDecoder& decoder, TraceBuilder& builder)
    : layout_(*plan.rows()),
      header_(decoder.header()),
      builder_(builder),
      blanksPart_(layout_.delimiter == anySeparator),
      hexadecimal_(plan.showsHexadecimal()),
      mostFields_(layout_.mostFields > 0 ? layout_.mostFields : SIZE_MAX),
      pageSize_(plan.pageSize.value_or(1)) {
  const auto give = [&](Byte kind, std::string_view bytes) {
    for (const char byte : bytes) kinds_[static_cast<unsigned char>(byte)] = kind;
  };
  kinds_.fill(Byte::other);
  std::fill(&kinds_['!'], &kinds_['~' + 1], Byte::text);
  give(Byte::other, "\"#`");
  give(Byte::lineBreak, "\r\n");
  if (layout_.delimiter == anySeparator) {
    give(Byte::blank, "\t");
    give(Byte::separator, ",;|");
    give(Byte::colon, ":");
  } else {
    give(Byte::separator, {&layout_.delimiter, 1});
  }
  give(Byte::blank, " ");
  if (isExtraSeparator(layout_.delimiter)) kinds_.fill(Byte::other);
  letters_.fill(unknownWord);

  for (const Field& field : layout_.fields) {
    constexpr std::array byBase{Task::decimal, Task::decimal, Task::hexadecimal, Task::binary,
                                Task::name};
    const Task page = byBase[static_cast<std::size_t>(field.base)];
    const std::array byRole{Task::ignore,  page,         page,        Task::op,
                            Task::process, Task::extent, Task::extent};
    tasks_.push_back(byRole[static_cast<std::size_t>(field.role)]);
    if (tasks_.back() == Task::extent && page != Task::decimal) kinds_.fill(Byte::other);
  }
  startsWithText_ =
      layout_.firstLine > 0 && tasks_.front() != Task::op && tasks_.front() != Task::decimal;
}

void RowScanner::learn(std::string_view word, Meaning meaning) {
  if (word.size() == 1) {
    letters_[static_cast<unsigned char>(word.front())] = static_cast<std::uint8_t>(meaning);
  } else if (words_.size() < mostLearntWords && !contains(words_, word, &OperationWord::word)) {
    words_.push_back({std::string(word), meaning});
  }
}

RowScanner::Scanned RowScanner::scan(std::string_view text) {
  // For the rows of most address traces, the compiler can leave out every other task.
  if (std::ranges::equal(tasks_, std::array{Task::hexadecimal, Task::op}))
    return scanLines<Task::hexadecimal, Task::op>(text);
  if (std::ranges::equal(tasks_, std::array{Task::op, Task::hexadecimal}))
    return scanLines<Task::op, Task::hexadecimal>(text);
  return scanLines<>(text);
}

template <RowScanner::Task... known>
RowScanner::Scanned RowScanner::scanLines(std::string_view text) {
  // Every loop ends at a line break, and may look some bytes beyond it.
  constexpr std::size_t margin = 2 * digitScanBytes;
  if (text.size() < margin) return {};
  const std::size_t lastBreak = text.find_last_of("\r\n", text.size() - margin);
  if (lastBreak == std::string_view::npos) return {};
  recent_.resize(1 << recentBits);
  const char* const last = text.data() + lastBreak;
  const char* line = text.data();
  Scanned scanned;
  while (line < last) {
    const char* at = line;
    skipBlanks(at);
    if (kind(at) != Byte::lineBreak) {
      Row row;
      if (!scanRow<known...>(at, row)) break;
      if (row.meaning == Meaning::skip) {
        ++scanned.skipped;
      } else if (!add(row)) {
        break;
      }
    }
    line = at + (at[0] == '\r' && at[1] == '\n' ? 2 : 1);
    ++scanned.lines;
  }
  scanned.bytes = static_cast<std::size_t>(line - text.data());
  return scanned;
}

// Leaves `at` on the line break.
template <RowScanner::Task... known>
bool RowScanner::scanRow(const char*& at, Row& row) {
  if (*at == '/') return false;
  if (startsWithText_ && *at > '9') {
    const char* first = at;
    const std::string_view cell = scanCell(first);
    if (isTotal(cell) || (header_ && cell == header_->cells.front())) return false;
  }

  const auto scanOne = [&](Task task) { return scanField(task, at, row) && scanGap(at); };
  if constexpr (sizeof...(known) > 0) {
    if (!(scanOne(known) && ...)) return false;
  } else {
    for (const Task task : tasks_) {
      if (!scanOne(task)) return false;
    }
  }
  const std::size_t fields = sizeof...(known) > 0 ? sizeof...(known) : tasks_.size();
  if (kind(at) == Byte::lineBreak && fields >= layout_.leastFields) return true;
  return scanRest(at, fields);
}

bool RowScanner::scanField(Task task, const char*& at, Row& row) {
  if (task == Task::op) return scanOperation(at, row);
  if (task == Task::hexadecimal) return scanHexadecimal(at, row.page.magnitude);
  if (task == Task::decimal) return scanDecimal(at, row.page.magnitude);
  if (task == Task::ignore) {
    scanCell(at);
    return true;
  }
  if (task == Task::extent) return scanDecimal(at, row.count);
  if (task == Task::binary) return scanBinary(at, row.page.magnitude);
  return task == Task::name ? scanName(at, row) : scanProcess(at, row);
}

bool RowScanner::scanOperation(const char*& at, Row& row) const {
  const std::string_view word = scanCell(at);
  if (word.size() == 1) {
    const std::uint8_t meaning = letters_[static_cast<unsigned char>(word.front())];
    row.meaning = static_cast<Meaning>(meaning);
    return meaning != unknownWord;
  }
  const OperationWord* found = findBy(words_, word, &OperationWord::word);
  if (found) row.meaning = found->meaning;
  return found != nullptr;
}

// Only a name that starts with a letter is sure to be no number.
bool RowScanner::scanName(const char*& at, Row& row) const {
  const std::string_view name = scanCell(at);
  row.page = nameKey(name);
  if (name.empty() || name.size() > longestPlainCell) return false;
  const bool isHeader = header_ && name == header_->cell(referenceField(layout_.fields));
  return isAsciiLetter(name.front()) && !isHeader;
}

// Only what the decoder would leave as it is.
bool RowScanner::scanProcess(const char*& at, Row& row) {
  const std::string_view name = scanCell(at);
  if (name.empty() || name.size() > longestPlainCell) return false;
  if (row.owner.empty()) owner_.clear();
  owner_ += name;
  owner_ += '/';
  row.owner = owner_;
  if (isAsciiLetter(name.front())) return true;
  return std::ranges::all_of(name, isDigit) && (name.front() != '0' || name.size() == 1);
}

// The fields that have no role.
bool RowScanner::scanRest(const char*& at, std::size_t fields) const {
  if (layout_.amidOutput && (at[-1] != ',' || !isDigit(*at))) return false;
  if (layout_.delimiter == anySeparator && mostFields_ == SIZE_MAX &&
      fields + (isLineBreak(*at) ? 0 : 1) >= layout_.leastFields) {
    while (!isLineBreak(*at)) ++at;
    return true;
  }
  for (; kind(at) != Byte::lineBreak; ++fields) {
    scanCell(at);
    if (!scanGap(at)) return false;
  }
  return fields >= layout_.leastFields && fields <= mostFields_;
}

std::string_view RowScanner::scanCell(const char*& at) const {
  const char* start = at;
  for (;;) {
    while (kind(at) == Byte::text) ++at;
    const char* next = at;
    if (kind(at) == Byte::colon) {
      ++next;
      if (kind(next) > Byte::colon && kind(next) != Byte::separator) break;
    } else {
      if (blanksPart_) break;
      skipBlanks(next);
      if (kind(next) != Byte::text) break;
    }
    at = next;
  }
  return {start, static_cast<std::size_t>(at - start)};
}

// False if the cell has not ended.
bool RowScanner::scanGap(const char*& at) const {
  if (kind(at) == Byte::lineBreak) return true;
  if (kind(at) == Byte::colon) {
    ++at;
    if (kind(at) == Byte::separator) return false;
  }
  const char* start = at;
  skipBlanks(at);
  if (kind(at) == Byte::separator) {
    skipBlanks(++at);
    return true;
  }
  return kind(at) == Byte::lineBreak || (blanksPart_ && at != start);
}

void RowScanner::skipBlanks(const char*& at) const {
  while (kind(at) == Byte::blank) ++at;
}

bool RowScanner::add(Row& row) {
  builder_.noteAddress(row.page.magnitude);
  if (!row.hasPages() || !toPages(row, pageSize_)) return false;
  if (row.count == 1 && row.owner.empty() && row.page.kind == PageKey::Kind::number) [[likely]] {
    Recent& recent = recent_[row.page.magnitude * 0x9e3779b97f4a7c15 >> (64 - recentBits)];
    if (recent.number != row.page.magnitude || recent.page == noPage) {
      recent = {row.page.magnitude, builder_.page(row.page.magnitude)};
    }
    builder_.add(static_cast<Op>(row.meaning), recent.page);
    return true;
  }
  if (row.count == 0 || row.count > std::min(mostPlainPages, builder_.referencesLeft())) {
    return false;
  }
  for (; row.count > 0; --row.count, ++row.page.magnitude) {
    builder_.add(static_cast<Op>(row.meaning),
                 ownedPage(builder_, row.owner, row.page, hexadecimal_, scratch_));
  }
  return true;
}

}  // namespace clockhand
