#pragma once

#include "ui/playback/frame_table_view.h"
#include "ui/playback/tape_view.h"

// The Step page's views of a whole trace, for a round. A click goes nowhere, since that would
// give an answer away.

namespace clockhand {

class Session;

// Marks the reference that is asked about, and each mistake.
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

// Marks the column that is asked about.
class RoundTable : public FrameTableView {
 public:
  explicit RoundTable(Session& session);

 protected:
  void paintEvent(QPaintEvent* event) override;
  void mousePressEvent(QMouseEvent*) override {}

 private:
  Session& session_;
};

}  // namespace clockhand
