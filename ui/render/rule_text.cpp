#include "ui/render/rule_text.h"

#include <algorithm>

#include <QFontInfo>
#include <QFontMetrics>
#include <QPainter>

#include "core/base/text.h"
#include "ui/render/painting.h"
#include "ui/render/qt_text.h"
#include "ui/render/stage/step_animation.h"
#include "ui/render/theme.h"

namespace clockhand {

RuleText::RuleText(const std::vector<ShownLine>& lines) {
  for (const auto& [line, whole] : lines) {
    for (const std::string_view text : split(whole, '\n')) {
      rows_.push_back({line, static_cast<int>(text.find_first_not_of(' ')) / 2, qs(trimmed(text))});
    }
  }
}

void RuleText::light(const StepAnimation& animation, int substep) {
  followed_.clear();
  for (int index = 0; index < std::min(substep, animation.length()); ++index) {
    followed_.push_back(animation.substeps()[index].line);
  }
}

QRect RuleText::litBox(const QFont& font, int width) const {
  return followed_.empty() ? QRect() : boxOf(followed_.back(), textBoxes(font, width));
}

int RuleText::height(const QFont& font, int width) const {
  return rows_.empty() ? 0 : textBoxes(font, width).back().bottom() + 4;
}

int RuleText::tallestLine(const StepAnimation& animation, const QFont& font, int width) const {
  const std::vector<QRect> boxes = textBoxes(font, width);
  int tallest = 0;
  for (const Substep& substep : animation.substeps())
    tallest = std::max(tallest, boxOf(substep.line, boxes).height());
  return tallest;
}

void RuleText::paint(QPainter& painter, const Theme& theme, int width) const {
  painter.setRenderHint(QPainter::Antialiasing);
  const std::vector<QRect> boxes = textBoxes(painter.font(), width);
  const auto bandOf = [&](const QRect& text) {
    return QRectF(0, text.top() - 1, width, text.height() + 2);
  };
  for (const Line line : followed_) {
    for (const std::size_t row : conditionsOf(line))
      drawBox(painter, bandOf(boxes[row]), 4, theme.well);
  }
  for (const Line line : followed_) {
    const QRect text = boxOf(line, boxes);
    if (!text.isValid()) continue;
    const QRectF band = bandOf(text);
    drawBox(painter, band, 4, isLit(line) ? theme.accentFill : theme.well);
    if (isLit(line))
      drawBox(painter, QRectF(band.topLeft(), QSizeF(3, band.height())), 1.5, theme.accent);
  }
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    painter.setPen(isLit(rows_[row].line) ? theme.accent : theme.text);
    painter.drawText(boxes[row], Qt::TextWordWrap, rows_[row].text);
  }
}

std::vector<std::size_t> RuleText::conditionsOf(Line line) const {
  std::vector<std::size_t> conditions;
  const auto first = std::ranges::find(rows_, line, &Row::line);
  int indent = first == rows_.end() ? 0 : first->indent;
  for (auto row = static_cast<std::size_t>(first - rows_.begin()); indent > 0 && row-- > 0;) {
    if (rows_[row].indent >= indent) continue;
    indent = rows_[row].indent;
    conditions.push_back(row);
  }
  return conditions;
}

QRect RuleText::boxOf(Line line, const std::vector<QRect>& boxes) const {
  QRect box;
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    if (rows_[row].line == line) box |= boxes[row];
  }
  return box;
}

std::vector<QRect> RuleText::textBoxes(const QFont& font, int width) const {
  const int unit = QFontInfo(font).pixelSize();
  const QFontMetrics metrics(font);
  std::vector<QRect> boxes;
  int top = 2;
  for (const Row& row : rows_) {
    const int left = unit * 6 / 10 + row.indent * unit;
    QRect box(left, top, std::max(unit, width - left - 2), 0);
    box.setHeight(metrics.boundingRect(box, Qt::TextWordWrap, row.text).height());
    boxes.push_back(box);
    top += box.height() + unit / 4;
  }
  return boxes;
}

}  // namespace clockhand
