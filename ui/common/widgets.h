#pragma once

#include <string_view>

#include <QLabel>
#include <QString>

class QPushButton;
class QSpinBox;

namespace clockhand {

inline QString qs(std::string_view text) {
  return QString::fromUtf8(text.data(), static_cast<qsizetype>(text.size()));
}

// Labels that never take their text for markup.
QLabel* plainLabel(const QString& text = {});
QLabel* mutedLabel(const QString& text = {});
QLabel* headingLabel(const QString& text);
QLabel* wrappingLabel();
QLabel* errorLabel();  // Wraps too.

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

// For a number of frames.
QSpinBox* newFramesBox(const QString& name);
// Sends no signal, and leaves a half-typed number alone if it has this value already.
void showValue(QSpinBox& box, std::uint32_t value);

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
  bool event(QEvent* event) override;
  void paintEvent(QPaintEvent* event) override;
};

}  // namespace clockhand
