#include "core/trace/formats/read_job.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/trace/formats/advice.h"
#include "core/trace/formats/head_columns.h"
#include "core/trace/formats/reading_doubts.h"
#include "core/trace/input/encoding.h"
#include "core/trace/syntax/characters.h"

namespace clockhand {
namespace {

constexpr std::uint64_t mostTrialReferences = 1'000'000;

}  // namespace

ReadJob::ReadJob(Input& opened, const ReadOptions& given, Purpose purpose)
    : input(opened),
      options(given),
      isTrial(purpose == Purpose::trial),
      head(opened, given.notation),
      builder(isTrial ? mostTrialReferences : given.maxReferences) {}

ReadJob::~ReadJob() = default;

const HeadColumns& ReadJob::columns() const {
  if (!columns_) columns_ = std::make_unique<const HeadColumns>(*this);
  return *columns_;
}

void ReadJob::requireText() const {
  if (input.isText()) return;
  if (const std::string_view kind = foreignKind(head.text); !kind.empty()) {
    input.fail(fmt::format("This is {}, not a trace. Save the references as plain text.", kind));
  }
  failWithAdvice(
      *this, input.located("This is binary data, not a trace in a known format."),
      working(*this, {asFormat(*this, "oracle-general", "Read as libCacheSim's records")}));
}

void ReadJob::failAtLimit(LineNumber line, std::string_view text) const {
  throw TooManyReferences(input.located(line, fmt::format("{} takes the trace {}", inQuotes(text),
                                                          builder.limitText())),
                          true);
}

Tokenizer ReadJob::tokensAfterTitle() {
  const std::string_view title = head.title();
  if (!title.empty()) noteTitle(title);
  input.buffer().skip(title.size());
  return {input.buffer(), input, input.firstLine() + countLineBreaks(title), options.notation};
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
  if (!isTrial) doubtPageSizeAndColumn(*this);
  reading.usesNotation = reading.usesNotation || head.titleDependsOnNotation;
  reading.notes = input.notes();
  return std::move(reading);
}

void Skipped::note(Input& input, std::string_view singular, std::string_view detail) const {
  if (count_ == 0) return;
  input.note(fmt::format("Skipped {} {}{} on line {}.", counted(count_, singular), detail,
                         count_ > 1 ? ", the first" : "", firstLine_));
}

}  // namespace clockhand
