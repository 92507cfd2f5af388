#include "core/labs/disk/disk_run.h"

#include <algorithm>
#include <cassert>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/lists.h"
#include "core/labs/disk/block_cache.h"

namespace clockhand {
namespace {

// Makes the accesses that a cache's steps call for. In place of bytes, it keeps for each block
// whether the disk has what was last written.
class DiskTimer {
 public:
  DiskTimer(const Trace& trace, const Simulator& cache, bool cacheIsOn, Disk& disk, Position now)
      : disk_(disk),
        cacheIsOn_(cacheIsOn),
        stale_(trace.pageCount()),
        now_(now),
        places_(transformed(diskBlocksOf(trace, disk.model()),
                            [&](Block block) { return disk.placeOf(block); })) {
    for (const Picture::Entry& entry : cache.picture().entries) {
      if (entry.dirty) stale_[entry.page] = 1;
    }
  }

  // `departures` starts with those of this step, and loses them.
  void step(Reference step, Outcome outcome, std::span<const Departure>& departures) {
    for (; !departures.empty() && departures.front().now == now_;
         departures = departures.subspan(1)) {
      if (departures.front().written) transfer(Op::write, departures.front().page);
    }
    ++now_;
    if (!step.hasPage()) return disk_.sync();
    if (step.isWrite()) stale_[step.page()] = 1;
    if (step.isWrite() ? !cacheIsOn_ : outcome.has(Outcome::miss)) transfer(step.op(), step.page());
  }

 private:
  void transfer(Op op, PageId page) {
    if (op == Op::read && stale_[page] != 0) [[unlikely]]
      throw Error(
          fmt::format("Block {} was read from the disk before its last write had got there.",
                      places_[page].block));
    stale_[page] = 0;
    disk_.access(op, places_[page]);
  }

  Disk& disk_;
  bool cacheIsOn_;
  std::vector<std::uint8_t> stale_;  // By page, like places_.
  Position now_;
  std::vector<Disk::Place> places_;
};

}  // namespace

DiskLog::Moment DiskLog::after(std::size_t count) const {
  const std::size_t index = std::min(count / momentSpacing, moments_.size() - 1);
  Moment moment = moments_[index];
  for (const DiskAccess& access : accesses().first(count).subspan(index * momentSpacing))
    moment.apply(access);
  return moment;
}

void DiskLog::endStep() {
  counts_.push_back(accesses_.size());
  while (moments_.size() * momentSpacing <= accesses_.size()) {
    moments_.push_back(after(moments_.size() * momentSpacing));
  }
}

DiskTotals runOnDisk(const Trace& trace, const PolicySpec& spec, std::uint32_t frames,
                     const DiskModel& model, const Advance& advance, DiskLog* log) {
  assert(!log || log->counts_.size() == 1);
  Disk disk(model, log ? &log->accesses_ : nullptr);
  const auto cache = frames == 0 ? makeSimulator(checkedForDisk(spec), 0, trace.pageCount())
                                 : makeSimulator(checkedForDisk(spec), frames, trace);
  DiskTimer timer(trace, *cache, frames > 0, disk,
                  frames > 0 ? static_cast<Position>(trace.preload().size()) : 0);
  DiskTotals totals{.reads = trace.referenceCount() - trace.writeCount(),
                    .writes = trace.writeCount()};
  RunLog ran{std::vector<Outcome>(4096)};
  const auto run = [&](std::span<const Reference> steps, DiskLog* stepLog) {
    ran.departures.clear();
    cache->run(steps, ran.outcomes, trace.hasWrites() ? &ran.departures : nullptr);
    std::span<const Departure> departures = ran.departures;
    for (std::size_t index = 0; index < steps.size(); ++index) {
      const Milliseconds start = disk.clock();
      timer.step(steps[index], ran.outcomes[index], departures);
      if (steps[index].hasPage())
        (steps[index].isWrite() ? totals.writeTime : totals.readTime) += disk.clock() - start;
      if (stepLog) stepLog->endStep();
    }
  };
  for (std::size_t done = 0; done < trace.length(); done += ran.outcomes.size()) {
    advance(static_cast<double>(std::min(ran.outcomes.size(), trace.length() - done)) /
            trace.length());
    run(trace.steps().subspan(done, std::min(ran.outcomes.size(), trace.length() - done)), log);
  }
  totals.hits = cache->counters().hits;
  totals.diskReads = disk.reads();
  totals.diskWrites = disk.writes();
  totals.time = disk.clock();
  const Reference sync(Op::sync);
  run({&sync, 1}, nullptr);
  totals.closingSync = disk.clock() - totals.time;
  return totals;
}

}  // namespace clockhand
