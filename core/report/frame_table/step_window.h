#pragma once

#include <cassert>
#include <deque>

#include "core/report/frame_table/step_records.h"

namespace clockhand {

// The frame table's model: only the columns on show, worked out from the timeline as they come
// into view.
class StepWindow {
 public:
  explicit StepWindow(TimelinePtr timeline) : playhead_(std::move(timeline)) {}

  const Timeline& timeline() const { return playhead_.timeline(); }
  std::size_t size() const { return columns_.size(); }

  // Holds the steps from `begin` up to `end`, and no others.
  void cover(Position begin, Position end);
  // `index` must be covered.
  const StepRecord& column(Position index) const {
    assert(index >= begin_ && index - begin_ < size());
    return columns_[index - begin_];
  }

 private:
  Playhead playhead_;
  Position begin_ = 0;
  std::deque<StepRecord> columns_;
};

}  // namespace clockhand
