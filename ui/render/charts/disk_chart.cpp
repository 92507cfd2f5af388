#include "ui/render/charts/disk_chart.h"

#include <algorithm>
#include <set>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/report/charts/series_style.h"
#include "ui/render/qt_text.h"

namespace clockhand {
namespace {

Chart::Series& seriesNamed(Chart::Plot& plot, const QString& name, int style) {
  if (Chart::Series* found = findBy(plot.series, name, &Chart::Series::name)) return *found;
  return plot.series.emplace_back(Chart::Series{name, style});
}

std::vector<PolicySpec> policiesOf(const DiskReport& report) {
  std::vector<PolicySpec> policies;
  for (const DiskRow& row : report.rows) {
    if (row.policy) addOnce(policies, *row.policy);
  }
  return policies;
}

// Keeps the points in ascending x, and each x once.
void addPoint(Chart::Series& series, double x, const std::optional<DiskMeasure::Value>& value) {
  const auto place = std::ranges::lower_bound(series.points, x, {}, &Chart::Point::x);
  if (!value || (place != series.points.end() && place->x == x)) return;
  series.points.insert(place, {.x = x,
                               .y = value->number,
                               .text = qs(value->text),
                               .cap = static_cast<double>(value->closingSync)});
}

void addBars(Chart& chart, const DiskReport& report, const DiskMeasure& measure) {
  chart.form = Chart::Form::bars;
  if (report.workloads.size() > 1) chart.xTitle = "Workload";
  chart.categories = qs(report.workloads);
  const bool onAndOff =
      report.rows.size() == 2 * report.workloads.size() && !report.rows.back().policy;
  const std::vector<PolicySpec> policies = policiesOf(report);
  for (const DiskRow& row : report.rows) {
    QString name = row.policy ? qs(row.policy->title()) : "Cache off";
    if (row.policy && onAndOff) name.prepend("Cache on: ");
    const int style = row.policy ? styleOf(*row.policy, policies) : paleStyle;
    const std::optional<DiskMeasure::Value> value = measure.of(row.totals);
    addPoint(seriesNamed(chart.plots.front(), name, style), static_cast<double>(row.workload),
             value);
    if (value && value->closingSync > 0) chart.capName = "Closing sync";
  }
}

void addLines(Chart& chart, const DiskReport& report, const DiskMeasure& measure,
              const std::set<std::uint32_t>& sizes) {
  chart.xTitle = "Cache size (frames)";
  chart.xName = "Frames";
  chart.extent = {static_cast<double>(*sizes.begin()), static_cast<double>(*sizes.rbegin())};
  const std::vector<PolicySpec> policies = policiesOf(report);
  for (const DiskRow& row : report.rows) {
    QString name = row.policy ? qs(row.policy->title()) : "Cache off";
    if (report.workloads.size() > 1) name.prepend(qs(report.workloads[row.workload]) + ": ");
    const int style = row.policy ? styleOf(*row.policy, policies, Level::whole, row.workload)
                                 : firstFreeStyle + static_cast<int>(row.workload);
    Chart::Series& series = seriesNamed(chart.plots.front(), name, style);
    for (const std::uint32_t frames : row.policy ? std::set{row.frames} : sizes) {
      addPoint(series, frames, measure.of(row.totals));
    }
  }
}

}  // namespace

Chart diskChart(const DiskReport& report, const DiskMeasure& measure) {
  std::set<std::uint32_t> sizes;
  for (const DiskRow& row : report.rows) {
    if (row.policy) sizes.insert(row.frames);
  }
  QStringList caption;
  if (report.workloads.size() == 1) caption.append(qs(report.workloads.front()));
  if (sizes.size() == 1) caption.append(qs(counted(*sizes.begin(), "frame")));
  caption.append(qs(report.caption));
  if (report.model != DiskModel{}) caption.append(qs(report.model.text()));

  Chart chart{.caption = caption.join("; "),
              .plots = {{.yTitle = qs(measure.title), .counts = true}}};
  if (sizes.size() > 1) {
    addLines(chart, report, measure, sizes);
  } else {
    addBars(chart, report, measure);
  }
  return chart;
}

}  // namespace clockhand
