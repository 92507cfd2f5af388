#include "ui/pages/step/step_page.h"

#include <algorithm>
#include <climits>
#include <utility>

#include "ui/pages/step/export_buttons.h"
#include "ui/pages/step/miss_panel.h"
#include "ui/pages/step/pane_card.h"
#include "ui/pages/step/preload_field.h"
#include "ui/playback/finder.h"
#include "ui/playback/playback.h"
#include "ui/playback/rule_and_options.h"
#include "ui/playback/side_card.h"
#include "ui/playback/stage_and_table.h"
#include "ui/playback/stage_view.h"
#include "ui/playback/stepper_frame.h"
#include "ui/widgets/folding_panel.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

StepPage::StepPage(Playback& playback)
    : playback_(playback),
      exports_(new ExportButtons(playback)),
      panes_(laidOut(new QWidget, newRow({}, cardGap))) {
  auto* main = new StageAndTable(playback.stepper(), panes_, exports_);

  auto* rule = new RuleAndOptions(playback, new PreloadField(playback.document()));
  auto* side = new SideCard(playback.stepper(), new MissPanel(playback.stepper()), rule);
  frame_ = new StepperFrame(playback, main, side, "Explanation");
  laidOut(this, newColumn({frame_}));
  goActions_ << playback.actions() << frame_->revealing(rule->switchAction()) << main->foldAction()
             << newAction("&Compare with another cache", Qt::Key_C, this,
                          [&playback] { addPane(playback.document()); });
  connect(&playback.document(), &Document::panesChanged, this, &StepPage::showPanes);
  showPanes();
}

void StepPage::exportResult() {
  exports_->offerExports();
}

void StepPage::copyResult() {
  exports_->copyFrameTable();
}

void StepPage::showPanes() {
  const std::size_t count = playback_.document().panes().size();
  if (cards_.size() == count) return;
  if (panes_->isAncestorOf(window()->focusWidget())) setFocus();
  for (PaneCard* card : std::exchange(cards_, {})) discard(card);
  for (std::size_t index = 0; index < count; ++index) {
    cards_.push_back(new PaneCard(playback_, index));
    static_cast<QBoxLayout*>(panes_->layout())->addWidget(cards_.back(), 1);
    connect(cards_.back(), &PaneCard::pageClicked, &playback_.finder(), &Finder::choosePage);
    connect(&cards_.back()->stage(), &StageView::roomChanged, this, &StepPage::matchScales,
            Qt::QueuedConnection);
  }
  frame_->panel().setPanelShare(count > 2 ? 0.27 : count > 1 ? 0.31 : 0.345);
  frame_->panel().setStageCount(static_cast<int>(count));
}

// Compared caches are drawn in one size of type: the largest that suits them all.
void StepPage::matchScales() {
  int pixels = INT_MAX;
  for (const PaneCard* card : cards_) {
    if (cards_.size() > 1) pixels = std::min(pixels, card->stage().fittingPixels());
  }
  for (PaneCard* card : cards_) card->stage().limitFont(pixels);
}

}  // namespace clockhand
