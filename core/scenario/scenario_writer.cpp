#include <nlohmann/json.hpp>

#include "core/base/lists.h"
#include "core/scenario/chart_json.h"
#include "core/scenario/disk_json.h"
#include "core/scenario/hierarchy_json.h"
#include "core/scenario/pane_json.h"
#include "core/scenario/plan_json.h"
#include "core/scenario/scenario.h"
#include "core/scenario/start_json.h"
#include "core/trace/input/utf8.h"
#include "core/trace/list_writer.h"
#include "core/trace/program/machine.h"

namespace clockhand {
namespace {

using OrderedJson = nlohmann::ordered_json;

// A trace up to this length is written out, so that the scenario stands alone.
constexpr Position mostStepsWrittenOut = 10'000;

OrderedJson pageJson(const PageKey& key) {
  if (key.kind == PageKey::Kind::name) return key.name;
  if (key.kind == PageKey::Kind::number) return key.magnitude;
  return static_cast<std::int64_t>(-key.magnitude);
}

// A list, which is easy to edit, unless reading that with these options would change a name.
OrderedJson stepsJson(const Trace& trace, const ReadOptions& options) {
  if (std::string text = uncheckedListText(trace, false); readsBackAs(text, trace, options))
    return text;
  OrderedJson steps = OrderedJson::array();
  for (const Reference step : trace.steps()) {
    if (!step.hasPage()) {
      steps.push_back(OrderedJson::object({{"op", opName(step.op())}}));
      continue;
    }
    const OrderedJson page = pageJson(trace.names().key(step.page()));
    steps.push_back(step.isWrite() ? OrderedJson::object({{"write", page}}) : page);
  }
  return steps;
}

// `json` has the path or the text. This adds the options, and what they gave.
OrderedJson withReading(OrderedJson json, const ReadOptions& options, const Trace& trace) {
  addOptionKeys(json, options);
  json["length"] = trace.length();
  json["digest"] = digestText(trace);
  if (trace.keepsAddresses()) json["offsets-digest"] = trace.offsetDigest();
  return json;
}

bool isUtf8(const std::string& text) {
  return utf8Length(text) == text.size();
}

bool hasFile(const Scenario& scenario) {
  std::error_code ignored;
  return scenario.file && std::filesystem::is_regular_file(scenario.file->path, ignored);
}

bool keepsText(const Scenario& scenario) {
  return scenario.typed && isUtf8(scenario.typed->text);
}

std::string pathFromScenario(const std::filesystem::path& file,
                             const std::filesystem::path& scenarioPath) {
  namespace fs = std::filesystem;
  if (scenarioPath.empty()) return file.filename().string();
  std::error_code problem;
  const fs::path folder = fs::weakly_canonical(fs::absolute(scenarioPath), problem).parent_path();
  // A symbolic link keeps its own name, whose ending may tell the format.
  const fs::path way = fs::proximate(fs::absolute(file).parent_path(), folder, problem);
  return (problem ? fs::absolute(file) : way / file.filename()).lexically_normal().generic_string();
}

void addTrace(OrderedJson& json, const Scenario& scenario, const std::filesystem::path& path) {
  const Trace& trace = *scenario.trace;
  if (trace.recording()) {
    json["typed"] = withReading({{"text", trace.recording()->program.text}},
                                {.format = "c", .pageSize = trace.pageSize()}, trace);
    return;
  }
  if (keepsText(scenario)) {
    json["typed"] = withReading({{"text", scenario.typed->text}}, scenario.typed->options, trace);
  }
  // Beside listed steps, the file lets the user read them in another way.
  const std::string relative = hasFile(scenario) ? pathFromScenario(scenario.file->path, path) : "";
  if (!relative.empty() && isUtf8(relative)) {
    json["file"] = withReading({{"path", relative}, {"plan", planJson(scenario.file->plan)}},
                               {.maxReferences = scenario.file->options.maxReferences}, trace);
  }
  if (!listsSteps(scenario) && (json.contains("file") || json.contains("typed"))) return;
  if (trace.names().hexadecimal()) json["hexadecimal"] = true;
  const auto pageSize = trace.keepsAddresses() ? trace.pageSize() : std::nullopt;
  if (pageSize) json["page-size"] = *pageSize;
  json["references"] = stepsJson(trace, {.format = "list", .pageSize = pageSize});
}

}  // namespace

bool listsSteps(const Scenario& scenario) {
  const Position length = scenario.trace->length();
  if (scenario.trace->recording()) return false;
  if (length <= mostStepsWrittenOut) return true;
  if (scenario.file) return !hasFile(scenario);
  return !keepsText(scenario) || scenario.typed->text.size() >= length;
}

std::string scenarioText(const Scenario& scenario, const std::filesystem::path& path) {
  OrderedJson json{
      {"version", scenarioVersion}, {"title", scenario.title}, {"note", scenario.note}};
  json["panes"] = transformed(scenario.panes, paneJson);
  if (scenario.page) json["page"] = windowPageNames.at(static_cast<std::size_t>(*scenario.page));
  if (scenario.firstFrame != 1) json["first-frame"] = scenario.firstFrame;
  if (scenario.preload && scenario.preload->start()) {
    json["start"] = startRowsJson(scenario.preload->start()->table);
  } else if (scenario.preload) {
    json["preload"] = stepsJson(*scenario.preload, preloadOptions());
  }
  if (scenario.hierarchy != HierarchySettings{})
    json["hierarchy"] = hierarchyJson(scenario.hierarchy);
  json["position"] = scenario.position;
  if (scenario.disk != DiskSettings{}) json["disk"] = diskSettingsJson(scenario.disk);
  if (scenario.chart != ChartSettings{}) {
    json["chart"] = chartSettingsJson(
        scenario.chart, [&](const auto& file) { return pathFromScenario(file, path); });
  }
  if (scenario.exercise) json["exercise"] = *scenario.exercise;
  if (!scenario.rounds.empty()) json["practice"] = transformed(scenario.rounds, roundJson);
  addTrace(json, scenario, path);
  return json.dump(2, ' ', false, OrderedJson::error_handler_t::replace) + "\n";
}

}  // namespace clockhand
