#include "ui/pages/practice/banner.h"

#include <QAccessible>
#include <QBoxLayout>
#include <QPainter>

#include "ui/render/painting.h"
#include "ui/render/theme.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

Banner::Banner(const QString& name) : text_(named(strongLabel(), name)) {
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(14, 8, 8, 8);
  layout->addWidget(text_);
}

void Banner::tell(bool good, const QString& text) {
  good_ = good;
  text_->setText(text);
  text_->setAccessibleDescription(text);
  QAccessibleEvent alert(text_, QAccessible::Alert);
  QAccessible::updateAccessibility(&alert);
  update();
}

void Banner::paintEvent(QPaintEvent*) {
  const Theme& theme = Theme::of(*this);
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  drawBox(painter, rect(), 6, good_ ? theme.accentFill : theme.missFill);
  drawBox(painter, QRectF(0, 0, 4, height()), 2, good_ ? theme.accent : theme.miss);
}

}  // namespace clockhand
