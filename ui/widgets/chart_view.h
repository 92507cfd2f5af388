#pragma once

#include <optional>

#include <QPixmap>
#include <QWidget>

#include "ui/render/charts/chart.h"
#include "ui/render/charts/chart_layout.h"
#include "ui/render/charts/readout.h"

namespace clockhand {

// A chart in the theme's colours, for a Card. Hovering reads exact values. On lines and maps, a
// drag or the wheel zooms, and a right click resets the zoom. With the focus, the arrows read
// values, Enter clicks, and +, - and 0 zoom. What is being read is also the accessible description.
class ChartView : public QWidget {
  Q_OBJECT

 public:
  ChartView();

  // A chart with no plot leaves the view blank.
  void setChart(Chart chart);
  const Chart& chart() const { return chart_; }
  void setChartCursor(const Chart::Cursor& cursor);
  void setZoom(std::optional<Chart::Range> zoom);
  // By `factor` about the value `x`: above 1 is in.
  void zoomBy(double factor, std::optional<double> x = {});
  // What a click on a line does, for the foot of the readout.
  void setClickHint(const QString& hint) { clickHint_ = hint; }

  // Where values of a plot are in the widget.
  QPointF place(const QPointF& value, std::size_t plot = 0) const;

  QSize minimumSizeHint() const override;

 Q_SIGNALS:
  void clicked(double x);  // The x that was being read.
  void calloutClicked(int id);
  void zoomChanged();

 protected:
  bool event(QEvent* event) override;
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;
  void mouseMoveEvent(QMouseEvent* event) override;
  void mouseReleaseEvent(QMouseEvent* event) override;
  void wheelEvent(QWheelEvent* event) override;
  void keyPressEvent(QKeyEvent* event) override;

 private:
  bool zooms() const { return layout_ && chart_.zooms(); }
  bool dragging() const;
  void layOutAgain();
  void pointAt(std::optional<QPointF> pointer);
  void readNext(int direction);
  void activate();

  Chart chart_;

  std::optional<ChartLayout> layout_;  // In the widget's type, or smaller where that would not fit.
  QPixmap picture_;                    // Null when it is out of date.
  QString clickHint_;
  std::optional<QPointF> pointer_;
  std::optional<QPointF> pressedAt_;
  std::optional<Readout> readout_;  // At the pointer.
  int callout_ = -1;                // At the pointer.
  int wheelAngle_ = 0;
};

}  // namespace clockhand
