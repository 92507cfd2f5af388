#include "ui/pages/practice/banner.h"

#include "ui/render/painting.h"
#include "ui/render/theme.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

Banner::Banner(const QString& name) : text_(named(strongLabel(), name)) {
  laidOut(this, newColumn({text_}), {14, 8, 8, 8});
}

void Banner::tell(bool good, const QString& text) {
  good_ = good;
  text_->setText(text);
  announce(*text_, text);
  update();
}

void Banner::paintEvent(QPaintEvent*) {
  const Theme& theme = Theme::of(*this);
  SmoothPainter painter(this);
  drawBox(painter, rect(), 6, good_ ? theme.accentFill : theme.missFill);
  drawBox(painter, QRectF(0, 0, 4, height()), 2, good_ ? theme.accent : theme.miss);
}

}  // namespace clockhand
