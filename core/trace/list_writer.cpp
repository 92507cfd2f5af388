#include "core/trace/list_writer.h"

#include <algorithm>

#include "core/base/error.h"
#include "core/trace/read_trace.h"

namespace clockhand {

std::optional<std::string> listText(const Trace& trace) {
  if (trace.names().hexadecimal() || trace.keepsAddresses()) return std::nullopt;
  for (const bool markReads : {false, true}) {
    std::string text = uncheckedListText(trace, markReads);
    if (readsBackAs(text, trace)) return text;
  }
  return std::nullopt;
}

std::string uncheckedListText(const Trace& trace, bool markReads) {
  std::string text;
  for (const Reference& step : trace.steps()) {
    if (!text.empty()) text += ' ';
    if (!step.hasPage()) {
      text += opName(step.op());
      continue;
    }
    const auto address = trace.address(static_cast<Position>(&step - trace.steps().data()));
    const PageKey key = address ? PageKey{.magnitude = *address} : trace.names().key(step.page());
    if (step.isWrite() || markReads) {
      const bool joins = key.kind == PageKey::Kind::number;
      text += step.isWrite() ? (joins ? "W" : "w:") : (joins ? "R" : "r:");
    }
    appendPageName(text, key, false);
  }
  return text;
}

bool readsBackAs(const std::string& text, const Trace& trace, ReadOptions options) {
  try {
    Progress progress;
    options.maxReferences = highestMaxReferences;
    const TracePtr read = readTrace(Source::text(text), options, progress).trace;
    return !read->names().hexadecimal() && sameSteps(*read, trace);
  } catch (const Error&) {
    return false;
  }
}

bool sameSteps(const Trace& a, const Trace& b) {
  if (a.keepsAddresses() && b.keepsAddresses() && a.addresses()->offsets != b.addresses()->offsets)
    return false;
  return std::ranges::equal(a.steps(), b.steps(), [&](Reference left, Reference right) {
    return left.op() == right.op() &&
           (!left.hasPage() || a.names().key(left.page()) == b.names().key(right.page()));
  });
}

}  // namespace clockhand
