#include "tests/support/traces.h"

#include <algorithm>

#include "core/base/random.h"
#include "core/base/text.h"
#include "core/trace/trace_builder.h"

namespace clockhand::test {

TracePtr traceOf(std::string_view steps) {
  TraceBuilder builder;
  for (std::string_view token : split(steps, ' ')) {
    if (token.empty()) continue;
    if (token == "sync" || token == "flush") {
      builder.add(token == "sync" ? Op::sync : Op::flush);
      continue;
    }
    const bool write = token.size() > 1 && token.front() == 'W';
    if (write) token.remove_prefix(1);
    const auto number = parseUnsigned(token);
    builder.add(write ? Op::write : Op::read, number ? builder.page(*number) : builder.page(token));
  }
  return builder.finish();
}

std::string textOf(const Trace& trace) {
  std::string text;
  for (const Reference step : trace.steps()) {
    if (!text.empty()) text += ' ';
    if (step.isWrite()) text += 'W';
    text += step.hasPage() ? trace.names().text(step.page()) : opName(step.op());
  }
  return text;
}

TracePtr randomTrace(std::uint64_t seed, Position length, std::uint32_t mostPages) {
  Random random(seed);
  const std::uint64_t pages = 1 + random.below(mostPages);
  const bool skewed = random.below(2) == 0;
  const double writes = static_cast<double>(random.below(5)) / 4;
  const double commands = random.below(2) == 0 ? 0 : 6.0 / length;
  TraceBuilder builder;
  while (builder.length() < length) {
    if (random.fraction() < commands) {
      builder.add(random.below(3) == 0 ? Op::flush : Op::sync);
      continue;
    }
    const std::uint64_t page = random.below(skewed ? 1 + random.below(pages) : pages);
    builder.add(random.fraction() < writes ? Op::write : Op::read, builder.page(page));
  }
  return builder.finish();
}

}  // namespace clockhand::test
