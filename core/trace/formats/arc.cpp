#include <algorithm>

#include <fmt/core.h>

#include "core/trace/formats/readers.h"

namespace clockhand {
namespace {

using Line = std::span<const Token>;

constexpr std::size_t fields = 4;

}  // namespace

bool looksLikeArc(const ReadJob& job) {
  return job.input.hasEnding(".lis") &&
         std::ranges::any_of(job.head.lines, [](Line line) { return line.size() == fields; });
}

void readArc(ReadJob& job) {
  Tokenizer tokens = job.tokensAfterTitle();
  Skipped emptyRuns;
  for (Line line; !(line = tokens.nextLine(fields + 1)).empty();) {
    const LineNumber number = line.front().line;
    if (line.size() != fields) {
      job.input.fail(number, fmt::format("{} is not the four fields 'start count x n'. Correct it, "
                                         "or use --input-format list.",
                                         inQuotes(joined(line))));
    }
    const std::uint64_t start = job.wholeNumber(number, "The first block", line[0].text);
    const std::uint64_t count = job.wholeNumber(number, "The count", line[1].text);
    if (count > job.builder.referencesLeft()) job.failAtLimit(number, joined(line));
    if (count == 0) {
      emptyRuns.add(number);
    } else if (count - 1 > UINT64_MAX - start) {
      job.input.fail(number, fmt::format("{} runs past the highest block, {}.",
                                         inQuotes(joined(line)), UINT64_MAX));
    }
    for (std::uint64_t block = 0; block < count; ++block) {
      job.input.stopIfCancelled();
      job.add(number, Op::read, job.builder.page(start + block));
    }
  }
  emptyRuns.note(job.input, "line", "with a count of 0");
}

}  // namespace clockhand
