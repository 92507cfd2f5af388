#include "ui/disk/disk_chart.h"

#include <algorithm>

#include "core/base/text.h"
#include "ui/common/widgets.h"

namespace clockhand {

Chart diskChart(const DiskReport& report, const DiskMeasure& measure, const QString& title) {
  const std::size_t each = report.rows.size() / report.workloads.size();
  const DiskRow& first = report.rows.front();
  const bool oneSize = std::ranges::all_of(
      report.rows, [&](const DiskRow& row) { return !row.policy || row.frames == first.frames; });

  Chart::Plot plot{.yTitle = qs(measure.title), .counts = true};
  for (const DiskRow& row : std::span(report.rows).first(each)) {
    QString name = row.policy ? qs(row.policy->title()) : "Cache off";
    if (row.policy && !oneSize) name += ", " + qs(counted(row.frames, "frame"));
    if (row.policy && each == 2 && !report.rows.back().policy) name.prepend("Cache on: ");
    plot.series.push_back({name, static_cast<int>(plot.series.size())});
  }
  for (std::size_t index = 0; index < report.rows.size(); ++index) {
    const DiskRow& row = report.rows[index];
    const auto value = measure.of(row.totals);
    if (!value) continue;
    plot.series[index % each].points.push_back(
        {static_cast<double>(row.workload), value->number, qs(value->text)});
  }

  Chart chart{.form = Chart::Form::bars,
              .title = title,
              .caption = qs(report.caption),
              .xTitle = "Workload",
              .plots = {plot}};
  if (first.policy && oneSize) chart.caption.prepend(qs(counted(first.frames, "frame")) + "; ");
  if (report.model != DiskModel{}) chart.caption += "; " + qs(report.model.text());
  for (const std::string& name : report.workloads) chart.categories.append(qs(name));
  return chart;
}

}  // namespace clockhand
