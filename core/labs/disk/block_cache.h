#pragma once

#include <memory>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "core/engine/simulator.h"
#include "core/labs/disk/disk.h"

namespace clockhand {

// A write-back cache of real bytes in front of a disk. A Simulator makes every decision; this
// class only moves the bytes to match. With 0 frames each read and write goes to the disk.
// Invariant: the copy of each frame that holds a page is of that page's block.
class BlockCache {
 public:
  // Throws a UsageError if the policy needs the future or its options do not fit.
  // `disk` must outlive the cache.
  BlockCache(Disk& disk, const PolicySpec& spec, std::uint32_t frames);

  // Both throw an Error, and change nothing, for a block outside the disk or a buffer that is not
  // one block long.
  void read(Block block, std::span<std::byte> buffer);
  void write(Block block, std::span<const std::byte> buffer);

  // Writes back every dirty block, which stays cached.
  void sync() { writeBackAll(Op::sync); }
  // Writes back every dirty block and empties the cache.
  void flush() { writeBackAll(Op::flush); }

  const Counters& counters() const { return simulator_->counters(); }

 private:
  struct Copy {
    Block block = 0;
    std::vector<std::byte> bytes;
  };

  PageId pageOf(Block block);
  Copy& copyIn(Frame frame);
  // Moves the bytes that the step writes back.
  Outcome runStep(Reference step);
  // The block's bytes in the cache, or null if there are no frames.
  std::vector<std::byte>* reference(Op op, Block block);
  void writeBackAll(Op op);

  Disk& disk_;
  PageId pageLimit_;
  std::unique_ptr<Simulator> simulator_;
  std::unordered_map<Block, PageId> pages_;
  std::vector<Copy> copies_;  // By frame.
  std::vector<Departure> departures_;
};

// Throws a UsageError if the policy needs the future, or has other rules for writes.
PolicySpec checkedForDisk(const PolicySpec& spec);

// The block of each page. Throws an Error that names the first which is no block of the disk.
std::vector<Block> diskBlocksOf(const Trace& trace, const DiskModel& model);

// The size of the smallest disk that has the trace's pages; nothing if no disk has them all.
std::optional<Block> blocksNeeded(const Trace& trace);

}  // namespace clockhand
