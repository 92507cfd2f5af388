#include "ui/playback/scrubber.h"

#include <algorithm>
#include <cmath>

#include <QMouseEvent>
#include <QPainter>

#include "ui/playback/stepper.h"
#include "ui/render/painting.h"
#include "ui/render/theme.h"

namespace clockhand {
namespace {

constexpr Position mostStretches = 200;

}  // namespace

Scrubber::Scrubber(Stepper& stepper) : stepper_(stepper) {
  setAccessibleName("Whole trace");
  setToolTip(
      "Drag to go anywhere. The orange part of each bar, from below, is the share of misses;\nthe "
      "green part above it is the share of hits.");
  setCursor(Qt::PointingHandCursor);
  setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Preferred);
  connect(&stepper, &Stepper::timelinesChanged, this, &Scrubber::measureMisses);
  connect(&stepper, &Stepper::stepChanged, this, qOverload<>(&QWidget::update));
}

QSize Scrubber::minimumSizeHint() const {
  return {4 * em(*this), 2 * em(*this)};
}

void Scrubber::paintEvent(QPaintEvent*) {
  if (!stepper_.ready()) return;
  const Theme& theme = Theme::of(*this);
  const QRectF all = track();
  const double lane = all.height() / static_cast<double>(missShares_.size());
  const QColor calm = blend(theme.hitFill, theme.hit, 0.25);
  const QColor alarmed = blend(theme.missFill, theme.miss, 0.7);
  QPainter painter(this);
  double bottom = all.top();
  for (const std::vector<double>& shares : missShares_) {
    bottom += lane;
    const double width = all.width() / static_cast<double>(shares.size());
    const double gap = width > 8 ? 2 : 0;
    double left = all.left();
    // In a quiz, what is still to come stays blank.
    const double known = all.left() + all.width() * stepper_.reach() / stepper_.length() + 0.5;
    for (const double share : shares) {
      QRectF bar(std::round(left), bottom - lane, std::round(left + width - gap) - std::round(left),
                 lane - 1);
      const bool blank = share < 0 || left + width > known;
      painter.fillRect(bar, blank ? theme.border : calm);
      if (!blank && share > 0) {
        bar.setTop(bar.bottom() - std::max(1.0, bar.height() * share));
        painter.fillRect(bar, alarmed);
      }
      left += width;
    }
  }
  painter.setRenderHint(QPainter::Antialiasing);
  const double x =
      all.left() + all.width() * std::max(stepper_.position() - 0.5, 0.0) / stepper_.length();
  drawBox(painter, boxAround({x, all.center().y()}, {0.65 * em(*this), height() - 2.0}), 4,
          theme.accent, QPen(theme.card, 1.5));
}

void Scrubber::mousePressEvent(QMouseEvent* event) {
  mouseMoveEvent(event);
}

void Scrubber::mouseMoveEvent(QMouseEvent* event) {
  const double share =
      std::clamp((event->position().x() - track().left()) / track().width(), 0.0, 1.0);
  const auto position = static_cast<Position>(std::ceil(share * stepper_.length()));
  if (position != stepper_.position()) stepper_.goTo(position);
}

QRectF Scrubber::track() const {
  const double margin = missShares_.size() > 2 ? 1 : height() / 6.0;
  return QRectF(rect()).adjusted(em(*this) / 2.0, margin, -em(*this) / 2.0, -margin);
}

void Scrubber::measureMisses() {
  const Position stretches = std::min(stepper_.length(), mostStretches);
  missShares_.clear();
  for (const TimelinePtr& timeline : stepper_.timelines()) {
    std::vector<double>& shares = missShares_.emplace_back();
    Timeline::Tally before;
    for (std::uint64_t stretch = 1; stretch <= stretches; ++stretch) {
      const Timeline::Tally after =
          timeline->tallyAt(static_cast<Position>(stretch * stepper_.length() / stretches));
      const auto misses = static_cast<double>(after.misses - before.misses);
      const auto references = misses + static_cast<double>(after.hits - before.hits);
      shares.push_back(references > 0 ? misses / references : -1);
      before = after;
    }
  }
}

}  // namespace clockhand
