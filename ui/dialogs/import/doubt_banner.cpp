#include "ui/dialogs/import/doubt_banner.h"

#include <QPainter>
#include <QPushButton>
#include <QVBoxLayout>

#include "ui/model/loader.h"
#include "ui/render/theme.h"
#include "ui/widgets/widgets.h"
#include "ui/widgets/wrapping_row.h"

namespace clockhand {

DoubtBanner::DoubtBanner(Loader& loader, bool dismissible)
    : loader_(loader), dismissible_(dismissible) {
  setAccessibleName("Other readings");
  newLayout<QVBoxLayout>(this, dismissible ? QMargins(cardGap, 4, cardGap, 0) : QMargins(), 0);
  setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Minimum);
  hide();
  connect(&loader, &Loader::opened, this, &DoubtBanner::showDoubts);
  connect(&loader, &Loader::failed, this, &DoubtBanner::showDoubts);
  connect(&loader, &Loader::superseded, this, &QWidget::hide);
}

void DoubtBanner::showDoubts() {
  if (content_) {
    content_->hide();
    content_->deleteLater();  // One of its buttons may be in its click.
  }
  content_ = new QWidget;
  lines_.clear();
  auto* column = newLayout<QVBoxLayout>(content_, {12, 4, 8, 4}, 4);
  WrappingRow* buttons = nullptr;
  for (const Doubt& doubt : loader_.doubts()) {
    if (doubt.alternatives.empty()) continue;
    QLabel* reason = named(wrappingLabel(), "Doubt");
    // The reason for a failure stands where failures do.
    reason->setText(loader_.hasFailed() ? "It can be read in another way:"
                                        : "⚠ Is this right? " + qs(doubt.reason));
    auto* row = new QWidget;
    buttons = new WrappingRow(row);
    buttons->setContentsMargins({});
    buttons->setSpacing(cardGap);
    for (const Alternative& other : doubt.alternatives) buttons->addWidget(newButton(other));
    auto* line = new QBoxLayout(QBoxLayout::TopToBottom);
    reason->setAlignment(Qt::AlignLeft | Qt::AlignVCenter);
    line->addWidget(reason);
    line->addWidget(row);
    column->addLayout(line);
    lines_.push_back(line);
  }
  if (buttons && dismissible_) {
    const QString text = loader_.hasFailed() ? "Not now" : "Keep it as it is";
    auto* keep = named(new QPushButton(text), text);
    connect(keep, &QPushButton::clicked, this, &QWidget::hide);
    buttons->addWidget(keep);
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

QPushButton* DoubtBanner::newButton(const Alternative& alternative) {
  const QString label = qs(alternative.label);
  const QString shown = fontMetrics().elidedText(label, Qt::ElideRight, 42 * em(*this));
  auto* button = named(new QPushButton(plainMenuText(shown)), label);
  button->setAutoDefault(false);
  if (shown != label) button->setToolTip(plainToolTip(label));
  connect(button, &QPushButton::clicked, this,
          [this, options = alternative.options] { loader_.readAgain(options); });
  return button;
}

void DoubtBanner::paintEvent(QPaintEvent*) {
  const Theme& theme = Theme::of(*this);
  QPainter painter(this);
  painter.setRenderHint(QPainter::Antialiasing);
  painter.setPen(theme.dirty);
  painter.setBrush(theme.dirtyFill);
  painter.drawRoundedRect(
      QRectF(rect().marginsRemoved(layout()->contentsMargins())).adjusted(0.5, 0.5, -0.5, -0.5), 6,
      6);
}

}  // namespace clockhand
