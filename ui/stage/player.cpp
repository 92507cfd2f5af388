#include "ui/stage/player.h"

#include <algorithm>
#include <cstdlib>

namespace clockhand {
namespace {

constexpr int beatMilliseconds = 520;
constexpr int longestMilliseconds = 4500;

}  // namespace

Player::Player(QObject* parent) : QObject(parent) {
  connect(&animation_, &QVariantAnimation::valueChanged, this, [this](const QVariant& value) {
    if (moving()) setTime(value.toDouble());
  });
  connect(&animation_, &QAbstractAnimation::finished, this, [this] {
    setTime(target_);
    Q_EMIT arrived();
  });
}

void Player::jumpTo(int beat) {
  const QSignalBlocker quiet(animation_);
  animation_.stop();
  target_ = beat;
  setTime(beat);
}

void Player::glideTo(int beat, double speed) {
  const int start = target_;
  jumpTo(speed > 0 ? start : beat);
  if (speed <= 0) {
    Q_EMIT arrived();
    return;
  }
  target_ = beat;
  const int duration = std::min(std::abs(beat - start) * beatMilliseconds, longestMilliseconds);
  animation_.setStartValue(static_cast<double>(start));
  animation_.setEndValue(static_cast<double>(beat));
  animation_.setDuration(std::max(1, static_cast<int>(duration / speed)));
  animation_.start();
}

void Player::setTime(double time) {
  time_ = time;
  Q_EMIT timeChanged(time);
}

}  // namespace clockhand
