#pragma once

#include "ui/playback/frame_table_view.h"
#include "ui/playback/tape_view.h"

// The Step page's views of a whole trace, for a round. A click goes nowhere, since that would
// give an answer away.

namespace clockhand {

class Session;

// Marks the reference that is asked about, and each answer. On this page ✓ and ✕ judge the
// student, so hits and misses are spelled out.
class RoundTape : public TapeView {
 public:
  explicit RoundTape(Session& session);

 protected:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent*) override {}

 private:
  void paintStep(QPainter& painter, Position index) const;

  Session& session_;
};

// Marks the column that is asked about. What has been answered stays filled in while a mistake is
// revisited.
class RoundTable : public FrameTableView {
 public:
  explicit RoundTable(Session& session);

  Position filledCount() const override;
  QString outcomeMark(bool hit) const override { return hit ? "hit" : "miss"; }

 protected:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent*) override {}

 private:
  Session& session_;
};

}  // namespace clockhand
