#include <algorithm>

#include <fmt/format.h>

#include "app/cli/console.h"
#include "app/cli/output.h"
#include "app/cli/run_choice.h"
#include "app/cli/trace_input.h"
#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/engine/sizes.h"
#include "core/labs/disk/block_cache.h"
#include "core/labs/disk/disk_lab.h"
#include "core/labs/disk/disk_measure.h"
#include "core/policy/registry.h"

namespace clockhand {
namespace {

std::vector<std::string> workloadNames() {
  std::vector<std::string> names;
  for (const Pattern pattern : diskWorkloads()) names.emplace_back(infoOf(pattern).name);
  names.emplace_back("all");
  return names;
}

std::vector<Pattern> parseWorkloads(std::string_view text) {
  const std::vector<std::string> names = workloadNames();
  std::vector<Pattern> chosen;
  for (const std::string_view typed : split(text, ',')) {
    const std::string name = lowercase(trimmed(typed));
    if (!contains(names, name)) {
      throw UsageError(fmt::format("There is no workload '{}'.{} Choose {}.", typed,
                                   spellingHint(name, names), listed(names, "or")));
    }
    for (const Pattern pattern : diskWorkloads()) {
      if (name == "all" || name == infoOf(pattern).name) chosen.push_back(pattern);
    }
  }
  return chosen;
}

// The flags win over what a scenario says.
DiskSettings settingsOf(const Arguments& arguments, DiskSettings settings = {}) {
  forEachDiskNumber(settings, [&]<class Number>(const char* key, Number& value, std::uint64_t least,
                                                std::uint64_t most) {
    value =
        static_cast<Number>(arguments.number(std::string("--") + key, least, most).value_or(value));
  });
  return settings;
}

// What is to be run. The policies and sizes may stay empty until the traces have been read.
struct DiskRequest {
  DiskModel model;
  std::vector<PolicySpec> policies;
  std::vector<std::uint32_t> sizes;
  std::vector<Workload> workloads;
  std::string caption;
};

void addGenerated(DiskRequest& request, const Arguments& arguments) {
  const WorkloadSettings settings = settingsOf(arguments).workloads;
  const TracePtr preload = startOf(arguments).preload;
  ConsoleProgress progress(arguments, "Generating");
  for (const Pattern pattern : parseWorkloads(arguments.value("--workload").value_or("all"))) {
    const Workload workload = makeWorkload(pattern, settings, request.model, progress);
    request.workloads.push_back({workload.name, withPreload(workload.trace, preload)});
  }
  request.caption = settings.text();
}

void requireBlocks(const LoadedTrace& loaded, const DiskModel& model) {
  try {
    diskBlocksOf(*loaded.trace, model);
  } catch (const Error& problem) {
    const auto needed = blocksNeeded(*loaded.trace);
    throw Error(fmt::format("{}: {}{}", loaded.name, problem.what(),
                            needed ? fmt::format(" It fits with --blocks {}.", *needed) : ""));
  }
}

void addTraces(DiskRequest& request, const Arguments& arguments) {
  if (arguments.has("--workload")) throw UsageError("Give a trace or --workload, not both.");
  for (const char* flag : {"--count", "--seed"}) {
    if (arguments.has(flag)) note(arguments, fmt::format("{} has no effect on a trace.", flag));
  }
  const std::vector<LoadedTrace> traces = loadTraces(arguments);
  request.model = settingsOf(arguments, traces.front().disk).model;
  std::vector<std::string> lengths;
  for (const LoadedTrace& loaded : traces) {
    requireBlocks(loaded, request.model);
    request.workloads.push_back({loaded.name, loaded.trace});
    lengths.push_back(counted(loaded.trace->referenceCount(), "reference"));
  }
  request.caption = listed(lengths);

  const bool namesPolicies = !request.policies.empty();
  const bool namesSizes = !request.sizes.empty();
  for (const auto& [spec, frames] : traces.front().panes) {
    if (!namesPolicies && !spec.info().needsFuture) addOnce(request.policies, spec);
    if (!namesSizes) addOnce(request.sizes, frames);
  }
}

DiskRequest requestOf(const Arguments& arguments) {
  DiskRequest request{.model = settingsOf(arguments).model};
  if (arguments.has("--searches") && arguments.has("--policy"))
    throw UsageError("Give -p or --searches, not both.");
  if (hasBytes(arguments.value("--frames").value_or("")))
    throw UsageError("Give the size of the disk cache in blocks, such as -n 64.");
  const RunGroup given = RunRequest(arguments).given();
  request.policies = arguments.has("--searches") ? victimSearches() : given.policies;
  request.sizes = given.sizes;
  if (sourcesOf(arguments).empty()) {
    addGenerated(request, arguments);
  } else {
    addTraces(request, arguments);
  }
  if (request.policies.empty()) request.policies = {defaultDiskPolicy()};
  const std::uint32_t rows = request.workloads.front().trace->startRows();
  if (request.sizes.empty()) request.sizes = {rows > 0 ? rows : defaultDiskFrames};
  return request;
}

// CSV keeps to its published columns.
void noteSpeedUps(const DiskReport& report, const Arguments& arguments) {
  constexpr std::size_t mostRows = 20;
  if (report.rows.size() > mostRows) return;
  for (const DiskRow& row : report.rows) {
    if (!row.policy) continue;
    note(arguments, fmt::format("{}, {}, {}: speed-up {}.", report.workloads[row.workload],
                                row.policy->text(), sizeText(row.frames), speedUpText(row)));
  }
}

int run(const Arguments& arguments) {
  const Output output(arguments);
  const std::string cache = lowercase(arguments.value("--cache").value_or("both"));
  if (cache != "on" && cache != "off" && cache != "both") {
    throw UsageError(fmt::format("--cache must be on, off or both, not '{}'.", cache));
  }
  const auto chart = arguments.value("--chart");
  const DiskMeasure* measure = chart ? &parseDiskMeasure(*chart) : nullptr;
  if (measure && !output.isPicture()) {
    throw UsageError(
        "--chart needs a picture to write: add -o FILE, ending in .png, .svg or .pdf.");
  }

  const DiskRequest request = requestOf(arguments);
  DiskReport report = withProgress(arguments, "Running", [&](Progress& progress) {
    return runDiskLab(request.workloads, request.policies, request.sizes, request.model, progress);
  });
  report.caption = request.caption;
  for (const std::string& remark : report.notes) note(arguments, remark);
  std::erase_if(report.rows,
                [&](const DiskRow& row) { return cache == (row.policy ? "off" : "on"); });

  if (measure) {
    if (std::ranges::none_of(
            report.rows, [&](const DiskRow& row) { return measure->of(row.totals).has_value(); })) {
      throw Error(
          fmt::format("There is nothing to chart: the trace has no operation that {} averages.",
                      measure->name));
    }
    output.writePicture(report, *measure);
    return 0;
  }
  const bool csv = !output.isPicture() && output.format() == TableFormat::csv;
  if (csv) noteSpeedUps(report, arguments);
  output.write(diskTable(report, !csv && cache != "off"));
  return 0;
}

std::vector<Flag> diskFlags() {
  return {
      {"--workload", "NAME", "Run this in place of a trace (default all)", "", workloadNames()},
      {"--count", "N", "A workload has N writes, then N reads (default 200)"},
      {"--seed", "N", "The workloads' seed (default 1)"},
      {"--policy", "POLICIES", "Any that needs no future (default enhanced-second-chance)", "-p"},
      {"--searches", "", "Compare the three victim searches, in place of -p"},
      {"--frames", "SIZES", "The cache size, or several (default 10, or the rows of --start)",
       "-n"},
      {"--cache", "STATE", "Keep only these rows", "", {"on", "off", "both"}},
      {"--chart", "MEASURE", "With -o PICTURE: chart this in place of the table", "",
       namesIn(diskMeasures())},
      {"--blocks", "N", "Blocks on the disk (default 1000)"},
      {"--block-size", "BYTES", "Bytes in a block (default 512)"},
      {"--blocks-per-track", "N", "Blocks on a track (default 10)"},
      {"--access-ms", "MS", "The time of each read, write and sync (default 20)"},
      {"--track-ms", "MS", "The time for each track that the head crosses (default 1)"},
  };
}

}  // namespace

Command diskCommand() {
  return {.name = "disk",
          .operands = "[TRACE...]",
          .summary =
              "Time the disk-cache lab's workloads, or traces of block numbers, with the cache on "
              "and off.",
          .flags = diskFlags() + outputFlags() + traceFlags(),
          .examples = {"clockhand disk", "clockhand disk --workload mixed --seed 7 --searches",
                       "clockhand disk --refs \"W10 W200 R30 sync R10\" -p clock -n 2",
                       "clockhand disk --chart time -o disk.svg"},
          .mostOperands = SIZE_MAX,
          .run = run};
}

}  // namespace clockhand
