// The window's labels, buttons and fields.
#pragma once

#include <functional>
#include <optional>
#include <span>

#include <QComboBox>
#include <QLabel>
#include <QPushButton>

#include "ui/render/qt_text.h"

class QCheckBox;
class QSpinBox;
class QTabBar;

namespace clockhand {

// Gives a control the name that screen readers say, and by which tests find it.
template <class Widget>
Widget* named(Widget* widget, const QString& name) {
  widget->setAccessibleName(name);
  return widget;
}

QLabel* muted(QLabel* label);
QLabel* inBold(QLabel* label);

// Labels that never take their text for markup.
QLabel* plainLabel(const QString& text = {});
QLabel* mutedLabel(const QString& text = {});
QLabel* headingLabel(const QString& text = {});
QLabel* wrappingLabel(const QString& text = {});
// These two wrap too.
QLabel* strongLabel(const QString& text = {});
QLabel* errorLabel(const QString& name);
// The label is hidden while its text is empty.
void showText(QLabel& label, const QString& text);

// One line of plain text that shrinks to "…", with the whole in its tooltip.
class ElidedLabel : public QLabel {
 public:
  ElidedLabel() { setTextFormat(Qt::PlainText); }
  QSize minimumSizeHint() const override { return {0, fontMetrics().height()}; }

 protected:
  void paintEvent(QPaintEvent* event) override;
};

// Tooltips guess at markup, so users' text goes through this.
QString plainToolTip(const QString& text);
// Menus, tabs and buttons take & for a mnemonic.
QString plainMenuText(QString text);

// The message of the Error that `work` throws; empty if it throws none.
QString problemOf(const std::function<void()>& work);
// Marks a field as holding a mistake, with `problem` as its tooltip and in the label `beside` it.
// An empty one unmarks it.
void markProblem(QWidget& field, const QString& problem, QLabel* beside = nullptr);

struct ButtonLook {
  QString text;  // One or two signs make a square button.
  QString name;  // By default the text, less its "…".
  QString toolTip;
  bool primary = false;
};
QPushButton* newButton(const ButtonLook& look);
// `receiver` and `slot` are as for connect().
QPushButton* newButton(const ButtonLook& look, auto* receiver, auto slot) {
  QPushButton* button = newButton(look);
  QObject::connect(button, &QPushButton::clicked, receiver, std::move(slot));
  return button;
}
// Its menu starts empty.
QPushButton* newMenuButton(const ButtonLook& look);

QAction* newAction(const QString& text, const QKeySequence& keys, QObject* parent,
                   const std::function<void()>& act);
QAction* newSeparator(QObject* parent);

QCheckBox* newCheckBox(const QString& text, bool on);
QComboBox* newComboBox(const QString& name, const QStringList& items = {},
                       const QString& toolTip = {});
// Each item has its factor as its data. It starts at 1×.
QComboBox* newSpeedBox(std::span<const double> factors);
QSpinBox* newSpinBox(const QString& name, int least, int most, int value);
// For a number of frames. With a `pageSize`, bytes can be typed too: 32KB.
QSpinBox* newFramesBox(const QString& name,
                       std::function<std::optional<std::uint64_t>()> pageSize = {});
// With `mayBeUnlimited` the box goes one below 0, to "no limit". That value converts to
// unlimitedFrames.
void showFrames(QSpinBox& box, std::uint32_t frames, bool mayBeUnlimited);
// Sends no signal, and leaves a half-typed number alone if it has this value already.
void showValue(QSpinBox& box, std::uint32_t value);

// Each tab is as wide as its title, and none scrolls out of view.
QTabBar* newTabBar(const QString& name, const QStringList& titles = {});

void letHeightFollowWidth(QWidget& widget, QSizePolicy policy);
// Makes `text` the widget's description, which screen readers say at once.
void announce(QWidget& widget, const QString& text);
void bringToFront(QWidget& window);
// Hides the widget now and deletes it later, since it may be sending a signal. It may be null.
void discard(QWidget* widget);

}  // namespace clockhand
