#include <algorithm>
#include <array>

#include <nlohmann/json.hpp>

#include "core/engine/policy_spec.h"
#include "core/scenario/chart_json.h"
#include "core/scenario/disk_json.h"
#include "core/scenario/scenario.h"
#include "core/scenario/scenario_json.h"
#include "core/scenario/start_json.h"
#include "core/trace/input/utf8.h"
#include "core/trace/list_writer.h"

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

// In every version of the format, as references and as a preload.
bool readsBackAsList(const std::string& text, const Trace& trace) {
  const auto readsBack = [&](Notation notation) {
    return readsBackAs(text, trace, "list", notation);
  };
  return std::ranges::all_of(std::array{Notation::none, Notation::wholeNames, Notation::exam},
                             readsBack);
}

// A list, which is easy to edit, unless that would change a name.
OrderedJson stepsJson(const Trace& trace) {
  if (std::string text = uncheckedListText(trace, false); readsBackAsList(text, trace)) return text;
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

// Null if the file is gone, or if JSON cannot spell its path.
OrderedJson fileJson(const TraceFile& file, Position length,
                     const std::filesystem::path& scenarioPath) {
  namespace fs = std::filesystem;
  std::error_code problem;
  if (!fs::is_regular_file(file.path, problem)) return nullptr;
  const fs::path folder = fs::weakly_canonical(fs::absolute(scenarioPath), problem).parent_path();
  // A link keeps its own name, whose ending may tell the format.
  const fs::path way = fs::proximate(fs::absolute(file.path).parent_path(), folder, problem);
  const std::string path = (way / file.path.filename()).lexically_normal().generic_string();
  if (problem || utf8Length(path) < path.size()) return nullptr;

  OrderedJson json{{"path", path}};
  const ReadOptions& options = file.options;
  if (!options.format.empty()) json["format"] = options.format;
  if (options.pageSize) json["page-size"] = *options.pageSize;
  if (!options.column.empty()) json["column"] = options.column;
  if (options.maxReferences != defaultMaxReferences) json["max-references"] = options.maxReferences;
  if (!options.fields.empty()) json["fields"] = options.fields;
  if (!options.lines.isWhole()) json["lines"] = options.lines.text();
  if (!options.encoding.empty()) json["encoding"] = options.encoding;
  if (file.usesNotation) json["notation"] = true;
  json["length"] = length;
  return json;
}

bool needsVersion2(const OrderedJson& scenario) {
  for (const char* key : keysSinceVersion2) {
    if (scenario.contains(key)) return true;
  }
  for (const char* key : fileKeysSinceVersion2) {
    if (scenario.contains("file") && scenario["file"].contains(key)) return true;
  }
  const auto isUnlimited = [](const OrderedJson& pane) { return !pane.contains("frames"); };
  const OrderedJson& panes = scenario.at("panes");
  return std::any_of(panes.begin(), panes.end(), isUnlimited);
}

}  // namespace

std::string scenarioText(const Scenario& scenario, const std::filesystem::path& path) {
  OrderedJson json{{"version", 1}, {"title", scenario.title}, {"note", scenario.note}};
  json["panes"] = OrderedJson::array();
  for (const Pane& pane : scenario.panes) {
    json["panes"].push_back({{"policy", pane.spec.text()}, {"frames", pane.frames}});
    if (pane.frames == noCeiling) json["panes"].back().erase("frames");
  }
  if (scenario.firstFrame != 1) json["first-frame"] = scenario.firstFrame;
  if (scenario.preload && scenario.preload->start()) {
    json["start"] = startRowsJson(scenario.preload->start()->table);
  } else if (scenario.preload) {
    json["preload"] = stepsJson(*scenario.preload);
  }
  json["position"] = scenario.position;
  if (scenario.disk != DiskSettings{}) json["disk"] = diskSettingsJson(scenario.disk);
  if (scenario.chart != ChartSettings{})
    json["chart"] = chartSettingsJson(scenario.chart, path.parent_path());

  const Trace& trace = *scenario.trace;
  const bool byPath = scenario.file && trace.length() > mostStepsWrittenOut;
  if (OrderedJson file = byPath ? fileJson(*scenario.file, trace.length(), path) : OrderedJson();
      !file.is_null()) {
    json["file"] = std::move(file);
  } else {
    if (trace.names().hexadecimal()) json["hexadecimal"] = true;
    json["references"] = stepsJson(trace);
  }
  if (needsVersion2(json)) {
    json["version"] = 2;
    if (json.contains("file") && scenario.file->options.notation == Notation::none) {
      json["file"]["notation"] = false;
    }
  }
  return json.dump(2, ' ', false, OrderedJson::error_handler_t::replace) + "\n";
}

}  // namespace clockhand
