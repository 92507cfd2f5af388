#include "app/cli/trace_input.h"

#include <fmt/format.h>

#include "app/cli/console.h"
#include "app/cli/hierarchy_flags.h"
#include "app/cli/output.h"
#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/engine/policy_spec.h"
#include "core/scenario/link.h"
#include "core/scenario/pane.h"
#include "core/trace/formats.h"
#include "core/trace/start_table.h"

namespace clockhand {
namespace {

LoadedTrace load(const Source& source, const GivenStart& start, const Arguments& arguments,
                 bool keepsAddresses, StepFollower* follower) {
  const std::string name = source.kind == Source::Kind::file   ? source.value
                           : source.kind == Source::Kind::text ? "typed references"
                                                               : "standard input";
  ReadOptions options = readOptionsOf(arguments);
  options.keepsAddresses = keepsAddresses || arguments.has("--address-bits");
  OpenedInput input = withProgress(arguments, "Reading", [&](Progress& progress) {
    return openInput(source, options, progress, follower);
  });
  noteInputs(arguments, input.files);
  note(arguments, fmt::format("{}: {}.", name, input.reading.summary()));
  for (const std::string& remark : input.reading.remarks(options)) note(arguments, remark);
  Scenario& scenario = input.scenario;
  const HierarchySettings settings = hierarchySettingsOf(arguments, scenario.hierarchy);
  const TracePtr trace = startedTrace(
      scenario.trace, start.preload ? start.preload : scenario.preload, settings, start.absent);
  const std::uint32_t named = namedFrames(*trace, hierarchyOf(settings, *trace).get());
  if ((start.preload && start.preload->start()) || arguments.has("--free-frames"))
    fitTo(scenario.panes, named);
  return {name,
          trace,
          std::move(scenario.panes),
          named > 0 ? named : defaultFrames(input.reading),
          scenario.firstFrame,
          scenario.disk,
          scenario.chart,
          rereaderOf(source, options, input.reading),
          settings,
          start.preload};
}

GivenStart startingTable(const Arguments& arguments) {
  if (arguments.has("--preload")) {
    throw UsageError(
        "Give --start or --preload, not both: each says what the cache holds at first.");
  }
  const StartReading reading = tableOf(arguments, "--start");
  const TracePtr preload = preloadOf(reading.table);
  if (!preload && reading.absent.empty())
    throw Error("--start: The table has no page. Leave it out to start empty.");
  return {preload, reading.absent};
}

}  // namespace

StartReading tableOf(const Arguments& arguments, const std::string& flag) {
  const std::string path = *arguments.value(flag);
  if (path == "-" && contains(arguments.operands, "-")) {
    throw UsageError(fmt::format("The trace and {} cannot both come from standard input.", flag));
  }
  // A table may also be typed in place of its file.
  const bool typed = path.find('\n') != std::string::npos;
  const Source source = typed ? Source::text(path) : sourceOf(path);
  noteInputs(arguments, {source.path()});
  StartReading reading = readStartTable(source);
  for (const std::string& remark : reading.notes)
    note(arguments, fmt::format("{}: {}", flag, remark));
  return reading;
}

HierarchyPtr LoadedTrace::hierarchyFor(std::span<const PolicySpec> policies) const {
  HierarchySettings own = settings;
  own.translate = own.translate || own.suggestsTranslation(givenStart, policies);
  return hierarchyOf(own, *trace);
}

std::vector<Flag> traceFlags() {
  return {
      {"--refs", "TEXT", "The references themselves, in place of a file: \"1 3 W2 4\""},
      {"--preload", "TEXT", "References that run first, uncounted, to fill the cache"},
      {"--start", "FILE", "The cache at the start, as a table of page, loaded, used, R and M"},
      {"--input-format", "NAME", "Read the trace as this, not as detected", "",
       namesIn(traceFormats())},
      {"--page-size", "BYTES", "Bytes in a page, for a trace of addresses: 256, 4KB (the default)"},
      {"--column", "NAME", "The column of a table that holds the pages"},
      {"--fields", "ROLES",
       "What each field of a row holds: page, address, op, process, size or ignore"},
      linesFlag(),
      encodingFlag(),
      maxReferencesFlag(),
  };
}

Flag linesFlag() {
  return {"--lines", "RANGE", "Read only these lines: 6.. or 2..15"};
}

Flag encodingFlag() {
  return {"--encoding", "NAME", "The text's encoding, such as GBK, in place of the guessed one"};
}

Flag maxReferencesFlag() {
  return {"--max-references", "N",
          fmt::format("Refuse a longer trace (default {})", defaultMaxReferences)};
}

ReadOptions readOptionsOf(const Arguments& arguments) {
  ReadOptions options{.format = arguments.value("--input-format").value_or(""),
                      .column = arguments.value("--column").value_or(""),
                      .maxReferences = arguments.number("--max-references", 1, highestMaxReferences)
                                           .value_or(defaultMaxReferences),
                      .fields = arguments.value("--fields").value_or(""),
                      .encoding = arguments.value("--encoding").value_or("")};
  if (const auto size = arguments.value("--page-size")) options.pageSize = parsePageSize(*size);
  if (const auto lines = arguments.value("--lines")) options.lines = parseLineRange(*lines);
  return options;
}

Source sourceOf(const std::string& operand) {
  return operand == "-" ? Source::standardInput() : linkOrFile(operand);
}

std::vector<Source> sourcesOf(const Arguments& arguments) {
  std::vector<Source> sources = transformed(arguments.operands, sourceOf);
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

GivenStart startOf(const Arguments& arguments) {
  if (arguments.has("--start")) return startingTable(arguments);
  const auto typed = arguments.value("--preload");
  if (!typed || typed->empty()) return {};
  try {
    Progress progress;
    const Reading reading = readTrace(Source::text(*typed), preloadOptions(), progress);
    for (const Note& remark : reading.notes) note(arguments, "--preload: " + remark.text);
    return {reading.trace};
  } catch (const Error& problem) {
    throw Error(fmt::format("--preload: {}", problem.what()));
  }
}

std::vector<LoadedTrace> loadTraces(const Arguments& arguments, bool keepsAddresses,
                                    StepFollower* follower) {
  const std::vector<Source> sources = sourcesOf(arguments);
  if (sources.empty()) {
    throw UsageError("Name a trace: a file, - for standard input, or --refs \"1 3 2 4\".");
  }
  const GivenStart start = startOf(arguments);
  return transformed(sources, [&](const Source& source) {
    return load(source, start, arguments, keepsAddresses,
                sources.size() == 1 && !start.preload ? follower : nullptr);
  });
}

LoadedTrace loadTraceWithFirstPane(const Arguments& arguments, bool keepsAddresses) {
  LoadedTrace input = loadTraces(arguments, keepsAddresses).front();
  if (input.panes.size() > 1) input.panes = {input.panes.front()};
  return input;
}

}  // namespace clockhand
