#include "ui/charts/study_chart.h"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "core/base/text.h"
#include "ui/common/widgets.h"

namespace clockhand {
namespace {

constexpr std::size_t fewAnomalies = 6;
constexpr double wholePercent = 100;

Chart::Plot plotFor(const Metric& metric) {
  Chart::Plot plot{.yTitle = qs(metric.axisTitle), .counts = !metric.isRatio};
  if (metric.isRatio) plot.ceiling = wholePercent;
  return plot;
}

void addCallouts(Chart& chart, const Findings& findings, const Metric& metric) {
  const std::vector<FoundAnomaly> marked = markedAnomalies(findings);
  if (marked.empty()) return;
  for (const FoundAnomaly& found : marked) {
    const auto pointAt = [&](std::uint32_t frames) {
      return QPointF(frames, metric.value(findings.runs[found.run].bySize.at(frames)));
    };
    chart.callouts.push_back({pointAt(found.anomaly.smaller), pointAt(found.anomaly.larger),
                              "Belady’s anomaly",
                              qs(found.text + ". Click to step through both side by side.")});
  }
  const std::size_t all = anomaliesOf(findings).size();
  std::string cases;
  if (all > 1) cases = fmt::format(" ({} cases)", grouped(all));
  if (all > marked.size()) cases = fmt::format(" (each line’s greatest of {} cases)", grouped(all));
  chart.caption += qs(fmt::format(" Circled is Belady’s anomaly{}{} {}.", cases,
                                  all > 1 ? "; for one," : ":", marked.front().text));
}

std::vector<Chart::Point> pointsOf(const SizeCurve& curve, Level level, const Metric& metric) {
  std::vector<Chart::Point> points;
  for (const auto& [frames, whole] : curve) {
    if (const auto counters = countersOf(whole, level)) {
      points.push_back({1.0 * frames, metric.value(*counters), qs(metric.cell(*counters).text)});
    }
  }
  return points;
}

void addSizeCurves(Chart& chart, const Findings& findings, const Metric& metric) {
  const Study& study = findings.study;
  chart.xTitle = study.logarithmic ? "Cache size (frames, log scale)" : "Cache size (frames)";
  chart.xName = "Frames";
  chart.logarithmic = study.logarithmic;
  const std::uint32_t first = findings.stops.front();
  const std::uint32_t last = findings.stops.back();
  // A long axis that nearly starts at 0 does so.
  chart.extent = {first == 1 && last > 20 ? 0.0 : first, 1.0 * last};
  if (study.frames && *study.frames >= first && *study.frames <= last) {
    chart.cursor = {1.0 * *study.frames, qs(counted(*study.frames, "frame"))};
  }
  if (study.logarithmic && first == 0) {
    chart.caption += " A log scale cannot show 0 frames.";
    if (last > 0) chart.extent.least = findings.stops[1];
  }

  Chart::Plot plot = plotFor(metric);
  auto levelStyle = static_cast<int>(findings.runs.size());
  for (std::size_t index = 0; index < findings.runs.size(); ++index) {
    const Findings::Run& run = findings.runs[index];
    if (fitsNoSize(findings, run)) continue;
    for (const Level level : levelsOf(findings.policyOf(run), metric)) {
      plot.series.push_back({qs(nameOf(findings, run, level, metric)),
                             level == Level::whole ? static_cast<int>(index) : levelStyle++,
                             pointsOf(run.bySize, level, metric)});
    }
  }
  chart.plots = {std::move(plot)};
  addCallouts(chart, findings, metric);
}

// Only the points at stops can be read, since all lines have one there.
std::vector<Chart::Point> pointsOf(const std::vector<TimePoint>& curve, const Findings& findings) {
  std::vector<Chart::Point> points;
  points.reserve(curve.size());
  for (const TimePoint& point : curve) {
    points.push_back({1.0 * point.position, wholePercent * point.ratio()});
    if (std::ranges::binary_search(findings.stops, point.position)) {
      points.back().text = qs(ratioCell(point.hits, point.references).text);
    }
  }
  return points;
}

void addTimeCurves(Chart& chart, const Findings& findings) {
  const bool references = stepNoun(findings.study) == "reference";
  chart.xTitle = references ? "Time (references)" : "Time (steps)";
  chart.xName = references ? "Reference" : "Step";
  chart.extent = {0, 1.0 * findings.stops.back()};
  chart.plots = {{.yTitle = "Cumulative hit\u00a0ratio\u00a0(%)", .ceiling = wholePercent},
                 {.yTitle = "Moving hit\u00a0ratio\u00a0(%)", .ceiling = wholePercent}};
  auto levelStyle = static_cast<int>(findings.runs.size());
  for (std::size_t index = 0; index < findings.runs.size(); ++index) {
    const Findings::Run& run = findings.runs[index];
    if (fitsNoSize(findings, run)) continue;
    for (const Level level : levelsOf(findings.policyOf(run))) {
      const QString name = qs(nameOf(findings, run, level));
      const int style = level == Level::whole ? static_cast<int>(index) : levelStyle++;
      const TimeCurve& curve = run.along(level);
      chart.plots[0].series.push_back({name, style, pointsOf(curve.cumulative, findings)});
      chart.plots[1].series.push_back({name, style, pointsOf(curve.moving, findings)});
    }
  }
}

void addBars(Chart& chart, const Findings& findings, const Metric& metric) {
  chart.form = Chart::Form::bars;
  for (const NamedTrace& input : findings.study.traces) chart.categories << qs(nameOf(input));
  if (chart.categories.size() > 1) chart.xTitle = "Trace";
  Chart::Plot plot = plotFor(metric);
  for (const PolicySpec& spec : findings.study.policies) {
    plot.series.push_back({qs(spec.title()), static_cast<int>(plot.series.size())});
  }
  for (const Findings::Run& run : findings.runs) {
    for (const auto& [frames, counters] : run.bySize) {
      // The axis has the unit.
      plot.series[run.policy].points.push_back({static_cast<double>(run.trace),
                                                metric.value(counters),
                                                qs(metric.cell(counters).text).remove('%')});
    }
  }
  chart.plots = {std::move(plot)};
}

}  // namespace

Chart chartOf(const Findings& findings, const Presentation& presentation) {
  if (findings.runs.empty()) return {};
  Chart chart{.title = qs(titleOf(findings, presentation)).trimmed(),
              .caption = qs(captionOf(findings))};
  switch (findings.study.kind) {
    case Study::Kind::size:
      addSizeCurves(chart, findings, *presentation.metric);
      break;
    case Study::Kind::time:
      addTimeCurves(chart, findings);
      break;
    case Study::Kind::bars:
      addBars(chart, findings, *presentation.metric);
      break;
  }
  return chart;
}

std::vector<FoundAnomaly> markedAnomalies(const Findings& findings) {
  std::vector<FoundAnomaly> all = anomaliesOf(findings);
  if (all.size() <= fewAnomalies) return all;
  std::vector<FoundAnomaly> greatest;
  std::set<std::size_t> runs;
  for (const FoundAnomaly& found : all) {
    if (runs.insert(found.run).second) greatest.push_back(found);
  }
  return greatest;
}

}  // namespace clockhand
