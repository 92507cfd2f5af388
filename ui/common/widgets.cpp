#include "ui/common/widgets.h"

#include <QEvent>
#include <QPainter>
#include <QPushButton>
#include <QSpinBox>

#include "core/trace/limits.h"
#include "ui/common/flat_style.h"
#include "ui/common/theme.h"

namespace clockhand {

QLabel* plainLabel(const QString& text) {
  auto* label = new QLabel;
  label->setTextFormat(Qt::PlainText);
  label->setText(text);
  return label;
}

QLabel* mutedLabel(const QString& text) {
  QLabel* label = plainLabel(text);
  label->setForegroundRole(QPalette::PlaceholderText);
  return label;
}

QLabel* headingLabel(const QString& text) {
  QLabel* label = mutedLabel(text);
  QFont bold;
  bold.setBold(true);
  label->setFont(bold);
  return label;
}

QLabel* wrappingLabel() {
  QLabel* label = plainLabel();
  label->setWordWrap(true);
  label->setAlignment(Qt::AlignLeft | Qt::AlignTop);
  label->setMinimumWidth(1);  // A long word must not widen the window.
  return label;
}

QLabel* errorLabel() {
  QLabel* label = wrappingLabel();
  label->setForegroundRole(QPalette::BrightText);
  return label;
}

QString plainToolTip(const QString& text) {
  constexpr int longest = 1000;
  if (text.isEmpty()) return {};
  const QString shown = text.size() > longest ? text.left(longest) + "…" : text;
  return "<p style='white-space:pre-wrap'>" + shown.toHtmlEscaped() + "</p>";
}

QString plainMenuText(QString text) {
  return text.replace('&', "&&");
}

void markProblem(QWidget& field, const QString& problem) {
  field.setProperty(FlatStyle::invalid, !problem.isEmpty());
  field.setToolTip(plainToolTip(problem));
  field.setAccessibleDescription(problem);
  field.update();
}

QPushButton* newGlyphButton(const QString& glyph, const QString& name, const QString& toolTip) {
  auto* button = named(new QPushButton(glyph), name);
  button->setToolTip(toolTip);
  button->setProperty(FlatStyle::square, true);
  return button;
}

QSpinBox* newFramesBox(const QString& name) {
  auto* box = named(new QSpinBox, name);
  box->setRange(0, maxFrames);
  return box;
}

void showValue(QSpinBox& box, std::uint32_t value) {
  const QSignalBlocker quiet(box);
  if (box.value() != static_cast<int>(value)) box.setValue(static_cast<int>(value));
}

void Card::paintEvent(QPaintEvent*) {
  const Theme& theme = Theme::of(*this);
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(theme.border);
  painter.setBrush(theme.card);
  painter.drawRoundedRect(QRectF(rect()).adjusted(0.5, 0.5, -0.5, -0.5), 8, 8);
}

ElidedLabel::ElidedLabel() {
  setTextFormat(Qt::PlainText);
}

QSize ElidedLabel::minimumSizeHint() const {
  return {0, fontMetrics().height()};
}

bool ElidedLabel::event(QEvent* event) {
  if (event->type() == QEvent::ToolTip) {
    setToolTip(sizeHint().width() > width() ? plainToolTip(text()) : QString());
  }
  return QLabel::event(event);
}

void ElidedLabel::paintEvent(QPaintEvent*) {
  const QRect area = contentsRect();
  QPainter(this).drawText(area, static_cast<int>(alignment()) | Qt::TextSingleLine,
                          fontMetrics().elidedText(text(), Qt::ElideRight, area.width() + 1));
}

}  // namespace clockhand
