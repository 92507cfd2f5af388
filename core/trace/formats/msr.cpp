#include <algorithm>
#include <optional>

#include <fmt/core.h>

#include "core/base/text.h"
#include "core/trace/formats/readers.h"
#include "core/trace/syntax/item.h"
#include "core/trace/syntax/records.h"

namespace clockhand {
namespace {

enum Column : std::size_t { timestamp, host, disk, type, offset, size, latency, columns };

bool isRequest(const Record& row) {
  return row.width() > size && row.width() <= columns && row.cells.size() >= columns &&
         parseOperation(row.cells[type]);
}

bool startsWithDigit(std::string_view cell) {
  return !cell.empty() && isDigit(cell.front());
}

bool isWellFormed(const Record& row) {
  return isRequest(row) && startsWithDigit(row.cells[disk]) && startsWithDigit(row.cells[size]) &&
         (row.cells[type].size() > 1 || !startsWithDigit(row.cells[host]));
}

// A title, or the names of the columns.
bool isHeading(const Record& row) {
  return !isRequest(row) && !startsWithDigit(row.cells[timestamp]);
}

// Under a header of other names, such rows are some other table.
bool namesOtherColumns(const Record& row) {
  return row.width() == columns && lowercase(row.cells[offset]).find("offset") == std::string::npos;
}

std::optional<char> delimiterOf(const ReadJob& job) {
  for (const char delimiter : {',', ';', '\t'}) {
    const std::vector<Record> rows = recordsOf(job.head.text, job.input, delimiter, 40);
    const auto first = std::ranges::find_if_not(rows, isHeading);
    const auto requests = std::count_if(first, rows.end(), isWellFormed);
    if (requests == 0 || requests * 2 < rows.end() - first) continue;
    if (!job.options.format.empty() || std::none_of(rows.begin(), first, namesOtherColumns)) {
      return delimiter;
    }
  }
  return std::nullopt;
}

// False if the request touches no byte.
bool addRequest(ReadJob& job, const Record& row, std::uint64_t pageSize) {
  const std::uint64_t start =
      job.wholeNumber(row.line, "The offset", numberText(row.cells[offset]));
  const std::uint64_t bytes = job.wholeNumber(row.line, "The size", numberText(row.cells[size]));
  if (bytes == 0) return false;
  if (bytes - 1 > UINT64_MAX - start) {
    job.input.fail(row.line, fmt::format("{} runs past the limit for an offset, {}.",
                                         inQuotes(row.text), UINT64_MAX));
  }
  const std::uint64_t first = start / pageSize;
  const std::uint64_t count = (start + (bytes - 1)) / pageSize - first + 1;
  if (count > job.builder.referencesLeft()) job.failAtLimit(row.line, row.text);
  if (row.cells[host].size() > maxNameBytes) failAsTooLong(job.input, row.line, row.cells[host]);

  const Op op = *parseOperation(row.cells[type]);
  std::string name =
      fmt::format("{}/{}/", row.cells[host],
                  job.wholeNumber(row.line, "The disk", numberText(row.cells[disk])));
  const std::size_t volumeBytes = name.size();
  for (std::uint64_t page = 0; page < count; ++page) {
    job.input.stopIfCancelled();
    name.resize(volumeBytes);
    name += fmt::format("{:#x}", first + page);
    job.add(row.line, op, job.builder.page(name));
  }
  return true;
}

}  // namespace

bool looksLikeMsr(const ReadJob& job) {
  return job.options.column.empty() && delimiterOf(job);
}

void readMsr(ReadJob& job) {
  const std::uint64_t pageSize = job.usePageSize();
  RecordReader rows(job.input.buffer(), job.input, delimiterOf(job).value_or(','));
  Skipped emptyRequests;
  std::string title;
  bool begun = false;
  for (Record row; rows.next(row);) {
    if (!begun && row.closed && isHeading(row) &&
        job.input.buffer().offset() < job.head.text.size()) {
      title += row.text + "\n";
    } else if (!row.closed || !isRequest(row)) {
      job.input.fail(row.line, fmt::format("{} is not 'time,host,disk,Read or Write,offset,size,"
                                           "latency'. Correct it, or give another --input-format.",
                                           inQuotes(row.text)));
    } else {
      begun = true;
      if (!addRequest(job, row, pageSize)) emptyRequests.add(row.line);
    }
  }
  if (!title.empty()) job.noteTitle(title);
  emptyRequests.note(job.input, "request", "of 0 bytes");
}

}  // namespace clockhand
