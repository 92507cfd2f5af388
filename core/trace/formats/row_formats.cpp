// The formats that are a choice of fields for the reader of rows, and how each is recognised.

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/trace/counting.h"
#include "core/trace/formats/advice.h"
#include "core/trace/formats/head_columns.h"
#include "core/trace/formats/list.h"
#include "core/trace/formats/readers.h"
#include "core/trace/formats/row_reader.h"
#include "core/trace/rows/address_evidence.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

using Rows = std::span<const Record>;

struct FixedLayout {
  std::string_view fields;
  std::size_t leastFields;
  std::size_t mostFields;
  std::string_view description;
};

constexpr FixedLayout arcLayout{"page:dec,count", 4, 4, "the four fields 'start count x n'"};
constexpr FixedLayout dineroLayout{"op:2=read:3=skip:4=flush,address:hex", 2, SIZE_MAX,
                                   "a label from 0 to 4 and an address, such as '2 408ed4'"};
constexpr FixedLayout msrLayout{"ignore,process,process,op,address:dec,size", 7, 7,
                                "'time,host,disk,Read or Write,offset,size,latency'"};

RowLayout layoutOf(const ReadJob& job, const FixedLayout& fixed) {
  RowLayout layout = layoutFor(job, parseFields(fixed.fields));
  layout.leastFields = fixed.leastFields;
  layout.mostFields = fixed.mostFields;
  layout.description = fixed.description;
  layout.hasFixedWords = true;
  return layout;
}

Rows rowsAfterTitle(const ReadJob& job) {
  const Rows rows = job.columns().sample.rows;
  const auto isData = [&](const Record& row) { return row.line >= job.head.lineAfterTitle; };
  return {std::ranges::find_if(rows, isData), rows.end()};
}

void noteIgnoredFields(ReadJob& job, std::size_t used) {
  const Rows rows = job.columns().sample.body;
  const auto first = std::ranges::find_if(rows, [&](auto& row) { return row.width() > used; });
  if (first == rows.end()) return;
  job.input.note(fmt::format("Ignored what follows field {} of a row, such as {} on line {}.", used,
                             inQuotes(first->cells[used]), first->line));
}

// The guess is sure of the fields, but the rows do not begin on the first line.
void requireNoSettings(const ReadJob& job) {
  const HeadColumns& columns = job.columns();
  if (!job.detects() || !columns.hasSettings) return;
  failAsLost(job,
             job.input.located(fmt::format("The rows of references begin on line {}. The lines "
                                           "above them may be settings.",
                                           columns.rowLines.first)),
             fieldAdvice(job, true));
}

// Reads with the fields of which the guess is sure. An unusual operation is left for the user.
void readAsGuessed(ReadJob& job, Fields fields) {
  requireNoSettings(job);
  const HeadColumns& columns = job.columns();
  for (Field& field : fields) field.words.clear();
  while (fields.back().role == FieldRole::ignore) fields.pop_back();
  const std::size_t used = fields.size();
  RowLayout layout = layoutFor(job, std::move(fields));
  if (columns.sample.evenWidth) {
    layout.mostFields = std::max<std::size_t>(
        used == 2 ? 3 : used, std::ranges::max(columns.sample.body, {}, &Record::width).width());
    layout.description = "a row like the others";
  }
  readRows(job, layout);
  noteIgnoredFields(job, used);
  if (job.detects() && columns.guess.isSure() && !columns.guess.reason.empty()) {
    Alternatives others;
    for (const Fields& other : std::span(columns.guess.choices).subspan(1)) {
      others.push_back(asFields(job, other));
    }
    doubt(job, columns.guess.reason, others);
  }
}

bool isDineroRow(const Record& row) {
  const std::string label = plainCell(row.cells.front());
  if (label.size() != 1 || label[0] < '0' || label[0] > '4') return false;
  if (row.width() == 1) return label[0] >= '3';
  return row.width() <= 3 || !std::ranges::all_of(row.cells, looksNumeric);
}

// In "1 0041f7a0 R" the first field is no label.
bool contradictsLabel(const Record& row) {
  const auto op = row.width() == 3 ? parseMemoryOperation(row.cells[2]) : std::nullopt;
  return op && (op == Op::write) != (row.cells.front() == "1");
}

// Other courses give the labels other meanings: 2 for a time, or each for a process.
void doubtDineroLabels(ReadJob& job) {
  const RowSample& sample = job.columns().sample;
  if (!job.detects() || sample.columns.size() < 2) return;
  std::array<std::size_t, 2> rows{};  // Of data, and of fetches.
  std::array<std::size_t, 2> tiny{};
  for (const Record& row : sample.body) {
    const bool isFetch = row.cells.front() == "2";
    ++rows[isFetch];
    tiny[isFetch] += parseAddress(row.cell(1)) < defaultPageSize ? 1 : 0;
  }
  if (rows[0] > 0 && rows[1] > 0 && nearlyAll(tiny[1], rows[1]) && tiny[0] * 10 <= rows[0]) {
    return doubt(job,
                 "The rows with label 2 were read as instruction fetches, but their numbers are so "
                 "small that they may be times.",
                 {asFields(job, parseFields("op:2=skip,address:hex"))});
  }
  const FieldColumn& labels = sample.columns.front();
  const auto rare = countIf(sample.body, [](auto& row) { return row.cells.front() >= "3"; });
  const bool hasReads = contains(labels.words, "0");
  if (labels.cells >= 8 && (!hasReads || rare * 8 >= labels.cells ||
                            (labels.distinct > 1 && labels.changes * 16 <= labels.cells))) {
    doubt(job, "Field 1 was read as Dinero's label for the operation, but it may be a process.",
          {asFields(job, parseFields("process,address:hex"))});
  }
}

enum MsrColumn : std::size_t {
  msrTime,
  msrHost,
  msrDisk,
  msrType,
  msrOffset,
  msrSize,
  msrColumns = 7
};

bool isMsrRequest(const Record& row) {
  return row.width() <= msrColumns && row.cells.size() >= msrColumns &&
         parseOperation(row.cells[msrType]) && startsWithDigit(row.cells[msrDisk]) &&
         startsWithDigit(row.cells[msrSize]) &&
         (row.cells[msrType].size() > 1 || !startsWithDigit(row.cells[msrHost]));
}

// An operation and an address in either order, or one address in each row.
std::optional<Fields> addressRowFields(const ReadJob& job) {
  const RowSample& sample = job.columns().sample;
  const bool hasLabel = job.head.hasLabel && !isExtraSeparator(sample.delimiter);
  if (hasLabel || job.head.hasNotation || !sample.isRegular()) return std::nullopt;
  const Rows rows = rowsAfterTitle(job);
  const auto isLoneAddress = [](const Record& row) {
    return row.width() == 1 && parseAddressItem(plainCell(row.cells.front())).isNumeric();
  };
  if (sample.columns.size() == 1 && job.head.hasOneItemPerLine()) {
    return parseFields("address:hex");
  }
  const auto inBody = [&](const Record& row) { return row.line > sample.body.front().line; };
  if (sample.columns.size() < 2 ||
      countIf(rows, [](auto& row) { return row.width() > 3; }) * 10 > rows.size() ||
      std::ranges::any_of(rows, [&](auto& row) { return inBody(row) && isLoneAddress(row); })) {
    return std::nullopt;
  }
  if (sample.columns[0].kind == FieldColumn::Kind::operations) return parseFields("op,address:hex");
  if (sample.columns[1].kind == FieldColumn::Kind::operations) return parseFields("address:hex,op");
  return std::nullopt;
}

bool holdsAddressItems(const Head& head) {
  // One run of letters is more likely a string of pages from a to f.
  if (head.tokens.size() == 1 && !hasDigit(head.tokens.front().text)) return false;
  AddressEvidence evidence;
  std::size_t operations = 0;
  std::size_t addresses = 0;
  for (const Token& token : head.tokens) {
    const Item item = parseAddressItem(token.text);
    if (item.kind == Item::Kind::operation || item.marked) ++operations;
    if (item.kind == Item::Kind::operation || item.kind == Item::Kind::command) continue;
    ++addresses;
    std::string_view address = token.text;
    if (item.marked && parseOperation(address.substr(0, 1))) {
      address.remove_prefix(address[1] == ':' ? 2 : 1);
    } else if (item.marked) {
      address.remove_suffix(1);
    }
    evidence.add(address);
  }
  return evidence.holds(operations * 2 > addresses);
}

// Courses write the number of frames or of addresses above a column of addresses.
void doubtLinesAboveAddresses(ReadJob& job) {
  constexpr std::size_t leastRows = 4;
  const RowSample& sample = job.columns().sample;
  if (!job.detects() || sample.columns.size() != 1 || !sample.isRegular()) return;
  const auto hasAddress = [](const Record& row) {
    return std::ranges::any_of(row.cells, [](const std::string& cell) {
      return hasHexPrefix(cell) ||
             (cell.size() >= 6 && parseAddressItem(plainCell(cell)).isNumeric());
    });
  };
  const Rows rows = sample.rows;
  const Rows addresses(std::ranges::find_if(rows, hasAddress), rows.end());
  if (addresses.size() < leastRows || addresses.size() == rows.size() ||
      rows[rows.size() - addresses.size() - 1].line < job.head.lineAfterTitle ||
      !std::ranges::all_of(addresses, hasAddress) ||
      rows.size() - addresses.size() > addresses.size()) {
    return;
  }
  doubt(
      job,
      "The first numbers were read as addresses, but they are so short that they may be settings.",
      {linesFrom(job, addresses.front().line)});
}

}  // namespace

bool looksLikeArc(const ReadJob& job) {
  return job.input.hasEnding(".lis") && std::ranges::any_of(job.head.lines, [](auto line) {
           return line.size() == arcLayout.mostFields;
         });
}

void readArc(ReadJob& job) {
  readRows(job, layoutOf(job, arcLayout));
}

bool looksLikeDinero(const ReadJob& job) {
  const Rows rows = rowsAfterTitle(job);
  const std::size_t fitting = countIf(rows, isDineroRow);
  // A few broken lines are for the reader to report.
  if (fitting == 0 || fitting * 4 < rows.size() * 3 || job.head.hasLabel) return false;
  if (std::ranges::any_of(rows, contradictsLabel)) return false;
  if (job.input.hasEnding(".din")) return rows.front().width() > 1;
  AddressEvidence evidence;
  for (const Record& row : rows) {
    // The address of a flush or a skipped record means nothing, and is often 0.
    if (isDineroRow(row) && row.cells.front() < "3") evidence.add(plainCell(row.cell(1)));
  }
  const bool typedPair = fitting == 1 && hasHexPrefix(plainCell(rows.back().cell(1)));
  return !typedPair && evidence.holds(true);
}

void readDinero(ReadJob& job) {
  const HeadColumns& columns = job.columns();
  if (columns.guess.findsRows() && !std::ranges::all_of(columns.sample.above(), isDineroRow)) {
    requireNoSettings(job);
  }
  readRows(job, layoutOf(job, dineroLayout));
  noteIgnoredFields(job, 2);
  doubtDineroLabels(job);
}

bool looksLikeMsr(const ReadJob& job) {
  if (!job.options.column.empty()) return false;
  const Rows rows = job.columns().sample.rows;
  const auto first = std::ranges::find_if(rows, [](const Record& row) {
    return isMsrRequest(row) || startsWithDigit(row.cells[msrTime]);
  });
  const Rows requests(first, rows.end());
  // Under a header of other names, such rows are some other table.
  const auto namesOtherColumns = [](const Record& row) {
    return row.width() == msrColumns &&
           lowercase(row.cells[msrOffset]).find("offset") == std::string::npos;
  };
  return !requests.empty() && countIf(requests, isMsrRequest) * 2 >= requests.size() &&
         first->text.find_first_of(",;\t") != std::string::npos &&
         std::none_of(rows.begin(), first, namesOtherColumns);
}

void readMsr(ReadJob& job) {
  RowLayout layout = layoutOf(job, msrLayout);
  layout.showsHexadecimal = true;
  // A host's name may have spaces, and the latency may be left empty.
  const Rows rows = job.columns().sample.body;
  const std::size_t gap =
      rows.empty() ? std::string::npos : rows.front().text.find_first_of(",;\t");
  if (gap != std::string::npos && !layout.header) layout.delimiter = rows.front().text[gap];
  readRows(job, layout);
}

bool looksLikeAddresses(const ReadJob& job) {
  if (const FieldColumn* column = job.columns().sureColumn()) {
    if (column->kind != FieldColumn::Kind::hexadecimal) return false;
    const Fields& fields = job.columns().guess.choices.front();
    const std::size_t op = *fieldWith(fields, FieldRole::op);
    return op + referenceField(fields) == 1 && fields.size() <= 3 &&
           job.columns().sample.columns[op].kind == FieldColumn::Kind::operations;
  }
  return !job.columns().guess.isLost() && holdsAddressItems(job.head);
}

void readAddresses(ReadJob& job) {
  if (job.columns().guess.isSure()) requireNoSettings(job);
  doubtLinesAboveAddresses(job);
  const auto fields = addressRowFields(job);
  if (!fields) return readListOfAddresses(job);
  if (fields->size() == 1) {
    RowLayout layout = layoutFor(job, *fields);
    layout.mostFields = 1;
    layout.description = "one address, as the other lines are";
    readRows(job, layout);
    return noteBareAddresses(job);
  }
  readAsGuessed(job, *fields);
  if (!hasDigit(job.head.text)) noteBareAddresses(job);
}

bool looksLikeFields(const ReadJob& job) {
  const HeadColumns& columns = job.columns();
  if (columns.guess.isLost()) return true;
  const FieldColumn* column = columns.sureColumn();
  if (!column) return false;
  if (column->kind == FieldColumn::Kind::hexadecimal || columns.hasSettings) return true;
  // Pairs such as "W 5" are a list, but there "5:" would be a name.
  const auto endsInColon = [](const Token& token) {
    return isDigit(token.text.front()) && token.text.ends_with(':');
  };
  if (std::ranges::any_of(job.head.tokens, endsInColon)) return true;
  const FieldColumn& ops =
      columns.sample.columns[*fieldWith(columns.guess.choices.front(), FieldRole::op)];
  return !std::ranges::all_of(ops.words,
                              [](auto& word) { return parseOperation(word).has_value(); });
}

void readFields(ReadJob& job) {
  job.reading.format = "fields";
  if (!job.options.fields.empty())
    return readRows(job, layoutFor(job, parseFields(job.options.fields)));
  const LayoutGuess& guess = job.columns().guess;
  if (!guess.isSure()) {
    const std::string reason =
        guess.isLost() ? guess.reason : "Say what each field of a row holds.";
    failAsLost(job, job.input.located(reason), orPlainList(job, fieldAdvice(job)));
  }
  Fields fields = guess.choices.front();
  // Decimal numbers are addresses only if the user says so.
  if (Field& reference = fields[referenceField(fields)];
      reference.base == Base::decimal && !job.options.pageSize) {
    reference.role = FieldRole::page;
  }
  readAsGuessed(job, fields);
}

}  // namespace clockhand
