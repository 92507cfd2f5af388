#pragma once

#include <algorithm>
#include <any>
#include <memory>
#include <span>
#include <vector>

#include "core/base/bit_set.h"
#include "core/engine/counters.h"
#include "core/engine/picture.h"
#include "core/engine/policy_spec.h"
#include "core/trace/trace.h"

namespace clockhand {

// What a policy is built from.
struct Setup {
  const PolicySpec& spec;
  std::uint32_t frames = 0;
  PageId pageCount = 0;          // Every page that will be referenced is below this.
  const Trace* trace = nullptr;  // Required by policies that need the future.

  // The frames that can ever fill, which is all that needs memory.
  Frame room() const { return std::min(frames, pageCount); }
  // With a ghost for each frame, and one more while another is being dropped.
  Slot slotsWithGhosts() const { return 2 * room() + 1; }
};

// The state that all policies have in common. Its size follows the frames, not the pages.
struct Contents {
  Contents(const Setup& setup, Slot slots)
      : frameCount(setup.frames), room(setup.room()), pages(slots, noPage), dirty(room) {}

  std::uint32_t frameCount;
  Frame room;
  Frame used = 0;             // Frames fill from the first, and only a flush empties them.
  std::vector<PageId> pages;  // By slot.
  BitSet dirty;
  Slot ghostsUsed = 0;
  std::vector<Slot> freeGhosts;
  PageId pagesSeen = 0;
  Position now = 0;  // Steps run, the preload's included.
  Counters counters;
};

struct Checkpoint {
  Contents contents;
  std::any policy;
};

// A cache under one policy. The policy's type is erased around a run of steps, not each step.
class Simulator {
 public:
  virtual ~Simulator() = default;

  virtual void run(std::span<const Reference> steps) = 0;
  // Also writes an outcome for each step.
  virtual void run(std::span<const Reference> steps, std::span<Outcome> outcomes) = 0;
  // The same as a run of one step, told as events.
  virtual std::vector<Event> step(Reference step) = 0;

  // Ends the preload: applies the options that set the start, and zeroes the counters.
  // Throws a UsageError if they do not fit what was preloaded.
  virtual void beginCounting() = 0;

  virtual Picture picture() const = 0;

  // A checkpoint suits any simulator with the same Setup.
  virtual Checkpoint checkpoint() const = 0;
  virtual void restore(const Checkpoint& checkpoint) = 0;

  const Counters& counters() const { return contents_.counters; }
  // The pages from this id on have not been referenced yet.
  PageId pagesSeen() const { return contents_.pagesSeen; }
  // noSlot if the page is not cached.
  Frame frameOf(PageId page) const { return slots_[page] < contents_.room ? slots_[page] : noSlot; }

 protected:
  Simulator(const Setup& setup, Slot slots);
  void restoreContents(const Contents& contents);
  Picture pictureOfContents() const;

  Contents contents_;
  std::vector<Slot> slots_;  // By page: the inverse of contents_.pages.
};

// An empty cache, for steps that arrive one by one. The policy must not need the future.
// Both throw a UsageError if the policy's options do not fit the frames.
std::unique_ptr<Simulator> makeSimulator(const PolicySpec& spec, std::uint32_t frames,
                                         PageId pageCount);

// A cache that has run the trace's preload and is ready for its steps. `trace` must outlive it.
std::unique_ptr<Simulator> makeSimulator(const PolicySpec& spec, std::uint32_t frames,
                                         const Trace& trace);

}  // namespace clockhand
