#include "ui/policy/policy_button.h"

#include <QMenu>
#include <QStyleOptionComboBox>
#include <QStylePainter>

#include "core/policy/registry.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"

namespace clockhand {

PolicyButton::PolicyButton(const std::function<bool(const PolicyInfo&)>& offered) {
  setAccessibleName("Policy");
  setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Fixed);
  setMenu(new QMenu(this));
  menu()->setToolTipsVisible(true);
  for (const PolicyFamily& family : policyFamilies()) {
    menu()->addSection(qs(family.title));
    for (const PolicyInfo& policy : family.policies) {
      if (offered && !offered(policy)) continue;
      menu()
          ->addAction(qs(policy.title), this,
                      [this, &policy] { Q_EMIT chosen(PolicySpec(policy)); })
          ->setToolTip(plainToolTip(qs(policy.summary)));
    }
  }
}

void PolicyButton::setSpec(const PolicySpec& spec) {
  setText(qs(spec.title()));
  setAccessibleDescription(text());
  setToolTip(plainToolTip(text() + "\n" + qs(spec.info().summary)));
}

QSize PolicyButton::sizeHint() const {
  return {fontMetrics().horizontalAdvance(text()) + 3 * em(*this),
          QPushButton::sizeHint().height()};
}

QSize PolicyButton::minimumSizeHint() const {
  return sizeHint().boundedTo({5 * em(*this), QWIDGETSIZE_MAX});
}

// It looks like a combo box, and cuts a long title short.
void PolicyButton::paintEvent(QPaintEvent*) {
  QStyleOptionComboBox option;
  option.initFrom(this);
  QStylePainter painter(this);
  painter.drawComplexControl(QStyle::CC_ComboBox, option);
  const QRect label = rect().adjusted(em(*this) * 3 / 4, 0, -em(*this) * 3 / 2, 0);
  // The end of a title names its options, so the middle goes first.
  QFont fitted = font();
  if (fontMetrics().horizontalAdvance(text()) > label.width())
    fitted.setPixelSize(em(*this) * 6 / 7);
  painter.setFont(fitted);
  painter.drawText(label, Qt::AlignVCenter,
                   QFontMetrics(fitted).elidedText(text(), Qt::ElideMiddle, label.width()));
}

}  // namespace clockhand
