#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "app/cli/console.h"
#include "app/cli/hierarchy_flags.h"
#include "app/cli/output.h"
#include "app/cli/trace_input.h"
#include "core/analysis/measurement.h"
#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/engine/sizes.h"
#include "core/policy/parts/stack_distance.h"
#include "core/policy/registry.h"
#include "core/report/charts/study_table.h"
#include "core/scenario/chart_study.h"
#include "core/system/files.h"
#include "core/trace/limits.h"

namespace clockhand {
namespace {

using Setting = ChartKindInfo::Setting;

// The flags that only some kinds take.
constexpr std::pair<const char*, Setting> settingFlags[] = {
    {"--metric", Setting::metric},   {"--log", Setting::logarithmic},
    {"--y-axis", Setting::yAxis},    {"--mark", Setting::mark},
    {"--window", Setting::window},   {"--no-circles", Setting::circles},
    {"--three-cs", Setting::threeCs}};

// "size, time or bars"
std::string kindsWith(Setting setting) {
  std::vector<std::string> names;
  for (const ChartKindInfo& info : chartKinds()) {
    if (info.has(setting)) names.emplace_back(info.name);
  }
  return listed(names, "or");
}

// `table` is in the order of the enum.
template <class Enum>
void choose(auto& choice, const Arguments& arguments, std::string_view flag, const auto& table) {
  if (const auto index = arguments.choice(flag, namesIn(table))) {
    choice = static_cast<Enum>(*index);
  }
}

void refuseWhatTheKindLacks(const ChartSettings& settings, const Arguments& arguments,
                            bool severalSizes) {
  const ChartKindInfo& info = infoOf(settings.kind);
  const bool bars = settings.kind == ChartKind::bars || settings.kind == ChartKind::causes;
  for (const auto& [flag, setting] : settingFlags) {
    if (info.has(setting) || !arguments.has(flag)) continue;
    const bool barsAxis = bars && setting == Setting::yAxis;
    if (barsAxis && (settings.yAxis == YAxis::automatic || settings.yAxis == YAxis::zero)) continue;
    throw UsageError(fmt::format("{}{} is for --kind {}.",
                                 barsAxis ? "Bars always start at 0. " : "", flag,
                                 kindsWith(setting)));
  }
  if (severalSizes && !info.has(Setting::sizes)) {
    throw UsageError("That kind of chart is at one cache size, such as -n 123.");
  }
  if (arguments.operands.size() > 1 && !info.has(Setting::traces) && !arguments.has("--report")) {
    throw UsageError(fmt::format("That kind of chart is of one trace. Several are for --kind {}.",
                                 kindsWith(Setting::traces)));
  }
}

// What the flags ask for, on top of a scenario's own chart.
struct ChartRequest {
  // Sizes in bytes are left out until there is a `trace`.
  ChartRequest(const Arguments& arguments, ChartSettings saved, const Trace* trace)
      : settings(std::move(saved)) {
    auto text = arguments.value("--frames");
    if (text && hasBytes(*text))
      text = trace ? std::optional(sizesInFrames(*text, trace->pageSize())) : std::nullopt;
    const std::vector<std::uint32_t> sizes =
        text ? parseChartSizes(*text) : std::vector<std::uint32_t>();
    if (sizes.size() == 1) frames = sizes.front();
    if (arguments.has("--log")) settings.logarithmic = true;
    if (arguments.has("--three-cs")) settings.threeCs = true;
    if (arguments.has("--no-circles")) settings.circles = false;
    const bool bySize = sizes.size() > 1 || arguments.has("--log");
    ChartKind kind = arguments.operands.size() > 1 && !bySize && !arguments.has("--report")
                         ? ChartKind::bars
                         : settings.kind;
    choose<ChartKind>(kind, arguments, "--kind", chartKinds());
    settings.changeKind(kind);
    if (text) settings.sizes = frames ? "" : *text;
    choose<MetricKind>(settings.quantity, arguments, "--metric", metrics());
    choose<YAxis>(settings.yAxis, arguments, "--y-axis", yAxes());
    refuseWhatTheKindLacks(settings, arguments, sizes.size() > 1);

    settings.window =
        static_cast<Position>(arguments.number("--window", 1, never).value_or(settings.window));
    settings.title = arguments.value("--title").value_or(settings.title);
    if (const auto mark = arguments.value("--mark")) {
      settings.marked = mark != "none";
      if (mark != "none") {
        frames = static_cast<std::uint32_t>(*arguments.number("--mark", 0, maxFrames));
      }
    }
    const auto own = settings.policies.find(infoOf(settings.kind).role);
    if (const auto typed = arguments.value("--policy")) {
      policies = parsePolicies(*typed);
    } else if (own != settings.policies.end()) {
      policies = parsePolicies(own->second);
    }
  }

  ChartSettings settings;
  std::vector<PolicySpec> policies;
  std::optional<std::uint32_t> frames;
};

// Files go by their own names, unless two have the same.
std::vector<NamedTrace> namedTraces(const std::vector<LoadedTrace>& inputs,
                                    const Arguments& arguments) {
  std::vector<NamedTrace> traces;
  for (const LoadedTrace& input : inputs) {
    const bool unique = std::ranges::count(inputs, input.fileName(), &LoadedTrace::fileName) == 1;
    const std::string name = unique ? input.fileName() : input.name;
    traces.push_back({arguments.has("--refs") ? "" : name, input.trace, readOptionsOf(arguments)});
  }
  return traces;
}

// What the flags leave out comes from the first trace's header, or suits that trace.
void fillInPolicies(Study& study, const ChartRequest& request, const LoadedTrace& input,
                    const Arguments& arguments) {
  const PolicyRole role = study.info().role;
  const std::vector<PolicySpec> panes = transformed(input.panes, &Pane::spec);
  study.policies = request.policies.empty() ? suitablePolicies(role, panes, false)
                                            : fittedPolicies(role, request.policies);
  if (std::ranges::is_permutation(study.policies, request.policies)) return;
  const std::vector<std::string> names = transformed(study.policies, &PolicySpec::text);
  if (role == PolicyRole::none) {
    note(arguments, "This kind of chart is of the trace alone, so -p has no effect.");
  } else if (request.policies.empty()) {
    note(arguments, fmt::format("Showing {}; choose others with -p.", listed(names)));
  } else {
    note(arguments, fmt::format("Showing {}, since this kind of chart {}.", listed(names),
                                role == PolicyRole::mapped
                                    ? "has room for two policies"
                                    : "sets each policy of variable size beside fixed ones"));
  }
}

void fillInFrames(Study& study, const ChartRequest& request, const LoadedTrace& input,
                  const Arguments& arguments) {
  study.frames = request.frames;
  if (study.kind == ChartKind::resident) return;
  if (!study.frames) takeSizeOfPanes(study, input.panes);
  const bool bySize = study.kind == ChartKind::size;
  study.marked = request.settings.marked.value_or(study.frames || !bySize);
  if (bySize && arguments.value("--mark") == "none") {
    study.frames.reset();
  } else if (!study.frames && study.sizes.empty()) {
    study.frames = input.defaultFrames;
    const auto unlimited = [&](const PolicySpec& spec) { return study.unlimited(spec); };
    if (!study.policies.empty() && std::ranges::all_of(study.policies, unlimited)) return;
    note(arguments,
         fmt::format("Taking {}; choose another size with -n.", counted(*study.frames, "frame")));
  }
}

void tellProblemsAndAnomalies(const StudyResult& result, const Arguments& arguments) {
  for (const std::string& problem : problemsOf(result)) note(arguments, problem);
  const std::vector<FoundAnomaly> anomalies = anomaliesOf(result);
  for (const std::size_t index : notableAnomalies(anomalies)) {
    note(arguments, fmt::format("Belady's anomaly: {}.", anomalies[index].text));
  }
}

// The traces of the command line, and those that a scenario's bars add to its own.
std::vector<LoadedTrace> inputsFor(ChartRequest& request, const Arguments& arguments,
                                   StepFollower* follower = nullptr) {
  std::vector<LoadedTrace> inputs = loadTraces(arguments, false, follower);
  request = ChartRequest(arguments, inputs.size() == 1 ? inputs.front().chart : ChartSettings(),
                         inputs.front().trace.get());
  const ChartSettings& settings = request.settings;
  if (settings.kind != ChartKind::bars && !arguments.has("--report")) return inputs;
  for (const std::filesystem::path& path : settings.traces) {
    const OpenedInput other = withProgress(arguments, "Reading", [&](Progress& progress) {
      return openFurtherTrace(path, settings.traceOptions, inputs.front().trace->pageSize(),
                              progress);
    });
    noteInputs(arguments, other.files);
    note(arguments, fmt::format("{}: {}.", path.string(), other.reading.summary()));
    for (const std::string& remark : other.reading.remarks(settings.traceOptions))
      note(arguments, remark);
    inputs.push_back({path.string(), other.scenario.trace});
  }
  return inputs;
}

Study studyFor(const ChartRequest& request, const std::vector<LoadedTrace>& inputs,
               const Arguments& arguments) {
  Study study = studyOf(request.settings);
  study.traces = namedTraces(inputs, arguments);
  fillInPolicies(study, request, inputs.front(), arguments);
  const HierarchyPtr hierarchy = inputs.front().hierarchyFor(study.policies);
  for (PolicySpec& spec : study.policies) spec = spec.within(hierarchy);
  const auto hasOtherPages = [&](const LoadedTrace& input) {
    return input.trace->pageSize() != hierarchy->pageBytes;
  };
  if (hierarchy && std::ranges::any_of(inputs, hasOtherPages))
    throw UsageError("These traces have different page sizes. Give one with --page-size.");
  fillInFrames(study, request, inputs.front(), arguments);
  return study;
}

int writeReport(ChartRequest request, const Arguments& arguments) {
  for (const char* flag : {"--output", "--format", "--caption", "--label", "--title"}) {
    if (arguments.has(flag))
      throw UsageError(
          fmt::format("{} is for one file, and --report writes many. Leave it out.", flag));
  }
  const std::string folder = *arguments.value("--report");
  if (folder.empty()) throw UsageError("--report needs the name of a folder.");
  const Captioning captioning = captioningOf(arguments);
  const PictureOptions size = pictureOptionsOf(arguments);
  requirePictures();
  const std::vector<LoadedTrace> inputs = inputsFor(request, arguments);
  Arguments telling = arguments;
  const std::vector<Study> studies =
      reportStudies(request.settings, [&](const ChartSettings& settings) {
        ChartRequest each = request;
        each.settings = settings;
        Study study = studyFor(each, inputs, telling);
        telling.flags["--quiet"];  // The defaults are named once.
        return study;
      });
  const std::vector<StudyResult> results = withProgress(
      arguments, "Running", [&](Progress& progress) { return measureAll(studies, progress); });
  if constexpr (builtWithQt)
    writeFolder(folder,
                reportFilesOf(results, {.circles = request.settings.circles}, captioning, size));
  note(arguments,
       fmt::format("Wrote {}. It has results.tex for LaTeX, and results.html to copy into Word.",
                   folder));
  return 0;
}

int run(const Arguments& arguments) {
  // A mistake in the flags is told before any trace is read.
  ChartRequest request(arguments, {}, nullptr);
  if (arguments.has("--report")) return writeReport(request, arguments);
  if (!arguments.has("--output") && !arguments.has("--format")) {
    throw UsageError("Name the chart's file with -o: a .png, .svg or .pdf, or .csv for its data.");
  }
  const Output output(arguments);
  // LRU's curve chooses the sizes.
  EarlyLruCounts early;
  const bool choosesSizes =
      request.settings.kind == ChartKind::size && request.settings.sizes.empty();
  const std::vector<LoadedTrace> inputs =
      inputsFor(request, arguments, choosesSizes ? &early : nullptr);
  Study study = studyFor(request, inputs, arguments);
  study.traces.front().lru = early.takeCountsOf(study.firstTrace());
  if (output.isPicture()) study.detail = Study::Detail::picture;
  if (const auto reason = tooManyBars(study); reason && output.isPicture()) {
    throw UsageError(*reason + " Name fewer, or write the numbers with --format csv.");
  }

  const StudyResult result = withProgress(arguments, "Running", [&](Progress& progress) {
    return measureAll({&study, 1}, progress).front();
  });
  tellProblemsAndAnomalies(result, arguments);
  const Presentation presentation{request.settings.title, request.settings.circles};
  Table table = tableOf(result, presentation);
  const bool holdsFacts =
      arguments.has("--facts") && (output.isPicture() || output.format() != TableFormat::csv);
  for (const std::string& fact : table.facts) {
    if (!holdsFacts) output.remark(arguments, fact, table.notes);
  }
  if (output.isPicture()) {
    output.writePicture(result, presentation);
  } else {
    output.write(table);
  }
  return 0;
}

}  // namespace

Command chartCommand() {
  const auto forKinds = [](std::string_view help, Setting setting) {
    return fmt::format("{}; for --kind {}", help, kindsWith(setting));
  };
  std::string kinds = "What to draw (default size).";
  for (const ChartKindInfo& info : chartKinds()) {
    kinds += fmt::format(" {}: {}.", info.name, info.summary);
  }
  const std::vector<Flag> own{
      {"--kind", "KIND", kinds, "", namesIn(chartKinds())},
      {"--policy", "POLICIES", "A line or bar for each: fifo,lru,clock:load-bit=0", "-p"},
      {"--frames", "SIZES",
       forKinds("The cache size. Several, such as 1..2048, are allowed too", Setting::sizes), "-n"},
      {"--metric", "METRIC", forKinds("What is plotted", Setting::metric), "", namesIn(metrics())},
      {"--log", "", forKinds("Make the horizontal axis logarithmic", Setting::logarithmic)},
      {"--y-axis", "AXIS", forKinds("The vertical axis", Setting::yAxis), "", namesIn(yAxes())},
      {"--mark", "FRAMES", forKinds("The cache size to mark, or none", Setting::mark)},
      {"--no-circles", "", forKinds("Do not circle Belady's anomaly", Setting::circles)},
      {"--three-cs", "",
       forKinds("Cold, capacity and conflict misses, as for caches with sets", Setting::threeCs)},
      {"--window", "N", forKinds("How many references each point looks back", Setting::window)},
      {"--title", "TEXT", "The chart's title"},
      {"--facts", "", "Add the sentences on the trace, and on why one policy is worse"},
      {"--report", "FOLDER",
       "Write the table, the bars and each trace's curves, with a LaTeX and an HTML file that hold "
       "them"}};
  return {.name = "chart",
          .operands = "TRACE...",
          .summary = "Draw a chart for a report, or write its numbers",
          .flags = own + outputFlags() + traceFlags() + hierarchyFlags(),
          .examples = {"clockhand chart 1.in -o hit-ratio.svg",
                       "clockhand chart 1.in --metric miss-ratio --log --y-axis log -o misses.pdf",
                       "clockhand chart 1.in --kind map -p fifo,lru -n 123 -o map.png",
                       "clockhand chart 1.in 2.in 3.in --kind bars -n 123 -o lab.csv",
                       "clockhand chart 1.in 2.in 3.in -n 123 --report lab"},
          .mostOperands = SIZE_MAX,
          .run = run};
}

}  // namespace clockhand
