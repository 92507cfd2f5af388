#include <algorithm>

#include <fmt/core.h>

#include "core/base/text.h"
#include "core/trace/formats/address_evidence.h"
#include "core/trace/formats/readers.h"
#include "core/trace/formats/table_layout.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

bool spellsAny(std::string_view text, std::initializer_list<std::string_view> spellings) {
  return std::ranges::any_of(spellings, [&](auto spelling) { return spells(text, spelling); });
}

// The numbers are SCSI's commands for blocks of 6, 10, 12 and 16 bytes.
std::optional<Op> operationOf(std::string_view cell) {
  if (const auto op = parseMemoryOperation(cell)) return op;
  const std::string_view code = cell.substr(hasHexPrefix(cell) ? 2 : 0);
  if (spellsAny(code, {"28", "08", "a8", "88", "get", "读"})) return Op::read;
  if (spellsAny(code, {"2a", "0a", "aa", "8a", "set", "put", "写"})) return Op::write;
  const Item item = parseItem(cell);
  return item.kind == Item::Kind::command ? std::optional(item.op) : std::nullopt;
}

bool isRounded(std::string_view cell) {
  return isDigit(cell.front()) && cell.find_first_not_of("0123456789.,eE+") == std::string::npos &&
         cell.find('+') != std::string::npos;
}

std::string_view cellOf(const Record& row, std::size_t column) {
  return column < row.cells.size() ? std::string_view(row.cells[column]) : "";
}

class TableReader {
 public:
  explicit TableReader(ReadJob& job) : job_(job), table_(assumedTable(job)) {}

  void read() {
    if (table_.rows.empty()) return;
    names_ = table_.columnNames();
    mostCells_ = (table_.header ? *table_.header : table_.rows.front()).cells.size();
    choosePageColumn();
    chooseOperationColumn();
    chooseContent();
    noteLayout();

    RecordReader rows(job_.input.buffer(), job_.input, table_.delimiter);
    Skipped others;
    for (Record row; rows.next(row);) {
      if (row.line < table_.rows.front().line) continue;
      if (!row.closed)
        fail(row, row.text, "opens a quote that is not closed within the 1 MiB limit.");
      if (isNoData(row)) {
        others.add(row.line);
      } else {
        addRow(row);
      }
    }
    others.note(job_.input, "row", "with a comment, a total or the header again");
  }

 private:
  enum class Content { names, numbers, decimalAddresses, hexAddresses };

  void choosePageColumn() {
    const std::string& given = job_.options.column;
    const auto number = parseUnsigned(given);
    std::optional<std::size_t> column;
    if (number && *number >= 1 && *number <= names_.size()) column = *number - 1;
    if (table_.header && !column) column = columnNamed(*table_.header, given);
    if (given.empty() && table_.header && !pageColumns(*table_.header).empty()) {
      column = pageColumns(*table_.header).front();
    }
    if (given.empty() && names_.size() == 1) column = 0;
    if (!column) failForWantOfColumn();
    pageColumn_ = *column;
    job_.reading.column = names_[pageColumn_];
  }

  [[noreturn]] void failForWantOfColumn() const {
    constexpr std::size_t mostListed = 20;
    const std::string& given = job_.options.column;
    std::vector<std::string> shown;
    for (const std::string& name : names_) {
      if (shown.size() < mostListed) shown.push_back(inQuotes(name));
    }
    const std::string cause =
        given.empty()
            ? "No column is named as the one with the pages."
            : fmt::format("There is no column {}.{}", inQuotes(given), spellingHint(given, names_));
    job_.input.fail(
        table_.header ? table_.header->line : table_.rows.front().line,
        fmt::format("{} Choose {}with --column, by {}number from 1 to {}; or use --input-format "
                    "list if every value is a page.",
                    cause, table_.header ? listed(shown, "or") + " " : "one ",
                    table_.header ? "name or by " : "", names_.size()));
  }

  // By its name; or, if the name is vague or missing, by holding operations.
  void chooseOperationColumn() {
    for (std::size_t column = 0; column < names_.size(); ++column) {
      if (column == pageColumn_) continue;
      const Heading heading = headingOf(names_[column]);
      const auto fitting = std::ranges::count_if(table_.rows, [&](const Record& row) {
        const std::string_view cell = cellOf(row, column);
        return (heading == Heading::maybeOperation ? operationOf(cell) : parseOperation(cell))
            .has_value();
      });
      const bool holdsOperations = std::cmp_greater(fitting * 2, table_.rows.size());
      if (heading == Heading::operation || (holdsOperations && !opColumn_)) opColumn_ = column;
      if (heading == Heading::operation) return;
    }
  }

  void chooseContent() {
    const Heading heading = headingOf(names_[pageColumn_]);
    AddressEvidence evidence;
    std::size_t numbers = 0;
    std::size_t names = 0;
    for (const Record& row : table_.rows) {
      const std::string text = numberText(cellOf(row, pageColumn_));
      if (text.empty()) continue;
      evidence.add(text);
      const Item item = parseItem(text);
      const bool isKey = heading == Heading::key && item.marked;
      ++(item.isBareName() || item.kind == Item::Kind::operation || isKey ? names : numbers);
    }
    // Keys are often numbers and names alike.
    if (names * (heading == Heading::key ? 20 : 2) <= numbers) content_ = Content::numbers;
    const bool mayBeAddresses = job_.options.pageSize || heading == Heading::address;
    if (mayBeAddresses && evidence.holds(true)) {
      content_ = Content::hexAddresses;
      job_.usePageSize();
    } else if (job_.options.pageSize && content_ == Content::numbers) {
      content_ = Content::decimalAddresses;
      job_.reading.pageSize = job_.options.pageSize;
    } else if (heading == Heading::address) {
      job_.input.note("Each address was read as a page; --page-size groups decimal addresses.");
    }
  }

  void noteLayout() {
    std::string title;
    for (const Record& row : table_.titles) title += row.text + "\n";
    if (!title.empty()) job_.noteTitle(title);
    if (names_.size() == 1) return;
    job_.input.note(fmt::format("The pages are from column {}{}; --column picks another.",
                                inQuotes(names_[pageColumn_]),
                                opColumn_ ? ", the operations from " + inQuotes(names_[*opColumn_])
                                          : ", and no column has R or W"));
  }

  bool isNoData(const Record& row) const {
    if (table_.header && row.cells == table_.header->cells) return true;
    if (content_ == Content::names && pageColumn_ == 0) return false;
    const std::string_view first = row.cells.front();
    // A spreadsheet's #N/A is no comment.
    const bool comment =
        first.starts_with("# ") || (first.starts_with('#') && row.cells.size() < mostCells_);
    return comment || spellsAny(first, {"total", "total:", "totals", "sum"});
  }

  void addRow(const Record& row) {
    if (row.width() > mostCells_) {
      fail(row, row.text,
           fmt::format("has {} cells, but the table has {}. Put a cell that holds the "
                       "delimiter in double quotes.",
                       row.width(), counted(mostCells_, "column")));
    }
    std::optional<Op> op;
    if (const std::string_view cell = opColumn_ ? cellOf(row, *opColumn_) : ""; !cell.empty()) {
      op = operationOf(cell);
      if (!op) {
        fail(row, cell,
             fmt::format("is not an operation: R, W, read, write, 28, 2a, sync or flush. Correct "
                         "it, or remove column {} to make every row a read.",
                         inQuotes(names_[*opColumn_])));
      }
      if (op == Op::sync || op == Op::flush) return job_.add(row.line, *op);
    }
    if (cellOf(row, pageColumn_).empty()) {
      fail(row, row.text,
           fmt::format("has no page in column {}. Fill it in, or remove the row.",
                       inQuotes(names_[pageColumn_])));
    }
    const Item item = itemOf(row, row.cells[pageColumn_]);
    if (item.kind == Item::Kind::command) return job_.add(row.line, item.op);
    job_.add(row.line, op.value_or(item.op), job_.builder.page(item.key));
  }

  Item itemOf(const Record& row, const std::string& cell) const {
    if (cell.size() > maxNameBytes) failAsTooLong(job_.input, row.line, cell);
    if (content_ == Content::hexAddresses) {
      return {.key = {.magnitude = job_.address(row.line, cell) / *job_.reading.pageSize}};
    }
    if (isRounded(cell)) {
      fail(row, cell, "has been rounded by a spreadsheet. Save the column with all its digits.");
    }
    Item item = parseItem(numberText(cell));
    if (content_ == Content::names) {
      if (item.kind == Item::Kind::number && !item.marked) return item;
      return {.key = {PageKey::Kind::name, 0, cell}};
    }
    if (item.kind == Item::Kind::tooLarge) job_.input.fail(row.line, outOfRangeText(cell));
    if (item.kind != Item::Kind::number && item.kind != Item::Kind::command) {
      fail(row, cell,
           fmt::format("is not a whole number like the other pages in column {}. Correct "
                       "it, or pick another --column.",
                       inQuotes(names_[pageColumn_])));
    }
    if (content_ == Content::decimalAddresses) {
      if (item.key.kind == PageKey::Kind::negative)
        fail(row, cell, "is no address: it is below 0.");
      item.key.magnitude /= *job_.reading.pageSize;
    }
    return item;
  }

  [[noreturn]] void fail(const Record& row, std::string_view text,
                         std::string_view predicate) const {
    job_.input.fail(row.line, fmt::format("{} {}", inQuotes(text), predicate));
  }

  ReadJob& job_;
  TableLayout table_;
  std::vector<std::string> names_;
  std::size_t mostCells_ = 0;
  std::size_t pageColumn_ = 0;
  std::optional<std::size_t> opColumn_;
  Content content_ = Content::names;
};

}  // namespace

bool looksLikeCsv(const ReadJob& job) {
  return !job.options.column.empty() || evidentTable(job);
}

void readCsv(ReadJob& job) {
  TableReader(job).read();
}

}  // namespace clockhand
