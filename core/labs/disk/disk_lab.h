#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/labs/disk/disk_run.h"
#include "core/labs/disk/disk_settings.h"
#include "core/report/tables/table.h"
#include "core/trace/generate/recipe.h"

namespace clockhand {

// The disk lab is an assignment that times workloads on a simulated disk, with a block cache in
// front of it and without.

inline constexpr std::uint32_t defaultDiskFrames = 10;
PolicySpec defaultDiskPolicy();
// The three searches for a victim that disk-cache labs use.
std::vector<PolicySpec> victimSearches();

struct Workload {
  std::string name;
  TracePtr trace;
};

Workload makeWorkload(Pattern pattern, const WorkloadSettings& settings, const DiskModel& model,
                      Progress& progress);

struct DiskRow {
  std::size_t workload = 0;          // An index into the report's names.
  std::optional<PolicySpec> policy;  // Nothing with the cache off.
  std::uint32_t frames = 0;
  DiskTotals totals;
  Milliseconds uncached = 0;  // The workload's time with the cache off, closing sync included.
};

struct DiskReport {
  DiskModel model;
  std::vector<std::string> workloads;
  // For each workload, each policy at each size, and then the cache off.
  std::vector<DiskRow> rows;
  std::string caption;             // Left to the caller: where the workloads are from.
  std::vector<std::string> notes;  // On sizes that were skipped as too small for the options.
};

// Each run starts from an empty cache and a blank disk. Throws as runOnDisk() does, and a
// UsageError if a policy's options fit none of the sizes.
DiskReport runDiskLab(std::span<const Workload> workloads, std::span<const PolicySpec> policies,
                      std::span<const std::uint32_t> sizes, const DiskModel& model,
                      Progress& progress);

// Of the row against the cache off, both with their closing syncs: "2.48".
std::string speedUpText(const DiskRow& row);

// With every column of the CSV layout, and the speed-up after them if it is wanted.
Table diskTable(const DiskReport& report, bool withSpeedUp = true);

}  // namespace clockhand
