#include "ui/charts/chart_view.h"

#include <algorithm>
#include <cmath>

#include <QApplication>
#include <QPainter>
#include <QtEvents>

#include "ui/charts/figure.h"
#include "ui/charts/readout.h"
#include "ui/common/theme.h"

namespace clockhand {
namespace {

constexpr double zoomStep = 1.5;
constexpr double narrowestZoom = 2;
constexpr double smallestType = 9;

}  // namespace

ChartView::ChartView() : look_(Look::of(*this)) {
  setAccessibleName("Chart");
  setMouseTracking(true);
  setFocusPolicy(Qt::StrongFocus);
  setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

void ChartView::setChart(Chart chart) {
  chart_ = std::move(chart);
  layOutAgain();
}

void ChartView::setChartCursor(const Chart::Cursor& cursor) {
  const bool hadRoom = chart_.cursor.has_value();
  chart_.cursor = cursor;
  hadRoom ? update() : layOutAgain();
}

void ChartView::setZoom(std::optional<Chart::Range> zoom) {
  if (zoom) {
    // Whole numbers, moved into the chart's range.
    const Chart::Range full = fullRange(chart_);
    const double span = std::max(std::round(zoom->most) - std::round(zoom->least), narrowestZoom);
    const double least = std::max(std::min(std::round(zoom->least), full.most - span), full.least);
    zoom = {least, std::min(least + span, full.most)};
    if (zoom == full) zoom.reset();
  }
  if (std::exchange(chart_.zoom, zoom) == zoom) return;
  layOutAgain();
  Q_EMIT zoomChanged();
}

void ChartView::zoomBy(double factor, std::optional<double> x) {
  if (!hasLines()) return;
  const Scale& scale = layout_->x;
  if (!x && chart_.cursor && scale.range.contains(chart_.cursor->x)) x = chart_.cursor->x;
  const double centre = x ? scale.place(*x) : (scale.from + scale.to) / 2;
  const double least = scale.valueAt(std::lerp(centre, scale.from, 1 / factor));
  const double most = scale.valueAt(std::lerp(centre, scale.to, 1 / factor));
  // Rounding must not undo a step out of a narrow range.
  setZoom(factor < 1 ? Chart::Range{std::floor(least), std::ceil(most)}
                     : Chart::Range{least, most});
}

QPointF ChartView::place(const QPointF& value, std::size_t plot) const {
  return layout_ ? layout_->place(plot, value) : QPointF();
}

QSize ChartView::minimumSizeHint() const {
  return {18 * em(*this), 12 * em(*this)};
}

bool ChartView::event(QEvent* event) {
  switch (event->type()) {
    case QEvent::Resize:
    case QEvent::FontChange:
    case QEvent::PaletteChange:
      layOutAgain();
      break;
    case QEvent::Leave:
    case QEvent::Hide:
    case QEvent::FocusOut:
      pointAt({});
      break;
    default:
      break;
  }
  return QWidget::event(event);
}

void ChartView::paintEvent(QPaintEvent*) {
  if (!layout_) return;

  if (picture_.isNull() || picture_.devicePixelRatio() != devicePixelRatioF()) {
    picture_ = QPixmap(size() * devicePixelRatioF());
    picture_.setDevicePixelRatio(devicePixelRatioF());
    picture_.fill(look_.theme().card);
    QPainter painter(&picture_);
    paintChart(painter, chart_, *layout_, look_);
  }
  QPainter painter(this);
  painter.drawPixmap(0, 0, picture_);
  painter.setRenderHint(QPainter::Antialiasing);
  paintCursor(painter, chart_, *layout_, look_);
  if (dragging()) {
    QColor tint = look_.theme().accent;
    tint.setAlphaF(0.18F);
    const QRectF band(QPointF(pressedAt_->x(), 0), QPointF(pointer_->x(), height()));
    painter.fillRect(band.normalized() & layout_->area(), tint);
  } else if (readout_) {
    paintReadout(painter, *readout_, *pointer_, chart_, *layout_, look_);
  }
}

void ChartView::mousePressEvent(QMouseEvent* event) {
  if (!hasLines()) return;
  if (event->button() == Qt::RightButton) setZoom({});
  if (event->button() == Qt::LeftButton && layout_->area().contains(event->position())) {
    pressedAt_ = event->position();
  }
}

void ChartView::mouseMoveEvent(QMouseEvent* event) {
  pointAt(event->position());
}

void ChartView::mouseReleaseEvent(QMouseEvent* event) {
  if (event->button() != Qt::LeftButton || !pressedAt_) return;
  pointAt(event->position());
  const bool dragged = dragging();
  const double start = std::exchange(pressedAt_, std::nullopt)->x();
  if (!dragged) {
    activate();
  } else if (hasLines()) {
    const Scale& x = layout_->x;
    const double end = std::clamp(event->position().x(), x.from, x.to);
    setZoom(Chart::Range{x.valueAt(std::min(start, end)), x.valueAt(std::max(start, end))});
  }
  update();
}

void ChartView::wheelEvent(QWheelEvent* event) {
  if (!hasLines()) return;
  // A touchpad sends fractions of a notch, each too small to change a range of whole numbers.
  wheelAngle_ += event->angleDelta().y();
  const int notches = wheelAngle_ / QWheelEvent::DefaultDeltasPerStep;
  wheelAngle_ %= QWheelEvent::DefaultDeltasPerStep;
  const Scale& x = layout_->x;
  if (notches != 0) {
    zoomBy(std::pow(zoomStep, notches), x.valueAt(std::clamp(event->position().x(), x.from, x.to)));
  }
}

void ChartView::keyPressEvent(QKeyEvent* event) {
  const std::optional<double> x = readout_ ? std::optional(readout_->x) : std::nullopt;
  switch (event->key()) {
    case Qt::Key_Left:
      readNext(-1);
      break;
    case Qt::Key_Right:
      readNext(1);
      break;
    case Qt::Key_Return:
    case Qt::Key_Enter:
      activate();
      break;
    case Qt::Key_Plus:
    case Qt::Key_Equal:
      zoomBy(zoomStep, x);
      break;
    case Qt::Key_Minus:
      zoomBy(1 / zoomStep, x);
      break;
    case Qt::Key_0:
      setZoom({});
      break;
    default:
      QWidget::keyPressEvent(event);
  }
}

bool ChartView::dragging() const {
  return pressedAt_ && pointer_ &&
         std::abs(pointer_->x() - pressedAt_->x()) >= QApplication::startDragDistance();
}

void ChartView::layOutAgain() {
  layout_.reset();
  look_ = Look::of(*this);
  if (!chart_.plots.empty()) layout_ = layOut(chart_, look_, size());
  while (layout_ && layout_->size.height() > height() + 1 && look_.em() > smallestType) {
    look_ = look_.smaller();
    layout_ = layOut(chart_, look_, size());
  }
  picture_ = {};
  pointAt(pointer_);
}

void ChartView::pointAt(std::optional<QPointF> pointer) {
  pointer_ = pointer;
  readout_ = pointer && layout_ ? readoutAt(*pointer, chart_, *layout_) : std::nullopt;
  callout_ = readout_ ? calloutAt(*pointer, chart_, *layout_, look_) : -1;
  if (readout_ && hasLines()) {
    readout_->hint = callout_ < 0 ? clickHint_ : chart_.callouts[callout_].hint;
  }
  setCursor(callout_ < 0 ? Qt::ArrowCursor : Qt::PointingHandCursor);
  setAccessibleDescription(readout_ ? readout_->text() : chart_.title);
  update();
}

void ChartView::readNext(int direction) {
  if (!layout_) return;
  const double start = chart_.cursor ? chart_.cursor->x : layout_->x.range.least - 1;
  const double from = readout_ ? readout_->x : start;
  std::optional<double> next;
  for (const Chart::Series& series : chart_.plots.front().series) {
    for (const Chart::Point& point : series.points) {
      if (point.text.isEmpty() || !layout_->x.range.contains(point.x)) continue;
      if ((point.x - from) * direction > 0 && (!next || (point.x - *next) * direction < 0)) {
        next = point.x;
      }
    }
  }
  if (next) pointAt(QPointF(layout_->x.place(*next), layout_->plots.front().area.top() + 1));
}

void ChartView::activate() {
  if (callout_ >= 0) {
    Q_EMIT calloutClicked(callout_);
  } else if (readout_ && hasLines()) {
    Q_EMIT clicked(readout_->x);
  }
}

}  // namespace clockhand
