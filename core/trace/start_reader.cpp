// Finds a starting table's columns by their headings, however a course has shortened them.

#include <algorithm>
#include <optional>
#include <span>
#include <utility>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/trace/detect/delimiter.h"
#include "core/trace/detect/thresholds.h"
#include "core/trace/input/input.h"
#include "core/trace/input/utf8.h"
#include "core/trace/start_table.h"
#include "core/trace/syntax/characters.h"
#include "core/trace/syntax/groups.h"
#include "core/trace/syntax/item.h"
#include "core/trace/syntax/records.h"

namespace clockhand {
namespace {

// The first six are those of StartRow::Column.
enum class StartField : std::uint8_t {
  page,
  loaded,
  used,
  referenced,
  dirty,
  frame,
  valid,
  tag,
  rank
};

struct StartHeadings {
  StartField field;
  std::string_view spellings;
};

constexpr auto startHeadings = std::to_array<StartHeadings>({
    {StartField::page,
     "page,p,pages,page number,page no,page id,virtual page number,virtual page no,logical page "
     "number,vpn,seite,页,页号,页面,页面号,虚页号"},
    {StartField::loaded,
     "loaded,loaded at,loaded time,load time,loading time,time loaded,time of load,time of loading,"
     "arrival time,arrived,time in,装入时间,装入时刻,载入时间,调入时间,进入时间"},
    {StartField::used,
     "used,used at,last used at,last used time,last use time,last referenced at,last referenced "
     "time,last reference time,last accessed at,last accessed time,last access time,time of last "
     "use,time of last reference,time of last access,time last used,time last referenced,time last "
     "accessed,time used,time referenced,time accessed,use time,reference time,referenced at,"
     "access time,accessed at,referenced,reference,accessed,use,上次引用时间,上次访问时间,"
     "最近访问时间,最后访问时间,访问时间"},
    {StartField::referenced,
     "r,a,u,r bit,referenced bit,reference bit,referenced flag,use bit,used bit,accessed bit,"
     "access bit,referenced,reference,accessed,use,访问位,引用位,使用位,访问标志"},
    {StartField::dirty,
     "m,d,w,m bit,modified bit,modify bit,modified flag,modification bit,dirty bit,dirty flag,"
     "written,changed,修改位,脏位,修改标志"},
    {StartField::frame,
     "frame,frame number,frame no,page frame,page frame number,physical frame number,pfn,physical "
     "page,physical page number,ppn,block,"
     "block number,block no,实页号,页框,页框号,页帧,页帧号,块号,物理块号"},
    {StartField::valid, "v,valid bit,present bit,resident,存在位,有效位,状态位"},
    {StartField::tag, "tag,标记"},
    {StartField::rank, "lru,lru rank"},
});

std::string lettersOfHeading(std::string_view heading) {
  std::string letters = lowercase(cleaned(heading));
  std::erase_if(letters, [](unsigned char byte) { return byte < 0x80 && !isAlphanumeric(byte); });
  return letters;
}

// Whether `letters` are the beginnings of the first words, as "lastref" is of "last reference
// time".
bool shortens(std::string_view letters, std::span<const std::string_view> words) {
  if (letters.empty() || words.empty()) return letters.empty();
  for (std::size_t length = 1; words.front().starts_with(letters.substr(0, length)); ++length) {
    if (shortens(letters.substr(length), words.subspan(1))) return true;
    if (length >= letters.size()) break;
  }
  return false;
}

struct StartSpelling {
  StartField field;
  std::string letters;
  std::vector<std::string_view> words;
};

// In the order of startHeadings.
std::vector<StartSpelling> startSpellings() {
  std::vector<StartSpelling> all;
  for (const auto& [field, spellings] : startHeadings) {
    for (const std::string_view spelling : split(spellings, ',')) {
      all.push_back({field, lettersOfHeading(spelling), split(spelling, ' ')});
    }
  }
  return all;
}

// What the heading may mean: what it spells out, or else what it is short for.
std::vector<StartField> fieldsSpelled(std::string_view heading) {
  static const std::vector<StartSpelling> spellings = startSpellings();
  const std::string typed = lettersOfHeading(heading);
  const std::string letters = typed.starts_with("pg") ? "page" + typed.substr(2) : typed;
  std::vector<StartField> exact;
  std::vector<StartField> shortened;
  for (const StartSpelling& known : spellings) {
    if (known.letters == letters) addOnce(exact, known.field);
    if (letters.size() > 1 && shortens(letters, known.words)) addOnce(shortened, known.field);
  }
  return exact.empty() ? shortened : exact;
}

// "Loaded (ms)" and "Status (R)" are each known by one of their parts.
std::vector<StartField> fieldsOfHeading(std::string_view typed) {
  const std::string heading = cleaned(typed);
  const std::size_t bracket = std::min(heading.find_first_of("(["), heading.size());
  for (const std::string& part : {heading, heading.substr(0, bracket), heading.substr(bracket)}) {
    if (auto fields = fieldsSpelled(part); !fields.empty()) return fields;
  }
  return {};
}

bool namesPages(const std::string& heading) {
  const std::vector<StartField> fields = fieldsOfHeading(heading);
  return !fields.empty() && (fields[0] == StartField::page || fields[0] == StartField::frame ||
                             fields[0] == StartField::tag);
}

// Where spaces separate the cells they also separate the words of a heading. Joins the words into
// `count` headings, of which at most `unknown` are not known; nothing if that cannot be done.
std::optional<std::vector<std::string>> joinedHeadings(std::span<const std::string> words,
                                                       std::size_t count, int unknown) {
  constexpr std::size_t mostWords = 5;
  if (words.empty() && count == 0) return std::vector<std::string>{};
  if (count == 0 || words.size() < count || words.size() > count * mostWords) return std::nullopt;
  for (std::size_t length = std::min(mostWords, words.size() - count + 1); length > 0; --length) {
    std::string heading = words[0];
    for (const std::string& word : words.subspan(1, length - 1)) heading += " " + word;
    const bool known = !fieldsOfHeading(heading).empty();
    if (!known && (length > 1 || unknown == 0)) continue;
    if (auto rest = joinedHeadings(words.subspan(length), count - 1, unknown - (known ? 0 : 1))) {
      rest->insert(rest->begin(), heading);
      return rest;
    }
  }
  return std::nullopt;
}

struct StartLayout {
  Record header;
  std::vector<Record> rows;
  bool turned = false;  // The text has a column for each frame.

  // Of several readings of the text, the right one has the most headings that stand above cells.
  std::size_t score() const {
    const auto above = std::span(header.cells).first(std::min(header.width(), widestRow()));
    return std::ranges::count_if(above, [](auto& cell) { return !fieldsOfHeading(cell).empty(); });
  }
  std::size_t widestRow() const { return std::ranges::max(rows, {}, &Record::width).width(); }
};

std::optional<StartLayout> uprightLayout(std::span<const Record> records, char delimiter) {
  constexpr std::size_t mostHeadingWords = 24;
  std::optional<StartLayout> best;
  for (std::size_t at = 0; at + 1 < std::min(records.size(), mostTitleLines); ++at) {
    if (records[at].width() > mostHeadingWords) continue;
    StartLayout layout{records[at], {&records[at + 1], records.data() + records.size()}};
    std::vector<std::string>& headings = layout.header.cells;
    if (delimiter == anySeparator) {
      headings = joinedHeadings(headings, layout.rows.front().width(), 2).value_or(headings);
    }
    if (std::ranges::none_of(headings, namesPages)) continue;
    if (!best || layout.score() > best->score()) best = std::move(layout);
  }
  return best;
}

// Joins the words of the heading that starts each line. The lines of numbers show where it ends.
void joinLeadingWords(std::vector<Record>& lines) {
  std::ptrdiff_t frames = 0;
  for (const Record& line : lines) {
    const auto& cells = line.cells;
    frames = std::max(
        frames, std::find_if_not(cells.rbegin(), cells.rend(), looksNumeric) - cells.rbegin());
  }
  for (Record& line : lines) {
    std::vector<std::string>& cells = line.cells;
    const std::ptrdiff_t words = std::ssize(cells) - frames;
    if (frames == 0 || words < 2) continue;
    for (std::ptrdiff_t word = 1; word < words; ++word) cells[0] += " " + cells[word];
    cells.erase(cells.begin() + 1, cells.begin() + words);
  }
}

// The table whose headings start the lines, from the first known one on.
StartLayout turnedRound(std::span<const Record> lines) {
  StartLayout layout{.turned = true};
  std::vector<std::string>& headings = layout.header.cells;
  for (const Record& line : lines) {
    if (!line.closed) {
      layout.rows.push_back(line);  // As it is, for the reader to refuse.
      break;
    }
    if (headings.empty() && (line.width() < 2 || fieldsOfHeading(line.cells[0]).empty())) continue;
    if (headings.empty()) layout.header.line = line.line;
    headings.push_back(line.cells[0]);
    layout.rows.resize(std::max(layout.rows.size(), line.width() - 1),
                       {.line = layout.header.line});
    for (std::size_t frame = 0; frame < layout.rows.size(); ++frame) {
      layout.rows[frame].cells.resize(headings.size());
      layout.rows[frame].cells.back() = line.cell(frame + 1);
    }
  }
  return layout;
}

// A heading of one letter could be a page as well.
std::ptrdiff_t headingsInWords(const StartLayout& layout) {
  return std::ranges::count_if(layout.header.cells, [](const std::string& cell) {
    return cell.size() > 1 && !isShortItem(cell) && !fieldsOfHeading(cell).empty();
  });
}

bool isLikelier(const StartLayout& turned, const std::optional<StartLayout>& other) {
  if (turned.rows.empty() || turned.score() < 2 ||
      std::ranges::none_of(turned.header.cells, namesPages)) {
    return false;
  }
  if (!other) return true;
  return headingsInWords(turned) > headingsInWords(*other) ||
         (other->score() == 1 && looksNumeric(other->header.cells[other->header.width() - 1]));
}

std::optional<StartLayout> likeliestLayout(std::string text, const Messages& messages) {
  replaceAll(text, " #", "#");  // "Page #" starts no comment.
  const char delimiter = delimiterOf(text, messages);
  std::vector<Record> lines =
      recordsOf(text, messages, delimiter == groupsAsRows ? anySeparator : delimiter,
                mostStartRows + mostTitleLines + 1);
  std::optional<StartLayout> upright = uprightLayout(lines, delimiter);
  if (lines.size() >= mostTitleLines) return upright;
  for (Record& line : lines) {
    if (line.text.starts_with('|')) line.cells.erase(line.cells.begin());
  }
  if (delimiter == anySeparator) joinLeadingWords(lines);
  StartLayout turned = turnedRound(lines);
  return isLikelier(turned, upright) ? turned : upright;
}

class StartReader {
 public:
  StartReader(StartLayout layout, Messages& messages)
      : layout_(std::move(layout)), messages_(messages) {
    for (std::size_t column = 0; column < layout_.header.width(); ++column) assign(column);
    for (const StartField other : {StartField::tag, StartField::frame}) {
      if (!columnOf(StartField::page)) std::swap(columnOf(StartField::page), columnOf(other));
    }
    if (columnOf(StartField::tag))
      messages_.note("The column of tags is left out, since the table names its pages.");
  }

  StartReading read() {
    StartReading reading;
    for (const Record& record : layout_.rows) {
      if (!record.closed) {
        messages_.fail(record.line, fmt::format("The row {} opens a quote that is never closed.",
                                                inQuotes(record.text)));
      }
      if (record.width() > layout_.header.width()) {
        messages_.fail(record.line,
                       fmt::format("The row {} has more cells than there are headings.",
                                   inQuotes(record.text)));
      }
      if (isAbsent(record)) {
        reading.absent.push_back(plainCell(cellOf(record, StartField::page)));
      } else {
        reading.table.push_back(rowOf(record));
      }
    }
    if (const std::size_t count = reading.absent.size(); count > 0) {
      const auto named = std::span(reading.absent).first(std::min(count, mostFewValues));
      messages_.note(fmt::format(
          "The table marks {} {}{} as not present, so {} left out.",
          count == 1 ? "page" : "the pages", listed(transformed(named, inQuotes)),
          count > named.size() ? ", and more," : "", count == 1 ? "it is" : "they are"));
    }
    reading.notes = textsOf(messages_.notes());
    return reading;
  }

 private:
  std::optional<std::size_t>& columnOf(StartField field) {
    return columns_[static_cast<std::size_t>(field)];
  }

  std::string cellOf(const Record& record, StartField field) {
    const auto column = columnOf(field);
    return std::string(column ? record.cell(*column) : "");
  }

  bool holdsBits(std::size_t column) const {
    return std::ranges::all_of(layout_.rows, [&](const Record& row) {
      return parseUnsigned(row.cell(column)).value_or(0) <= 1;
    });
  }

  // "Ref." may head the reference bit or the time of the last reference: the cells tell which.
  void assign(std::size_t column) {
    const std::string& heading = layout_.header.cells[column];
    std::vector<StartField> fields = fieldsOfHeading(heading);
    if (fields.empty()) {
      if (!heading.empty()) {
        messages_.note(fmt::format(
            "The column {} is left out. A starting table has page, frame, loaded, used, R and M.",
            inQuotes(heading)));
      }
      return;
    }
    if (fields == std::vector{StartField::used, StartField::referenced}) {
      fields = {holdsBits(column) ? StartField::referenced : StartField::used};
    }
    if (fields.size() > 1 && fields[0] != StartField::page) {
      messages_.fail(
          layout_.header.line,
          fmt::format("The heading {} can mean several things. Write loaded, used, R or M.",
                      inQuotes(heading)));
    }
    if (const auto earlier = std::exchange(columnOf(fields[0]), column)) {
      messages_.fail(layout_.header.line,
                     fmt::format("The headings {} and {} mean the same. The headings of a starting "
                                 "table are page, frame, loaded, used, R and M.",
                                 inQuotes(layout_.header.cells[*earlier]), inQuotes(heading)));
    }
  }

  // A page table also lists the pages that are in no frame.
  bool isAbsent(const Record& record) {
    const std::string valid = lowercase(cellOf(record, StartField::valid));
    const bool inNoFrame = isNoFrame(cellOf(record, StartField::frame));
    return valid == "0" || valid == "i" || valid == "no" || inNoFrame;
  }

  StartRow rowOf(const Record& record) {
    StartRow row;
    for (const StartColumn& known : startColumns) {
      try {
        const std::string cell = cellOf(record, static_cast<StartField>(known.column));
        row.setCell(known.column, known.column == StartRow::Column::page ? plainCell(cell) : cell);
      } catch (const Error& problem) {
        messages_.fail(record.line,
                       fmt::format("In the column {}: {}", known.heading, problem.what()));
      }
    }
    // Rank 0 is the newest, so the ranks run as times before the start do.
    if (const auto rank = parseUnsigned(cellOf(record, StartField::rank));
        rank && row.used.empty()) {
      row.used = *rank == 0 ? "0" : "-" + std::to_string(*rank);
    }
    return row;
  }

  StartLayout layout_;
  Messages& messages_;
  std::array<std::optional<std::size_t>, startHeadings.size()> columns_;
};

}  // namespace

StartReading readStartTable(const Source& source) {
  constexpr std::size_t mostBytes = 1 << 20;
  Progress progress;
  Input input(source, progress);
  const std::string_view text = input.buffer().peek(mostBytes + 1);
  if (text.size() > mostBytes) input.fail("A starting table can have at most 1 MB of text.");
  std::optional<StartLayout> layout =
      input.isText() ? likeliestLayout(std::string(text), input) : std::nullopt;
  if (!layout) {
    input.fail(
        "A starting table needs a row of headings, such as page,loaded,used,R,M, and below it a "
        "row for each frame. Only the page column is required.");
  }
  if (layout->turned)
    input.note("The headings stand on the left, so each column was read as a frame.");
  return StartReader(std::move(*layout), input).read();
}

}  // namespace clockhand
