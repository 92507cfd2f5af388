#pragma once

#include <memory>
#include <vector>

#include "core/engine/timeline.h"
#include "core/labs/disk/disk_run.h"
#include "core/report/tables/table.h"

namespace clockhand {

// A timeline's run on the disk with the cache on and off, with every access kept for stepping.
struct SteppedRun {
  struct Side {
    DiskLog log;
    DiskTotals totals;
  };

  TimelinePtr timeline;
  DiskModel model;
  std::vector<Block> blocks;  // By page.
  Side on;
  Side off;
};
using SteppedRunPtr = std::shared_ptr<const SteppedRun>;

// Throws an Error if the trace is too long or its pages are no blocks of the disk, and as
// runOnDisk() does.
SteppedRunPtr runStepped(const TimelinePtr& timeline, const DiskModel& model, Progress& progress);

// Its totals with the cache on and off, as those of a workload with this name.
Table diskTable(const SteppedRun& run, const std::string& name);

}  // namespace clockhand
