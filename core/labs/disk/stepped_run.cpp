#include "core/labs/disk/stepped_run.h"

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/labs/disk/block_cache.h"
#include "core/labs/disk/disk_lab.h"

namespace clockhand {

SteppedRunPtr runStepped(const TimelinePtr& timeline, const DiskModel& model, Progress& progress) {
  constexpr Position longest = 10'000'000;  // The two logs take about 100 bytes a step.
  const Trace& trace = timeline->trace();
  if (trace.length() > longest) {
    throw Error(fmt::format("This page steps at most {} references; 'clockhand disk' runs more.",
                            grouped(longest)));
  }
  auto run = std::make_shared<SteppedRun>(
      SteppedRun{.timeline = timeline, .model = model, .blocks = diskBlocksOf(trace, model)});
  double done = 0;
  const Advance advance = [&](double share) { progress.report(std::min(done += share / 2, 1.0)); };
  run->on.totals =
      runOnDisk(trace, timeline->spec(), timeline->frames(), model, advance, &run->on.log);
  run->off.totals = runOnDisk(trace, defaultDiskPolicy(), 0, model, advance, &run->off.log);
  return run;
}

Table diskTable(const SteppedRun& run, const std::string& name) {
  const Milliseconds uncached = run.off.totals.timeWithSync();
  return diskTable(
      {.model = run.model,
       .workloads = {name},
       .rows = {{0, run.timeline->spec(), run.timeline->frames(), run.on.totals, uncached},
                {.totals = run.off.totals, .uncached = uncached}}});
}

}  // namespace clockhand
