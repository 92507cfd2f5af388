#pragma once

#include "core/labs/disk/disk_lab.h"
#include "core/labs/disk/disk_measure.h"
#include "ui/render/charts/chart.h"

namespace clockhand {

// At one cache size, a group of bars for each workload with a bar for each of its rows. At several,
// a line against the size for each workload and policy, and a level one for the cache off.
Chart diskChart(const DiskReport& report, const DiskMeasure& measure);

}  // namespace clockhand
