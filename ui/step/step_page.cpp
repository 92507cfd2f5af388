#include "ui/step/step_page.h"

#include <algorithm>
#include <utility>

#include <QAction>
#include <QBoxLayout>
#include <QPushButton>
#include <QSplitter>

#include "ui/common/job_bar.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/playback/frame_table_view.h"
#include "ui/playback/stepper.h"
#include "ui/playback/tape_view.h"
#include "ui/playback/transport_bar.h"
#include "ui/step/export_buttons.h"
#include "ui/step/finder.h"
#include "ui/step/pane_card.h"
#include "ui/step/position_box.h"
#include "ui/step/runner.h"
#include "ui/step/side_panel.h"

namespace clockhand {
namespace {

constexpr int gap = 8;
constexpr int tableMargin = 5;

QSplitter* newSplitter(Qt::Orientation orientation) {
  auto* splitter = new QSplitter(orientation);
  splitter->setHandleWidth(gap);
  return splitter;
}

}  // namespace

StepPage::StepPage(Workspace& workspace)
    : workspace_(workspace),
      stepper_(new Stepper(workspace, this)),
      runner_(new Runner(workspace, *stepper_, this)),
      middle_(newSplitter(Qt::Horizontal)),
      stageAndTable_(newSplitter(Qt::Vertical)) {
  auto* transport = new TransportBar(*stepper_);
  goActions_ = transport->menuActions();
  QWidget* tape = newTapeCard();
  addGoSeparator();
  addGoAction("&Compare with another cache", Qt::Key_C, [this] { addPane(workspace_); });
  addGoAction("Explain the &next cache", Qt::Key_N,
              [this] { stepper_->setActive((stepper_->active() + 1) % cards_.size()); });
  addGoAction("Show or hide the frame &table", Qt::Key_T, [this] {
    tableSizedByUser_ = true;
    setTableHeight(stageAndTable_->sizes().back() == 0 ? wantedTableHeight() : 0);
  });

  auto* panes = new QWidget;
  paneRow_ = new QHBoxLayout(panes);
  paneRow_->setContentsMargins(0, 0, 0, 0);
  paneRow_->setSpacing(gap);
  stageAndTable_->addWidget(panes);
  stageAndTable_->addWidget(newTableCard());
  stageAndTable_->setCollapsible(0, false);
  stageAndTable_->setStretchFactor(0, 1);
  middle_->addWidget(stageAndTable_);
  auto* side = new SidePanel(workspace, *stepper_);
  connect(side, &SidePanel::editingDone, this, qOverload<>(&QWidget::setFocus));
  middle_->addWidget(side);
  middle_->setCollapsible(0, false);
  middle_->setStretchFactor(0, 1);

  auto* body = new QVBoxLayout;
  body->setContentsMargins(10, 6, 10, gap);
  body->setSpacing(gap);
  body->addWidget(tape);
  body->addWidget(newRunStatus());
  body->addWidget(new JobBar(runner_->job()));
  body->addWidget(middle_, 1);
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(0);
  layout->addLayout(body, 1);
  layout->addWidget(transport);

  connect(&workspace, &Workspace::panesChanged, this, &StepPage::showPanes);
  connect(middle_, &QSplitter::splitterMoved, this, [this] { sideSizedByUser_ = true; });
  connect(stageAndTable_, &QSplitter::splitterMoved, this, [this] { tableSizedByUser_ = true; });
  connect(stepper_, &Stepper::timelinesChanged, this, &StepPage::shareRoom);
  showPanes();
}

void StepPage::exportResult() {
  exports_->offerExports();
}

void StepPage::copyResult() {
  exports_->copyFrameTable();
}

void StepPage::showEvent(QShowEvent*) {
  runner_->setAwake(true);
}

void StepPage::hideEvent(QHideEvent*) {
  runner_->setAwake(false);
}

void StepPage::resizeEvent(QResizeEvent*) {
  shareRoom();
}

QWidget* StepPage::newTapeCard() {
  auto* position = new PositionBox(*stepper_);
  auto* tape = new TapeView(*stepper_);
  finder_ = new Finder(*stepper_);
  auto* card = new Card;
  auto* layout = new QHBoxLayout(card);
  layout->setContentsMargins(12, 7, 10, 3);
  layout->setSpacing(12);
  layout->addWidget(position);
  layout->addWidget(tape, 1);
  layout->addWidget(finder_);

  connect(position, &PositionBox::editingDone, this, qOverload<>(&QWidget::setFocus));
  addGoSeparator();
  addGoAction("&Go to reference…", QKeySequence("Ctrl+G"), [position] { position->edit(); });
  goActions_ += finder_->menuActions();
  return card;
}

QWidget* StepPage::newRunStatus() {
  QLabel* problem = named(errorLabel(), "Run problem");
  auto* again = named(new QPushButton("Run again"), "Run again");
  auto* status = new QWidget;
  auto* layout = new QHBoxLayout(status);
  layout->setContentsMargins(4, 0, 0, 0);
  layout->addWidget(problem, 1);
  layout->addWidget(again);
  status->hide();

  connect(again, &QPushButton::clicked, runner_, &Runner::catchUp);
  connect(runner_, &Runner::problem, status, [=](const QString& text) {
    problem->setText("⚠ " + text);
    again->hide();
    status->setVisible(!text.isEmpty());
  });
  connect(&runner_->job(), &BackgroundJob::cancelled, again, &QWidget::show);
  return status;
}

QWidget* StepPage::newTableCard() {
  table_ = new FrameTableView(*stepper_);
  exports_ = new ExportButtons(workspace_, *stepper_);
  QLabel* legend = mutedLabel();
  legend->setMinimumHeight(1);
  auto* side = new QVBoxLayout;
  side->setContentsMargins(0, 3, 0, 2);
  side->setSpacing(2);
  side->addWidget(headingLabel("Frame table"));
  side->addWidget(legend);
  side->addStretch();
  side->addWidget(exports_);

  auto* card = new Card;
  auto* layout = new QHBoxLayout(card);
  layout->setContentsMargins(12, tableMargin, 8, tableMargin);
  layout->setSpacing(12);
  layout->addLayout(side);
  layout->addWidget(table_, 1);
  connect(stepper_, &Stepper::timelinesChanged, legend,
          [this, legend] { legend->setText(table_->legend()); });
  return card;
}

void StepPage::addGoAction(const QString& text, const QKeySequence& keys,
                           const std::function<void()>& act) {
  auto* action = new QAction(text, this);
  action->setShortcut(keys);
  connect(action, &QAction::triggered, this, act);
  goActions_.append(action);
}

void StepPage::addGoSeparator() {
  goActions_.append(new QAction(this));
  goActions_.back()->setSeparator(true);
}

void StepPage::showPanes() {
  if (cards_.size() == workspace_.panes().size()) return;
  if (isAncestorOf(window()->focusWidget())) setFocus();
  for (PaneCard* card : std::exchange(cards_, {})) {
    card->hide();
    card->deleteLater();
  }
  for (std::size_t index = 0; index < workspace_.panes().size(); ++index) {
    cards_.push_back(new PaneCard(workspace_, *stepper_, index));
    paneRow_->addWidget(cards_.back(), 1);
    connect(cards_.back(), &PaneCard::pageClicked, finder_, &Finder::choosePage);
  }
}

// Until the user drags them, the table and the side panel leave most of the room to the stage.
void StepPage::shareRoom() {
  if (!stepper_->ready()) return;
  if (!sideSizedByUser_) {
    const int side = std::min((cards_.size() > 2 ? 21 : 25) * em(*this), middle_->width() / 3);
    middle_->setSizes({middle_->width() - gap - side, side});
  }
  if (tableSizedByUser_) return;
  // Zoomed in for a projector, there is room only for the stage.
  const int left = stageAndTable_->height() - wantedTableHeight();
  setTableHeight(left < 21 * em(*this) ? 0 : wantedTableHeight());
}

// A row for each frame if that takes little room, else a few rows.
int StepPage::wantedTableHeight() const {
  constexpr std::uint32_t mostShownWhole = 12;
  constexpr std::uint32_t fewRows = 3;
  std::uint32_t rows = 1;
  for (const TimelinePtr& timeline : stepper_->timelines())
    rows = std::max(rows, timeline->frames());
  if (rows > mostShownWhole || table_->heightFor(rows) > stageAndTable_->height() * 39 / 100) {
    rows = std::min(rows, fewRows);
  }
  return table_->heightFor(rows) + 2 * tableMargin;
}

void StepPage::setTableHeight(int height) {
  stageAndTable_->setSizes({stageAndTable_->height() - gap - height, height});
}

}  // namespace clockhand
