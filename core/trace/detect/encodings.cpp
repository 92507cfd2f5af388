#include "core/trace/detect/encodings.h"

#include <algorithm>
#include <array>

#include "core/trace/detect/thresholds.h"
#include "core/trace/input/utf8.h"
#include "core/trace/list_writer.h"

namespace clockhand {
namespace {

// The code pages differ in the commas and spaces that they have beside ASCII's.
constexpr std::array codePages{"GBK", "CP932", "CP949", "Big5", "EUC-JP", "Windows-1252"};
constexpr std::array unmarked{"UTF-16LE", "UTF-16BE"};

// The trace that the bytes give in this encoding. Null if they fail, or unless nearly all pages
// have ASCII names.
TracePtr plainSteps(std::string_view bytes, ReadOptions options, const std::string& encoding) {
  options.encoding = encoding;
  options.maxReferences = mostTrialReferences;
  try {
    Progress progress;
    const TracePtr trace = readTrace(Source::text(std::string(bytes)), options, progress).trace;
    const auto isPlain = [&](Reference step) {
      const std::string_view name = step.hasPage() ? trace->names().key(step.page()).name : "";
      return asciiLength(name) == name.size();
    };
    return nearlyAll(countIf(trace->steps(), isPlain), trace->length()) ? trace : nullptr;
  } catch (const Error&) {
    return nullptr;
  }
}

}  // namespace

void offerOtherEncodings(const Input& input, const ReadOptions& given, const std::string& located) {
  if (!given.encoding.empty()) return;
  std::string_view bytes = input.undecodedHead();
  // The end of the head may cut a character in two.
  if (input.isText() && bytes.size() >= sampleBytes)
    bytes = bytes.substr(0, bytes.find_last_of("\r\n "));
  const TracePtr guessed =
      input.encoding().empty() ? nullptr : plainSteps(bytes, given, input.encoding());
  Doubt doubt{located};
  std::vector<TracePtr> offered;
  for (const char* encoding : input.isText() ? std::span<const char* const>(codePages) : unmarked) {
    const TracePtr steps = plainSteps(bytes, given, encoding);
    const auto isSame = [&](const TracePtr& other) { return sameSteps(*steps, *other); };
    if (!steps || (guessed && steps->length() <= guessed->length()) ||
        std::ranges::any_of(offered, isSame))
      continue;
    offered.push_back(steps);
    doubt.alternatives.push_back({std::string("Read the text as ") + encoding, given});
    doubt.alternatives.back().options.encoding = encoding;
  }
  if (!offered.empty()) throw ReadError(doubt.withFlags(given), doubt, false);
}

}  // namespace clockhand
