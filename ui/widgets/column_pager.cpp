#include "ui/widgets/column_pager.h"

#include <QBoxLayout>
#include <QPushButton>

#include "ui/widgets/widgets.h"

namespace clockhand {

ColumnPager::ColumnPager(const QString& backName, const QString& forwardName,
                         const std::function<void(int)>& turn)
    : back_(newGlyphButton("‹", backName, backName)),
      forward_(newGlyphButton("›", forwardName, forwardName)) {
  auto* layout = newLayout<QHBoxLayout>(this, {}, 2);
  layout->addWidget(back_);
  layout->addWidget(forward_);
  connect(back_, &QPushButton::clicked, this, [turn] { turn(-1); });
  connect(forward_, &QPushButton::clicked, this, [turn] { turn(1); });
  hide();
}

void ColumnPager::offer(bool back, bool forward) {
  // Qt would hand the focus to whatever follows, which may be far away.
  if (!back && forward && back_->hasFocus()) {
    forward_->setEnabled(true);
    forward_->setFocus();
  } else if (back && !forward && forward_->hasFocus()) {
    back_->setEnabled(true);
    back_->setFocus();
  }
  back_->setEnabled(back);
  forward_->setEnabled(forward);
  setVisible(back || forward);
}

}  // namespace clockhand
