// A table: its header gives the fields their roles, and the reader of rows does the rest.

#include <algorithm>
#include <array>
#include <iterator>

#include <fmt/format.h>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/trace/counting.h"
#include "core/trace/formats/advice.h"
#include "core/trace/formats/head_columns.h"
#include "core/trace/formats/readers.h"
#include "core/trace/formats/row_reader.h"
#include "core/trace/rows/address_evidence.h"
#include "core/trace/rows/operation_field.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

class TableReader {
 public:
  explicit TableReader(ReadJob& job) : job_(job), table_(assumedTable(job)) {}

  void read() {
    if (table_.rows.empty()) return;
    names_ = table_.columnNames();
    fields_.resize(names_.size());
    choosePageColumn();
    chooseOperationColumn();
    fields_[pageColumn_] = pageField();

    RowLayout layout{
        .fields = fields_,
        .delimiter = table_.delimiter,
        .mostFields = (table_.header ? *table_.header : table_.rows.front()).cells.size(),
        .operationOptional = true,
        .isTable = true,
        .showsHexadecimal = fields_[pageColumn_].base == Base::hexadecimal,
        .header = table_.header,
        .firstLine = table_.rows.front().line};
    while (layout.fields.back().role == FieldRole::ignore) layout.fields.pop_back();
    for (const Record& row : table_.titles) layout.title += row.text + "\n";
    readRows(job_, layout);
    noteColumns();
  }

 private:
  Heading heading(std::size_t column) const { return headingOf(names_[column]); }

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
    constexpr std::size_t mostOffered = 3;
    std::vector<std::string> shown;
    for (const std::string& name : names_) {
      if (shown.size() < mostListed) shown.push_back(inQuotes(name));
    }
    const std::string& given = job_.options.column;
    const std::string cause =
        given.empty()
            ? "No column is named as the one with the pages."
            : fmt::format("There is no column {}.{}", inQuotes(given), spellingHint(given, names_));
    const std::string located = job_.input.located(
        table_.header ? table_.header->line : table_.rows.front().line,
        table_.header
            ? fmt::format("{} The columns are {}.", cause, listed(shown))
            : fmt::format("{} The table has {}.", cause, counted(names_.size(), "column")));

    // The columns that the guess favours come first.
    std::vector<std::size_t> columns = transformed(job_.columns().guess.choices, referenceField);
    for (std::size_t column = 0; column < std::min(names_.size(), mostOffered); ++column) {
      if (heading(column) == Heading::unknown) columns.push_back(column);
    }
    Alternatives byName;
    for (const std::size_t column : columns) {
      if (column >= names_.size()) continue;
      byName.push_back({"Take the pages from column " + inQuotes(names_[column]), job_.options});
      byName.back().options.column = names_[column];
    }
    Alternatives advice = fieldAdvice(job_, true);
    // A column's name cannot say what the file's own operations mean.
    const auto hasOwnWords = [](const Alternative& offer) {
      return offer.options.fields.find("op:") != std::string::npos;
    };
    if (std::ranges::none_of(advice, hasOwnWords)) {
      std::ranges::copy_if(fieldAdvice(job_), std::back_inserter(advice), hasOwnWords);
    }
    for (const Alternative& alternative : working(job_, byName)) {
      if (advice.size() <= mostOffered) advice.push_back(alternative);
    }
    failAsLost(job_, located, given.empty() ? orPlainList(job_, advice) : advice);
  }

  bool mostlyHolds(std::size_t column, const auto& test) const {
    return holdsForMost(table_.rows,
                        [&](const Record& row) { return test(plainCell(row.cell(column))); });
  }

  // By its name; or, if the name is vague or missing, by holding operations; or a dirty bit.
  void chooseOperationColumn() {
    int bestRank = 0;
    for (std::size_t column = 0; column < names_.size(); ++column) {
      const int rank = column == pageColumn_ ? 0 : operationRank(column);
      if (rank <= bestRank) continue;
      bestRank = rank;
      opColumn_ = column;
    }
    if (!opColumn_) return;
    Field& field = fields_[*opColumn_] = {FieldRole::op};
    if (bestRank > 1) return;
    const bool yesWrites = heading(*opColumn_) == Heading::dirty;
    field = flagField(columnOf(table_.rows, *opColumn_), yesWrites);
    // The first rows may not have both of a pair.
    using Pair = std::array<const char*, 2>;
    for (const Pair& pair : {Pair{"0", "1"}, {"false", "true"}, {"no", "yes"}, {"n", "y"}}) {
      const auto isEither = [&](const OperationWord& own) {
        return spellsAny(own.word, {pair[0], pair[1]});
      };
      if (std::erase_if(field.words, isEither) == 0) continue;
      field.words.push_back({pair[0], yesWrites ? Meaning::read : Meaning::write});
      field.words.push_back({pair[1], yesWrites ? Meaning::write : Meaning::read});
    }
  }

  int operationRank(std::size_t column) const {
    const Heading name = heading(column);
    if (name == Heading::operation) return 3;
    const auto isOperation = [&](const std::string& cell) {
      if (name == Heading::maybeOperation) return cell != "0" && cell != "1" && usualMeaning(cell);
      return parseOperation(cell).has_value();
    };
    if (mostlyHolds(column, isOperation)) return 2;
    const auto isFlag = [](const std::string& cell) { return cell.empty() || truthOf(cell); };
    const bool namesFlags = name == Heading::dirty || name == Heading::clean;
    return namesFlags && mostlyHolds(column, isFlag) ? 1 : 0;
  }

  Field pageField() const {
    const Heading name = heading(pageColumn_);
    AddressEvidence evidence;
    std::size_t numbers = 0;
    std::size_t names = 0;
    for (const Record& row : table_.rows) {
      const std::string text = plainCell(row.cell(pageColumn_));
      if (text.empty()) continue;
      evidence.add(text);
      const Item item = parseItem(text);
      const bool isKey = name == Heading::key && item.marked;
      ++(item.isBareName() || item.kind == Item::Kind::operation || isKey ? names : numbers);
    }
    const bool isNamedForPages = name == Heading::page || name == Heading::key;
    const bool mayBeAddresses =
        job_.options.pageSize || name == Heading::address ||
        (!isNamedForPages && (!table_.header || mostlyHolds(pageColumn_, hasHexPrefix)));
    if (mayBeAddresses && evidence.holds(true)) return {FieldRole::address, Base::hexadecimal};
    // Keys are often numbers and names alike.
    if (names * (name == Heading::key ? 20 : 2) > numbers) return {FieldRole::page, Base::name};
    return {job_.options.pageSize ? FieldRole::address : FieldRole::page, Base::decimal};
  }

  void noteColumns() {
    if (names_.size() == 1) return;
    job_.input.note(fmt::format("The pages are from column {}{}.", inQuotes(names_[pageColumn_]),
                                opColumn_ ? ", the operations from " + inQuotes(names_[*opColumn_])
                                          : ", and no column has R or W"));
    for (std::size_t column = 0; column < names_.size() && !job_.isTrial; ++column) {
      if (fields_[column].role == FieldRole::ignore) doubtIgnoredColumn(column);
    }
  }

  void doubtIgnoredColumn(std::size_t at) {
    const std::string ignored = fmt::format("Column {} was ignored", inQuotes(names_[at]));
    Fields fields = fields_;
    Field& reference = fields[pageColumn_];
    if (heading(at) == Heading::size) {
      const Heading name = heading(pageColumn_);
      const bool inBytes = reference.role == FieldRole::address || name == Heading::address ||
                           name == Heading::offset;
      if (!inBytes) return job_.input.note(ignored + ", so each row is one reference.");
      reference.role = FieldRole::address;
      fields[at].role = FieldRole::size;
      return doubt(job_, ignored + ", so each row is one reference, however many pages it touches.",
                   {asFields(job_, fields)});
    }
    if (at >= mostColumns) return;
    const FieldColumn column = columnOf(table_.rows, at);
    if (heading(at) == Heading::process && (column.distinct > 1 || !job_.head.complete)) {
      fields[at].role = FieldRole::process;
      return doubt(job_, ignored + ", so equal numbers are the same page in every process.",
                   {asFields(job_, fields)});
    }
    const bool mayBeOperations =
        column.kind == FieldColumn::Kind::operations ||
        (heading(at) == Heading::maybeOperation && column.holdsBits()) ||
        (heading(at) == Heading::unknown && column.holdsBothBits() && column.cells >= 8);
    if (!opColumn_ && mayBeOperations) {
      fields[at] = operationField(column);
      doubt(job_, ignored + ", but it may hold the operations.", {asFields(job_, fields)});
    }
  }

  ReadJob& job_;
  TableLayout table_;
  std::vector<std::string> names_;
  Fields fields_;
  std::size_t pageColumn_ = 0;
  std::optional<std::size_t> opColumn_;
};

}  // namespace

bool looksLikeCsv(const ReadJob& job) {
  if (!job.options.column.empty()) return true;
  const HeadColumns& columns = job.columns();
  if (!columns.table) return false;
  // Addresses beside operations need no names.
  const FieldColumn* sure = columns.sureColumn();
  return !sure || sure->kind != FieldColumn::Kind::hexadecimal ||
         !pageColumns(*columns.table->header).empty();
}

void readCsv(ReadJob& job) {
  TableReader(job).read();
}

}  // namespace clockhand
