#include "ui/playback/side_card.h"

#include <algorithm>

#include <QEvent>
#include <QTabBar>

#include "ui/playback/narration_view.h"
#include "ui/playback/rule_and_options.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

SideCard::SideCard(Stepper& stepper, QWidget* notes, RuleAndOptions* rule)
    : Splitter(Qt::Vertical), rule_(rule) {
  setAutoFillBackground(true);  // In a narrow window it lies over the cache.
  addWidget(
      laidOut(new Card, newColumn({{new NarrationView(stepper), 1}, notes}, 4), {12, 7, 6, 5}));
  addWidget(laidOut(new Card, newColumn({rule}), {12, 1, 6, 5}));
  connect(&rule->tabs(), &QTabBar::currentChanged, this, &SideCard::shareRoom);
}

bool SideCard::event(QEvent* event) {
  const bool handled = QSplitter::event(event);
  if (event->type() == QEvent::Resize || event->type() == QEvent::LayoutRequest) shareRoom();
  return handled;
}

void SideCard::shareRoom() {
  if (count() < 2) return;
  const int percent = rule_->tabs().currentIndex() == 0 ? 56 : 25;
  const int upper =
      std::max(widget(0)->layout()->totalMinimumHeightForWidth(width()), room() * percent / 100);
  suggestSecondSize(std::max(room() - upper, 1));
}

}  // namespace clockhand
