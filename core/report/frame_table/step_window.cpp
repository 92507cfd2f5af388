#include "core/report/frame_table/step_window.h"

namespace clockhand {

void StepWindow::cover(Position begin, Position end) {
  if (begin < begin_ || begin > begin_ + columns_.size()) {
    columns_.clear();
    begin_ = begin;
  }
  for (; begin_ < begin; ++begin_) columns_.pop_front();
  while (!columns_.empty() && begin_ + columns_.size() > end) columns_.pop_back();
  while (begin_ + columns_.size() < end) {
    playhead_.seek(begin_ + static_cast<Position>(columns_.size()));
    columns_.push_back(nextRecord(playhead_));
  }
}

}  // namespace clockhand
