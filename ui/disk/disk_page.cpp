#include "ui/disk/disk_page.h"

#include <QAction>
#include <QBoxLayout>
#include <QKeyEvent>
#include <QPushButton>
#include <QScrollArea>
#include <QSplitter>
#include <QStackedWidget>
#include <QTabBar>

#include "ui/common/job_bar.h"
#include "ui/common/widgets.h"
#include "ui/disk/disk_controls.h"
#include "ui/disk/disk_motion.h"
#include "ui/disk/disk_scene.h"
#include "ui/disk/disk_session.h"
#include "ui/disk/disk_side_panel.h"
#include "ui/disk/results_view.h"
#include "ui/disk/time_ledger.h"
#include "ui/export/export_actions.h"
#include "ui/playback/tape_view.h"
#include "ui/playback/transport_bar.h"
#include "ui/step/position_box.h"

namespace clockhand {
namespace {

constexpr int gap = 8;

template <class Layout>
Layout* laidOut(QWidget* widget, const QMargins& margins, int spacing) {
  auto* layout = new Layout(widget);
  layout->setContentsMargins(margins);
  layout->setSpacing(spacing);
  return layout;
}

Table tableOf(const SteppedRun& run) {
  const Milliseconds uncached = run.off.totals.timeWithSync();
  return diskTable(
      {.model = run.model,
       .workloads = {run.name},
       .rows = {{0, run.timeline->spec(), run.timeline->frames(), run.on.totals, uncached},
                {.totals = run.off.totals, .uncached = uncached}}});
}

}  // namespace

DiskPage::DiskPage(const Workspace& workspace)
    : stepper_(workspace, nullptr, "block"),
      session_(new DiskSession(workspace, stepper_, this)),
      motion_(new DiskMotion(workspace, *session_, stepper_, this)),
      hand_(new HandControls(*session_)),
      results_(new ResultsView(*session_)),
      views_(new QStackedWidget) {
  views_->addWidget(newSteppingView());
  views_->addWidget(results_);
  auto* content = new QWidget;
  auto* layout = laidOut<QVBoxLayout>(content, {}, 0);
  layout->addWidget(newHead());
  layout->addWidget(views_, 1);
  // This page needs more room than the others, and must not hold the window to that.
  auto* scroller = new QScrollArea;
  scroller->setFrameShape(QFrame::NoFrame);
  scroller->setFocusPolicy(Qt::NoFocus);
  scroller->setWidgetResizable(true);
  scroller->setWidget(content);
  laidOut<QVBoxLayout>(this, {}, 0)->addWidget(scroller);
}

void DiskPage::exportResult() {
  if (showsResults()) return results_->exportMain();
  if (session_->run()) exportTable(this, tableOf(*session_->run()), "disk");
}

void DiskPage::copyResult() {
  if (showsResults()) return results_->copyMain();
  if (session_->run()) copyTable(this, tableOf(*session_->run()));
}

void DiskPage::showEvent(QShowEvent*) {
  session_->setAwake(true);
}

void DiskPage::hideEvent(QHideEvent*) {
  session_->setAwake(false);
}

// Enter in a setting hands the arrow keys back to the stepper.
void DiskPage::keyPressEvent(QKeyEvent* event) {
  const bool enter = event->key() == Qt::Key_Return || event->key() == Qt::Key_Enter;
  if (event->key() == Qt::Key_Escape || (enter && !hand_->isAncestorOf(focusWidget()))) setFocus();
  Page::keyPressEvent(event);
}

QWidget* DiskPage::newHead() {
  auto* tabs = named(new QTabBar, "Disk views");
  tabs->addTab("Step through");
  tabs->addTab("Results");
  tabs->setExpanding(false);
  tabs->setUsesScrollButtons(false);
  auto* card = new Card;
  auto* row = laidOut<QHBoxLayout>(card, {6, 1, 10, 1}, 12);
  row->addWidget(tabs);
  row->addWidget(new SettingsBar(*session_), 1);

  auto* head = new QWidget;
  auto* layout = laidOut<QVBoxLayout>(head, {10, 6, 10, gap}, gap);
  layout->addWidget(card);
  layout->addWidget(newStatus());
  layout->addWidget(new JobBar(session_->job()));
  layout->addWidget(new JobBar(results_->job()));

  connect(tabs, &QTabBar::currentChanged, this, [this](int index) {
    stepper_.setPlaying(false);
    views_->setCurrentIndex(index);
    for (QAction* action : goActions_) action->setEnabled(!showsResults());
  });
  return head;
}

QWidget* DiskPage::newStatus() {
  QLabel* problem = named(errorLabel(), "Disk problem");
  auto* again = named(new QPushButton("Run again"), "Run again");
  auto* status = new QWidget;
  auto* layout = laidOut<QHBoxLayout>(status, {4, 0, 0, 0}, gap);
  layout->addWidget(problem, 1);
  layout->addWidget(again);
  status->hide();

  const auto show = [=, this](const QString& text) {
    const bool behind = !session_->upToDate() && session_->run();
    problem->setText("⚠ " + text + (behind ? " The last good run is still shown." : ""));
    again->hide();
    status->setVisible(!text.isEmpty());
  };
  connect(session_, &DiskSession::problem, status, show);
  connect(results_, &ResultsView::problem, status, show);
  connect(session_, &DiskSession::changed, status, &QWidget::hide);
  for (const BackgroundJob* job : {&session_->job(), &results_->job()}) {
    connect(job, &BackgroundJob::cancelled, again, &QWidget::show);
  }
  connect(again, &QPushButton::clicked, this, [this] {
    session_->catchUp();
    results_->catchUp();
  });
  return status;
}

QWidget* DiskPage::newSteppingView() {
  auto* position = new PositionBox(stepper_);
  auto* tapeCard = new Card;
  auto* tapeRow = laidOut<QHBoxLayout>(tapeCard, {12, 5, 10, 3}, 12);
  tapeRow->addWidget(position);
  tapeRow->addWidget(new TapeView(stepper_), 1);
  tapeRow->addWidget(hand_);
  connect(position, &PositionBox::editingDone, this, qOverload<>(&QWidget::setFocus));

  auto* sceneCard = new Card;
  laidOut<QVBoxLayout>(sceneCard, {12, 8, 10, 4}, 0)
      ->addWidget(new DiskScene(*motion_, new TimeLedger(*motion_)));
  auto* middle = new QSplitter;
  middle->setHandleWidth(gap);
  middle->addWidget(sceneCard);
  middle->addWidget(new DiskSidePanel(*session_, stepper_, *motion_));
  middle->setCollapsible(0, false);
  middle->setStretchFactor(0, 1);

  auto* transport = new TransportBar(stepper_);
  goActions_ = transport->menuActions() + hand_->menuActions();
  auto* body = new QWidget;
  auto* cards = laidOut<QVBoxLayout>(body, {10, 0, 10, gap}, gap);
  cards->addWidget(tapeCard);
  cards->addWidget(middle, 1);
  auto* view = new QWidget;
  auto* layout = laidOut<QVBoxLayout>(view, {}, 0);
  layout->addWidget(body, 1);
  layout->addWidget(transport);
  return view;
}

bool DiskPage::showsResults() const {
  return views_->currentWidget() == results_;
}

}  // namespace clockhand
