#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "core/labs/disk/disk.h"
#include "core/trace/generate/recipe.h"
#include "core/trace/limits.h"

namespace clockhand {

// What a disk workload takes from the user, besides the disk's size.
struct WorkloadSettings {
  std::uint64_t count = recipeFor(Pattern::mixed).count;
  std::uint64_t seed = 1;

  // "200 writes, then 200 reads; seed 1"
  std::string text() const;
  bool operator==(const WorkloadSettings&) const = default;
};

// What a scenario says about the disk.
struct DiskSettings {
  DiskModel model;
  WorkloadSettings workloads;
  // Set while the scenario's trace is exactly this workload, made with the settings above.
  std::optional<Pattern> workload;

  bool operator==(const DiskSettings&) const = default;
};

// Calls `visit(key, value, least, most)`. The keys are the flags of `clockhand disk`.
void forEachDiskNumber(auto& disk, const auto& visit) {
  visit("count", disk.workloads.count, 1, defaultMaxReferences / 2);
  visit("seed", disk.workloads.seed, 0, UINT64_MAX);
  visit("blocks", disk.model.blocks, 1, DiskModel::mostBlocks);
  visit("block-size", disk.model.blockSize, 1, DiskModel::mostBlockSize);
  visit("blocks-per-track", disk.model.blocksPerTrack, 1, DiskModel::mostBlocks);
  visit("access-ms", disk.model.accessTime, 1, DiskModel::mostTime);
  visit("track-ms", disk.model.trackTime, 0, DiskModel::mostTime);
}

}  // namespace clockhand
