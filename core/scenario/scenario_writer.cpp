#include <nlohmann/json.hpp>

#include "core/base/error.h"
#include "core/scenario/scenario.h"
#include "core/trace/input/utf8.h"
#include "core/trace/list_writer.h"

namespace clockhand {
namespace {

using Json = nlohmann::ordered_json;

// A trace up to this length is written out, so that the scenario stands alone.
constexpr Position mostStepsWrittenOut = 10'000;

Json pageJson(const PageKey& key) {
  if (key.kind == PageKey::Kind::name) return key.name;
  if (key.kind == PageKey::Kind::number) return key.magnitude;
  return static_cast<std::int64_t>(-key.magnitude);
}

bool readsBackAsList(const std::string& text, const Trace& trace) {
  try {
    Progress progress;
    const ReadOptions options{.format = "list", .maxReferences = highestMaxReferences};
    return sameSteps(*readTrace(Source::text(text), options, progress).trace, trace);
  } catch (const Error&) {
    return false;
  }
}

// A list, which is easy to edit, unless that would change a name.
Json stepsJson(const Trace& trace) {
  if (std::string text = uncheckedListText(trace, false); readsBackAsList(text, trace)) return text;
  Json steps = Json::array();
  for (const Reference step : trace.steps()) {
    if (!step.hasPage()) {
      steps.push_back(Json::object({{"op", opName(step.op())}}));
      continue;
    }
    const Json page = pageJson(trace.names().key(step.page()));
    steps.push_back(step.isWrite() ? Json::object({{"write", page}}) : page);
  }
  return steps;
}

// Null if the file is gone, or if JSON cannot spell its path.
Json fileJson(const TraceFile& file, Position length, const std::filesystem::path& scenarioPath) {
  namespace fs = std::filesystem;
  std::error_code problem;
  if (!fs::is_regular_file(file.path, problem)) return nullptr;
  const fs::path folder = fs::weakly_canonical(fs::absolute(scenarioPath), problem).parent_path();
  // A link keeps its own name, whose ending may tell the format.
  const fs::path way = fs::proximate(fs::absolute(file.path).parent_path(), folder, problem);
  const std::string path = (way / file.path.filename()).lexically_normal().generic_string();
  if (problem || utf8Length(path) < path.size()) return nullptr;

  Json json{{"path", path}};
  const ReadOptions& options = file.options;
  if (!options.format.empty()) json["format"] = options.format;
  if (options.pageSize) json["page-size"] = *options.pageSize;
  if (!options.column.empty()) json["column"] = options.column;
  if (options.maxReferences != defaultMaxReferences) json["max-references"] = options.maxReferences;
  json["length"] = length;
  return json;
}

}  // namespace

std::string scenarioText(const Scenario& scenario, const std::filesystem::path& path) {
  Json json{{"version", scenarioVersion}, {"title", scenario.title}, {"note", scenario.note}};
  json["panes"] = Json::array();
  for (const PaneSetting& pane : scenario.panes) {
    json["panes"].push_back({{"policy", pane.policy}, {"frames", pane.frames}});
  }
  if (scenario.preload) json["preload"] = stepsJson(*scenario.preload);
  json["position"] = scenario.position;

  const Trace& trace = *scenario.trace;
  const bool byPath = scenario.file && trace.length() > mostStepsWrittenOut;
  if (Json file = byPath ? fileJson(*scenario.file, trace.length(), path) : Json();
      !file.is_null()) {
    json["file"] = std::move(file);
  } else {
    if (trace.names().hexadecimal()) json["hexadecimal"] = true;
    json["references"] = stepsJson(trace);
  }
  return json.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace clockhand
