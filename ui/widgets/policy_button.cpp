#include "ui/widgets/policy_button.h"

#include <algorithm>
#include <map>

#include <QMenu>
#include <QStyleOptionComboBox>
#include <QStylePainter>

#include "core/policy/registry.h"
#include "ui/render/painting.h"
#include "ui/render/theme.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

void addInOrder(QMenu& menu, QAction* action) {
  const QList<QAction*> others = menu.actions();
  menu.insertAction(
      others.value(std::ranges::upper_bound(others, action->text(), {}, &QAction::text) -
                   others.begin()),
      action);
  menu.setToolTipsVisible(true);
}

}  // namespace

PolicyButton::PolicyButton(const std::function<bool(const PolicyInfo&)>& offered) {
  setAccessibleName("Policy");
  letHeightFollowWidth(*this, {QSizePolicy::Preferred, QSizePolicy::Minimum});
  setMenu(new QMenu(this));
  std::map<QString, QMenu*> submenus;
  for (const PolicyFamily& family : policyFamilies()) {
    // The course's own policies show at once, and the others do not bury them.
    const bool first = menu()->isEmpty();
    QMenu* list = first ? menu() : menu()->addMenu(qs(family.title));
    list->setToolTipsVisible(true);
    for (const PolicyInfo& policy : family.policies) {
      if (offered && !offered(policy)) continue;
      const QStringList path =
          qs(policy.menuName.empty() ? policy.title : policy.menuName).split('/');
      auto* action = new QAction(path.back(), this);
      action->setToolTip(plainToolTip(qs(policy.summary)));
      connect(action, &QAction::triggered, this,
              [this, &policy] { Q_EMIT chosen(PolicySpec(policy)); });
      if (path.size() == 1) {
        list->addAction(action);
      } else {
        QMenu*& variants = submenus[path.front()];
        if (!variants) variants = list->addMenu(path.front());
        addInOrder(*variants, action);
      }
    }
    if (first) menu()->addSeparator();
    if (list->isEmpty()) menu()->removeAction(list->menuAction());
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
  return sizeHint().boundedTo({7 * em(*this), QWIDGETSIZE_MAX});
}

int PolicyButton::heightForWidth(int width) const {
  const QRect label = labelBox({0, 0, width, QWIDGETSIZE_MAX});
  const QRect lines =
      QFontMetrics(fontFor(label.width())).boundingRect(label, Qt::TextWordWrap, text());
  return std::max(sizeHint().height(), lines.height() + 4);
}

// It looks like a combo box. A long title gets smaller, and then takes more lines.
void PolicyButton::paintEvent(QPaintEvent*) {
  QStyleOptionComboBox option;
  option.initFrom(this);
  QStylePainter painter(this);
  painter.drawComplexControl(QStyle::CC_ComboBox, option);
  const QRect label = labelBox(rect());
  painter.setFont(fontFor(label.width()));
  painter.drawText(label, int{Qt::AlignVCenter} | Qt::TextWordWrap, text());
}

QRect PolicyButton::labelBox(const QRect& button) const {
  return button.adjusted(em(*this) * 3 / 4, 0, -em(*this) * 3 / 2, 0);
}

QFont PolicyButton::fontFor(int labelWidth) const {
  const bool fits = fontMetrics().horizontalAdvance(text()) <= labelWidth;
  return fits ? font() : sized(font(), std::floor(em(*this) * 6.0 / 7));
}

}  // namespace clockhand
