#include "ui/playback/stepper.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "ui/model/workspace.h"

namespace clockhand {
namespace {

// Time to read between the steps of a play; more where no motion gives any.
constexpr int pauseMilliseconds = 600;
constexpr int stillPauseMilliseconds = 1600;

}  // namespace

Stepper::Stepper(const Workspace& workspace, QObject* parent, std::string noun)
    : QObject(parent), workspace_(workspace), noun_(std::move(noun)), player_(this) {
  pause_.setSingleShot(true);
  connect(&pause_, &QTimer::timeout, this, &Stepper::advance);
  connect(&player_, &Player::timeChanged, this, &Stepper::onTime);
  connect(&player_, &Player::arrived, this, [this] {
    if (atEnd()) setPlaying(false);
    const int rest = workspace_.reduceMotion() ? stillPauseMilliseconds : pauseMilliseconds;
    if (playing_) pause_.start(static_cast<int>(rest / speed_));
  });
}

void Stepper::setTimelines(std::vector<TimelinePtr> timelines, Position position) {
  setPlaying(false);
  timelines_ = std::move(timelines);
  playheads_.clear();
  for (const TimelinePtr& timeline : timelines_) playheads_.emplace_back(timeline);
  active_ = std::min(active_, timelines_.size() - 1);
  loadStep(std::min(position, length()));
  Q_EMIT timelinesChanged();
  showStep(true);
}

void Stepper::setActive(std::size_t pane) {
  if (pane >= timelines_.size() || std::exchange(active_, pane) == pane) return;
  Q_EMIT timelinesChanged();
  Q_EMIT stepChanged();
  Q_EMIT beatChanged();
}

void Stepper::forward() {
  setPlaying(false);
  advance();
}

void Stepper::back() {
  setPlaying(false);
  if (byAction_ && player_.target() > 1) {
    glideTo(player_.target() - 1);
  } else if (position_ > 0) {
    goTo(position_ - 1);
  }
}

void Stepper::goTo(Position position) {
  setPlaying(false);
  if (!ready()) return;
  loadStep(std::min(position, length()));
  showStep(true);
}

void Stepper::setPlaying(bool on) {
  if (on == playing_ || !ready()) return;
  if (on && atEnd()) goTo(0);
  playing_ = on;
  pause_.stop();
  Q_EMIT playingChanged();
  if (on && !moving()) advance();
}

void Stepper::setByAction(bool on) {
  byAction_ = on;
  if (ready()) Q_EMIT beatChanged();
}

void Stepper::advance() {
  if (!ready()) return;
  if (atEnd()) {
    player_.jumpTo(beats_);
    return;
  }
  if (player_.target() == beats_) {
    loadStep(position_ + 1);
    showStep(false);
  }
  glideTo(byAction_ ? player_.target() + 1 : beats_);
}

void Stepper::loadStep(Position position) {
  position_ = position;
  stories_.clear();
  beats_ = 0;
  for (std::size_t pane = 0; pane < timelines_.size(); ++pane) {
    if (position == 0) {
      playheads_[pane].seek(0);
      stories_.push_back(std::make_shared<Story>(timelines_[pane], playheads_[pane]));
    } else {
      stories_.push_back(
          std::make_shared<Story>(timelines_[pane], playheads_[pane], position - 1, noun_));
    }
    beats_ = std::max(beats_, stories_.back()->length());
  }
  const QSignalBlocker quiet(player_);
  player_.jumpTo(beats_);
  beat_ = beats_;
}

void Stepper::showStep(bool finished) {
  if (!finished) {
    const QSignalBlocker quiet(player_);
    player_.jumpTo(0);
    beat_ = 1;
  }
  Q_EMIT stepChanged();
  Q_EMIT beatChanged();
  Q_EMIT timeChanged(time());
}

void Stepper::glideTo(int beat) {
  player_.glideTo(beat, workspace_.reduceMotion() ? 0 : speed_);
}

void Stepper::onTime(double time) {
  const int beat = std::max(static_cast<int>(std::ceil(time)), std::min(beats_, 1));
  if (std::exchange(beat_, beat) != beat) Q_EMIT beatChanged();
  Q_EMIT timeChanged(time);
}

}  // namespace clockhand
