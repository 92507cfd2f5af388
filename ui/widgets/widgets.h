#pragma once

#include <functional>

#include <QLabel>
#include <QString>

#include "ui/render/qt_text.h"

class QAction;
class QKeySequence;
class QPushButton;
class QScrollArea;
class QSpinBox;
class QSplitter;
class QTabBar;

namespace clockhand {

// Labels that never take their text for markup.
QLabel* plainLabel(const QString& text = {});
QLabel* mutedLabel(const QString& text = {});
QLabel* headingLabel(const QString& text);
QLabel* wrappingLabel();
// These two wrap too.
QLabel* strongLabel();
QLabel* errorLabel();
// The label is hidden while its text is empty.
void showText(QLabel& label, const QString& text);

// Tooltips guess at markup, so users' text goes through this.
QString plainToolTip(const QString& text);
// Menus, tabs and buttons take & for a mnemonic.
QString plainMenuText(QString text);

// Marks a field as holding a mistake, with `problem` as its tooltip; an empty one unmarks it.
void markProblem(QWidget& field, const QString& problem);

// Gives a control the name that screen readers say, and by which tests find it.
template <class Widget>
Widget* named(Widget* widget, const QString& name) {
  widget->setAccessibleName(name);
  return widget;
}

// A square button that shows one character.
QPushButton* newGlyphButton(const QString& glyph, const QString& name, const QString& toolTip);

QAction* newAction(const QString& text, const QKeySequence& keys, QObject* parent,
                   const std::function<void()>& act);
QAction* newSeparator(QObject* parent);

// For a number of frames.
QSpinBox* newFramesBox(const QString& name);
// With `mayBeUnlimited` the box goes one below 0, to "no limit". That value converts to noCeiling.
void showFrames(QSpinBox& box, std::uint32_t frames, bool mayBeUnlimited);
// Sends no signal, and leaves a half-typed number alone if it has this value already.
void showValue(QSpinBox& box, std::uint32_t value);

// Between cards, in pixels.
inline constexpr int cardGap = 8;

template <class Layout>
Layout* newLayout(QWidget* widget, const QMargins& margins, int spacing) {
  auto* layout = new Layout(widget);
  layout->setContentsMargins(margins);
  layout->setSpacing(spacing);
  return layout;
}

// Each tab is as wide as its title, and none scrolls out of view.
QTabBar* newTabBar(const QString& name);
QSplitter* newSplitter(Qt::Orientation orientation);
// Scrolls `content`, which has a layout, up and down on a card.
QScrollArea* newScroller(QWidget* content);
// A thin line between the parts of a card.
QWidget* newDivider();

// The rounded sheet on which everything stands.
class Card : public QWidget {
 public:
  using QWidget::QWidget;

 protected:
  void paintEvent(QPaintEvent* event) override;
};

// One line of plain text that shrinks to "…", with the whole in its tooltip.
class ElidedLabel : public QLabel {
 public:
  ElidedLabel();
  QSize minimumSizeHint() const override;

 protected:
  void paintEvent(QPaintEvent* event) override;
};

}  // namespace clockhand
