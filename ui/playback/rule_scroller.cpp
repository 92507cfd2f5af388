#include "ui/playback/rule_scroller.h"

#include <algorithm>
#include <vector>

#include <QScrollBar>

#include "ui/base/events.h"
#include "ui/playback/rule_view.h"
#include "ui/playback/stepper.h"
#include "ui/widgets/apply_theme.h"

namespace clockhand {
namespace {

constexpr int edge = 2;  // Above and below a row, for its tint.

}  // namespace

RuleScroller::RuleScroller(Stepper& stepper) : rule_(new RuleView(stepper)) {
  setFrameShape(QFrame::NoFrame);
  giveZoom(*this, Zoom::text);
  setFocusPolicy(Qt::NoFocus);
  setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  rule_->setParent(viewport());
  onRoomChanged(*viewport(), [this] {
    place();
    follow();
  });
  connect(&stepper, &Stepper::timelinesChanged, this, &RuleScroller::place);
  connect(rule_, &RuleView::lit, this, &RuleScroller::follow);
}

int RuleScroller::wholeHeight(int width) const {
  const std::vector<QRect> rows = rule_->textBoxes(width);
  return rows.empty() ? 0 : rows.back().bottom() + 2 * edge;
}

int RuleScroller::leastHeight(int width) const {
  const int scrolled = width - verticalScrollBar()->sizeHint().width();
  return std::max(rule_->tallestLineOfStep(scrolled), 2 * fontMetrics().height() + em(*this) / 4) +
         2 * edge;
}

void RuleScroller::follow() {
  const QRect lit = rule_->litBox(viewport()->width());
  if (!lit.isValid()) return;
  const std::vector<QRect> rows = rule_->textBoxes(viewport()->width());
  const auto litRow = std::ranges::lower_bound(rows, lit.top(), {}, &QRect::top) - rows.begin();
  // The row above it is usually its condition.
  const int upwards = std::min(verticalScrollBar()->value(), static_cast<int>(litRow) - 1);
  verticalScrollBar()->setValue(std::max(upwards, firstRowToShow(rows, lit.bottom())));
}

void RuleScroller::place() {
  const std::vector<QRect> rows = rule_->textBoxes(viewport()->width());
  if (rows.empty()) return;
  QScrollBar& bar = *verticalScrollBar();
  bar.setRange(0, firstRowToShow(rows, rows.back().bottom()));
  bar.setPageStep(static_cast<int>(rows.size()) - bar.maximum());
  const int top = rows[bar.value()].top() - edge;
  int bottom = rows[bar.value()].bottom();
  for (const QRect& row : rows) {
    if (row.bottom() + edge - top <= viewport()->height()) bottom = std::max(bottom, row.bottom());
  }
  rule_->setGeometry(0, -top, viewport()->width(), bottom + edge);
}

int RuleScroller::firstRowToShow(std::span<const QRect> rows, int bottom) const {
  const auto above = std::ranges::count_if(
      rows, [&](const QRect& row) { return bottom - row.top() + 2 * edge > viewport()->height(); });
  return std::min(static_cast<int>(above), static_cast<int>(rows.size()) - 1);
}

}  // namespace clockhand
