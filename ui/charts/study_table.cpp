#include "ui/charts/study_table.h"

#include <fmt/core.h>

namespace clockhand {
namespace {

void addColumn(Table& table, Column column, const auto& cellOfRow) {
  table.columns.push_back(std::move(column));
  for (std::size_t row = 0; row < table.rows.size(); ++row)
    table.rows[row].push_back(cellOfRow(row));
}

void addStops(Table& table, const Findings& findings, Column column) {
  table.rows.resize(findings.stops.size());
  addColumn(table, std::move(column),
            [&](std::size_t row) { return numberCell(findings.stops[row]); });
}

// "fifo_hit_ratio", or with several traces "1.in_fifo_hit_ratio".
std::string keyOf(const Findings& findings, const Findings::Run& run, std::string_view quantity) {
  const std::vector<NamedTrace>& traces = findings.study.traces;
  return fmt::format("{}{}_{}", traces.size() > 1 ? nameOf(traces[run.trace]) + "_" : "",
                     findings.policyOf(run).text(), quantity);
}

std::string keyOf(const Metric& metric, Level level) {
  constexpr const char* prefixes[] = {"", "l1_", "l2_"};
  return prefixes[static_cast<int>(level)] + std::string(metric.key);
}

Cell cellAt(const Findings::Run& run, std::uint32_t frames, const Metric& metric,
            Level level = Level::whole) {
  const auto found = run.bySize.find(frames);
  if (found == run.bySize.end()) return {};
  const auto counters = countersOf(found->second, level);
  return counters ? metric.cell(*counters) : Cell();
}

void addSizes(Table& table, const Findings& findings, const Metric& metric) {
  addStops(table, findings, {"frames", "Frames"});
  for (const Findings::Run& run : findings.runs) {
    for (const Level level : levelsOf(findings.policyOf(run), metric)) {
      addColumn(table,
                {keyOf(findings, run, keyOf(metric, level)), nameOf(findings, run, level, metric)},
                [&](std::size_t row) { return cellAt(run, findings.stops[row], metric, level); });
    }
  }
}

void addTimes(Table& table, const Findings& findings) {
  addStops(table, findings, {"step", stepNoun(findings.study) == "step" ? "Step" : "Reference"});
  for (const bool moving : {false, true}) {
    for (const Findings::Run& run : findings.runs) {
      for (const Level level : levelsOf(findings.policyOf(run))) {
        const TimeCurve& curve = run.along(level);
        const std::string ratio = keyOf(metrics().front(), level);
        const Column column{keyOf(findings, run, (moving ? "moving_" : "") + ratio),
                            nameOf(findings, run, level) + (moving ? ", moving" : "")};
        addColumn(table, column, [&](std::size_t row) {
          const TimePoint* point =
              pointAt(moving ? curve.moving : curve.cumulative, findings.stops[row]);
          return point ? ratioCell(point->hits, point->references) : Cell();
        });
      }
    }
  }
}

// One trace leaves room for the hit ratio and the misses beside the chosen metric.
void addBars(Table& table, const Findings& findings, const Metric& chosen) {
  const Study& study = findings.study;
  table.rows.resize(study.policies.size());
  addColumn(table, {"policy", "Policy"}, [&](std::size_t row) {
    return textCell(study.policies[row].title(), study.policies[row].text());
  });
  const bool several = study.traces.size() > 1;
  for (std::size_t trace = 0; trace < study.traces.size(); ++trace) {
    const std::string name = nameOf(study.traces[trace]);
    for (const Metric& metric : metrics()) {
      if (&metric != &chosen && (several || !metric.basic)) continue;
      const std::string key(metric.key);
      const Column column = several ? Column{fmt::format("{}_{}", name, key), name}
                                    : Column{key, std::string(metric.title)};
      addColumn(table, column, [&](std::size_t row) {
        return cellAt(findings.runs[trace * study.policies.size() + row], *study.frames, metric);
      });
    }
  }
}

}  // namespace

Table tableOf(const Findings& findings, const Presentation& presentation) {
  if (findings.runs.empty()) return {};
  Table table{.title = titleOf(findings, presentation), .caption = captionOf(findings)};
  switch (findings.study.kind) {
    case Study::Kind::size:
      addSizes(table, findings, *presentation.metric);
      break;
    case Study::Kind::time:
      addTimes(table, findings);
      break;
    case Study::Kind::bars:
      addBars(table, findings, *presentation.metric);
      break;
  }
  return table;
}

}  // namespace clockhand
