#include "ui/widgets/widgets.h"

#include <QAction>
#include <QLayout>
#include <QPainter>
#include <QPushButton>
#include <QScrollArea>
#include <QSpinBox>
#include <QSplitter>
#include <QTabBar>

#include "core/trace/limits.h"
#include "ui/render/theme.h"
#include "ui/widgets/flat_style.h"

namespace clockhand {
namespace {

QLabel* inBold(QLabel* label) {
  QFont bold;
  bold.setBold(true);
  label->setFont(bold);
  return label;
}

}  // namespace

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
  return inBold(mutedLabel(text));
}

QLabel* wrappingLabel() {
  QLabel* label = plainLabel();
  label->setWordWrap(true);
  label->setAlignment(Qt::AlignLeft | Qt::AlignTop);
  label->setMinimumWidth(1);  // A long word must not widen the window.
  return label;
}

QLabel* strongLabel() {
  return inBold(wrappingLabel());
}

QLabel* errorLabel() {
  QLabel* label = wrappingLabel();
  label->setForegroundRole(QPalette::BrightText);
  return label;
}

void showText(QLabel& label, const QString& text) {
  label.setText(text);
  label.setVisible(!text.isEmpty());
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

QAction* newAction(const QString& text, const QKeySequence& keys, QObject* parent,
                   const std::function<void()>& act) {
  auto* action = new QAction(text, parent);
  action->setShortcut(keys);
  QObject::connect(action, &QAction::triggered, parent, act);
  return action;
}

QAction* newSeparator(QObject* parent) {
  auto* action = new QAction(parent);
  action->setSeparator(true);
  return action;
}

QSpinBox* newFramesBox(const QString& name) {
  auto* box = named(new QSpinBox, name);
  box->setRange(0, maxFrames);
  return box;
}

void showFrames(QSpinBox& box, std::uint32_t frames, bool mayBeUnlimited) {
  if (const int least = mayBeUnlimited ? -1 : 0; box.minimum() != least) {
    const QSignalBlocker quiet(box);
    box.setMinimum(least);
    box.setSpecialValueText(mayBeUnlimited ? "no limit" : "");
  }
  showValue(box, frames);
}

void showValue(QSpinBox& box, std::uint32_t value) {
  const QSignalBlocker quiet(box);
  if (box.value() != static_cast<int>(value)) box.setValue(static_cast<int>(value));
}

QTabBar* newTabBar(const QString& name) {
  auto* tabs = named(new QTabBar, name);
  tabs->setExpanding(false);
  tabs->setUsesScrollButtons(false);
  return tabs;
}

QSplitter* newSplitter(Qt::Orientation orientation) {
  auto* splitter = new QSplitter(orientation);
  splitter->setHandleWidth(cardGap);
  return splitter;
}

QScrollArea* newScroller(QWidget* content) {
  auto* scroller = new QScrollArea;
  scroller->setFrameShape(QFrame::NoFrame);
  scroller->setBackgroundRole(QPalette::Base);
  scroller->setFocusPolicy(Qt::NoFocus);
  scroller->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  scroller->setWidgetResizable(true);
  scroller->setWidget(content);
  content->layout()->setContentsMargins(0, 0, 6, 0);
  return scroller;
}

QWidget* newDivider() {
  auto* line = new QFrame;
  line->setFrameStyle(QFrame::HLine | QFrame::Plain);
  line->setForegroundRole(QPalette::Mid);
  return line;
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

void ElidedLabel::paintEvent(QPaintEvent*) {
  const QRect area = contentsRect();
  QPainter(this).drawText(area, static_cast<int>(alignment()) | Qt::TextSingleLine,
                          fontMetrics().elidedText(text(), Qt::ElideRight, area.width() + 1));
}

}  // namespace clockhand
