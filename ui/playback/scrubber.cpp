#include "ui/playback/scrubber.h"

#include <algorithm>
#include <cmath>

#include <QMouseEvent>
#include <QPainter>

#include "ui/common/painting.h"
#include "ui/common/theme.h"
#include "ui/playback/stepper.h"

namespace clockhand {
namespace {

constexpr Position mostStretches = 200;

}  // namespace

Scrubber::Scrubber(Stepper& stepper) : stepper_(stepper) {
  setAccessibleName("Scrubber");
  setToolTip("Drag to go anywhere. Tall orange bars are misses; low green ones are hits.");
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
  const QColor calm = blend(theme.hitFill, theme.hit, 0.45);
  const QColor alarmed = blend(theme.missFill, theme.miss, 0.55);
  QPainter painter(this);
  double bottom = all.top();
  for (const std::vector<double>& shares : missShares_) {
    bottom += lane;
    const double width = all.width() / static_cast<double>(shares.size());
    const double gap = width > 8 ? 2 : 0;
    double left = all.left();
    for (const double share : shares) {
      const QRectF base(std::round(left), bottom - 1 - lane / 4,
                        std::round(left + width - gap) - std::round(left), lane / 4);
      painter.fillRect(base, share < 0 ? theme.border : calm);
      if (share > 0) {
        const double height = std::max(1.0, (lane - 1) * share);
        painter.fillRect(QRectF(base.left(), base.bottom() - height, base.width(), height),
                         alarmed);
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
