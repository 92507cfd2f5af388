#include "core/trace/read/read_job.h"

#include <bit>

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
  builder.noteAddresses(numbers);
  if (!std::has_single_bit(pageSize)) {
    for (std::uint64_t& number : numbers) number /= pageSize;
  } else if (const int shift = std::countr_zero(pageSize); shift > 0) {
    for (std::uint64_t& number : numbers) number >>= shift;
  }
  if (ops.empty()) return builder.addReads(numbers);
  for (std::size_t at = 0; at < numbers.size(); ++at)
    builder.add(ops[at], builder.page(numbers[at]));
}

Tokenizer ReadJob::tokensAfter(std::size_t titleBytes) {
  const std::string_view title = input.buffer().peek(titleBytes).substr(0, titleBytes);
  if (!title.empty()) noteTitle(title);
  input.buffer().skip(title.size());
  return {input.buffer(), input, input.firstLine() + countLineBreaks(title)};
}

void ReadJob::noteTitle(std::string_view title) {
  input.note(fmt::format("Clockhand skipped the title or label {}.", inQuotes(trimmed(title))),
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
  input.note(fmt::format("Clockhand skipped {} {}{} on line {}.", counted(count_, singular), detail,
                         count_ > 1 ? ", the first" : "", firstLine_),
             Note::Kind::skipped);
}

}  // namespace clockhand
