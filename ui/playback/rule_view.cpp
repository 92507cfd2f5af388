#include "ui/playback/rule_view.h"

#include <algorithm>

#include <QPainter>

#include "core/base/text.h"
#include "ui/common/painting.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/playback/stepper.h"

namespace clockhand {

RuleView::RuleView(Stepper& stepper) : stepper_(stepper) {
  setAccessibleName("Rule");
  QSizePolicy policy(QSizePolicy::Preferred, QSizePolicy::Preferred);
  policy.setHeightForWidth(true);
  setSizePolicy(policy);
  connect(&stepper, &Stepper::timelinesChanged, this, &RuleView::readRule);
  connect(&stepper, &Stepper::beatChanged, this, &RuleView::light);
}

int RuleView::heightForWidth(int width) const {
  return rows_.empty() ? 0 : textBoxes(width).back().bottom() + 4;
}

void RuleView::paintEvent(QPaintEvent*) {
  const Theme& theme = Theme::of(*this);
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  const std::vector<QRect> boxes = textBoxes(width());
  for (const Line line : followed_) {
    const QRect text = boxOf(line, boxes);
    if (!text.isValid()) continue;
    const QRectF band(0, text.top() - 1, width(), text.height() + 2);
    drawBox(painter, band, 4, isLit(line) ? theme.accentFill : theme.well);
    if (isLit(line))
      drawBox(painter, QRectF(band.topLeft(), QSizeF(3, band.height())), 1.5, theme.accent);
  }
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    painter.setPen(isLit(rows_[row].line) ? theme.accent : theme.text);
    painter.drawText(boxes[row], Qt::TextWordWrap, rows_[row].text);
  }
}

void RuleView::readRule() {
  rows_.clear();
  Line line = 0;
  for (const RuleLine& ruleLine : stepper_.timelines()[stepper_.active()]->spec().rule()) {
    for (const std::string_view text : split(ruleLine.text, '\n')) {
      rows_.push_back({line, static_cast<int>(text.find_first_not_of(' ')) / 2, qs(trimmed(text))});
    }
    ++line;
  }
  updateGeometry();
}

void RuleView::light() {
  const Story& story = *stepper_.story(stepper_.active());
  followed_.clear();
  for (int beat = 0; beat < std::min(stepper_.beat(), story.length()); ++beat) {
    followed_.push_back(story.beats()[beat].line);
  }
  QStringList spoken;
  for (const Row& row : rows_) spoken.append((isLit(row.line) ? "now: " : "") + row.text);
  setAccessibleDescription(spoken.join('\n'));
  if (!followed_.empty()) Q_EMIT lit(boxOf(followed_.back(), textBoxes(width())));
  update();
}

QRect RuleView::boxOf(Line line, const std::vector<QRect>& boxes) const {
  QRect box;
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    if (rows_[row].line == line) box |= boxes[row];
  }
  return box;
}

std::vector<QRect> RuleView::textBoxes(int width) const {
  const int unit = em(*this);
  std::vector<QRect> boxes;
  int top = 2;
  for (const Row& row : rows_) {
    const int left = unit * 6 / 10 + row.indent * unit;
    QRect box(left, top, std::max(unit, width - left - 2), 0);
    box.setHeight(fontMetrics().boundingRect(box, Qt::TextWordWrap, row.text).height());
    boxes.push_back(box);
    top += box.height() + unit / 4;
  }
  return boxes;
}

}  // namespace clockhand
