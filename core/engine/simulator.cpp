#include "core/engine/simulator.h"

#include <array>
#include <numeric>

#include <fmt/format.h>

#include "core/base/error.h"
#include "core/base/text.h"
#include "core/engine/physical_frames.h"
#include "core/engine/sets.h"
#include "core/trace/start_table.h"

namespace clockhand {
namespace {

std::unique_ptr<Simulator> started(const Setup& setup, RunLog* preloadLog = nullptr) {
  std::unique_ptr<Simulator> simulator = setup.spec.info().make(setup);
  simulator->start(setup, preloadLog);
  return simulator;
}

void moveIntoSet(Pool& pool, std::uint32_t set, std::uint32_t sets) {
  pool.set = set;
  pool.frameOffset = set * pool.room;
  pool.ghostOffset = sets * pool.room + set * (static_cast<Slot>(pool.pages.size()) - pool.room);
}

void addSet(Picture& whole, const Pool& pool, Picture part) {
  for (Slot slot = 0; slot < part.entries.size(); ++slot) {
    whole.entries[pool.inCache(slot)] = part.entries[slot];
  }
  for (Picture::List& list : part.lists) {
    for (Slot& slot : list.slots) slot = pool.inCache(slot);
  }
  whole.tree.insert(whole.tree.end(), part.tree.begin(), part.tree.end());
  whole.sets.push_back({std::move(part.lists), pool.inCache(part.hand), part.gauge});
}

}  // namespace

Simulator::Simulator(const Setup& setup, Slot slots)
    : contents_{.poolFrames = setup.ofPool().frames},
      slots_(setup.pageCount, noSlot),
      sets_(setup.sets()) {
  Pool blank(setup.ofPool().room(), slots);
  if (sets_ > 0) divideIntoSets(setup, blank);
  if (contents_.pools.empty()) contents_.pools.push_back(std::move(blank));
  contents_.poolsInUse.resize(contents_.pools.size());
  std::iota(contents_.poolsInUse.begin(), contents_.poolsInUse.end(), 0);
}

void Simulator::divideIntoSets(const Setup& setup, const Pool& blank) {
  poolOf_.resize(setup.pageCount);
  std::vector<bool> needed(sets_, !setup.trace);
  needed[0] = true;
  for (PageId page = 0; setup.trace && page < setup.trace->pageCount(); ++page) {
    poolOf_[page] = setOf(setup.trace->names().key(page), sets_);
    needed[poolOf_[page]] = true;
  }
  std::vector<std::uint32_t> poolOfSet(sets_);
  for (std::uint32_t set = 0; set < sets_; ++set) {
    if (!needed[set]) continue;
    poolOfSet[set] = static_cast<std::uint32_t>(contents_.pools.size());
    moveIntoSet(contents_.pools.emplace_back(blank), set, sets_);
  }
  for (std::uint32_t& pool : poolOf_) pool = poolOfSet[pool];
}

void Simulator::numberPage(PageId page, std::uint64_t number) {
  if (sets_ > 0) poolOf_[page] = setOf({.magnitude = number}, sets_);
}

void Simulator::runWithOutcomes(std::span<const Reference> steps) {
  std::array<Outcome, 1024> outcomes;
  for (std::size_t done = 0; done < steps.size(); done += outcomes.size()) {
    run(steps.subspan(done, std::min(outcomes.size(), steps.size() - done)), outcomes);
  }
}

void Simulator::start(const Setup& setup, RunLog* preloadLog) {
  if (const PhysicalFrames* physical = setup.spec.physicalFrames()) {
    contents_.pools.front().freeFrames.assign(physical->freeFrames().rbegin(),
                                              physical->freeFrames().rend());
  }
  if (setup.trace && setup.trace->start()) {
    startFromTable(setup);
  } else if (setup.trace && preloadLog) {
    preloadLog->outcomes.resize(setup.trace->preload().size());
    run(setup.trace->preload(), preloadLog->outcomes, &preloadLog->departures);
  } else if (setup.trace) {
    run(setup.trace->preload());
  }
  applyStartOptions(setup.spec, setup.trace ? setup.trace->start().get() : nullptr);
  contents_.counters = {};
  preloadLength_ = contents_.now;
}

void Simulator::startFromTable(const Setup& setup) {
  const Start& start = *setup.trace->start();
  const bool byLoad = setup.spec.laysRingByLoad(start);
  const PhysicalFrames* physical = setup.spec.physicalFrames();
  std::vector<Frame> frameInPool(start.frames.size());
  std::vector<Frame> filled(contents_.pools.size());
  for (const PageId page : start.loadOrder) {
    frameInPool[page] = byLoad     ? filled[poolOf(page)]++
                        : physical ? physical->frameOfRow(start.rows[page])
                                   : start.frames[page] - contents_.pools[poolOf(page)].frameOffset;
  }
  std::vector<PageId> order = start.loadOrder;
  if (setup.spec.info().ordersByUse) std::iota(order.begin(), order.end(), 0);
  for (const PageId page : order) {
    contents_.now = page;  // The place of its last use in the preload.
    place(poolOf(page), frameInPool[page], setup.trace->preload()[page]);
  }
  // Each hand ends at the oldest page of its pool.
  for (auto page = start.loadOrder.rbegin(); page != start.loadOrder.rend(); ++page) {
    setBit(poolOf(*page), frameInPool[*page], start.rowOf(*page).referenced);
    setHand(poolOf(*page), frameInPool[*page]);
  }
  contents_.noteWrites(setup.trace->preload());
  contents_.now = contents_.pagesSeen = static_cast<PageId>(order.size());
}

void Simulator::applyStartOptions(const PolicySpec& spec, const Start* table) {
  const std::optional<Frame> hand = spec.startHand();
  const std::string bits(spec.startBits());
  std::size_t held = 0;
  std::ptrdiff_t ones = 0;
  bool covered = true;
  for (std::size_t index = 0; index < contents_.pools.size(); ++index) {
    const Pool& pool = contents_.pools[index];
    if (hand && *hand >= pool.frameOffset && *hand - pool.frameOffset < contents_.poolFrames) {
      setHand(index, *hand - pool.frameOffset);
    }
    for (Frame frame = 0; !bits.empty() && frame < pool.empty.extent(); ++frame) {
      if (pool.pages[frame] == noPage) continue;
      ++held;
      // `bits` is in the table's frame order, even if the ring was laid out in load order.
      const Frame place = table ? table->frames[pool.pages[frame]] : pool.inCache(frame);
      covered = covered && place < bits.size();
      const bool value = covered && bits[place] == '1';
      ones += value ? 1 : 0;
      setBit(index, frame, value);
    }
  }
  if (covered && ones == std::ranges::count(bits, '1')) return;
  throw UsageError(fmt::format(
      "bits={} needs one bit for each preloaded page, but the preload fills {}.{}", bits,
      counted(held, "frame"),
      held < framesReached() ? " The bits follow the frames, so write 0 for an empty one." : ""));
}

Frame Simulator::frameOf(PageId page) const {
  const Pool& pool = contents_.pools[poolOf(page)];
  return slots_[page] < pool.room ? pool.inCache(slots_[page]) : noSlot;
}

Frame Simulator::framesReached() const {
  Frame reached = 0;
  for (const Pool& pool : contents_.pools) {
    const Frame extent = std::max(pool.extentBeforeFlush, pool.empty.extent());
    if (extent > 0) reached = pool.frameOffset + extent;
  }
  return reached;
}

void Simulator::restoreContents(const Contents& contents) {
  for (const Pool& pool : contents_.pools) {
    for (const PageId page : pool.pages) {
      if (page != noPage) slots_[page] = noSlot;
    }
  }
  contents_ = contents;
  for (const Pool& pool : contents_.pools) {
    for (Slot slot = 0; slot < pool.pages.size(); ++slot) {
      if (pool.pages[slot] != noPage) slots_[pool.pages[slot]] = slot;
    }
  }
}

Picture Simulator::pictureOf(const Pool& pool, std::size_t index) const {
  const std::uint32_t frames = contents_.poolFrames;
  Picture picture{.frameCount = frames == unlimitedFrames ? pool.room : frames,
                  .room = pool.room,
                  .preloadLength = preloadLength_};
  picture.entries.reserve(pool.pages.size());
  for (const PageId page : pool.pages) picture.entries.push_back({.page = page});
  for (Frame frame = 0; frame < pool.empty.extent(); ++frame) {
    picture.entries[frame].dirty = pool.dirty.test(frame);
  }
  describe(index, picture);
  return picture;
}

Picture Simulator::picture() const {
  const std::vector<Pool>& pools = contents_.pools;
  if (sets_ == 0) return pictureOf(pools.front(), 0);

  Pool blank(pools.front().room, static_cast<Slot>(pools.front().pages.size()));
  const Picture unused = pictureOf(blank, pools.size());
  Picture whole = unused.dividedInto(sets_);
  std::size_t next = 0;
  for (std::uint32_t set = 0; set < sets_; ++set) {
    if (next < pools.size() && pools[next].set == set) {
      addSet(whole, pools[next], pictureOf(pools[next], next));
      ++next;
    } else {
      moveIntoSet(blank, set, sets_);
      addSet(whole, blank, unused);
    }
  }
  return whole;
}

std::unique_ptr<Simulator> makeSimulator(const PolicySpec& spec, std::uint32_t frames,
                                         PageId pageCount) {
  if (spec.info().needsFuture) {
    throw UsageError(fmt::format(
        "{} must know the future references, so it cannot run a live cache.", spec.info().name));
  }
  if (spec.keepsHistory())
    throw UsageError("The option history needs a trace, so a live cache cannot have it.");
  if (const auto reason = spec.whyInvalid(frames)) throw UsageError(*reason);
  return started({spec, frames, pageCount});
}

std::unique_ptr<Simulator> makeSimulator(const PolicySpec& spec, std::uint32_t frames,
                                         const Trace& trace, RunLog* preloadLog) {
  if (const auto reason = spec.whyInvalid(frames, trace)) throw UsageError(*reason);
  // Empty rows of a starting table can put a page in a frame that the pages alone would not reach.
  const PolicySpec bound = spec.boundTo(trace, frames);
  const Frame named =
      bound.physicalFrames() ? bound.physicalFrames()->namedExtent() : trace.startRows();
  return started({bound, frames, std::max(trace.pageCount(), named), &trace}, preloadLog);
}

}  // namespace clockhand
