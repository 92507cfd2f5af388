#pragma once

#include <optional>

#include <QAbstractScrollArea>

#include "core/report/frame_table/step_window.h"

namespace clockhand {

class ColumnPager;
class Stepper;

// The textbook's frame table for the active pane, filled in as far as the position. It keeps the
// present step and its frame in view, and two buttons show other steps. Clicking a column goes
// there.
class FrameTableView : public QAbstractScrollArea {
 public:
  explicit FrameTableView(Stepper& stepper);

  // In the viewport's coordinates; it may be outside.
  QRectF columnRect(Position index) const;
  // The height at which this many frames show without scrolling, in type of `unit` pixels.
  int heightFor(std::uint32_t frames, int unit) const;
  // Of all the compared caches.
  std::uint32_t mostFrames() const;
  // What the marks in the cells mean, a line for each.
  QString legend() const;

  // How many steps are filled in.
  Position filledCount() const;
  QSize minimumSizeHint() const override;

 protected:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent* event) override;

 private:
  void readTimeline();
  void fitRows();
  void showFrom(int place);
  void follow();

  const Picture& picture() const;
  double noteWidth() const;
  double labelWidth() const;
  int lead() const { return start_ ? 1 : 0; }
  double pitch() const;
  double rowTop(int row) const;  // Counted among those on show.
  int columnsShown() const;
  int rowsShown() const;
  Position firstColumn() const;
  Position endColumn() const;
  Frame topFrame() const;
  double footHeights() const;  // In ems.
  QString labelOf(Frame frame) const;
  QString nameOf(PageId page) const;
  QString victimsOf(const StepRecord& column) const;
  Position indexAt(double x) const;  // `never` if there is none.
  const StepRecord* filledColumn(Position index);
  QString toolTipAt(const QPoint& point);
  QString inWords(Position index, Frame frame);
  QString inWords(const StepRecord& column, Frame frame) const;

  void paintLabels(QPainter& painter) const;
  void paintColumn(QPainter& painter, Position index);
  void paintStart(QPainter& painter) const;
  void paintCell(QPainter& painter, const QRectF& box, const StepRecord& column, Frame frame) const;

  Stepper& stepper_;
  ColumnPager* pager_;
  std::optional<StepWindow> window_;
  // The cache before the first step, if it holds anything. It is the first column.
  std::optional<StepRecord> start_;
  int firstPlace_ = 0;  // Of the columns on show.
  int nameLength_ = 1;
  double rowHeight_ = 1.6;       // In ems.
  std::vector<StepFact> facts_;  // Each has a row at the foot.
};

}  // namespace clockhand
