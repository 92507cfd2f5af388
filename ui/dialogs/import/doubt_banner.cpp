#include "ui/dialogs/import/doubt_banner.h"

#include "ui/model/loader.h"
#include "ui/render/painting.h"
#include "ui/render/theme.h"
#include "ui/widgets/widgets.h"
#include "ui/widgets/wrapping_row.h"

namespace clockhand {

DoubtBanner::DoubtBanner(Loader& loader, bool dismissible)
    : loader_(loader), dismissible_(dismissible) {
  setAccessibleName("Other readings");
  laidOut(this, newColumn({}), dismissible ? QMargins(cardGap, 4, cardGap, 0) : QMargins());
  hide();
  connect(&loader, &Loader::opened, this, &DoubtBanner::showDoubts);
  connect(&loader, &Loader::failed, this, &DoubtBanner::showDoubts);
  connect(&loader, &Loader::superseded, this, &QWidget::hide);
}

void DoubtBanner::showDoubts() {
  QBoxLayout* column = newColumn({}, 4);
  discard(std::exchange(content_, laidOut(new QWidget, column, {12, 4, 8, 4})));
  lines_.clear();
  WrappingRow* buttons = nullptr;
  for (const Doubt& doubt : loader_.doubts()) {
    if (doubt.alternatives.empty()) continue;
    QLabel* reason = named(wrappingLabel(), "Doubt");
    // A failure's reason is already shown with the error message.
    reason->setText(loader_.hasFailed() ? "What you can do:"
                                        : "⚠ Is this right? " + qs(doubt.reason));
    reason->setAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    buttons = new WrappingRow;
    for (const Alternative& other : doubt.alternatives) buttons->addWidget(buttonFor(other));
    lines_.push_back(newColumn({reason, laidOut(new QWidget, buttons)}));
    column->addLayout(lines_.back());
  }
  if (buttons && dismissible_) {
    const QString keep = loader_.hasFailed() ? "Not now" : "Keep it as it is";
    buttons->addWidget(newButton({keep}, this, &QWidget::hide));
  }
  layout()->addWidget(content_);
  content_->show();
  arrange();
  setVisible(buttons != nullptr);
}

// The buttons stand beside their reason where there is room, which leaves the height to the page.
void DoubtBanner::arrange() {
  for (QBoxLayout* line : lines_) {
    QWidget& row = *line->itemAt(1)->widget();
    int needed = 0;
    for (const QPushButton* button : row.findChildren<QPushButton*>()) {
      needed += button->sizeHint().width() + cardGap;
    }
    const bool beside = needed * 5 < window()->width() * 3;
    line->setDirection(beside ? QBoxLayout::LeftToRight : QBoxLayout::TopToBottom);
    line->setStretch(0, beside ? window()->width() - needed - 4 * em(*this) : 0);
    line->setStretch(1, beside ? needed + em(*this) : 0);
  }
}

void DoubtBanner::resizeEvent(QResizeEvent*) {
  arrange();
}

QPushButton* DoubtBanner::buttonFor(const Alternative& alternative) {
  const QString label = qs(alternative.label);
  const QString shown = fontMetrics().elidedText(label, Qt::ElideRight, 42 * em(*this));
  return newButton({plainMenuText(shown), label, shown == label ? "" : plainToolTip(label)}, this,
                   [this, options = alternative.options] { loader_.readAgain(options); });
}

void DoubtBanner::paintEvent(QPaintEvent*) {
  const Theme& theme = Theme::of(*this);
  SmoothPainter painter(this);
  drawFramedBox(painter, rect() - layout()->contentsMargins(), 6, theme.dirtyFill, theme.dirty);
}

}  // namespace clockhand
