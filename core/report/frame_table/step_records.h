#pragma once

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "core/report/frame_table/frame_table.h"
#include "core/report/narration/address_words.h"
#include "core/report/narration/narrator.h"

namespace clockhand {

// A step, and the cache after it: one column of a frame table, on the screen or in a file.
struct StepRecord {
  Position number = 0;  // From 1.
  Reference step{Op::sync};
  Outcome outcome;
  std::vector<Event> events;
  std::vector<PageId> evicted;  // In frame order.
  std::vector<PageId> writtenBack;
  Frame touched = noSlot;            // The frame that was hit or loaded.
  std::optional<std::uint32_t> set;  // Of a reference, in a cache with sets.
  Picture after;
  std::vector<StepFact> facts;
  std::string explanation;  // If it was asked for.
};

// Advances the playhead by one step. For an explanation, give a narrator and the cache before.
StepRecord nextRecord(Playhead& playhead, const Narrator* narrator = nullptr, Picture before = {});

// Goes through the steps that the options choose.
class StepWalker {
 public:
  // `options` must outlive the walker.
  StepWalker(const TimelinePtr& timeline, const FrameTableOptions& options);

  const Timeline& timeline() const { return playhead_.timeline(); }
  const FrameTableOptions& options() const { return options_; }
  std::string name(PageId page) const { return timeline().trace().names().text(page); }
  std::string names(std::span<const PageId> pages, std::string_view separator) const;

  Position begin() const { return begin_; }
  Position end() const { return end_; }
  Position remaining() const { return end_ - playhead_.position(); }
  double fractionDone() const;
  // The frames worth a row or a column: all of a small cache, and of a large one those that fill.
  Frame shownFrames() const { return shownFrames_; }
  bool variesInSize() const { return timeline().spec().info().variableSize; }
  bool hasLevels() const { return timeline().spec().levelCount() > 1; }
  // Whether the trace or its preload has a write.
  bool hasWrites() const { return hasWrites_; }

  // Before the first next() the record is numbered 0, and `after` is the cache at the start.
  const StepRecord& current() const { return current_; }
  const StepRecord& next();

 private:
  const FrameTableOptions& options_;
  Playhead playhead_;
  Narrator narrator_;
  Position end_;
  Position begin_;
  Frame shownFrames_;
  bool hasWrites_;
  StepRecord current_;
};

// One for each of the caches that a table compares. They go through the same steps.
using StepWalkers = std::deque<StepWalker>;

bool differInSize(const StepWalkers& walkers);

// A record for each remaining step, cache after cache.
void writeStepsAsCsv(StepWalkers& walkers, const TextSink& sink);
void writeStepsAsJson(StepWalkers& walkers, const TextSink& sink);

}  // namespace clockhand
