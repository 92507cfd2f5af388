#include "core/scenario/disk_json.h"

#include <nlohmann/json.hpp>

#include "core/base/lists.h"

namespace clockhand {
namespace {

Pattern workloadOf(const JsonField& field) {
  const std::vector<Pattern> workloads = diskWorkloads();
  const auto nameOf = [](Pattern pattern) { return infoOf(pattern).name; };
  return workloads[field.choice(transformed(workloads, nameOf))];
}

}  // namespace

DiskSettings readDiskSettings(const JsonField& disk) {
  DiskSettings settings;
  std::vector<std::string> keys{"workload"};
  forEachDiskNumber(settings, [&]<class Number>(const char* key, Number& value, std::uint64_t least,
                                                std::uint64_t most) {
    keys.emplace_back(key);
    if (const auto field = disk.find(key)) value = static_cast<Number>(field->number(least, most));
  });
  disk.allowOnly(keys);
  if (const auto field = disk.find("workload")) settings.workload = workloadOf(*field);
  return settings;
}

nlohmann::ordered_json diskSettingsJson(const DiskSettings& disk) {
  nlohmann::ordered_json json;
  if (disk.workload) json["workload"] = infoOf(*disk.workload).name;
  forEachDiskNumber(disk, [&](const char* key, auto value, auto, auto) { json[key] = value; });
  return json;
}

}  // namespace clockhand
