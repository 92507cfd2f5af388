#include "ui/playback/player.h"

#include <algorithm>
#include <cstdlib>

#include "ui/render/pace.h"

namespace clockhand {

Player::Player(QObject* parent) : QObject(parent) {
  connect(&animation_, &QVariantAnimation::valueChanged, this, [this](const QVariant& value) {
    if (moving()) setTime(value.toDouble());
  });
  connect(&animation_, &QAbstractAnimation::finished, this, [this] {
    setTime(target_);
    Q_EMIT arrived();
  });
}

void Player::jumpTo(int substep) {
  const QSignalBlocker quiet(animation_);
  animation_.stop();
  target_ = substep;
  setTime(substep);
}

void Player::glideTo(int substep, double speed, std::span<const double> pace) {
  const int start = target_;
  jumpTo(speed > 0 ? start : substep);
  if (speed <= 0) {
    Q_EMIT arrived();
    return;
  }
  target_ = substep;
  const auto timeOf = [&](int index) { return index < std::ssize(pace) ? pace[index] : 1; };
  const int way = substep < start ? -1 : 1;
  QVariantAnimation::KeyValues keys{{0, static_cast<double>(start)}};
  for (int at = start; at != substep; at += way) {
    keys.append(
        {keys.back().first + timeOf(std::min(at, at + way)), static_cast<double>(at + way)});
  }
  if (keys.size() == 1) keys.append({1, static_cast<double>(substep)});
  const double total = keys.back().first;
  for (auto& key : keys) key.first /= total;
  animation_.setKeyValues(keys);
  animation_.setDuration(std::max(1, static_cast<int>(motionMilliseconds(total) / speed)));
  animation_.start();
}

void Player::setTime(double time) {
  time_ = time;
  Q_EMIT timeChanged(time);
}

}  // namespace clockhand
