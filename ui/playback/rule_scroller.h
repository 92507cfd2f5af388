#pragma once

#include <span>

#include <QAbstractScrollArea>

namespace clockhand {

class RuleView;
class Stepper;

// The rule where there may be too little room for it. It shows whole rows only, and scrolls by
// rows to keep the lit line in view.
class RuleScroller : public QAbstractScrollArea {
 public:
  explicit RuleScroller(Stepper& stepper);

  int wholeHeight(int width) const;
  // For any line that the present step lights, or for two rows if that is more.
  int leastHeight(int width) const;
  QSize sizeHint() const override { return minimumSizeHint(); }

 protected:
  void scrollContentsBy(int, int) override { place(); }

 private:
  void follow();
  void place();
  // The first row from which the view reaches down to `bottom`.
  int firstRowToShow(std::span<const QRect> rows, int bottom) const;

  RuleView* rule_;
};

}  // namespace clockhand
