#pragma once

#include <span>
#include <utility>
#include <vector>

#include "core/engine/simulator.h"

namespace clockhand {

// The sink of a bulk run: everything that would build an event compiles away.
struct Silent {
  static constexpr bool listens = false;
};

// The sink of a single step.
struct Recorder {
  static constexpr bool listens = true;

  std::vector<Event> events;
  Line line = noLine;
  bool startsAction = false;
};

// What a policy acts on. Frames, dirty bits, ghosts, counters, sync and flush are kept here, once
// for all policies. One of these lives for one run of steps.
//
// On a miss the policy evicts exactly one page if the cache is full, then loads the new one.
template <class Sink>
class Cache {
 public:
  static constexpr bool narrated = Sink::listens;

  Cache(Contents& contents, std::span<Slot> slots, Sink& sink)
      : contents_(contents),
        slots_(slots.data()),
        pages_(contents.pages.data()),
        sink_(sink),
        frameCount_(contents.frameCount),
        room_(contents.room),
        used_(contents.used),
        pagesSeen_(contents.pagesSeen),
        now_(contents.now),
        counters_(contents.counters) {}

  ~Cache() {
    contents_.used = used_;
    contents_.pagesSeen = pagesSeen_;
    contents_.now = now_;
    contents_.counters = counters_;
  }

  Cache(const Cache&) = delete;
  Cache& operator=(const Cache&) = delete;

  void step(auto& policy, Reference step) {
    step_ = step;
    if (step.hasPage()) [[likely]] {
      reference(policy);
    } else {
      writeBackAll(policy);
      if (step.op() == Op::flush) empty(policy);
    }
    ++now_;
  }

  const Counters& counters() const { return counters_; }
  Position now() const { return now_; }
  Frame used() const { return used_; }
  bool full() const { return used_ == frameCount_; }
  const BitSet& dirty() const { return contents_.dirty; }
  // On a miss: the missing page's ghost, or noSlot.
  Slot ghost() const { return slots_[step_.page()]; }

  // Starts an action that follows this line of the rule.
  void act(Line line) {
    if constexpr (narrated) {
      sink_.line = line;
      sink_.startsAction = true;
    }
  }

  // Reports a change in the policy's own state. The page and the line are filled in.
  void tell(Event event) {
    if constexpr (narrated) {
      if (event.slot < contents_.pages.size()) event.page = pages_[event.slot];
      event.line = sink_.line;
      event.startsAction = std::exchange(sink_.startsAction, false);
      sink_.events.push_back(event);
    }
  }
  void tell(Event::Kind kind, Slot slot, std::uint32_t value = 0) { tell({kind, slot, value}); }

  // Call within the action that gives the reason. Returns the evicted page.
  PageId evict(Frame frame) {
    tell(Event::Kind::victim, frame);
    writeBackIfDirty(frame);
    nextAction();
    tell(Event::Kind::evict, frame);
    ++counters_.evictions;
    slots_[pages_[frame]] = noSlot;
    freed_ = frame;
    return pages_[frame];
  }

  // Puts the missing page into the victim's frame, or else the lowest empty one.
  Frame load() {
    const Frame frame = full() ? freed_ : used_++;
    pages_[frame] = step_.page();
    slots_[step_.page()] = frame;
    tell(Event::Kind::load, frame);
    if (step_.isWrite()) tell(Event::Kind::dirtyBit, frame, 1);
    contents_.dirty.set(frame, step_.isWrite());
    return frame;
  }

  // Keeps the name of a page that was just evicted.
  Slot remember(PageId page) {
    Slot slot = room_ + contents_.ghostsUsed;
    if (contents_.freeGhosts.empty()) {
      ++contents_.ghostsUsed;
    } else {
      slot = contents_.freeGhosts.back();
      contents_.freeGhosts.pop_back();
    }
    pages_[slot] = page;
    slots_[page] = slot;
    tell(Event::Kind::remember, slot);
    return slot;
  }

  // The missing page's own ghost must be forgotten before the page is loaded.
  void forget(Slot ghost) {
    tell(Event::Kind::forget, ghost);
    release(ghost);
    contents_.freeGhosts.push_back(ghost);
  }

  void countLevel1Hit() { ++counters_.level1Hits; }

 private:
  void reference(auto& policy) {
    const PageId page = step_.page();
    const Slot slot = slots_[page];
    ++counters_.references;
    act(lookUpLine);
    if (slot < room_) {
      ++counters_.hits;
      tell(Event::Kind::hit, slot);
      if (step_.isWrite()) markDirty(slot);
      policy.onHit(*this, slot);
    } else {
      counters_.coldMisses += page >= pagesSeen_ ? 1 : 0;
      pagesSeen_ = std::max(pagesSeen_, page + 1);
      tell({.kind = Event::Kind::miss, .page = page});
      if (room_ == 0) [[unlikely]]
        return;
      policy.onMiss(*this);
    }
    if constexpr (requires { policy.afterReference(*this); }) policy.afterReference(*this);
  }

  void nextAction() {
    if constexpr (narrated) sink_.startsAction = true;
  }

  void markDirty(Frame frame) {
    if (narrated && !dirty().test(frame)) {
      nextAction();
      tell(Event::Kind::dirtyBit, frame, 1);
    }
    contents_.dirty.set(frame, true);
  }

  // Leaves the dirty bit to the caller: a load overwrites it anyway.
  void writeBackIfDirty(Frame frame) {
    const bool isDirty = dirty().test(frame);
    counters_.writeBacks += isDirty ? 1 : 0;
    if (isDirty) {
      nextAction();
      tell(Event::Kind::writeBack, frame);
    }
  }

  void writeBackAll(auto& policy) {
    act(noLine);
    if (step_.op() == Op::sync) tell(Event::Kind::sync, noSlot);
    const auto dirtyWord = [this](BitSet::Index index) { return dirty().word(index); };
    for (Frame frame = 0; (frame = firstSetBit(frame, used_, dirtyWord)) < used_;) {
      writeBackIfDirty(frame);
      contents_.dirty.set(frame, false);
      if constexpr (requires { policy.onClean(*this, frame); }) policy.onClean(*this, frame);
    }
  }

  void empty(auto& policy) {
    act(noLine);
    tell(Event::Kind::flush, noSlot);
    policy.reset(used_);
    for (Frame frame = 0; frame < used_; ++frame) release(frame);
    for (Slot ghost = 0; ghost < contents_.ghostsUsed; ++ghost) release(room_ + ghost);
    used_ = 0;
    contents_.ghostsUsed = 0;
    contents_.freeGhosts.clear();
  }

  void release(Slot slot) {
    if (pages_[slot] != noPage) slots_[std::exchange(pages_[slot], noPage)] = noSlot;
  }

  Contents& contents_;
  Slot* slots_;
  PageId* pages_;
  Sink& sink_;
  // Copies of contents_, which the compiler can keep in registers during a run.
  std::uint32_t frameCount_;
  Frame room_;
  Frame used_;
  PageId pagesSeen_;
  Position now_;
  Counters counters_;
  Reference step_{Op::sync};
  Frame freed_ = 0;
};

}  // namespace clockhand
