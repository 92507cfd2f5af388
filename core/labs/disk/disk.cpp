#include "core/labs/disk/disk.h"

#include <algorithm>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/text.h"

namespace clockhand {

Block DiskModel::tracksBetween(Block from, Block to) const {
  return trackOf(std::max(from, to)) - trackOf(std::min(from, to));
}

std::string DiskModel::text() const {
  return fmt::format("{} of {}, {} a track; {} ms an access and {} ms a track",
                     counted(blocks, "block"), counted(blockSize, "byte"), grouped(blocksPerTrack),
                     accessTime, trackTime);
}

void DiskModel::validate() const {
  parseInRange("The number of blocks", std::to_string(blocks), 1, mostBlocks);
  parseInRange("The block size", std::to_string(blockSize), 1, mostBlockSize);
  parseInRange("The number of blocks a track", std::to_string(blocksPerTrack), 1, mostBlocks);
  // With at least 1 ms for the closing sync, every speed-up is finite.
  parseInRange("The time of an access", std::to_string(accessTime), 1, mostTime);
  parseInRange("The time for a track", std::to_string(trackTime), 0, mostTime);
}

Disk::Disk(const DiskModel& model, std::vector<DiskAccess>* log) : model_(model), log_(log) {
  model.validate();
}

void Disk::check(Block block, std::size_t bufferSize) const {
  if (block >= model_.blocks) throw Error(outsideTheDisk(std::to_string(block), model_));
  if (bufferSize != model_.blockSize) {
    throw Error(fmt::format("The buffer for block {} has {}, but a block has {}.", block,
                            counted(bufferSize, "byte"), grouped(model_.blockSize)));
  }
}

void Disk::read(Block block, std::span<std::byte> buffer) {
  check(block, buffer.size());
  access(Op::read, placeOf(block));
  if (const auto found = written_.find(block); found != written_.end()) {
    std::ranges::copy(found->second, buffer.begin());
  } else {
    std::ranges::fill(buffer, std::byte{0});
  }
}

void Disk::write(Block block, std::span<const std::byte> buffer) {
  check(block, buffer.size());
  access(Op::write, placeOf(block));
  written_[block].assign(buffer.begin(), buffer.end());
}

void Disk::failAsTooLate() {
  throw Error("The simulated time passes 10^15 ms. Put more blocks on a track.");
}

std::string outsideTheDisk(std::string_view block, const DiskModel& model) {
  return fmt::format("Block {} is outside the disk, whose blocks are 0 to {}.", block,
                     model.blocks - 1);
}

}  // namespace clockhand
