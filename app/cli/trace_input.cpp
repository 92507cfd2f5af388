#include "app/cli/trace_input.h"

#include <fmt/core.h>

#include "app/cli/console.h"
#include "core/base/error.h"
#include "core/scenario/defaults.h"
#include "core/trace/formats.h"

namespace clockhand {
namespace {

LoadedTrace load(const Source& source, const TracePtr& preload, const Arguments& arguments) {
  const std::string name = source.kind == Source::Kind::file   ? source.value
                           : source.kind == Source::Kind::text ? "typed references"
                                                               : "standard input";
  OpenedInput input = [&] {
    ConsoleProgress progress(arguments, "Reading");
    return openInput(source, readOptionsOf(arguments), progress);
  }();
  note(arguments, fmt::format("{}: {}.", name, input.reading.summary()));
  for (const std::string& remark : input.reading.notes) note(arguments, remark);
  Scenario& scenario = input.scenario;
  return {name, withPreload(scenario.trace, preload ? preload : scenario.preload),
          std::move(scenario.panes), defaultFrames(input.reading)};
}

}  // namespace

std::vector<Flag> traceFlags() {
  std::vector<std::string> formats;
  for (const FormatInfo& format : traceFormats()) formats.emplace_back(format.name);
  return {
      {"--refs", "TEXT", "The references themselves, in place of a file: \"1 3 W2 4\""},
      {"--preload", "TEXT", "References that run first, uncounted, to fill the cache"},
      {"--input-format", "NAME", "Read the trace as this, not as detected", "", formats},
      {"--page-size", "BYTES", "Bytes in a page, for a trace of addresses (default 4096)"},
      {"--column", "NAME", "The column of a table that holds the pages"},
      maxReferencesFlag(),
  };
}

Flag maxReferencesFlag() {
  return {"--max-references", "N",
          fmt::format("Refuse a longer trace (default {})", defaultMaxReferences)};
}

ReadOptions readOptionsOf(const Arguments& arguments) {
  return {.format = arguments.value("--input-format").value_or(""),
          .pageSize = arguments.number("--page-size", 1, UINT64_MAX),
          .column = arguments.value("--column").value_or(""),
          .maxReferences = arguments.number("--max-references", 1, highestMaxReferences)
                               .value_or(defaultMaxReferences)};
}

Source sourceOf(const std::string& operand) {
  return operand == "-" ? Source::standardInput() : Source::file(operand);
}

std::vector<Source> sourcesOf(const Arguments& arguments) {
  std::vector<Source> sources;
  sources.reserve(arguments.operands.size());
  for (const std::string& operand : arguments.operands) sources.push_back(sourceOf(operand));
  if (const auto typed = arguments.value("--refs")) {
    if (!sources.empty()) {
      throw UsageError(
          fmt::format("Give a trace or --refs, not both ('{}'). Put quotes round the references.",
                      arguments.operands.front()));
    }
    sources.push_back(Source::text(*typed));
  }
  return sources;
}

TracePtr preloadOf(const Arguments& arguments) {
  const auto typed = arguments.value("--preload");
  if (!typed || typed->empty()) return nullptr;
  try {
    Progress progress;
    const Reading reading = readTrace(Source::text(*typed), {.format = "list"}, progress);
    for (const std::string& remark : reading.notes) note(arguments, "--preload: " + remark);
    return reading.trace;
  } catch (const Error& problem) {
    throw Error(fmt::format("--preload: {}", problem.what()));
  }
}

std::vector<LoadedTrace> loadTraces(const Arguments& arguments) {
  const std::vector<Source> sources = sourcesOf(arguments);
  if (sources.empty()) {
    throw UsageError("Name a trace: a file, - for standard input, or --refs \"1 3 2 4\".");
  }
  const TracePtr preload = preloadOf(arguments);
  std::vector<LoadedTrace> traces;
  traces.reserve(sources.size());
  for (const Source& source : sources) traces.push_back(load(source, preload, arguments));
  return traces;
}

}  // namespace clockhand
