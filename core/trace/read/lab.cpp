#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/trace/lab_input.h"
#include "core/trace/read/readers.h"

namespace clockhand {
namespace {

std::uint64_t headerNumber(const ReadJob& job, const Token& token, std::string_view what,
                           std::uint64_t most, std::string_view more = {}) {
  const auto number = parseUnsigned(token.text);
  if (number && *number <= most) return *number;
  throw BadLine(
      job.input.located(token.line, fmt::format("{} must be a whole number from 0 to {}, not {}.{}",
                                                what, most, inQuotes(token.written()), more)),
      token.line, token.written());
}

// Returns N.
std::uint64_t takeLabHeader(ReadJob& job, std::span<const Token> header) {
  if (header.size() == fullLabHeader) {
    job.labHeader = {
        static_cast<std::uint32_t>(
            headerNumber(job, header[0], "The size", maxFrames, " That is the limit on frames.")),
        static_cast<int>(headerNumber(job, header[1], "The algorithm", labPolicyNames.size() - 1))};
  }
  return headerNumber(job, header.back(), "N", std::min(job.maxReferences, highestMaxReferences),
                      " That is the limit on references; --max-references changes it.");
}

// Leaves in the job the `announced` pages from step `first` on.
void keepAnnounced(ReadJob& job, const Token& count, std::uint64_t announced, Position first) {
  const std::uint64_t found = job.builder.length() - first;
  if (found < announced) {
    job.input.fail(count.line,
                   fmt::format("N is {}, but the pages after it number only {}. Correct N, or "
                               "add the missing pages.",
                               count.written(), found));
  }
  if (found > announced) {
    job.input.note(
        fmt::format("N is {}, so {} surplus {} ignored.", count.written(), found - announced,
                    found - announced == 1 ? "page was" : "pages were"),
        Note::Kind::skipped);
  }
  std::vector<LineNumber>& lines = job.firstStepLines;
  lines.erase(lines.begin(), lines.begin() + first);
  if (announced < lines.size()) lines.resize(static_cast<std::size_t>(announced));
  job.builder.keepOnly(first, static_cast<Position>(announced));
}

}  // namespace

void readLayout(ReadJob& job, const LabPlan& lab) {
  Tokenizer tokens = job.tokensAfter(lab.titleBytes);
  std::vector<Token> header;
  for (Token token; header.size() < lab.headerNumbers && tokens.next(token);)
    header.push_back(token);
  if (header.empty())
    job.input.fail("The input is empty. It must hold the size, the algorithm, N and then N pages.");
  if (header.size() < lab.headerNumbers) {
    job.input.fail(
        fmt::format("The input ends after {}, before the size, the algorithm and N are complete.",
                    inQuotes(joined(header))));
  }
  const std::uint64_t announced = takeLabHeader(job, header);
  readBareNumbers(job, tokens);
  keepAnnounced(job, header.back(), announced, 0);
}

void dropLabHeader(ReadJob& job, std::span<const Token> header) {
  keepAnnounced(job, header.back(), takeLabHeader(job, header),
                static_cast<Position>(header.size() - job.presumedHeader.size()));
}

void restorePresumedHeader(ReadJob& job) {
  const std::span<const Token> tokens = std::exchange(job.presumedHeader, {});
  const std::vector<LineNumber> lines = transformed(tokens, &Token::line);
  job.firstStepLines.insert(job.firstStepLines.begin(), lines.begin(), lines.end());
  job.builder.prependReads(
      transformed(tokens, [](const Token& token) { return *parseUnsigned(token.text); }));
}

}  // namespace clockhand
