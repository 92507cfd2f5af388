#include "core/trace/read/read_job.h"

#include <fmt/format.h>

#include "core/base/text.h"
#include "core/trace/read/readers.h"
#include "core/trace/syntax/characters.h"

namespace clockhand {

ReadJob::ReadJob(Input& opened, ReadPlan chosen, const ReadOptions& options)
    : input(opened),
      plan(std::move(chosen)),
      maxReferences(options.maxReferences),
      builder(maxReferences) {
  const bool isBinary =
      plan.rows() && plan.rows()->fields[referenceField(plan.rows()->fields)].base == Base::binary;
  if (plan.pageSize)
    builder.useAddresses(*plan.pageSize,
                         isBinary                  ? 2
                         : plan.showsHexadecimal() ? 16
                                                   : 10,
                         options.keepsAddresses);
  if (plan.showsHexadecimal()) builder.showPagesInHexadecimal();
}

void ReadJob::read() {
  std::visit([this](const auto& layout) { readLayout(*this, layout); }, plan.layout);
}

Reading ReadJob::finish() {
  plan.encoding = input.encoding();
  return {.trace = builder.finish(),
          .format = plan.format,
          .plan = plan,
          .notes = input.notes(),
          .labHeader = labHeader,
          .firstStepLines = firstStepLines};
}

void ReadJob::addNumbers(std::span<std::uint64_t> numbers, std::span<const Op> ops) {
  const std::uint64_t pageSize = plan.pageSize.value_or(1);
  if (ops.empty() && !builder.keepsOffsets()) {
    for (std::size_t at = 0; pageSize != 1 && at < numbers.size(); ++at) numbers[at] /= pageSize;
    return builder.addReads(numbers);
  }
  for (std::size_t at = 0; at < numbers.size(); ++at) {
    builder.noteAddress(numbers[at]);
    builder.add(ops.empty() ? Op::read : ops[at],
                builder.page(pageSize == 1 ? numbers[at] : numbers[at] / pageSize));
  }
}

Tokenizer ReadJob::tokensAfter(std::size_t titleBytes) {
  const std::string_view title = input.buffer().peek(titleBytes).substr(0, titleBytes);
  if (!title.empty()) noteTitle(title);
  input.buffer().skip(title.size());
  return {input.buffer(), input, input.firstLine() + countLineBreaks(title)};
}

void ReadJob::noteTitle(std::string_view title) {
  input.note(fmt::format("Skipped the title or label {}.", inQuotes(trimmed(title))),
             Note::Kind::skipped);
}

void ReadJob::failAt(const Token& token, std::string_view predicate) const {
  throw BadLine(
      input.located(token.line, fmt::format("{} {}", inQuotes(token.written()), predicate)),
      token.line, token.written());
}

void ReadJob::failAtLimit(LineNumber line, std::string_view text) const {
  throw TooManyReferences(input.located(line, fmt::format("{} takes the trace {}", inQuotes(text),
                                                          builder.limitText())),
                          true);
}

void Skipped::note(Input& input, std::string_view singular, std::string_view detail) const {
  if (count_ == 0) return;
  input.note(fmt::format("Skipped {} {}{} on line {}.", counted(count_, singular), detail,
                         count_ > 1 ? ", the first" : "", firstLine_),
             Note::Kind::skipped);
}

}  // namespace clockhand
