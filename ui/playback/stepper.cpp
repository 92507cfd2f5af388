#include "ui/playback/stepper.h"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "ui/render/pace.h"

namespace clockhand {

Stepper::Stepper(QObject* parent) : QObject(parent), player_(this) {
  pause_.setSingleShot(true);
  connect(&pause_, &QTimer::timeout, this, &Stepper::advance);
  connect(&player_, &Player::timeChanged, this, &Stepper::onTime);
  connect(&player_, &Player::arrived, this, [this] {
    if (atEnd()) setPlaying(false);
    const int rest = reduceMotion_ ? stillPauseMilliseconds : pauseMilliseconds;
    if (playing_) pause_.start(static_cast<int>(rest / speed_));
  });
}

void Stepper::setOptions(Options options) {
  options_ = std::move(options);
  goTo(position_);
}

void Stepper::setTimelines(std::vector<TimelinePtr> timelines, Position position) {
  assert(!timelines.empty());
  setPlaying(false);
  timelines_ = std::move(timelines);
  detour_.reset();
  playheads_.clear();
  for (const TimelinePtr& timeline : timelines_) playheads_.emplace_back(timeline);
  active_ = std::min(active_, timelines_.size() - 1);
  loadStep(std::min(position, reach()));
  Q_EMIT timelinesChanged();
  showStep(true);
}

void Stepper::setActive(std::size_t pane) {
  if (pane >= timelines_.size() || std::exchange(active_, pane) == pane) return;
  Q_EMIT timelinesChanged();
  Q_EMIT stepChanged();
  Q_EMIT substepChanged();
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
  loadStep(std::min(position, reach()));
  showStep(true);
}

void Stepper::replay() {
  setPlaying(false);
  if (substeps_ == 0) return;
  showStep(false);
  glideTo(byAction_ ? 1 : substeps_);
}

void Stepper::replayToEnd() {
  replay();
  if (substeps_ > 0) glideTo(substeps_);
}

void Stepper::goToSubstep(int substep) {
  setPlaying(false);
  if (substep < 1 || substep > substeps_) return;
  player_.jumpTo(substep - 1);
  glideTo(substep);
}

void Stepper::followLink(Position position, std::size_t pane, PageId page) {
  // After several links, the way back still leads to where the first one stood.
  detour_ = detour_.value_or(Detour{position_, active_});
  detour_->page = page;
  setActive(pane);
  goTo(position);
}

void Stepper::returnFromLink() {
  if (!detour_ || quiz_) return;
  const Detour detour = *detour_;
  detour_.reset();
  setActive(detour.pane);
  goTo(detour.from);
}

void Stepper::setPlaying(bool on) {
  if (on == playing_ || !ready()) return;
  if (on && quiz_ && position_ == reach()) {
    Q_EMIT heldBack();
    return;
  }
  if (on && atEnd()) goTo(0);
  playing_ = on;
  pause_.stop();
  Q_EMIT playingChanged();
  if (on && !moving()) advance();
}

void Stepper::setByAction(bool on) {
  byAction_ = on;
  if (ready()) Q_EMIT substepChanged();
}

void Stepper::advance() {
  if (!ready()) return;
  if (atEnd()) {
    player_.jumpTo(substeps_);
    if (quiz_) Q_EMIT heldBack();
    return;
  }
  if (player_.target() == substeps_) {
    loadStep(position_ + 1, true);
    showStep(false);
  }
  glideTo(byAction_ ? player_.target() + 1 : substeps_);
}

void Stepper::loadStep(Position position, bool toPlay) {
  assert(position <= reach());
  const bool still = position == 0 || (!toPlay && quiz_ && quiz_->asking && position == reach());
  position_ = position;
  if (detour_ && detour_->from == position) detour_.reset();
  animations_ = animationsAt(timelines_, playheads_, position, still, options_.noun);
  substeps_ = substepsOfLongest(animations_);
  const QSignalBlocker quiet(player_);
  player_.jumpTo(substeps_);
  substep_ = substeps_;
}

void Stepper::showStep(bool finished) {
  if (!finished) {
    const QSignalBlocker quiet(player_);
    player_.jumpTo(0);
    substep_ = 1;
  }
  Q_EMIT stepChanged();
  Q_EMIT substepChanged();
  Q_EMIT timeChanged(time());
}

void Stepper::glideTo(int substep) {
  player_.glideTo(substep, reduceMotion_ ? 0 : speed_,
                  options_.pace ? options_.pace(*animation()) : std::vector<double>());
}

void Stepper::onTime(double time) {
  const int substep = std::max(static_cast<int>(std::ceil(time)), std::min(substeps_, 1));
  if (std::exchange(substep_, substep) != substep) Q_EMIT substepChanged();
  Q_EMIT timeChanged(time);
}

}  // namespace clockhand
