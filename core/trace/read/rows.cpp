// The one reader of every format that has a reference in each row.

#include "core/trace/read/readers.h"
#include "core/trace/read/row_scanner.h"
#include "core/trace/read/valgrind_log.h"
#include "core/trace/syntax/groups.h"

namespace clockhand {
namespace {

class RowReader {
 public:
  RowReader(ReadJob& job, const RowsPlan& layout)
      : job_(job),
        layout_(layout),
        op_(fieldWith(layout.fields, FieldRole::op)),
        hexadecimal_(job.plan.showsHexadecimal()),
        records_(job.input.buffer(), job.input, inGroups() ? anySeparator : layout.delimiter),
        decoder_(job.plan),
        scanner_(job.plan, decoder_, job.builder) {}

  void read() {
    if (layout_.delimiter == '#') {
      job_.input.note("Every line starts with #, so it was not taken for a comment.");
    }
    Record record;
    for (bool more = skipTitle(record); more; more = records_.next(record)) {
      if (layout_.amidOutput && !isLikeAccess(record)) {
        skipOutput(record);
      } else if (record.closed && decoder_.isNoData(record)) {
        others_.add(record.line);
      } else if (inGroups()) {
        for (const Record& group : groupsOf(record)) take(group);
      } else {
        take(record);
      }
      if (!job_.tracksLines() && !inGroups()) scan();
    }
    messages_.note(job_.input, "line", "of Valgrind's messages");
    output_.note(job_.input, "line", "of the traced program's own output");
    others_.note(job_.input, "row", "with a comment, a total or the header again");
    skipped_.note(job_.input, "row", "whose operation is not a read or a write");
    empty_.note(job_.input, "row", layout_.hasAddresses() ? "of 0 bytes" : "with a count of 0");
  }

 private:
  bool inGroups() const { return layout_.delimiter == groupsAsRows; }

  // Leaves the first row in `record`. False if there is none.
  bool skipTitle(Record& record) {
    std::string title;
    bool more = records_.next(record);
    for (; more && record.line < layout_.firstLine; more = records_.next(record)) {
      if (decoder_.header()) title += decoder_.header()->text + "\n";
      decoder_.setHeader(record);
    }
    if (decoder_.header() && !layout_.hasHeader) title += decoder_.header()->text;
    if (!title.empty()) job_.noteTitle(title);
    return more;
  }

  void skipOutput(const Record& record) {
    if (isValgrindMessage(record.text)) return messages_.add(record.line);
    output_.add(record.line);
    for (Record& access : recordsOf(accessAfterOutput(record.text), job_.input, anySeparator, 1)) {
      access.line = record.line;
      take(access);
    }
  }

  void scan() {
    Buffer& buffer = job_.input.buffer();
    const RowScanner::Scanned scanned = scanner_.scan(buffer.peek(1));
    buffer.skip(scanned.bytes);
    records_.countLines(scanned.lines);
    if (scanned.lines > 0) job_.lastItemLine = 0;
    // The line number 0 is never used: take() has already counted an earlier skipped row.
    if (scanned.skipped > 0) skipped_.add(0, scanned.skipped);
  }

  void take(const Record& record) {
    const Row row = decoded(record);
    job_.lastItemLine = record.line;
    if (op_ && record.width() > *op_) {
      const auto meaning = layout_.fields[*op_].meaningOf(record.cells[*op_]);
      if (meaning == row.meaning) scanner_.learn(record.cells[*op_], row.meaning);
    }
    if (row.meaning == Meaning::skip) return skipped_.add(record.line);
    if (!row.hasPages()) return job_.add(record.line, static_cast<Op>(row.meaning));
    if (row.count == 0) return empty_.add(record.line);
    if (row.count > job_.builder.referencesLeft()) job_.failAtLimit(record.line, record.text);
    if (row.readsFirst) addPages(record.line, row, Op::read);
    addPages(record.line, row, static_cast<Op>(row.meaning));
  }

  void addPages(LineNumber line, Row row, Op op) {
    job_.builder.noteAddress(row.address);
    for (; row.count > 0; --row.count, ++row.page.magnitude) {
      job_.input.stopIfCancelled();
      job_.add(line, op, ownedPage(job_.builder, row.owner, row.page, hexadecimal_, scratch_));
    }
  }

  Row decoded(const Record& record) {
    try {
      return decoder_.decode(record);
    } catch (const RowProblem& problem) {
      throw BadLine(job_.input.located(record.line, problem.what()), record.line, record.text);
    }
  }

  ReadJob& job_;
  const RowsPlan& layout_;
  std::optional<std::size_t> op_;
  bool hexadecimal_;
  RecordReader records_;
  RowDecoder decoder_;
  RowScanner scanner_;
  Skipped messages_;
  Skipped output_;
  Skipped others_;
  Skipped skipped_;
  Skipped empty_;
  std::string scratch_;
};

}  // namespace

void readLayout(ReadJob& job, const RowsPlan& rows) {
  RowReader(job, rows).read();
}

}  // namespace clockhand
