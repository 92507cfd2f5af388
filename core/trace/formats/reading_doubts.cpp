#include "core/trace/formats/reading_doubts.h"

#include <algorithm>
#include <vector>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/trace/formats/advice.h"
#include "core/trace/formats/head_columns.h"
#include "core/trace/rows/groups.h"

namespace clockhand {
namespace {

Alternative withPageSize(const ReadJob& job, std::uint64_t pageSize) {
  ReadOptions options = job.options;
  options.pageSize = pageSize;
  return {fmt::format("Read as addresses, in pages of {}", counted(pageSize, "byte")), options};
}

// The reading of the same numbers as addresses.
Alternative asAddresses(const ReadJob& job, std::uint64_t pageSize) {
  Alternative alternative = withPageSize(job, pageSize);
  if (job.reading.format != "fields") return alternative;
  Fields fields = parseFields(job.reading.fields);
  fields[referenceField(fields)].role = FieldRole::address;
  alternative.options.fields = fieldsText(fields);
  return alternative;
}

void doubtOnePage(ReadJob& job) {
  const std::uint64_t pageSize = *job.reading.pageSize;
  Alternatives advice;
  if (job.reading.format == "address" && !job.options.pageSize)
    advice = working(job, {asPlainList(job)});
  for (const std::uint64_t smaller : {256, 16, 1}) {
    if (smaller >= pageSize) continue;
    const Alternative alternative = withPageSize(job, smaller);
    const auto tried = tryOnHead(job, alternative.options);
    if (!tried || tried->trace->pageCount() == 1) continue;
    advice.push_back(alternative);
    break;
  }
  doubtOrNote(job, fmt::format("All addresses fall in one page of {}.", counted(pageSize, "byte")),
              advice);
}

void doubtDecimalAddresses(ReadJob& job) {
  constexpr std::size_t sampled = 2000;
  const Reading& reading = job.reading;
  const Heading heading = headingOf(reading.column);
  const bool mayBe =
      (reading.format == "list" && job.detects()) ||
      (reading.format == "fields" && job.options.fields.empty()) ||
      (reading.format == "csv" && heading != Heading::page && heading != Heading::key);
  if (!mayBe || reading.usesNotation || !reading.doubts.empty()) return;
  const Trace& trace = *reading.trace;
  std::vector<std::uint64_t> values;
  for (const Reference step : trace.steps().first(std::min<std::size_t>(sampled, trace.length()))) {
    if (!step.hasPage()) continue;
    const PageKey key = trace.names().key(step.page());
    if (key.kind != PageKey::Kind::number) return;
    values.push_back(key.magnitude);
  }
  const bool named = heading == Heading::address || heading == Heading::offset;
  if (values.empty() || (!named && !looksLikeDecimalAddresses(values))) return;
  Alternatives sizes{asAddresses(job, defaultPageSize)};
  // Exercises with addresses of 16 bits have small pages.
  if (std::ranges::max(values) <= UINT16_MAX) sizes.insert(sizes.begin(), asAddresses(job, 256));
  doubt(job,
        fmt::format("Each number was read as a page, but {}.",
                    named ? fmt::format("the column is called {}", inQuotes(reading.column))
                          : "the numbers look like the addresses of bytes"),
        sizes);
}

void doubtUnusedPageSize(ReadJob& job) {
  Alternatives advice{withoutPageSize(job, "Read without a page size")};
  if (job.reading.format == "fields" && job.reading.fields.find("count") == std::string::npos &&
      job.reading.fields.find(":name") == std::string::npos) {
    advice = working(job, {asAddresses(job, *job.options.pageSize), advice.front()});
  }
  job.reading.doubts.push_back(
      {"The page size has no effect, because the input was read as pages, not as addresses.",
       advice});
}

}  // namespace

void doubtPageSizeAndColumn(ReadJob& job) {
  const Reading& reading = job.reading;
  if (reading.pageSize && reading.trace->pageCount() == 1) doubtOnePage(job);
  if (!reading.pageSize && !job.options.pageSize) doubtDecimalAddresses(job);
  if (!reading.pageSize && job.options.pageSize) doubtUnusedPageSize(job);
  if (!job.options.column.empty() && reading.column.empty()) {
    Alternative without{"Read without a column", job.options};
    without.options.column.clear();
    job.reading.doubts.push_back(
        {"The choice of a column has no effect, because the input was not read as a table.",
         {without}});
  }
}

void doubtColumns(ReadJob& job) {
  if (job.isTrial || !job.detects()) return;
  const bool inGroups = job.columns().sample.delimiter == groupsAsRows;
  if (job.head.lines.size() < 2 && !inGroups) return;
  const LayoutGuess& guess = job.columns().guess;
  if (guess.confidence != LayoutGuess::Confidence::doubt) return;
  Alternatives advice = fieldAdvice(job);
  if (!advice.empty() || inGroups) job.reading.doubts.push_back({guess.reason, std::move(advice)});
}

void noteHexSuffix(ReadJob& job) {
  const auto first = std::ranges::find_if(job.head.tokens, &Token::hexSuffix);
  if (first == job.head.tokens.end()) return;
  job.input.note(fmt::format("An H marks a hexadecimal number: {} was read as {}.",
                             inQuotes(first->written()), first->text));
  job.reading.usesNotation = true;
}

}  // namespace clockhand
