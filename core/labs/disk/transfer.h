#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/labs/disk/disk_run.h"
#include "core/report/narration/narrator.h"

namespace clockhand {

// A transfer is one access of the disk, tied to the substep in which it is shown.
struct Transfer {
  int substep = 0;       // From 1.
  Op op = Op::read;      // Read, write or sync.
  PageId page = noPage;  // None for a sync.
  Frame frame = noSlot;  // None for a sync, or with the cache off.
  DiskLog::Moment before;
  DiskLog::Moment after;
  bool ofFlush = false;  // To the disk, a flush is a sync.

  Milliseconds cost() const { return after.clock - before.clock; }
  // "Write back 7: 20 + 12 seek = 32 ms"
  std::string text(const DiskModel& model) const;
};

// A line for each. Of too many, the first line sums up the early ones, which are write-backs.
std::string transfersText(std::span<const Transfer> transfers, const DiskModel& model,
                          std::size_t mostLines);

// Whether this event of the step reads or writes a block.
bool usesDisk(const Event& event, const Replay& replay);

// The accesses of the step at `index`. `log` and `replay` must be of the same run.
std::vector<Transfer> transfersOf(const DiskLog& log, Position index, const Replay& replay,
                                  std::span<const Substep> substeps);

}  // namespace clockhand
