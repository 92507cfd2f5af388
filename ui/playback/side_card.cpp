#include "ui/playback/side_card.h"

#include <algorithm>

#include <QEvent>
#include <QTabBar>

#include "ui/playback/narration_view.h"
#include "ui/playback/rule_and_options.h"
#include "ui/playback/stepper.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

constexpr QMargins upperMargins(12, 7, 6, 5);
constexpr QMargins lowerMargins(12, 1, 6, 5);

}  // namespace

SideCard::SideCard(Stepper& stepper, QWidget* notes, RuleAndOptions* rule)
    : Splitter(Qt::Vertical), narration_(new NarrationView(stepper)), rule_(rule) {
  setAutoFillBackground(true);  // In a narrow window it lies over the cache.
  addWidget(laidOut(new Card, newColumn({{narration_, 1}, notes}, 4), upperMargins));
  addWidget(laidOut(new Card, newColumn({rule}), lowerMargins));
  connect(&rule->tabs(), &QTabBar::currentChanged, this, &SideCard::shareRoom);
  connect(&stepper, &Stepper::stepChanged, this, &SideCard::shareRoom);
}

bool SideCard::event(QEvent* event) {
  const bool handled = QSplitter::event(event);
  if (event->type() == QEvent::Resize || event->type() == QEvent::LayoutRequest) shareRoom();
  return handled;
}

void SideCard::shareRoom() {
  if (count() < 2) return;
  const int inner = width() - upperMargins.left() - upperMargins.right();
  const int margins = lowerMargins.top() + lowerMargins.bottom();
  const int leastUpper = widget(0)->layout()->totalMinimumHeightForWidth(width());
  const int wanted = rule_->wantedHeight(inner) + margins;
  const int least =
      rule_->tabs().currentIndex() == 0 ? rule_->leastRuleHeight(inner) + margins : room() / 2;
  const int left = room() - leastUpper - narration_->heightBeyondMinimum(inner);
  suggestSecondSize(std::max(1, std::min({wanted, std::max(least, left), room() - leastUpper})));
}

}  // namespace clockhand
