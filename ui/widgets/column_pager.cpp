#include "ui/widgets/column_pager.h"

#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

ColumnPager::ColumnPager(const std::function<void(int)>& turn, QWidget* caption)
    : back_(newButton({"‹", "Show earlier columns", "Show earlier columns"}, this,
                      [turn] { turn(-1); })),
      forward_(
          newButton({"›", "Show later columns", "Show later columns"}, this, [turn] { turn(1); })) {
  laidOut(this, newRow({{caption, 1}, back_, forward_}, 2));
  hide();
}

void ColumnPager::offer(bool back, bool forward) {
  // Qt would hand the focus to whatever follows, which may be far away.
  const bool hadFocus = back_->hasFocus() || forward_->hasFocus();
  if (QPushButton* only = back ? back_ : forward_; hadFocus && back != forward) {
    only->setEnabled(true);
    only->setFocus();
  }
  back_->setEnabled(back);
  forward_->setEnabled(forward);
  setVisible(back || forward);
}

}  // namespace clockhand
