#pragma once

#include <algorithm>
#include <cassert>
#include <span>
#include <utility>
#include <vector>

#include "core/engine/contents.h"
#include "core/engine/event.h"
#include "core/engine/policy_spec.h"

namespace clockhand {

// A sink receives a cache's events. This one is for bulk runs: all code that builds an event
// compiles away. So does the code for its two members, in a run that leaves them at their defaults.
struct NullSink {
  static constexpr bool narrated = false;
  WriteRules writes;
  std::vector<Departure>* departures = nullptr;
};

// The sink that records the events of a single step.
struct EventRecorder {
  static constexpr bool narrated = true;
  WriteRules writes;
  std::vector<Event> events;
  Line line = noLine;
  bool startsAction = false;
};

// What a policy acts on. Frames, sets, dirty bits, ghosts, counters, sync and flush are kept here,
// once for all policies. One of these lives for one run of steps, and shows the policy one pool at
// a time.
//
// On a miss the policy evicts exactly one page if the pool is full, then loads the new one. It may
// also drop pages at any reference, which leaves their frames empty. Between steps, a page has a
// slot exactly if that slot of its pool has the page.
template <class Sink>
class Cache {
 public:
  static constexpr bool narrated = Sink::narrated;

  // `steps` are those that it will be given, in order.
  Cache(Contents& contents, std::span<Slot> slots, Sink& sink, const Reference* steps,
        std::size_t pool = 0)
      : contents_(contents),
        pool_(&contents.pools[pool]),
        slots_(slots.data()),
        pages_(pool_->pages.data()),
        sink_(sink),
        frameCount_(contents.poolFrames),
        room_(pool_->room),
        held_(pool_->held),
        pagesSeen_(contents.pagesSeen),
        hadDirtyPage_(contents.hadDirtyPage),
        now_(contents.now),
        counters_(contents.counters),
        unnoted_(steps) {}

  ~Cache() {
    noteWrites();
    pool_->held = held_;
    contents_.pagesSeen = pagesSeen_;
    contents_.hadDirtyPage = hadDirtyPage_;
    contents_.counters = counters_;
  }

  Cache(const Cache&) = delete;
  Cache& operator=(const Cache&) = delete;

  // Every step runs through one of the next three. `policies` is indexed by pool, and
  // `poolOf` by page.
  template <bool inSets>
  void readOrWrite(auto policies, const std::vector<std::uint32_t>& poolOf, Reference step) {
    step_ = step;
    outcome_ = {};
    const std::size_t pool = inSets ? poolOf[step.page()] : 0;
    if constexpr (inSets) {
      turnTo(pool);
      beginAction(lookUpLine);
      emitEvent({.kind = Event::Kind::pickSet, .value = pool_->set, .page = step.page()});
    }
    reference(policies[pool]);
    ++now_;
  }

  template <bool inSets>
  void removeEntry(auto policies, const std::vector<std::uint32_t>& poolOf, Reference removal) {
    outcome_ = {};
    const std::size_t pool = inSets ? poolOf[removal.removedPage()] : 0;
    if constexpr (inSets) turnTo(pool);
    invalidate(policies[pool], slots_[removal.removedPage()]);
    ++now_;
  }

  template <bool inSets>
  void syncOrFlush(auto policies, const std::vector<std::uint32_t>& poolOf, Reference step) {
    if (step.isRemoval()) return removeEntry<inSets>(policies, poolOf, step);
    cleanAll<inSets>(policies, poolOf, step.op());
    if (step.op() == Op::flush) {
      beginAction(noLine);
      emitEvent(Event::Kind::flush, noSlot);
      for (const std::uint32_t pool : contents_.poolsInUse) {
        if constexpr (inSets) turnTo(pool);
        empty(policies[pool]);
      }
      contents_.poolsInUse.clear();
    }
    ++now_;
  }

  // Loads a page of a starting table into its empty frame. No time passes.
  void place(auto& policy, Frame frame, Reference page) {
    step_ = page;
    given_ = frame;
    policy.onMiss(*this);
  }

  // Of the last step.
  Outcome outcome() const { return outcome_; }
  Position now() const { return now_; }
  Frame held() const { return held_; }
  bool full() const { return held_ == frameCount_; }
  const BitSet& dirty() const { return pool_->dirty; }
  // On a miss: the missing page's ghost, or noSlot.
  Slot ghost() const { return slots_[step_.page()]; }

  // Starts an action that follows this line of the rule.
  void beginAction(Line line) {
    if constexpr (narrated) {
      sink_.line = line;
      sink_.startsAction = true;
    }
  }

  // Reports a change in the policy's own state. The page, the line and the set are filled in.
  void emitEvent(Event event) {
    if constexpr (narrated) {
      if (event.slot < pool_->pages.size()) event.page = pages_[event.slot];
      event.slot = pool_->inCache(event.slot);
      event.before = pool_->inCache(event.before);
      event.set = pool_->set;
      event.line = sink_.line;
      event.startsAction = std::exchange(sink_.startsAction, false);
      sink_.events.push_back(event);
    }
  }
  void emitEvent(Event::Kind kind, Slot slot, std::uint32_t value = 0) {
    emitEvent({kind, slot, value});
  }

  // Each starts an action: the policy examines a slot, or a phase of its rule begins.
  void inspect(Line line, Slot slot) {
    beginAction(line);
    emitEvent(Event::Kind::inspect, slot);
  }
  void announce(Line line, std::uint32_t value = 0) {
    beginAction(line);
    emitEvent(Event::Kind::announce, noSlot, value);
  }

  // Makes room in a full pool. Call within the action that gives the reason. Returns the page.
  PageId evict(Frame frame) {
    assert(full());
    emitEvent(Event::Kind::victim, frame);
    writeBackIfDirty(frame);
    remove(frame);
    freed_ = frame;
    return pages_[frame];
  }

  // Evicts the pages of these ascending frames, for the reason on `line`, with no page to take
  // their place. `onGone(frame)` follows each.
  void drop(Line line, std::span<const Frame> frames, const auto& onGone) {
    if (given_ != noSlot) return;  // A starting table keeps all its pages until the first step.
    for (const Frame frame : frames) {
      beginAction(line);
      emitEvent(Event::Kind::victim, frame);
    }
    for (const Frame frame : frames) clean(frame);
    for (const Frame frame : frames) {
      remove(frame);
      onGone(frame);
      pages_[frame] = noPage;
      pool_->empty.giveBack(frame);
      --held_;
    }
  }

  // Writes the page back if it is dirty, and keeps it.
  void clean(Frame frame) {
    writeBackIfDirty(frame);
    pool_->dirty.set(frame, false);
  }

  // Puts the missing page into the victim's frame, or else the lowest empty one.
  Frame load() {
    assert(ghost() == noSlot);
    const Frame frame = full() ? freed_ : takeEmptyFrame();
    pages_[frame] = step_.page();
    slots_[step_.page()] = frame;
    emitEvent(Event::Kind::load, frame);
    if (dirties()) emitEvent(Event::Kind::dirtyBit, frame, 1);
    if (hadDirtyPage_ || dirties()) {
      hadDirtyPage_ = true;
      pool_->dirty.set(frame, dirties());
    }
    return frame;
  }

  // Keeps the name of a page that was just evicted.
  Slot remember(PageId page) {
    Slot slot = room_ + pool_->ghostsUsed;
    if (pool_->freeGhosts.empty()) {
      ++pool_->ghostsUsed;
    } else {
      slot = pool_->freeGhosts.back();
      pool_->freeGhosts.pop_back();
    }
    assert(slot < pool_->pages.size() && slots_[page] == noSlot);
    pages_[slot] = page;
    slots_[page] = slot;
    emitEvent(Event::Kind::remember, slot);
    return slot;
  }

  // The missing page's own ghost must be forgotten before the page is loaded.
  void forget(Slot ghost) {
    emitEvent(Event::Kind::forget, ghost);
    release(ghost);
    pool_->freeGhosts.push_back(ghost);
  }

  void countLevel1Hit() {
    ++counters_.level1Hits;
    outcome_.setHitLevel(1);
  }
  // For a policy whose size varies, after each reference.
  void countResidentPages() { counters_.residentSum += held_; }

 private:
  void turnTo(std::size_t pool) {
    pool_->held = held_;
    pool_ = &contents_.pools[pool];
    pages_ = pool_->pages.data();
    held_ = pool_->held;
  }

  void reference(auto& policy) {
    const PageId page = step_.page();
    const Slot slot = slots_[page];
    ++counters_.references;
    beginAction(lookUpLine);
    const std::uint32_t level = searchLevels(policy, slot);
    if (slot < room_) {
      ++counters_.hits;
      outcome_.add(Outcome::hit);
      emitEvent(Event::Kind::hit, slot, level);
      if (dirties()) markDirty(slot);
      policy.onHit(*this, slot);
    } else {
      outcome_.add(Outcome::miss);
      counters_.coldMisses += page >= pagesSeen_ ? 1 : 0;
      pagesSeen_ = std::max(pagesSeen_, page + 1);
      emitEvent({.kind = Event::Kind::miss, .value = level, .page = page});
      if (!sink_.writes.allocate && step_.isWrite()) {
        ++counters_.bypassingWrites;
        return writeDirectly();
      }
      if (room_ == 0) [[unlikely]]
        return;
      policy.onMiss(*this);
      assert(slots_[page] < room_ && held_ <= room_);
    }
    if constexpr (requires { policy.afterReference(*this); }) policy.afterReference(*this);
    if (sink_.writes.through && step_.isWrite()) writeDirectly();
  }

  bool dirties() const { return step_.isWrite() && !sink_.writes.through; }

  void writeDirectly() {
    ++counters_.directWrites;
    beginAction(noLine);
    emitEvent({.kind = Event::Kind::directWrite, .page = step_.page()});
  }

  // Removes a TLB's entry. That counts as no eviction, and nothing is written back.
  void invalidate(auto& policy, Slot slot) {
    if (slot >= room_) return;
    beginAction(noLine);
    emitEvent(Event::Kind::invalidate, slot);
    if constexpr (requires { policy.onRemove(*this, slot); }) policy.onRemove(*this, slot);
    release(slot);
    pool_->empty.giveBack(slot);
    --held_;
  }

  void noteDeparture(Frame frame, bool written) {
    if constexpr (!narrated) {
      if (sink_.departures)
        sink_.departures->push_back({now_, pages_[frame], pool_->inCache(frame), written});
    }
  }

  // Returns the level at which the search ends; 0 in a cache that has only one.
  std::uint32_t searchLevels(const auto& policy, Slot slot) {
    if constexpr (narrated && requires { policy.inLevel1(slot); }) {
      if (slot < room_ && policy.inLevel1(slot)) return 1;
      emitEvent({.kind = Event::Kind::levelMiss, .value = 1, .page = step_.page()});
      nextAction();
      return 2;
    }
    return 0;
  }

  void nextAction() {
    if constexpr (narrated) sink_.startsAction = true;
  }

  Frame takeEmptyFrame() {
    if (held_++ == 0) contents_.noteInUse(*pool_);
    if (given_ != noSlot) return pool_->empty.take(given_);
    if (pool_->freeFrames.empty()) [[likely]]
      return pool_->empty.takeLowest();
    const Frame next = pool_->freeFrames.back();
    pool_->freeFrames.pop_back();
    return pool_->empty.take(next);
  }

  void remove(Frame frame) {
    assert(frame < room_ && slots_[pages_[frame]] == frame);
    nextAction();
    emitEvent(Event::Kind::evict, frame);
    ++counters_.evictions;
    outcome_.add(Outcome::eviction);
    noteDeparture(frame, false);
    slots_[pages_[frame]] = noSlot;
  }

  void markDirty(Frame frame) {
    if (narrated && !dirty().test(frame)) {
      nextAction();
      emitEvent(Event::Kind::dirtyBit, frame, 1);
    }
    hadDirtyPage_ = true;
    pool_->dirty.set(frame, true);
  }

  // Leaves the dirty bit to the caller: a load overwrites it anyway.
  void writeBackIfDirty(Frame frame) {
    if (!hadDirtyPage_) return;
    const bool isDirty = dirty().test(frame);
    counters_.writeBacks += isDirty ? 1 : 0;
    outcome_.add(isDirty ? Outcome::writeBack : Outcome::none);
    if constexpr (narrated) {
      if (!isDirty) return;
      nextAction();
      emitEvent(Event::Kind::writeBack, frame);
    } else if (sink_.departures && isDirty) {
      noteDeparture(frame, true);
    }
  }

  // Gives contents_ the steps that have run since the last call, so that it can list their writes.
  void noteWrites() {
    const Position count = now_ - std::exchange(contents_.now, now_);
    contents_.noteWrites({std::exchange(unnoted_, unnoted_ + count), count});
  }

  template <bool inSets>
  void cleanAll(auto policies, const std::vector<std::uint32_t>& poolOf, Op op) {
    beginAction(noLine);
    if (op == Op::sync) emitEvent(Event::Kind::sync, noSlot);
    noteWrites();
    for (const PoolFrame at : contents_.takeDirtyFrames(slots_, poolOf)) {
      if constexpr (inSets) turnTo(at.pool);
      auto& policy = policies[at.pool];
      clean(at.frame);
      if constexpr (requires { policy.onClean(*this, at.frame); }) policy.onClean(*this, at.frame);
    }
  }

  void empty(auto& policy) {
    const Frame end = pool_->empty.extent();
    policy.reset(end);
    for (Frame frame = 0; frame < end; ++frame) release(frame);
    for (Slot ghost = 0; ghost < pool_->ghostsUsed; ++ghost) release(room_ + ghost);
    held_ = 0;
    pool_->extentBeforeFlush = std::max(pool_->extentBeforeFlush, end);
    pool_->empty.reset();
    pool_->inUse = false;
    pool_->ghostsUsed = 0;
    pool_->freeGhosts.clear();
  }

  void release(Slot slot) {
    if (pages_[slot] != noPage) slots_[std::exchange(pages_[slot], noPage)] = noSlot;
  }

  Contents& contents_;
  Pool* pool_;
  Slot* slots_;
  PageId* pages_;
  Sink& sink_;
  // Copies of contents_ and pool_, which the compiler can keep in registers during a run.
  std::uint32_t frameCount_;
  Frame room_;
  Frame held_;
  PageId pagesSeen_;
  bool hadDirtyPage_;
  Position now_;
  Counters counters_;
  const Reference* unnoted_;  // The step at contents_.now.
  Reference step_{Op::sync};
  Outcome outcome_;
  Frame freed_ = 0;
  Frame given_ = noSlot;
};

}  // namespace clockhand
