#include "ui/widgets/folding_panel.h"

#include <algorithm>
#include <utility>

#include <QEvent>

#include "ui/render/theme.h"
#include "ui/widgets/apply_theme.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

FoldingPanel::FoldingPanel(QWidget* main, int mainWidth, QWidget* panel, int panelWidth,
                           const QString& title)
    : splitter_(new Splitter(Qt::Horizontal, this)),
      main_(main),
      panel_(panel),
      button_(named(new QPushButton(title, this), title)),
      mainWidth_(mainWidth),
      panelWidth_(panelWidth) {
  splitter_->addWidget(main);
  splitter_->addWidget(panel);
  splitter_->setStretchFactor(0, 1);
  button_->setCheckable(true);
  button_->hide();
  connect(button_, &QPushButton::toggled, this, &FoldingPanel::arrange);
}

void FoldingPanel::reveal() {
  if (folded_) button_->setChecked(true);
}

void FoldingPanel::setPanelShare(double share) {
  share_ = share;
  arrange();
}

void FoldingPanel::setStageCount(int count) {
  stageCount_ = count;
  arrange();
}

QSize FoldingPanel::minimumSizeHint() const {
  return main_->minimumSizeHint();
}

bool FoldingPanel::event(QEvent* event) {
  const QEvent::Type type = event->type();
  if (type == QEvent::Resize || type == QEvent::FontChange || type == QEvent::LayoutRequest)
    arrange();
  if (type == QEvent::LayoutRequest) updateGeometry();
  return QWidget::event(event);
}

void FoldingPanel::arrange() {
  constexpr int leastStageWidth = 14;
  const int unit = em(*this);
  const int text = stageCount_ > 0 ? zoomPixels(Zoom::text) : unit;
  const int least = text > unit ? std::min(22 * text, width() * 2 / 5) : 18 * unit;
  const int beside =
      std::min(panelWidth_ * text, std::max(least, static_cast<int>(share_ * width())));
  const int main = std::max(mainWidth_ * unit, std::max(stageCount_ * leastStageWidth, 28) * text);
  const bool folded = mainWidth_ > 0 && width() < main + beside;
  if (std::exchange(folded_, folded) != folded) {
    if (folded) {
      panel_->setParent(this);
    } else {
      splitter_->addWidget(panel_);
    }
    const QSignalBlocker quiet(button_);
    button_->setChecked(false);
    button_->setVisible(folded);
    splitter_->forgetDragging();
    Q_EMIT foldedChanged(folded);
  }
  splitter_->setGeometry(rect());
  panel_->setVisible(!folded || button_->isChecked());
  const int side = std::min(std::max(folded ? std::max(panelWidth_ * unit, beside) : beside,
                                     panel_->minimumSizeHint().width()),
                            width());
  if (folded) {
    panel_->setGeometry(width() - side, 0, side, height());
    panel_->raise();
  } else {
    splitter_->suggestSecondSize(side);
  }
}

}  // namespace clockhand
