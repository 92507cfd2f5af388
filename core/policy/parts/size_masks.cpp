// Under these policies most hits change nothing. So caches of many sizes can run side by side, each
// in a lane: a page has one bit for each lane, which says that a reference to it would change
// nothing there. One test then serves all those lanes, and only the others do any work.

#include "core/policy/parts/size_masks.h"

#include <algorithm>
#include <array>

#include "core/policy/parts/lane_rules.h"
#include "core/policy/parts/one_pass.h"
#include "core/system/large_vector.h"

namespace clockhand {
namespace {

using namespace masks;

// A count for each lane. For a while the counts are kept in bytes, several to a word, so that
// adding to many lanes costs no more than adding to one.
class LaneCounts {
 public:
  void add(Mask lanes) {
#pragma GCC unroll 4
    for (std::size_t word = 0; word < bytes_.size(); ++word)
      bytes_[word] += bitsAsBytes[lanes >> 8 * word & UINT8_MAX];
    if (++adds_ == UINT8_MAX) carry();
  }

  const std::array<std::uint64_t, mostLanes>& totals() {
    if (adds_ > 0) carry();
    return totals_;
  }

 private:
  static constexpr std::array<std::uint64_t, 256> bitsAsBytes = [] {
    std::array<std::uint64_t, 256> words{};
    for (std::size_t bits = 1; bits < words.size(); ++bits)
      words[bits] = words[bits / 2] << 8 | bits % 2;
    return words;
  }();

  [[gnu::noinline]] void carry() {
    for (std::size_t lane = 0; lane < mostLanes; ++lane) {
      totals_[lane] += bytes_[lane / 8] >> 8 * (lane % 8) & UINT8_MAX;
    }
    bytes_ = {};
    adds_ = 0;
  }

  std::array<std::uint64_t, mostLanes / 8> bytes_{};
  int adds_ = 0;
  std::array<std::uint64_t, mostLanes> totals_{};
};

template <class LaneRule>
class Lanes {
 public:
  // No size is 0.
  Lanes(const Trace& trace, std::span<const std::uint32_t> frames)
      : frames_(frames),
        all_(static_cast<Mask>((std::uint64_t{1} << frames.size()) - 1)),
        rule_(frames, trace.pageCount()),
        sinceSync_(trace.preload().data()),
        sinceFlush_(sinceSync_) {
    resizeLarge(pages_, std::size_t{trace.pageCount()} + 1);
    if (trace.hasWrites()) resizeLarge(dirty_, trace.pageCount());
  }

  // Each run must follow the one before it in memory.
  [[gnu::flatten]] void run(std::span<const Reference> steps) {
    const PageMasks* pages = pages_.data();
    Mask* dirty = dirty_.empty() ? nullptr : dirty_.data();
    const Mask all = all_;
    for (const Reference& step : steps) {
      if (!step.hasPage()) [[unlikely]] {
        syncOrFlush(&step);
        continue;
      }
      const PageId page = step.page();
      if constexpr (requires { rule_.use(page); }) rule_.use(page);
      if (pages[page].settled != all) settle(page);
      if (dirty) dirty[page] |= all * Mask{step.isWrite()};
    }
  }

  std::array<LaneTotals, mostLanes> totals() {
    for (PageId page = 0; page < dirty_.size(); ++page) writeBack(page, ~pages_[page].resident);
    const auto& loads = loads_.totals();
    const auto& writeBacks = writeBacks_.totals();
    std::array<LaneTotals, mostLanes> totals{};
    for (std::size_t lane = 0; lane < frames_.size(); ++lane) {
      totals[lane] = {loads[lane], loads[lane] - flushedPages_[lane] - used(lane),
                      writeBacks[lane]};
    }
    return totals;
  }

 private:
  void settle(PageId page) {
    PageMasks* pages = pages_.data();
    const PageMasks before = pages[page];
    const Mask missed = all_ & ~before.resident;
    pages[page] = {all_, all_};
    if constexpr (requires { &LaneRule::hit; })
      rule_.hit(pages, page, before.resident & ~before.settled);
    rule_.load(pages, page, missed);
    loads_.add(missed);
    if (!dirty_.empty()) writeBack(page, missed);
  }

  // An evicted page's write-back is counted late: when it returns, at a sync, or at the end.
  void writeBack(PageId page, Mask lanes) {
    writeBacks_.add(dirty_[page] & lanes);
    dirty_[page] &= ~lanes;
  }

  [[gnu::noinline]] void syncOrFlush(const Reference* step) {
    for (; sinceSync_ != step; ++sinceSync_) {
      if (sinceSync_->isWrite()) writeBack(sinceSync_->page(), all_);
    }
    if (step->op() == Op::sync) return;
    for (; sinceFlush_ != step; ++sinceFlush_) {
      if (sinceFlush_->hasPage()) pages_[sinceFlush_->page()] = {};
    }
    for (std::size_t lane = 0; lane < frames_.size(); ++lane) {
      rule_.reset(lane, used(lane));
      flushedPages_[lane] += used(lane);
    }
    loadsAtFlush_ = loads_.totals();
  }

  std::uint32_t used(std::size_t lane) {
    const std::uint64_t loads = loads_.totals()[lane] - loadsAtFlush_[lane];
    return static_cast<std::uint32_t>(std::min<std::uint64_t>(loads, frames_[lane]));
  }

  std::span<const std::uint32_t> frames_;
  Mask all_;
  LaneRule rule_;
  std::vector<PageMasks> pages_;
  std::vector<Mask> dirty_;  // By page; empty if nothing is written.
  LaneCounts loads_;
  LaneCounts writeBacks_;
  std::array<std::uint64_t, mostLanes> loadsAtFlush_{};
  std::array<std::uint64_t, mostLanes> flushedPages_{};
  const Reference* sinceSync_;
  const Reference* sinceFlush_;
};

template <class LaneRule>
std::vector<Counters> countAtSizes(const Trace& trace, std::span<const std::uint32_t> sizes,
                                   Progress& progress) {
  const std::vector<std::uint32_t> frames = framesOfLanes(trace, sizes);
  Lanes<LaneRule> lanes(trace, frames);
  return runLanes(lanes, trace, sizes, progress);
}

// A lane's memory follows the pages, so a trace of many pages gets fewer lanes.
template <class LaneRule>
OnePass passOf(const Trace& trace, double costOfMisses) {
  constexpr std::size_t mostPagesInAllLanes = 1 << 22;
  const std::size_t lanes = mostPagesInAllLanes / (trace.pageCount() + 1);
  return {countAtSizes<LaneRule>, std::clamp<std::size_t>(lanes, 1, mostLanes), 0.5, costOfMisses};
}

}  // namespace

OnePass fifoByMasks(const Trace& trace) {
  return passOf<FifoRule>(trace, 0.6);
}

FastPaths clockFastPaths(const PolicySpec& spec, const Trace& trace) {
  if (spec.value("load-bit") == "0") return {.passes = {passOf<ClockRule<false>>(trace, 1.1)}};
  return {.passes = {passOf<ClockRule<true>>(trace, 1.1)}, .ignoresRepeats = true};
}

FastPaths secondChanceFastPaths(const PolicySpec&, const Trace& trace) {
  OnePass pass = passOf<SecondChanceRule>(trace, 0.9);
  pass.mostFrames = 8192;  // Larger circles do not fit in the processor's cache together.
  return {.passes = {pass}, .ignoresRepeats = true};
}

}  // namespace clockhand
