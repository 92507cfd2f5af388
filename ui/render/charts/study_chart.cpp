#include "ui/render/charts/study_chart.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/analysis/study_passes.h"
#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/report/charts/series_style.h"
#include "core/report/narration/step_words.h"
#include "core/report/results.h"
#include "ui/render/charts/chart_scale.h"
#include "ui/render/qt_text.h"

namespace clockhand {
namespace {

using Run = StudyResult::Run;
using Points = std::vector<Chart::Point>;

constexpr double wholePercent = 100;
// Of the plot's height. Less is hidden by the lines and their markers.
constexpr double leastVisibleRise = 0.025;

Chart::Plot plotFor(const Study& study) {
  const Metric& metric = study.metric();
  Chart::Plot plot{
      .yTitle = qs(metric.axisTitle), .counts = metric.isCount(), .yAxis = study.yAxis};
  if (const auto& times = study.hierarchy().times;
      metric.kind == MetricKind::meanTime && times && times->inNanoseconds)
    plot.yTitle += " (ns)";
  if (metric.isRatio) plot.ceiling = wholePercent;
  return plot;
}

// Calls `add(run, level, style)` for each line. One that would look like an earlier one, which
// takes rare options or the same policy twice, gets the next style.
void forEachLine(const StudyResult& result, const auto& add) {
  std::vector<int> taken;
  for (const Run* run : shownRuns(result)) {
    for (const Level level : levelsOf(result.policyOf(*run), result.study)) {
      int style = styleOf(result.policyOf(*run), result.study.policies, level, run->trace);
      while (contains(taken, style)) ++style;
      taken.push_back(style);
      add(*run, level, style);
    }
  }
}

void setXAxis(Chart& chart, const QString& title, bool logarithmic) {
  chart.xTitle = logarithmic ? title + ", log scale" : title;
  chart.logarithmic = logarithmic;
}

void setTimeAxis(Chart& chart, const Study& study, Position length) {
  const bool references = stepNoun(study) == "reference";
  chart.xTitle = references ? "Time (references)" : "Time (steps)";
  chart.xName = references ? "Reference" : "Step";
  chart.extent = {0, 1.0 * length};
}

void addCallouts(Chart& chart, const StudyResult& result, bool circles) {
  const std::vector<FoundAnomaly> all = anomaliesOf(result);
  if (all.empty()) return;
  const Scale y = yScaleOf(chart, chart.plots.front(), 8);
  const auto calloutOf = [&](std::size_t index) {
    const FoundAnomaly& found = all[index];
    const auto pointAt = [&](std::uint32_t frames) {
      return QPointF(frames, result.study.metric().value(result.runs[found.run].bySize.at(frames)));
    };
    return Chart::Callout{pointAt(found.anomaly.smaller), pointAt(found.anomaly.larger),
                          qs(found.text + ". Click to step through both side by side."),
                          static_cast<int>(index)};
  };
  const auto isVisible = [&](const Chart::Callout& callout) {
    return y.reaches(callout.from.y()) && y.reaches(callout.to.y()) &&
           std::abs(y.place(callout.from.y()) - y.place(callout.to.y())) >= leastVisibleRise;
  };
  std::vector<std::size_t> circled;
  for (const std::size_t index : notableAnomalies(all)) {
    if (!circles || !isVisible(calloutOf(index))) continue;
    circled.push_back(index);
    chart.callouts.push_back(calloutOf(index));
  }
  chart.calloutName = "Belady’s anomaly";
  chart.caption += qs(anomalyCaption(all, circled, isVisible(calloutOf(0))));
}

Points pointsOf(const SizeCurve& curve, Level level, const Metric& metric) {
  Points points;
  for (const auto& [frames, whole] : curve) {
    if (const auto counters = countersOf(whole, level)) {
      points.push_back({1.0 * frames, metric.value(*counters), qs(cellOf(metric, *counters).text)});
    }
  }
  return points;
}

void addSizeCurves(Chart& chart, const StudyResult& result) {
  const Study& study = result.study;
  const Hierarchy& hierarchy = study.hierarchy();
  setXAxis(chart,
           qs(hierarchy.terms().format("Cache size (<frames>{})",
                                       hierarchy.pageBytes ? ", and bytes" : "")),
           study.logarithmic);
  chart.xName = qs(hierarchy.terms().fill("<Frames>"));
  chart.bytesPerX = hierarchy.pageBytes;
  const std::uint32_t first = result.xValues.front();
  const std::uint32_t last = result.xValues.back();
  // A long axis that nearly starts at 0 does so.
  chart.extent = {first == 1 && last > 20 ? 0.0 : first, 1.0 * last};
  if (study.marked && study.frames && *study.frames >= first && *study.frames <= last) {
    chart.cursor = {1.0 * *study.frames, qs(hierarchy.sizeText(*study.frames))};
  }
  if (study.logarithmic && first == 0) {
    chart.caption += " A log scale cannot show 0 frames.";
    if (last > 0) chart.extent.least = result.xValues[1];
  }
  chart.plots = {plotFor(study)};
  forEachLine(result, [&](const Run& run, Level level, int style) {
    chart.plots[0].series.push_back(
        {qs(nameOf(result, run, level)), style, pointsOf(run.bySize, level, study.metric())});
  });
}

// Only the points at the study's x values can be read, since all lines have one there.
Points pointsOf(const TimePoints& curve, const Metric& metric, const StudyResult& result) {
  Points points;
  points.reserve(curve.size());
  for (const TimePoint& point : curve) {
    points.push_back({1.0 * point.position, (metric.isRatio ? wholePercent : 1) * point.value()});
    if (std::ranges::binary_search(result.xValues, point.position)) {
      points.back().text = qs(cellOf(metric, point).text);
    }
  }
  return points;
}

void addTimeCurves(Chart& chart, const StudyResult& result) {
  const Study& study = result.study;
  const Metric& metric = study.metric();
  setTimeAxis(chart, study, result.xValues.back());
  chart.plots = {plotFor(study), plotFor(study)};
  const QString what =
      qs(lowercase(metric.title) + (metric.isRatio ? " (%)" : "")).replace(' ', u'\u00a0');
  chart.plots[0].yTitle = "Cumulative " + what;
  chart.plots[1].yTitle = "Moving " + what;
  forEachLine(result, [&](const Run& run, Level level, int style) {
    const QString name = qs(nameOf(result, run, level));
    const TimeCurve& curve = run.along(level);
    chart.plots[0].series.push_back({name, style, pointsOf(curve.cumulative, metric, result)});
    chart.plots[1].series.push_back({name, style, pointsOf(curve.moving, metric, result)});
  });
}

void addBars(Chart& chart, const StudyResult& result) {
  const Study& study = result.study;
  chart.form = Chart::Form::bars;
  for (const NamedTrace& input : study.traces) chart.categories << qs(nameOf(input));
  if (chart.categories.size() > 1) chart.xTitle = "Trace";
  chart.plots = {plotFor(study)};
  std::vector<Chart::Series>& all = chart.plots[0].series;
  // The traces are the categories, so a policy has one series for all of them.
  forEachLine(result, [&](const Run& run, Level level, int style) {
    const QString name = qs(nameOf(result, run, level, false));
    auto series = std::ranges::find(all, name, &Chart::Series::name);
    if (series == all.end() || run.trace == 0) {
      series = all.insert(
          all.end(),
          {name,
           run.trace == 0 ? style : styleOf(result.policyOf(run), result.study.policies, level)});
    }
    for (Chart::Point point : pointsOf(run.bySize, level, study.metric())) {
      point.x = static_cast<double>(run.trace);
      point.text.remove('%');  // The axis has the unit.
      series->points.push_back(point);
    }
  });
}

// With two policies, each has a plot: two colours in one could not be told apart in grey.
void addMap(Chart& chart, const StudyResult& result) {
  if (!result.map) return;
  const PageMap& map = *result.map;
  const Trace& trace = *result.study.traces.front().trace;
  chart.form = Chart::Form::map;
  setTimeAxis(chart, result.study, trace.length());
  chart.extent = {0.5, trace.length() + 0.5};
  Chart::Grid grid;
  for (const Position edge : map.edges) grid.edges.push_back(edge + 0.5);
  for (const PageMap::Row& row : map.rows) {
    grid.rowStarts << qs(trace.names().text(row.first));
    grid.rowNames << qs(rangeText(trace.names().text(row.first), trace.names().text(row.last)));
  }
  const bool two = shownRuns(result).size() > 1;
  for (const Run* run : shownRuns(result)) {
    const std::string name = nameOf(result, *run);
    chart.plots.push_back(
        {.yTitle = "Page",
         .series = {{two ? "Other references" : "Hit", paleStyle},
                    {qs(two ? fmt::format("Only {} misses", name) : name + " misses"), lossStyle}},
         .grid = grid});
    if (two) chart.plots.back().heading = chart.plots.back().series.back().name;
    for (const PageMap::Cell& cell : map.cells) {
      chart.plots.back().grid.cells.push_back(
          {cell.references, cell.ownMisses[chart.plots.size() - 1]});
    }
  }
}

void addReuse(Chart& chart, const StudyResult& result) {
  if (!result.distances) return;
  const Study& study = result.study;
  const std::uint32_t frames = *study.frames;
  const std::vector<StackDistances::Bin> bins = result.distanceBins();
  chart.form = Chart::Form::histogram;
  setXAxis(chart, "Stack distance (pages)", result.distancesAreLogarithmic());
  chart.extent = {0.5, bins.back().last + 0.5};
  Chart::Plot plot{.yTitle = "References", .counts = true, .yAxis = study.yAxis};
  if (study.marked) {
    const QString size = qs(counted(frames, "frame"));
    chart.cursor = {frames + 0.5, size};
    plot.series = {{"LRU hits with " + size, strongStyle}, {"LRU misses", lossStyle}};
  } else {
    plot.series = {{"References", strongStyle}};
  }
  for (const StackDistances::Bin& bin : bins) {
    (bin.last <= frames ? plot.series.front() : plot.series.back())
        .points.push_back(
            {bin.last + 0.5, static_cast<double>(bin.references), qs(grouped(bin.references)),
             qs("Distance " + rangeText(grouped(bin.first), grouped(bin.last))), bin.first - 0.5});
  }
  chart.plots = {std::move(plot)};
}

void addWorkingSet(Chart& chart, const StudyResult& result) {
  if (!result.workingSet) return;
  const Study& study = result.study;
  setTimeAxis(chart, study, result.xValues.back());
  // The y axis starts at 0, so that the height can be compared with the cache's size.
  Chart::Plot plot{.yTitle = "Pages",
                   .counts = true,
                   .yAxis = study.yAxis == YAxis::automatic ? YAxis::zero : study.yAxis};
  plot.series.push_back({"Working set", strongStyle,
                         pointsOf(result.workingSet->sizes, metricOf(MetricKind::misses), result)});
  if (study.marked) {
    const double frames = *study.frames;
    plot.series.push_back({qs("Cache of " + counted(*study.frames, "frame")),
                           limitStyle,
                           {{0, frames}, {chart.extent.most, frames}}});
  }
  chart.plots = {std::move(plot)};
}

void addCauses(Chart& chart, const StudyResult& result) {
  chart.form = Chart::Form::bars;
  chart.stacked = true;
  Chart::Plot plot{.yTitle = qs(metricOf(MetricKind::misses).axisTitle),
                   .series = {{"Cold", strongStyle},
                              {"Capacity", paleStyle},
                              {result.study.threeCs ? "Conflict" : "Avoidable", lossStyle}},
                   .counts = true};
  for (const std::uint32_t frames : result.xValues) {
    for (const Run& run : result.runs) {
      const auto causes = result.causesOf(run, frames);
      if (!causes) continue;
      auto series = plot.series.begin();
      for (const std::uint64_t count : {causes->cold, causes->capacity, causes->avoidable}) {
        (series++)->points.push_back({static_cast<double>(chart.categories.size()),
                                      static_cast<double>(count), qs(grouped(count))});
      }
      chart.totals << qs(grouped(run.bySize.at(frames).misses()));
      chart.categories << qs(
          nameOf(result, run) +
          (result.xValues.size() > 1 ? ", " + result.study.hierarchy().sizeText(frames) : ""));
    }
  }
  chart.plots = {std::move(plot)};
}

Points variedPoints(const StudyResult& result, const Run& run) {
  const Metric& metric = result.study.metric();
  Points points;
  for (const auto& [value, counters] : run.byOption) {
    points.push_back({meanResident(counters), metric.value(counters),
                      qs(fmt::format("{} with {}={}", cellOf(metric, counters).text,
                                     variedOption(result.policyOf(run)).name, value)),
                      qs("Pages: " + meanResidentCell(counters).text)});
  }
  std::ranges::stable_sort(points, {}, &Chart::Point::x);
  return points;
}

void addResident(Chart& chart, const StudyResult& result) {
  const Study& study = result.study;
  chart.xName = "Pages";
  chart.plots = {plotFor(study)};
  chart.extent = {1, 2};
  forEachLine(result, [&](const Run& run, Level level, int style) {
    Points points = run.byOption.empty() ? pointsOf(run.bySize, level, study.metric())
                                         : variedPoints(result, run);
    for (const Chart::Point& point : points) {
      chart.extent = {std::min(chart.extent.least, std::floor(point.x)),
                      std::max(chart.extent.most, std::ceil(point.x))};
    }
    chart.plots[0].series.push_back({qs(nameOf(result, run, level)), style, std::move(points)});
  });
  setXAxis(chart, "Mean resident size (pages)", study.logarithmic);
}

}  // namespace

Chart chartOf(const StudyResult& result, const Presentation& presentation,
              std::optional<Chart::Range> zoom) {
  if (!result.planned) return {};
  // In the order of ChartKind.
  constexpr void (*fillers[])(Chart&, const StudyResult&) = {
      addSizeCurves, addTimeCurves, addBars,   addMap,
      addReuse,      addWorkingSet, addCauses, addResident};
  Chart chart{.title = qs(titleOf(result, presentation)).trimmed(),
              .caption = qs(captionOf(result)),
              .zoom = zoom,
              .thinned = drawsSparsely(result.study, result.study.firstTrace())};
  fillers[static_cast<std::size_t>(result.study.kind)](chart, result);
  addCallouts(chart, result, presentation.circles);
  return chart;
}

}  // namespace clockhand
