#include "ui/widgets/chart_view.h"

#include <algorithm>
#include <cmath>

#include <QApplication>
#include <QPainter>
#include <QtEvents>

#include "ui/base/events.h"
#include "ui/render/charts/figure.h"
#include "ui/render/theme.h"

namespace clockhand {
namespace {

constexpr double zoomStep = 1.5;
constexpr double narrowestZoom = 2;
constexpr double smallestType = 9;
constexpr double leastPlotShare = 0.5;

}  // namespace

ChartView::ChartView() {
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
    const Chart::Range full{std::ceil(fullRange(chart_).least), std::floor(fullRange(chart_).most)};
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
  if (!zooms()) return;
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
  // Zoomed type needs no more room, since it shrinks where the chart would not fit.
  const int unit = std::min(em(*this), QApplication::font().pixelSize());
  return {18 * unit, 12 * unit};
}

bool ChartView::event(QEvent* event) {
  const auto is = [&](auto... types) { return ((event->type() == types) || ...); };
  if (is(QEvent::Resize, QEvent::FontChange, QEvent::PaletteChange)) layOutAgain();
  if (is(QEvent::Leave, QEvent::Hide, QEvent::FocusOut)) pointAt({});
  return QWidget::event(event);
}

void ChartView::paintEvent(QPaintEvent*) {
  if (!layout_) return;

  if (picture_.isNull() || picture_.devicePixelRatio() != devicePixelRatioF()) {
    picture_ = QPixmap(size() * devicePixelRatioF());
    picture_.setDevicePixelRatio(devicePixelRatioF());
    picture_.fill(Theme::of(*this).card);
    QPainter painter(&picture_);
    paintChart(painter, chart_, *layout_);
  }
  QPainter painter(this);
  painter.drawPixmap(0, 0, picture_);
  painter.setRenderHint(QPainter::Antialiasing);
  paintCursor(painter, chart_, *layout_);
  if (dragging()) {
    const QRectF band(QPointF(pressedAt_->x(), 0), QPointF(pointer_->x(), height()));
    painter.fillRect(band.normalized() & layout_->area(),
                     translucent(Theme::of(*this).accent, 0.18F));
  } else if (readout_) {
    paintReadout(painter, *readout_, *pointer_, chart_, *layout_);
  }
}

void ChartView::mousePressEvent(QMouseEvent* event) {
  if (!zooms()) return;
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
  } else if (zooms()) {
    const Scale& x = layout_->x;
    const double end = std::clamp(event->position().x(), x.from, x.to);
    setZoom(Chart::Range{x.valueAt(std::min(start, end)), x.valueAt(std::max(start, end))});
  }
  update();
}

void ChartView::wheelEvent(QWheelEvent* event) {
  if (!zooms()) return;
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
  const int key = event->key();
  if (key == Qt::Key_Left || key == Qt::Key_Right) {
    readNext(key == Qt::Key_Left ? -1 : 1);
  } else if (key == Qt::Key_Plus || key == Qt::Key_Equal || key == Qt::Key_Minus) {
    zoomBy(key == Qt::Key_Minus ? 1 / zoomStep : zoomStep, x);
  } else if (key == Qt::Key_0) {
    setZoom({});
  } else if (isEnter(*event)) {
    activate();
  } else {
    QWidget::keyPressEvent(event);
  }
}

bool ChartView::dragging() const {
  return pressedAt_ && pointer_ &&
         std::abs(pointer_->x() - pressedAt_->x()) >= QApplication::startDragDistance();
}

void ChartView::layOutAgain() {
  layout_.reset();
  if (!chart_.plots.empty()) layout_ = layOut(chart_, ChartStyle::of(*this), size());
  const auto typeIsTooLarge = [&] {
    if (layout_->size.height() > height() + 1) return layout_->style.em() > smallestType;
    // Zoomed type must not squeeze the plots that it labels.
    return layout_->area().height() < leastPlotShare * height() &&
           layout_->style.em() > QApplication::font().pixelSize();
  };
  while (layout_ && typeIsTooLarge()) layout_ = layOut(chart_, layout_->style.smaller(), size());
  picture_ = {};
  pointAt(pointer_);
}

void ChartView::pointAt(std::optional<QPointF> pointer) {
  pointer_ = pointer;
  readout_ = pointer && layout_ ? readoutAt(*pointer, chart_, *layout_) : std::nullopt;
  callout_ = readout_ ? calloutAt(*pointer, chart_, *layout_) : -1;
  if (readout_ && zooms()) {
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
  const std::vector<double>& edges = chart_.plots.front().grid.edges;
  if (!edges.empty()) {
    const Chart::Range range = layout_->x.range;
    next =
        std::clamp(from + direction * (edges[1] - edges[0]), range.least + 0.5, range.most - 0.5);
  }
  if (next) pointAt(QPointF(layout_->x.place(*next), layout_->plots.front().area.top() + 1));
}

void ChartView::activate() {
  if (callout_ >= 0) {
    Q_EMIT calloutClicked(chart_.callouts[callout_].id);
  } else if (readout_ && zooms()) {
    Q_EMIT clicked(readout_->x);
  }
}

}  // namespace clockhand
