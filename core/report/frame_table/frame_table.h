#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/engine/timeline.h"
#include "core/report/tables/table.h"

namespace clockhand {

struct FrameTableOptions {
  Position begin = 0;    // The index of the first step shown.
  Position end = never;  // One past the last; cut to the trace's length.
  std::string traceName;
  std::string title;     // In place of the policy and the frames, which then lead the caption.
  bool blank = false;    // An exercise: the references and the start are given, the rest is empty.
  bool explain = false;  // Adds each step's narration.
  bool byList = false;   // Rows follow the policy's lists, if it has any, in place of the frames.
  std::size_t blockColumns = 0;    // As in Table.
  std::vector<std::string> notes;  // Follow the table's own.
  Captioning captioning;
};

// The textbook's table: a column for each step, with the frames after it, hit or miss, and the
// victim. Several caches, which must share their trace, stand one above another behind a column
// that names their policies. Throws a UsageError if it is too large to hold, or to be a picture.
Table frameTable(std::span<const TimelinePtr> timelines, const FrameTableOptions& options = {});
inline Table frameTable(const TimelinePtr& timeline, const FrameTableOptions& options = {}) {
  return frameTable(std::span(&timeline, 1), options);
}

// The same for a range of any length, in memory that does not grow with it. CSV and JSON have a
// record for each step. Throws Cancelled.
void writeFrameTable(std::span<const TimelinePtr> timelines, const FrameTableOptions& options,
                     TableFormat format, const TextSink& sink, Progress& progress);

}  // namespace clockhand
