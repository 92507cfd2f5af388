#include "core/trace/formats/row_reader.h"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "core/base/lists.h"
#include "core/trace/formats/advice.h"
#include "core/trace/formats/head_columns.h"
#include "core/trace/formats/reading_doubts.h"
#include "core/trace/rows/groups.h"
#include "core/trace/rows/operation_field.h"
#include "core/trace/rows/row_scanner.h"

namespace clockhand {
namespace {

class RowReader {
 public:
  RowReader(ReadJob& job, const RowLayout& layout)
      : job_(job),
        layout_(layout),
        op_(fieldWith(layout.fields, FieldRole::op)),
        records_(job.input.buffer(), job.input, inGroups() ? anySeparator : layout.delimiter),
        decoder_(layout),
        scanner_(layout, job.builder) {}

  void read() {
    for (Record record; records_.next(record);) {
      if (record.line < layout_.firstLine) continue;
      if (record.closed && decoder_.isNoData(record)) {
        others_.add(record.line);
      } else if (inGroups()) {
        for (const Record& group : groupsOf(record)) take(group);
      } else {
        take(record);
      }
      if (!job_.tracksLines() && !inGroups()) scan();
    }
    others_.note(job_.input, "row", "with a comment, a total or the header again");
    skipped_.note(job_.input, "row", "whose operation is not a read or a write");
    empty_.note(job_.input, "row", layout_.hasAddresses() ? "of 0 bytes" : "with a count of 0");
  }

 private:
  bool inGroups() const { return layout_.delimiter == groupsAsRows; }

  void scan() {
    Buffer& buffer = job_.input.buffer();
    const RowScanner::Scanned scanned = scanner_.scan(buffer.peek(1));
    buffer.skip(scanned.bytes);
    records_.countLines(scanned.lines);
    // The scanner learns a word from a row that take() has counted, so this is not the first.
    if (scanned.skipped > 0) skipped_.add(0, scanned.skipped);
  }

  void take(const Record& record) {
    Row row = decoded(record);
    if (op_ && record.width() > *op_) {
      const auto meaning = layout_.fields[*op_].meaningOf(record.cells[*op_]);
      if (meaning == row.meaning) scanner_.learn(record.cells[*op_], row.meaning);
    }
    if (row.meaning == Meaning::skip) return skipped_.add(record.line);
    if (!row.hasPages()) return job_.add(record.line, static_cast<Op>(row.meaning));
    if (row.count == 0) return empty_.add(record.line);
    if (row.count > (job_.isTrial ? job_.options.maxReferences : job_.builder.referencesLeft())) {
      job_.failAtLimit(record.line, record.text);
    }
    if (job_.isTrial) row.count = std::min<std::uint64_t>(row.count, 2);
    for (; row.count > 0; --row.count, ++row.page.magnitude) {
      job_.input.stopIfCancelled();
      job_.add(record.line, static_cast<Op>(row.meaning),
               ownedPage(job_.builder, row.owner, row.page, layout_.showsHexadecimal, scratch_));
    }
  }

  Row decoded(const Record& record) {
    try {
      return decoder_.decode(record);
    } catch (const RowProblem& problem) {
      Alternatives advice = working(job_, repairsFor(record), record.text);
      if (advice.empty() && std::ranges::none_of(record.cells, looksLikeAddress)) {
        advice = adviceToStopBefore(job_, record.line);
      }
      const std::string located = job_.input.located(record.line, problem.what());
      if (advice.empty()) throw Error(located);
      failWithAdvice(job_, located, advice);
    }
  }

  // Then the row is a broken reference, and not the start of what follows them.
  static bool looksLikeAddress(const std::string& cell) {
    return cell.size() >= 6 && looksNumeric(cell);
  }

  // The fields with a meaning for the row's operation, or another base for its page.
  Alternatives repairsFor(const Record& record) const {
    Fields fields = layout_.fields;
    if (const std::string word = op_ ? plainCell(record.cell(*op_)) : "";
        !word.empty() && !fields[*op_].meaningOf(word)) {
      if (word.find_first_of(",:") != std::string::npos || record.width() == 1) return {};
      fields[*op_].words.push_back({word, guessedMeaning(word)});
      const Alternative one = asFields(job_, fields);
      // The head may have further words.
      const std::vector<FieldColumn>& columns = job_.columns().sample.columns;
      if (*op_ < columns.size() && columns[*op_].kind == FieldColumn::Kind::operations) {
        for (const OperationWord& own : operationField(columns[*op_]).words) {
          if (!fields[*op_].meaningOf(own.word)) fields[*op_].words.push_back(own);
        }
      }
      Alternatives repairs{one, asFields(job_, fields)};
      if (guessedMeaning(word) != Meaning::skip) return repairs;
      for (const Meaning meaning : {Meaning::read, Meaning::write}) {
        findBy(fields[*op_].words, word, &OperationWord::word)->meaning = meaning;
        repairs.push_back(asFields(
            job_, fields, fmt::format("Take {} as a {}", inQuotes(word), meaningName(meaning))));
      }
      return repairs;
    }
    Field& reference = fields[referenceField(fields)];
    if (reference.base != Base::decimal || record.width() <= referenceField(fields)) return {};
    reference.base = Base::hexadecimal;
    Alternatives repairs{asFields(job_, fields, "Read the numbers as hexadecimal")};
    if (reference.role == FieldRole::page && !fieldWith(fields, FieldRole::count)) {
      reference.base = Base::name;
      repairs.push_back(asFields(job_, fields, "Read the pages as names"));
    }
    return repairs;
  }

  ReadJob& job_;
  const RowLayout& layout_;
  std::optional<std::size_t> op_;
  RecordReader records_;
  RowDecoder decoder_;
  RowScanner scanner_;
  Skipped others_;
  Skipped skipped_;
  Skipped empty_;
  std::string scratch_;
};

}  // namespace

RowLayout layoutFor(const ReadJob& job, Fields fields) {
  const RowSample& sample = job.columns().sample;
  RowLayout layout{.fields = std::move(fields), .delimiter = sample.delimiter};
  if (sample.delimiter == groupsAsRows) {
    layout.leastFields = layout.mostFields = sample.columns.size();
    layout.description = "a group like the others";
  }
  const std::size_t headers = positionWhere(sample.above(), hasNumericCell);
  judgeBase(layout, std::span(sample.rows).subspan(headers));
  findFirstRow(layout, sample.rows, job.head.lineAfterTitle);
  return layout;
}

void readRows(ReadJob& job, RowLayout layout) {
  layout.pageSize = job.options.pageSize.value_or(defaultPageSize);
  if (layout.hasAddresses()) job.reading.pageSize = layout.pageSize;
  if (layout.showsHexadecimal) job.builder.showPagesInHexadecimal();
  job.reading.fields = fieldsText(layout.fields);
  if (!layout.title.empty()) job.noteTitle(layout.title);
  if (layout.delimiter == '#') {
    job.input.note("Every line starts with #, so it was not taken for a comment.");
  }
  RowReader(job, layout).read();
  if (layout.showsHexadecimal) noteHexSuffix(job);
}

}  // namespace clockhand
