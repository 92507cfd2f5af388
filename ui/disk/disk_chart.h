#pragma once

#include "core/disk/disk_lab.h"
#include "core/disk/disk_measure.h"
#include "ui/charts/chart.h"

namespace clockhand {

// A group of bars for each workload, with a bar for each of its rows.
Chart diskChart(const DiskReport& report, const DiskMeasure& measure, const QString& title = {});

}  // namespace clockhand
