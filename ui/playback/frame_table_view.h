#pragma once

#include <optional>

#include <QAbstractScrollArea>

#include "ui/playback/frame_window.h"

namespace clockhand {

class Stepper;

// The textbook's frame table for the active pane, filled in as far as the position. It scrolls to
// keep the present step and its frame in view. Clicking a column goes there.
class FrameTableView : public QAbstractScrollArea {
 public:
  explicit FrameTableView(Stepper& stepper);

  // In the viewport's coordinates; it may be outside.
  QRectF columnRect(Position index) const;
  // The height at which this many frames show without scrolling.
  int heightFor(std::uint32_t frames) const;
  // What the marks in the cells mean, a line for each.
  QString legend() const;

  QSize minimumSizeHint() const override;

 protected:
  // How many columns are filled in.
  virtual Position filledCount() const;
  virtual QString outcomeMark(bool hit) const { return hit ? "✓" : "✕"; }

  bool viewportEvent(QEvent* event) override;
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;

 private:
  void readTimeline();
  void fitScrollBars();
  void follow();

  const Picture& picture() const;
  double noteWidth() const;
  double labelWidth() const;
  double pitch() const;
  double rowTop(int row) const;  // Counted among those on show.
  int columnsShown() const;
  int rowsShown() const;
  Position firstColumn() const;
  Frame firstFrame() const;
  Position indexAt(double x) const;  // `never` if there is none.
  const FrameColumn* filledColumn(Position index);
  QString inWords(Position index, Frame frame);

  void paintLabels(QPainter& painter) const;
  void paintColumn(QPainter& painter, Position index);
  void paintCell(QPainter& painter, const QRectF& box, const FrameColumn& column,
                 Frame frame) const;

  Stepper& stepper_;
  std::optional<FrameWindow> window_;
  int nameLength_ = 1;
};

}  // namespace clockhand
