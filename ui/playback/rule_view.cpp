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
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    const Line line = rows_[row].line;
    const bool isLit = !followed_.empty() && followed_.back() == line;
    const QRectF band(0, boxes[row].top() - 1, width(), boxes[row].height() + 2);
    if (isLit) {
      drawBox(painter, band, 4, theme.accentFill);
      drawBox(painter, QRectF(band.topLeft(), QSizeF(3, band.height())), 1.5, theme.accent);
    } else if (std::ranges::find(followed_, line) != followed_.end()) {
      drawBox(painter, band, 4, theme.well);
    }
    painter.setPen(isLit ? theme.accent : theme.text);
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
  const std::vector<QRect> boxes = textBoxes(width());
  QStringList spoken;
  QRect litBox;
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    const bool isLit = !followed_.empty() && followed_.back() == rows_[row].line;
    spoken.append((isLit ? "now: " : "") + rows_[row].text);
    if (isLit) litBox |= boxes[row];
  }
  setAccessibleDescription(spoken.join('\n'));
  if (litBox.isValid()) Q_EMIT lit(litBox);
  update();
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
