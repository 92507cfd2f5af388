#include "core/labs/disk/disk_measure.h"

#include <vector>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/text.h"

namespace clockhand {
namespace {

using Value = DiskMeasure::Value;

std::optional<Value> whole(std::uint64_t number) {
  return Value{static_cast<double>(number), grouped(number)};
}

std::optional<Value> average(Milliseconds time, std::uint64_t count) {
  if (count == 0) return std::nullopt;
  return Value{static_cast<double>(time) / static_cast<double>(count), twoDecimals(time, count)};
}

constexpr DiskMeasure measures[] = {
    {"time", "Time with closing sync (ms)",
     [](const DiskTotals& run) {
       std::optional<Value> time = whole(run.timeWithSync());
       time->closingSync = run.closingSync;
       return time;
     }},
    {"avg-read", "Average read (ms)",
     [](const DiskTotals& run) { return average(run.readTime, run.reads); }},
    {"avg-write", "Average write (ms)",
     [](const DiskTotals& run) { return average(run.writeTime, run.writes); }},
    {"hits", "Hits", [](const DiskTotals& run) { return whole(run.hits); }},
    {"disk-reads", "Disk reads", [](const DiskTotals& run) { return whole(run.diskReads); }},
    {"disk-writes", "Disk writes", [](const DiskTotals& run) { return whole(run.diskWrites); }},
};

}  // namespace

std::span<const DiskMeasure> diskMeasures() {
  return measures;
}

const DiskMeasure& parseDiskMeasure(std::string_view name) {
  std::vector<std::string> names;
  for (const DiskMeasure& measure : measures) {
    if (measure.name == lowercase(name)) return measure;
    names.emplace_back(measure.name);
  }
  throw UsageError(fmt::format("There is no measure '{}'.{} Choose {}.", name,
                               spellingHint(name, names), listed(names, "or")));
}

}  // namespace clockhand
