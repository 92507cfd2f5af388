#include "ui/pages/disk/disk_page.h"

#include <QAction>
#include <QLineEdit>
#include <QStackedWidget>
#include <QTabBar>

#include "core/labs/disk/disk_lab.h"
#include "ui/base/events.h"
#include "ui/dialogs/export/export_actions.h"
#include "ui/pages/disk/access_list.h"
#include "ui/pages/disk/disk_controls.h"
#include "ui/pages/disk/disk_stepper.h"
#include "ui/pages/disk/results_view.h"
#include "ui/pages/disk/time_ledger.h"
#include "ui/playback/pane_policy.h"
#include "ui/playback/playback.h"
#include "ui/playback/rule_and_options.h"
#include "ui/playback/side_card.h"
#include "ui/playback/stage_view.h"
#include "ui/playback/stepper_frame.h"
#include "ui/widgets/folding_panel.h"
#include "ui/widgets/job_bar.h"
#include "ui/widgets/widgets.h"
#include "ui/widgets/wrapping_row.h"

namespace clockhand {
namespace {

enum View { steppingView, resultsView, offerView };

}  // namespace

DiskPage::DiskPage(Playback& playback)
    : playback_(playback),
      disk_(new DiskStepper(playback, *this)),
      hand_(new HandControls(playback.document(), *disk_)),
      results_(new ResultsView(playback, *disk_)),
      tabs_(newTabBar("Disk views", {"Step through", "Results"})),
      views_(new QStackedWidget) {
  QLayout* offer = newColumn({newWorkloadOffer(playback.document(), *disk_)});
  views_->insertWidget(steppingView, newSteppingView());
  views_->insertWidget(resultsView, results_);
  views_->insertWidget(offerView, laidOut(new QWidget, offer, {10, 6, 10, cardGap}));
  QLayout* head = newColumn({newHead(), new JobBar(disk_->runner())}, cardGap);
  head->setContentsMargins(10, 6, 10, 0);
  laidOut(this, newColumn({head, {views_, 1}}, 0));
  connect(tabs_, &QTabBar::currentChanged, this, &DiskPage::showView);
  connect(&disk_->runner(), &JobRunner::stateChanged, this, &DiskPage::showView);
}

void DiskPage::exportResult() {
  if (views_->currentIndex() == resultsView) return results_->exportMain();
  attemptExport(this, [this] { exportTable(this, [table = totals()] { return table; }, "disk"); });
}

void DiskPage::copyResult() {
  if (views_->currentIndex() == resultsView) return results_->copyMain();
  copyTable(this, [this] { return totals(); });
}

Table DiskPage::totals() {
  awaitResult(playback_.runner());
  awaitResult(disk_->runner());
  const QString name = playback_.document().name();
  return diskTable(*disk_->presentRun(), name.isEmpty() ? "typed references" : name.toStdString());
}

QList<QAction*> DiskPage::goActions() const {
  return playback_.actions() + QList{optionsAction_} + hand_->menuActions();
}

// Enter in the block's field reads that block, and the field stays ready for the next.
void DiskPage::keyPressEvent(QKeyEvent* event) {
  auto* block = qobject_cast<QLineEdit*>(focusWidget());
  if (event->key() == Qt::Key_Escape || !block || !hand_->isAncestorOf(block))
    return Page::keyPressEvent(event);
  if (isEnter(*event)) block->selectAll();
}

QWidget* DiskPage::newHead() {
  Document& document = playback_.document();
  QWidget* count = newGroup({newCountBox(document), mutedLabel("writes, then as many reads")});
  const auto runsOnDisk = [](const PolicyInfo& info) { return !info.needsFuture; };
  auto* row = new WrappingRow(
      {tabs_, labelled("Workload", newWorkloadBox(document)), count, newDiskModelButton(document),
       spareRoom, newNextPaneButton(playback_), newPanePolicyButton(playback_, {}, runsOnDisk)});
  Card* card = laidOut(new Card, row, {6, 1, 10, 2});
  const auto showCount = [this, count, &document] {
    count->setVisible(document.scenario().disk.workload || tabs_->currentIndex() == 1);
  };
  connect(&document, &Document::diskChanged, count, showCount);
  connect(tabs_, &QTabBar::currentChanged, count, showCount);
  showCount();
  return card;
}

QWidget* DiskPage::newSteppingView() {
  auto* stage = new StageView;
  connect(disk_, &DiskStepper::stepChanged, stage, [this, stage] {
    stage->setAnimation(disk_->stepper().animation(), disk_->stepper().time(), disk_->layer());
  });
  connect(disk_, &DiskStepper::moved, stage,
          [this, stage] { stage->setTime(disk_->stepper().time()); });
  QLayout* row = newRow({new TimeLedger(*disk_), {stage, 1}}, 14);
  Card* change = laidOut(new Card, newColumn({{row, 1}, hand_}, 4), {12, 8, 10, 6});

  auto* rule = new RuleAndOptions(playback_);
  auto* side = new SideCard(playback_.stepper(), newAccessList(*disk_), rule);
  auto* frame = new StepperFrame(playback_, change, side, "Explanation", {"block", paceOnDisk});
  optionsAction_ = frame->revealing(rule->switchAction());
  frame->panel().setPanelShare(0.26);
  return frame;
}

void DiskPage::showView() {
  const JobRunner& runner = disk_->runner();
  if (tabs_->currentIndex() == 1) {
    views_->setCurrentIndex(resultsView);
  } else if (!runner.problem().isEmpty()) {
    views_->setCurrentIndex(offerView);
  } else if (runner.upToDate() || views_->currentIndex() == resultsView) {
    views_->setCurrentIndex(steppingView);
  }
}

}  // namespace clockhand
