#include "core/trace/formats/read_job.h"

#include <fmt/core.h>

#include "core/base/text.h"
#include "core/trace/input/encoding.h"
#include "core/trace/syntax/characters.h"
#include "core/trace/syntax/item.h"

namespace clockhand {

void ReadJob::requireText() const {
  if (input.isText()) return;
  if (const std::string_view kind = foreignKind(head.text); !kind.empty()) {
    input.fail(fmt::format("This is {}, not a trace. Save the references as plain text.", kind));
  }
  input.fail(
      "This is binary data, not a trace in a known format. If it holds libCacheSim's records, use "
      "--input-format oracle-general.");
}

void ReadJob::failAtLimit(LineNumber line, std::string_view text) const {
  input.fail(line, fmt::format("{} takes the trace {}", inQuotes(text), builder.limitText()));
}

std::uint64_t ReadJob::address(LineNumber line, std::string_view text) const {
  if (const auto value = parseAddress(text)) return *value;
  input.fail(line,
             fmt::format("{} is not a hexadecimal address from 0 to {:x}. Correct it, or give "
                         "another --input-format.",
                         inQuotes(text), UINT64_MAX));
}

std::uint64_t ReadJob::wholeNumber(LineNumber line, std::string_view what,
                                   std::string_view text) const {
  if (const auto value = parseUnsigned(text)) return *value;
  input.fail(line, fmt::format("{} must be a whole number from 0 to the limit of {}, not {}.", what,
                               UINT64_MAX, inQuotes(text)));
}

Tokenizer ReadJob::tokensAfterTitle() {
  const std::string_view title = std::string_view(head.text).substr(0, head.titleBytes);
  if (!title.empty()) noteTitle(title);
  input.buffer().skip(title.size());
  return {input.buffer(), input, 1 + countLineBreaks(title)};
}

void ReadJob::noteTitle(std::string_view title) {
  input.note(fmt::format("Skipped the title or label {}.", inQuotes(trimmed(title))));
}

std::uint64_t ReadJob::usePageSize() {
  builder.showPagesInHexadecimal();
  reading.pageSize = options.pageSize.value_or(defaultPageSize);
  return *reading.pageSize;
}

Reading ReadJob::finish() {
  reading.trace = builder.finish();
  if (reading.pageSize && reading.trace->pageCount() == 1) {
    input.note(fmt::format(
        "All addresses fall in one page of {}. Give a smaller --page-size{}.",
        counted(*reading.pageSize, "byte"),
        reading.format == "address" ? ", or --input-format list if they are page numbers" : ""));
  }
  if (options.pageSize && !reading.pageSize) {
    input.note(fmt::format("--page-size has no effect: this {} input holds no addresses.",
                           reading.format));
  }
  if (!options.column.empty() && reading.column.empty()) {
    input.note(fmt::format("--column has no effect on {}; it is for csv.", reading.format));
  }
  reading.notes = input.notes();
  return std::move(reading);
}

void Skipped::note(Input& input, std::string_view singular, std::string_view detail) const {
  if (count_ == 0) return;
  input.note(fmt::format("Skipped {}{}{}{} on line {}.", counted(count_, singular),
                         detail.empty() ? "" : " ", detail, count_ > 1 ? ", the first" : "",
                         firstLine_));
}

}  // namespace clockhand
