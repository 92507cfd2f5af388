#include <fmt/core.h>

#include "core/trace/formats/address_evidence.h"
#include "core/trace/formats/readers.h"
#include "core/trace/syntax/item.h"

namespace clockhand {
namespace {

using Line = std::span<const Token>;

constexpr std::size_t mostFields = 3;  // The third, a size or a value, is not used.

bool isRow(Line line) {
  const std::string& label = line.front().text;
  if (label.size() != 1 || label[0] < '0' || label[0] > '4') return false;
  // In "1 0041f7a0 R" the first field is no label, or it would contradict the third.
  if (line.size() == mostFields && parseMemoryOperation(line.back().text)) return false;
  return (line.size() >= 2 && line.size() <= mostFields) || (line.size() == 1 && label[0] >= '3');
}

}  // namespace

bool looksLikeDinero(const ReadJob& job) {
  AddressEvidence evidence;
  std::size_t rows = 0;
  for (const Line line : job.head.lines) {
    if (!isRow(line)) continue;
    ++rows;
    // The address of a flush or a skipped record means nothing, and is often 0.
    if (line.front().text < "3") evidence.add(line[1].text);
  }
  // A few broken lines are for the reader to report.
  if (rows * 4 < job.head.lines.size() * 3 || rows == 0) return false;
  if (job.input.hasEnding(".din")) return job.head.lines.front().size() > 1;
  const bool typedPair = rows == 1 && hasHexPrefix(job.head.tokens.back().text);
  return !typedPair && evidence.holds(true);
}

void readDinero(ReadJob& job) {
  const std::uint64_t pageSize = job.usePageSize();
  Tokenizer tokens = job.tokensAfterTitle();
  Skipped escapes;
  Skipped thirdFields;
  for (Line line; !(line = tokens.nextLine(mostFields + 1)).empty();) {
    const LineNumber number = line.front().line;
    if (!isRow(line)) {
      job.input.fail(number, fmt::format("{} is not a label from 0 to 4 and an address, such as "
                                         "'2 408ed4'. Correct it, or give another --input-format.",
                                         inQuotes(joined(line))));
    }
    const char label = line.front().text[0];
    if (label == '3') {
      escapes.add(number);
    } else if (label == '4') {
      job.add(number, Op::flush);
    } else {
      if (line.size() == mostFields) thirdFields.add(number);
      const PageId page = job.builder.page(job.address(number, line[1].text) / pageSize);
      job.add(number, label == '1' ? Op::write : Op::read, page);
    }
  }
  escapes.note(job.input, "record", "with label 3");
  thirdFields.note(job.input, "third field");
}

}  // namespace clockhand
