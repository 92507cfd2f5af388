#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/engine/policy_run.h"
#include "core/engine/policy_spec.h"
#include "core/labs/disk/disk.h"
#include "core/trace/trace.h"

namespace clockhand {

// What a trace cost. Only `closingSync` covers the sync after the last step.
struct DiskTotals {
  std::uint64_t reads = 0;
  std::uint64_t writes = 0;
  std::uint64_t hits = 0;
  std::uint64_t diskReads = 0;
  std::uint64_t diskWrites = 0;
  Milliseconds time = 0;
  // A victim's write-back counts toward the read or write that evicted it.
  Milliseconds readTime = 0;
  Milliseconds writeTime = 0;
  Milliseconds closingSync = 0;

  std::uint64_t references() const { return reads + writes; }
  Milliseconds timeWithSync() const { return time + closingSync; }
  bool operator==(const DiskTotals&) const = default;
};

// Every access of a run, by step, so that a view can go to any position.
class DiskLog {
 public:
  using Moment = Disk::Moment;

  std::span<const DiskAccess> accesses() const { return accesses_; }
  // How many accesses the first `position` steps made.
  std::size_t countAt(Position position) const { return counts_[position]; }
  Moment after(std::size_t count) const;

 private:
  friend DiskTotals runOnDisk(const Trace& trace, const PolicySpec& spec, std::uint32_t frames,
                              const DiskModel& model, const Advance& advance, DiskLog* log);
  void endStep();

  static constexpr std::size_t momentSpacing = 1024;
  std::vector<DiskAccess> accesses_;
  std::vector<std::size_t> counts_{0};     // By position.
  std::vector<Moment> moments_{Moment{}};  // One after every `momentSpacing` accesses.
};

// Times the trace as a BlockCache on a blank disk would run it, then syncs; 0 frames is the cache
// off. It moves no bytes, but checks that no read gets an old block from the disk. Throws as
// BlockCache does, and Cancelled. `log` must be new.
DiskTotals runOnDisk(const Trace& trace, const PolicySpec& spec, std::uint32_t frames,
                     const DiskModel& model, const Advance& advance, DiskLog* log = nullptr);

}  // namespace clockhand
