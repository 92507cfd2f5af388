#include "core/scenario/chart_json.h"

#include <nlohmann/json.hpp>

#include "core/analysis/study.h"
#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/policy/registry.h"
#include "core/scenario/plan_json.h"

namespace clockhand {
namespace {

constexpr std::pair<PolicyRole, const char*> policyKeys[] = {
    {PolicyRole::compared, "policies"},
    {PolicyRole::mapped, "map-policies"},
    {PolicyRole::varied, "resident-policies"}};

// `table` is in the order of the enum.
template <class Enum>
Enum choiceIn(const JsonField& field, const auto& table) {
  const auto nameOf = [](const auto& row) { return std::string_view(row.name); };
  return static_cast<Enum>(field.choice(transformed(table, nameOf)));
}

// The field's text, which `parse` must accept.
std::string checkedText(const JsonField& field, std::string_view example, const auto& parse) {
  std::string text = field.text();
  try {
    parse(text);
  } catch (const UsageError&) {
    field.fail(example);
  }
  return text;
}

}  // namespace

ChartSettings readChartSettings(
    const JsonField& chart, const std::function<std::filesystem::path(const JsonField&)>& locate) {
  chart.allowOnly({"kind", "metric", "sizes", "log", "y-axis", "mark", "circles", "three-cs",
                   "window", "title", "policies", "map-policies", "resident-policies", "traces",
                   "trace-options"});
  ChartSettings settings;
  if (const auto kind = chart.find("kind"))
    settings.kind = choiceIn<ChartKind>(*kind, chartKinds());
  if (const auto metric = chart.find("metric")) {
    settings.quantity = choiceIn<MetricKind>(*metric, metrics());
  }
  if (const auto sizes = chart.find("sizes")) {
    settings.sizes = checkedText(*sizes, "up to 200,000 sizes, such as \"1..64\"", parseChartSizes);
  }
  settings.logarithmic = chart.flagOr("log", settings.logarithmic);
  if (const auto axis = chart.find("y-axis")) settings.yAxis = choiceIn<YAxis>(*axis, yAxes());
  if (const auto mark = chart.find("mark")) settings.marked = mark->flag();
  settings.circles = chart.flagOr("circles", settings.circles);
  settings.threeCs = chart.flagOr("three-cs", false);
  if (const auto window = chart.find("window")) {
    settings.window = static_cast<Position>(window->number(1, never));
  }
  settings.title = chart.textOr("title", "");
  for (const auto& [role, key] : policyKeys) {
    const auto policies = chart.find(key);
    if (!policies) continue;
    settings.policies[role] =
        checkedText(*policies, "policies and their options, such as \"fifo,clock:load-bit=0\"",
                    [](const std::string& text) { parsePolicies(text); });
  }
  const auto traces = chart.find("traces");
  for (std::size_t index = 0; traces && index < traces->size(); ++index) {
    settings.traces.push_back(locate(traces->entry(index)));
  }
  if (const auto options = chart.find("trace-options")) {
    options->allowOnly({optionKeys.begin(), optionKeys.end()});
    settings.traceOptions = readOptionKeys(*options);
  }
  return settings;
}

nlohmann::ordered_json chartSettingsJson(
    const ChartSettings& chart,
    const std::function<std::string(const std::filesystem::path&)>& spell) {
  const ChartSettings usual;
  nlohmann::ordered_json json;
  if (chart.kind != usual.kind) json["kind"] = infoOf(chart.kind).name;
  if (chart.quantity) json["metric"] = metricOf(*chart.quantity).name;
  if (!chart.sizes.empty()) json["sizes"] = chart.sizes;
  if (chart.logarithmic) json["log"] = true;
  if (chart.yAxis != usual.yAxis) json["y-axis"] = yAxes()[static_cast<int>(chart.yAxis)].name;
  if (chart.marked) json["mark"] = *chart.marked;
  if (!chart.circles) json["circles"] = false;
  if (chart.threeCs) json["three-cs"] = true;
  if (chart.window > 0) json["window"] = chart.window;
  if (!chart.title.empty()) json["title"] = chart.title;
  for (const auto& [role, key] : policyKeys) {
    if (chart.policies.contains(role)) json[key] = chart.policies.at(role);
  }
  if (!chart.traces.empty()) json["traces"] = transformed(chart.traces, spell);
  nlohmann::ordered_json options;
  addOptionKeys(options, chart.traceOptions);
  if (!options.empty()) json["trace-options"] = options;
  return json;
}

}  // namespace clockhand
