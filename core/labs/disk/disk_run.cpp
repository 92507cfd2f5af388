#include "core/labs/disk/disk_run.h"

#include <algorithm>
#include <cassert>
#include <cstring>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/random.h"
#include "core/labs/disk/block_cache.h"

namespace clockhand {
namespace {

// The bytes that step number `stamp` writes. Stamp 0 is a block that was never written.
void fillFromStamp(std::span<std::byte> bytes, std::uint64_t stamp) {
  const std::uint64_t first = stamp == 0 ? 0 : Random(stamp).next();
  std::uint64_t word = first;
  std::size_t at = 0;
  for (; at + sizeof word <= bytes.size(); at += sizeof word, word += first) {
    std::memcpy(&bytes[at], &word, sizeof word);
  }
  std::memcpy(bytes.data() + at, &word, bytes.size() - at);
}

// The lab's test program: it writes blocks, and knows what each must hold.
class Verifier {
 public:
  Verifier(BlockCache& cache, const Trace& trace, const DiskModel& model)
      : cache_(cache),
        blocks_(diskBlocksOf(trace, model)),
        stamps_(blocks_.size()),
        expected_(model.blockSize),
        actual_(model.blockSize) {}

  void run(Reference step, Position number) {
    if (step.op() == Op::sync) return cache_.sync();
    if (step.op() == Op::flush) return cache_.flush();
    const PageId page = step.page();
    if (step.isWrite()) stamps_[page] = number;
    fillFromStamp(expected_, stamps_[page]);
    if (step.isWrite()) return cache_.write(blocks_[page], expected_);
    cache_.read(blocks_[page], actual_);
    if (std::memcmp(actual_.data(), expected_.data(), actual_.size()) != 0) {
      throw Error(fmt::format("Step {} read other bytes from block {} than were last written.",
                              number, blocks_[page]));
    }
  }

 private:
  BlockCache& cache_;
  std::vector<Block> blocks_;
  std::vector<Position> stamps_;  // By page.
  std::vector<std::byte> expected_;
  std::vector<std::byte> actual_;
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
                     const DiskModel& model, const ProgressShare& progress, DiskLog* log) {
  assert(!log || log->counts_.size() == 1);
  Disk disk(model, log ? &log->accesses_ : nullptr);
  BlockCache cache(disk, spec, frames, trace);
  Verifier verifier(cache, trace, model);
  DiskTotals totals{.reads = trace.referenceCount() - trace.writeCount(),
                    .writes = trace.writeCount()};
  Position done = 0;
  for (const Reference step : trace.steps()) {
    if (done % 256 == 0) progress.report(static_cast<double>(done) / trace.length());
    const Milliseconds start = disk.clock();
    verifier.run(step, ++done);
    if (step.hasPage())
      (step.isWrite() ? totals.writeTime : totals.readTime) += disk.clock() - start;
    if (log) log->endStep();
  }
  totals.hits = cache.counters().hits;
  totals.diskReads = disk.reads();
  totals.diskWrites = disk.writes();
  totals.time = disk.clock();
  cache.sync();
  totals.closingSync = disk.clock() - totals.time;
  return totals;
}

}  // namespace clockhand
