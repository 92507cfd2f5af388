#pragma once

#include <cstddef>
#include <vector>

#include <QRectF>
#include <QSize>

#include "ui/render/animation/growing_table.h"
#include "ui/render/animation/storyboard.h"

class QPainter;

namespace clockhand {

// A substep on a 16:9 sheet: the title, the tape, and each stage with its frame table and its
// sentence. A single stage has its rule beside it.
class Slide {
 public:
  // Where the parts stand. It is the same for a whole storyboard, so that nothing jumps.
  struct Plan {
    explicit Plan(const Storyboard& storyboard);
    QRectF stage(std::size_t pane) const;

    QString title;
    QSize size;
    QRectF heading;
    QRectF tape;
    std::vector<QRectF> cards;  // `cards` and `captions` are by pane.
    std::vector<QRectF> captions;
    double countsDrop = 0;  // How far below its heading a narrow card has its counts.
    QRectF rule;            // Null if there is no room for it.
    // Both by pane. Empty if a cache is too large for a table.
    std::vector<GrowingTable> tables;
    std::vector<QRectF> tableAreas;
  };

  // The closing sheet: each cache's counts in large type, over its frame table.
  static void paintResult(QPainter& painter, const Plan& plan, const Storyboard& storyboard);

  // Both must outlive the slide.
  Slide(const Plan& plan, const SubstepView& view);

  // What stands still during the substep, and then over it what may move.
  void paintStill(QPainter& painter) const;
  void paintMoving(QPainter& painter, double progress) const;

 private:
  void paintRule(QPainter& painter) const;

  const Plan& plan_;
  const SubstepView& view_;
  std::vector<Transition> stages_;
};

}  // namespace clockhand
