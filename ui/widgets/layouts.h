// Rows and columns, written as the list of their parts, and the widgets that hold them:
//
//   laidOut(new Card, newColumn({newRow({label, {field, 1}}), problem, spareRoom}, 4));
#pragma once

#include <variant>
#include <vector>

#include <QBoxLayout>
#include <QScrollArea>
#include <QSplitter>

namespace clockhand {

// Between cards, in pixels.
inline constexpr int cardGap = 8;

struct FixedGap {
  int pixels = 0;
};
inline constexpr std::monostate spareRoom;

// A null widget is left out. Spare room goes to the parts in proportion to their `share`.
struct BoxPart {
  BoxPart(auto* item, int share = 0, Qt::Alignment side = {})
      : content(item), stretch(share), align(side) {}
  BoxPart(FixedGap gap) : content(gap) {}
  BoxPart(std::monostate, int share = 0) : stretch(share) {}

  std::variant<std::monostate, FixedGap, QWidget*, QLayout*> content;
  int stretch = 0;
  Qt::Alignment align;
};

// Without a `spacing`, it is that of the layout round it, or the style's.
QBoxLayout* newRow(const std::vector<BoxPart>& parts, int spacing = -1);
QBoxLayout* newColumn(const std::vector<BoxPart>& parts, int spacing = -1);

template <class Widget>
Widget* laidOut(Widget* widget, QLayout* layout, const QMargins& margins = {}) {
  layout->setContentsMargins(margins);
  widget->setLayout(layout);
  return widget;
}

// Widgets that stay in one line, and show and hide together.
QWidget* newGroup(const std::vector<BoxPart>& parts);
QWidget* labelled(const QString& label, QWidget* field);

// Scrolls `content` up and down on a card.
QScrollArea* newScroller(QLayout* content, const QMargins& margins = {0, 0, 6, 0});
// A thin line between the parts of a card.
QWidget* newDivider();

// The rounded sheet on which everything stands.
class Card : public QWidget {
 public:
  using QWidget::QWidget;

 protected:
  void paintEvent(QPaintEvent* event) override;
};

// Two parts with a divider between them, which the program places until the user drags it.
class Splitter : public QSplitter {
 public:
  explicit Splitter(Qt::Orientation orientation, QWidget* parent = nullptr);

  // What the two parts share.
  int room() const { return (orientation() == Qt::Vertical ? height() : width()) - handleWidth(); }
  void suggestSecondSize(int pixels);
  void forgetDragging() { dragged_ = false; }

 private:
  bool dragged_ = false;
};

}  // namespace clockhand
