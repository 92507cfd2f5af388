#include <algorithm>
#include <filesystem>

#include <fmt/core.h>

#include "app/cli/console.h"
#include "app/cli/output.h"
#include "app/cli/trace_input.h"
#include "core/base/error.h"
#include "core/base/text.h"
#include "core/policy/registry.h"
#include "ui/charts/figure.h"
#include "ui/charts/study_chart.h"
#include "ui/charts/study_table.h"

namespace clockhand {
namespace {

// In the order of Study::Kind.
std::vector<std::string> kindNames() {
  return {"size", "time", "bars"};
}

std::vector<std::string> metricNames() {
  std::vector<std::string> names;
  for (const Metric& metric : metrics()) names.emplace_back(metric.name);
  return names;
}

std::optional<std::size_t> choiceOf(const Arguments& arguments, std::string_view flag,
                                    const std::vector<std::string>& names) {
  const auto typed = arguments.value(flag);
  if (!typed) return std::nullopt;
  const auto found = std::ranges::find(names, lowercase(*typed));
  if (found != names.end()) return found - names.begin();
  throw UsageError(fmt::format("{} takes {}, not '{}'.{}", flag, listed(names, "or"), *typed,
                               spellingHint(lowercase(*typed), names)));
}

void refuseUnless(bool fits, const Arguments& arguments, std::string_view flag,
                  std::string_view kinds) {
  if (!fits && arguments.has(flag)) {
    throw UsageError(fmt::format("{} is for --kind {}.", flag, kinds));
  }
}

// All that the flags say, so that a mistake in them is told before any trace is read.
Study studyOf(const Arguments& arguments) {
  Study study{.logarithmic = arguments.has("--log")};
  if (const auto text = arguments.value("--policy")) study.policies = parsePolicies(*text);
  if (const auto text = arguments.value("--frames")) study.sizes = parseChartSizes(*text);
  if (study.sizes.size() == 1) study.frames = std::exchange(study.sizes, {}).front();
  if (const auto kind = choiceOf(arguments, "--kind", kindNames())) {
    study.kind = static_cast<Study::Kind>(*kind);
  } else if (arguments.operands.size() > 1 && study.sizes.empty() && !study.logarithmic) {
    study.kind = Study::Kind::bars;
  }

  const bool bySize = study.kind == Study::Kind::size;
  refuseUnless(bySize, arguments, "--log", "size");
  refuseUnless(bySize, arguments, "--mark", "size");
  refuseUnless(study.kind == Study::Kind::time, arguments, "--window", "time");
  refuseUnless(study.kind != Study::Kind::time, arguments, "--metric", "size and bars");
  if (!bySize && !study.sizes.empty()) {
    throw UsageError("That kind of chart is at one cache size, such as -n 123.");
  }
  study.window = static_cast<Position>(arguments.number("--window", 1, never).value_or(0));
  if (arguments.value("--mark").value_or("none") != "none") {
    study.frames = static_cast<std::uint32_t>(*arguments.number("--mark", 0, maxFrames));
  }
  return study;
}

// Files go by their own names, unless two have the same.
std::vector<NamedTrace> namedTraces(const std::vector<LoadedTrace>& inputs,
                                    const Arguments& arguments) {
  const auto fileName = [](const LoadedTrace& input) {
    return std::filesystem::path(input.name).filename().string();
  };
  std::vector<NamedTrace> traces;
  for (const LoadedTrace& input : inputs) {
    const bool unique = std::ranges::count(inputs, fileName(input), fileName) == 1;
    const std::string name = unique ? fileName(input) : input.name;
    traces.push_back({arguments.has("--refs") ? "" : name, input.trace, readOptionsOf(arguments)});
  }
  return traces;
}

// What the flags leave out comes from the first trace's header, or suits that trace.
void fillIn(Study& study, const LoadedTrace& input, const Arguments& arguments) {
  if (study.policies.empty()) {
    for (const PaneSetting& pane : input.panes) {
      const PolicySpec spec = parsePolicy(pane.policy);
      if (std::ranges::count(study.policies, spec) == 0) study.policies.push_back(spec);
    }
    if (study.policies.empty()) study.policies = defaultPolicies();
    std::vector<std::string> names(study.policies.size());
    std::ranges::transform(study.policies, names.begin(), &PolicySpec::text);
    note(arguments, fmt::format("Showing {}; choose others with -p.", listed(names)));
  }
  if (arguments.value("--mark") == "none") {
    study.frames.reset();
  } else if (!study.frames && !input.panes.empty()) {
    study.frames = input.panes.front().frames;
  } else if (!study.frames && study.sizes.empty()) {
    study.frames = input.defaultFrames;
    note(arguments,
         fmt::format("Taking {}; choose another size with -n.", counted(*study.frames, "frame")));
  }
}

void tellFindings(const Findings& findings, const Arguments& arguments) {
  for (const Findings::Run& run : findings.runs) {
    if (run.empty()) throw UsageError(run.problem);
  }
  for (const std::string& problem : problemsOf(findings)) note(arguments, problem);
  for (const FoundAnomaly& found : markedAnomalies(findings)) {
    note(arguments, fmt::format("Belady's anomaly: {}.", found.text));
  }
}

int run(const Arguments& arguments) {
  Study study = studyOf(arguments);
  const Presentation presentation{
      &metrics()[choiceOf(arguments, "--metric", metricNames()).value_or(0)],
      arguments.value("--title").value_or("")};
  if (!arguments.has("--output") && !arguments.has("--format")) {
    throw UsageError("Name the chart's file with -o: a .png, .svg or .pdf, or .csv for its data.");
  }
  const Output output(arguments);
  const std::vector<LoadedTrace> inputs = loadTraces(arguments);
  study.traces = namedTraces(inputs, arguments);
  fillIn(study, inputs.front(), arguments);

  const Findings findings = [&] {
    ConsoleProgress progress(arguments, "Running");
    return Measurement(study).run(progress);
  }();
  tellFindings(findings, arguments);
  if (output.isPicture()) {
    output.writePicture([&] { return drawingOf(chartOf(findings, presentation)); });
  } else {
    output.write(tableOf(findings, presentation));
  }
  return 0;
}

}  // namespace

Command chartCommand() {
  const std::vector<Flag> own{
      {"--kind", "KIND", "Against cache size (the default), along the trace, or bars", "",
       kindNames()},
      {"--policy", "POLICIES", "A line or bar for each: fifo,lru,clock:load-bit=0", "-p"},
      {"--frames", "SIZES", "The cache size, or the sizes of a size chart: 1..2048", "-n"},
      {"--metric", "METRIC", "What size and bars show (default hit-ratio)", "", metricNames()},
      {"--log", "", "Put the sizes on a logarithmic axis"},
      {"--mark", "FRAMES", "The size to mark on a size chart, or none"},
      {"--window", "N", "The references that the moving hit ratio covers"},
      {"--title", "TEXT", "The chart's title"}};
  return {.name = "chart",
          .operands = "TRACE...",
          .summary = "Draw a chart for a report, or write its numbers",
          .flags = own + outputFlags() + traceFlags(),
          .examples = {"clockhand chart 1.in -o hit-ratio.svg",
                       "clockhand chart 1.in -p fifo,lru -n 1..2048 --log -o sizes.pdf --width 8",
                       "clockhand chart 1.in --kind time -p clock -n 123 -o time.png",
                       "clockhand chart 1.in 2.in 3.in --kind bars -n 123 -o lab.csv"},
          .mostOperands = SIZE_MAX,
          .run = run};
}

}  // namespace clockhand
