#include "ui/playback/side_card.h"

#include <algorithm>

#include <QBoxLayout>
#include <QEvent>
#include <QTabBar>

#include "ui/playback/narration_view.h"
#include "ui/playback/rule_and_options.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

SideCard::SideCard(Stepper& stepper, QWidget* notes, RuleAndOptions* rule)
    : QSplitter(Qt::Vertical), rule_(rule) {
  auto* story = new Card;
  auto* column = newLayout<QVBoxLayout>(story, {12, 7, 6, 5}, 4);
  column->addWidget(new NarrationView(stepper), 1);
  column->addWidget(notes);
  auto* below = new Card;
  newLayout<QVBoxLayout>(below, {12, 1, 6, 5}, 0)->addWidget(rule);

  setHandleWidth(cardGap);
  setAutoFillBackground(true);  // In a narrow window it lies over the cache.
  setChildrenCollapsible(false);
  addWidget(story);
  addWidget(below);
  connect(this, &QSplitter::splitterMoved, this, [this] { sizedByUser_ = true; });
  connect(&rule->tabs(), &QTabBar::currentChanged, this, &SideCard::shareRoom);
}

bool SideCard::event(QEvent* event) {
  const bool handled = QSplitter::event(event);
  if (event->type() == QEvent::Resize || event->type() == QEvent::LayoutRequest) shareRoom();
  return handled;
}

void SideCard::shareRoom() {
  if (sizedByUser_ || count() < 2) return;
  const int room = height() - handleWidth();
  const int percent = rule_->tabs().currentIndex() == 0 ? 56 : 25;
  const int upper =
      std::max(widget(0)->layout()->totalMinimumHeightForWidth(width()), room * percent / 100);
  setSizes({upper, std::max(room - upper, 1)});
}

}  // namespace clockhand
