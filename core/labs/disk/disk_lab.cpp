#include "core/labs/disk/disk_lab.h"

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/base/parallel.h"
#include "core/base/text.h"
#include "core/policy/registry.h"
#include "core/report/results.h"
#include "core/trace/generate/generate.h"

namespace clockhand {
namespace {

// The rows of one workload, not yet run.
std::vector<DiskRow> plan(std::span<const Workload> workloads, std::span<const PolicySpec> policies,
                          std::span<const std::uint32_t> sizes, std::vector<std::string>& notes) {
  std::vector<DiskRow> rows;
  for (const PolicySpec& spec : policies) {
    std::size_t skipped = 0;
    for (const std::uint32_t frames : sizes) {
      std::optional<std::string> reason;
      for (const Workload& workload : workloads) {
        if (!reason) reason = spec.whyInvalid(frames, *workload.trace);
      }
      if (reason && ++skipped == sizes.size()) throw UsageError(*reason);
      if (!reason) rows.push_back({.policy = spec, .frames = frames});
    }
    if (skipped == 0) continue;
    notes.push_back(fmt::format("{}: skipped {} that its options or the starting table do not fit.",
                                spec.text(), counted(skipped, "size")));
  }
  rows.emplace_back();
  return rows;
}

Cell averageCell(Milliseconds time, std::uint64_t count) {
  return count == 0 ? Cell{} : decimalCell(twoDecimals(time, count));
}

}  // namespace

PolicySpec defaultDiskPolicy() {
  return parsePolicy("enhanced-second-chance");
}

std::vector<PolicySpec> victimSearches() {
  return parsePolicies("enhanced-second-chance,enhanced-second-chance:search=two-lap,clock");
}

std::string WorkloadSettings::text() const {
  return fmt::format("{}, then {}; seed {}", counted(count, "write"), counted(count, "read"), seed);
}

Workload makeWorkload(Pattern pattern, const WorkloadSettings& settings, const DiskModel& model,
                      Progress& progress) {
  const Recipe recipe{
      .pattern = pattern, .count = settings.count, .pages = model.blocks, .seed = settings.seed};
  return {std::string(infoOf(pattern).name), generateTrace(recipe, progress)};
}

DiskReport runDiskLab(std::span<const Workload> workloads, std::span<const PolicySpec> policies,
                      std::span<const std::uint32_t> sizes, const DiskModel& model,
                      Progress& progress) {
  DiskReport report{.model = model};
  std::vector<DiskRow> rows = plan(workloads, policies, sizes, report.notes);
  std::atomic<double> done = 0;
  const auto runs = static_cast<double>(rows.size() * workloads.size());
  const Advance advance = [&](double share) {
    progress.report(std::min(done += share / runs, 1.0));
  };
  for (const Workload& workload : workloads) {
    runInParallel(transformed(rows, [&](DiskRow& row) -> std::function<void()> {
      return [&] {
        row.workload = report.workloads.size();
        row.totals = runOnDisk(*workload.trace, row.policy.value_or(defaultDiskPolicy()),
                               row.frames, model, advance);
      };
    }));
    for (DiskRow& row : rows) row.uncached = rows.back().totals.timeWithSync();
    report.rows.insert(report.rows.end(), rows.begin(), rows.end());
    report.workloads.push_back(workload.name);
  }
  return report;
}

std::string speedUpText(const DiskRow& row) {
  return twoDecimals(row.uncached, row.totals.timeWithSync());
}

Table diskTable(const DiskReport& report, bool withSpeedUp) {
  Table table{.title = "Disk cache",
              .caption = report.caption,
              .columns = {{"workload", "Workload"},
                          {"cache", "Cache"},
                          {"policy", "Policy"},
                          {"frames", "Frames"},
                          {"references", "References"},
                          {"hits", "Hits"},
                          {"disk_reads", "Disk reads"},
                          {"disk_writes", "Disk writes"},
                          {"time_ms", "Time (ms)"},
                          {"avg_read_ms", "Avg read (ms)"},
                          {"avg_write_ms", "Avg write (ms)"},
                          {"closing_sync_ms", "Closing sync (ms)"}},
              .notes = {fmt::format("The disk: {}.", report.model.text()),
                        "Every read returned what was last written."},
              .labelColumns = 2};
  if (withSpeedUp) {
    table.columns.push_back({"total_ms", "Total (ms)", false});
    table.columns.push_back({"speed_up", "Speed-up"});
    table.notes.emplace_back(
        "The total is the time plus the closing sync. The speed-up is the total with the cache "
        "off, divided by the total with it on.");
  }
  for (const DiskRow& row : report.rows) {
    const DiskTotals& totals = row.totals;
    table.rows.push_back(
        {textCell(report.workloads[row.workload]), textCell(row.policy ? "on" : "off"),
         row.policy ? textCell(row.policy->title(), row.policy->text()) : textCell("none"),
         framesCell(row.frames), numberCell(totals.references()), numberCell(totals.hits),
         numberCell(totals.diskReads), numberCell(totals.diskWrites), numberCell(totals.time),
         averageCell(totals.readTime, totals.reads), averageCell(totals.writeTime, totals.writes),
         numberCell(totals.closingSync)});
    if (!withSpeedUp) continue;
    table.rows.back().push_back(numberCell(totals.timeWithSync()));
    table.rows.back().push_back(row.policy ? decimalCell(speedUpText(row)) : Cell{});
  }
  return table;
}

}  // namespace clockhand
