#pragma once

#include <algorithm>
#include <any>
#include <memory>
#include <span>
#include <vector>

#include "core/engine/contents.h"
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

  // The room is the number of frames that can ever fill: with 5 pages, 5 of 100 frames. Only those
  // need memory.
  Frame room() const { return std::min(frames, pageCount); }
  // With a ghost for each frame, and one more while another is being dropped.
  Slot slotsWithGhosts() const { return 2 * room() + 1; }

  std::uint32_t sets() const { return spec.setsIn(frames); }
  // What each copy of the policy is built from.
  Setup ofPool() const { return sets() ? Setup{spec, *spec.ways(), *spec.ways(), trace} : *this; }
};

// What some steps did, one by one.
struct RunLog {
  std::vector<Outcome> outcomes;
  std::vector<Departure> departures;
};

struct Checkpoint {
  Contents contents;
  std::any policies;
};

// A cache under one policy. The policy's type is erased around a run of steps, not each step.
class Simulator {
 public:
  virtual ~Simulator() = default;

  virtual void run(std::span<const Reference> steps) = 0;
  // Also writes an outcome for each step, and adds to `departures`, unless that is null.
  virtual void run(std::span<const Reference> steps, std::span<Outcome> outcomes,
                   std::vector<Departure>* departures) = 0;
  void run(std::span<const Reference> steps, std::span<Outcome> outcomes) {
    run(steps, outcomes, nullptr);
  }
  // The same as a run of one step, told as events.
  virtual std::vector<Event> step(Reference step) = 0;

  // Fills the empty cache from the trace's preload or starting table, applies the options `bits`
  // and `hand`, and zeroes the counters. Throws a UsageError if they do not fit.
  void start(const Setup& setup, RunLog* preloadLog);
  // For a cache with sets and no trace, before a page's first use: the number that picks its set.
  void numberPage(PageId page, std::uint64_t number);

  // For a cache with no sets and no trace, that already has as many pages as frames.
  void raisePageCount(PageId pages) { slots_.resize(pages, noSlot); }

  Picture picture() const;

  // A checkpoint suits any simulator with the same Setup.
  virtual Checkpoint checkpoint() const = 0;
  virtual void restore(const Checkpoint& checkpoint) = 0;

  const Counters& counters() const { return contents_.counters; }
  // The pages from this id on have not been referenced yet.
  PageId pagesSeen() const { return contents_.pagesSeen; }
  // noSlot if the page is not cached.
  Frame frameOf(PageId page) const;
  // No frame from this one on has held a page so far.
  Frame framesReached() const;

 protected:
  // Each pool has `slots`.
  Simulator(const Setup& setup, Slot slots);
  void restoreContents(const Contents& contents);
  // Runs the loop that gives outcomes, since only that one applies the WriteRules, and drops them.
  void runWithOutcomes(std::span<const Reference> steps);

  // What start() is made of. Each takes a pool's index, and a frame within that pool.
  virtual void place(std::size_t pool, Frame frame, Reference page) = 0;
  virtual void setBit(std::size_t pool, Frame frame, bool value) = 0;
  virtual void setHand(std::size_t pool, Frame frame) = 0;
  // Adds the policy's own state. One past the last pool stands for a set that has none.
  virtual void describe(std::size_t pool, Picture& picture) const = 0;

  Contents contents_;
  std::vector<Slot> slots_;            // By page: the inverse of its pool's pages.
  std::vector<std::uint32_t> poolOf_;  // By page; empty without sets.

 private:
  std::size_t poolOf(PageId page) const { return poolOf_.empty() ? 0 : poolOf_[page]; }
  void divideIntoSets(const Setup& setup, const Pool& blank);
  void startFromTable(const Setup& setup);
  void applyStartOptions(const PolicySpec& spec, const Start* table);
  Picture pictureOf(const Pool& pool, std::size_t index) const;

  std::uint32_t sets_;
  Position preloadLength_ = 0;
};

// An empty cache, for steps that arrive one by one. The policy must not need the trace.
// Both throw a UsageError if the policy's options do not fit the frames.
std::unique_ptr<Simulator> makeSimulator(const PolicySpec& spec, std::uint32_t frames,
                                         PageId pageCount);

// A cache that has run the trace's preload and is ready for its steps. `trace` must outlive it.
std::unique_ptr<Simulator> makeSimulator(const PolicySpec& spec, std::uint32_t frames,
                                         const Trace& trace, RunLog* preloadLog = nullptr);

}  // namespace clockhand
