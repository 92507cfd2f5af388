#pragma once

#include <vector>

#include <QFont>
#include <QRect>
#include <QString>

#include "core/report/narration/access_path.h"

class QPainter;

namespace clockhand {

class StepAnimation;

struct Theme;

// A policy's rule, set as indented rows that wrap. The line of the action on show is lit, and
// those that the step has already followed are tinted, with the conditions that led to them.
class RuleText {
 public:
  struct Row {
    Line line = 0;
    int indent = 0;
    QString text;
  };

  RuleText() = default;
  explicit RuleText(const std::vector<ShownLine>& lines);

  // Substeps count from 1; 0 lights nothing.
  void light(const StepAnimation& animation, int substep);
  bool isLit(Line line) const { return !followed_.empty() && followed_.back() == line; }
  const std::vector<Row>& rows() const { return rows_; }

  // The rows of the "if" and "else" that a line stands under, the nearest first.
  std::vector<std::size_t> conditionsOf(Line line) const;

  std::vector<QRect> textBoxes(const QFont& font, int width) const;  // By row.
  QRect litBox(const QFont& font, int width) const;                  // Invalid if none is lit.
  int height(const QFont& font, int width) const;
  // Of the lines that the step lights.
  int tallestLine(const StepAnimation& animation, const QFont& font, int width) const;
  // In the painter's font.
  void paint(QPainter& painter, const Theme& theme, int width) const;

 private:
  QRect boxOf(Line line, const std::vector<QRect>& boxes) const;

  std::vector<Row> rows_;
  std::vector<Line> followed_;  // The last is lit.
};

}  // namespace clockhand
