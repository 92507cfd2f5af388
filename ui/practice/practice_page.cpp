#include "ui/practice/practice_page.h"

#include <algorithm>

#include <QBoxLayout>
#include <QCoreApplication>
#include <QKeyEvent>
#include <QMenu>
#include <QPushButton>
#include <QScrollArea>
#include <QStackedWidget>
#include <QTabBar>

#include "core/base/text.h"
#include "ui/common/job_bar.h"
#include "ui/common/theme.h"
#include "ui/common/widgets.h"
#include "ui/export/export_actions.h"
#include "ui/model/workspace.h"
#include "ui/playback/rule_view.h"
#include "ui/policy/options_form.h"
#include "ui/practice/differs_panel.h"
#include "ui/practice/exercise_bar.h"
#include "ui/practice/question_panel.h"
#include "ui/practice/round_views.h"
#include "ui/practice/session.h"
#include "ui/stage/stage_view.h"

namespace clockhand {
namespace {

using Phase = Session::Phase;

constexpr int gap = 8;
enum Tab { predictTab, differsTab };

QScrollArea* scrolling(QWidget* content) {
  auto* scroller = new QScrollArea;
  scroller->setFrameShape(QFrame::NoFrame);
  scroller->setBackgroundRole(QPalette::Base);
  scroller->setFocusPolicy(Qt::NoFocus);
  scroller->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  scroller->setWidgetResizable(true);
  scroller->setWidget(content);
  content->layout()->setContentsMargins(0, 0, 8, 0);
  return scroller;
}

QString progressText(const Session& session) {
  if (session.phase() == Phase::none) return {};
  if (session.phase() == Phase::review) return "Round over";
  const Round& round = session.round();
  return QString("Question %1 of %2")
      .arg(round.answers().size() + (session.asking() ? 1 : 0))
      .arg(round.questionCount());
}

QString scoreText(const Session& session) {
  if (session.phase() == Phase::none) return {};
  const Round& round = session.round();
  return QString("✓ %1 right · ✕ %2 wrong")
      .arg(round.score())
      .arg(round.answers().size() - round.score());
}

}  // namespace

PracticePage::PracticePage(Workspace& workspace)
    : workspace_(workspace),
      session_(new Session(workspace, this)),
      exercises_(new ExerciseBar(workspace, *session_)),
      table_(new RoundTable(*session_)),
      question_(new QuestionPanel(*session_, *this)),
      differs_(new DiffersPanel(workspace)),
      tabs_(named(new QTabBar, "Ways to check")) {
  auto* left = new QVBoxLayout;
  left->addWidget(newStageCard(), 1);
  left->addWidget(newTableCard());
  auto* middle = new QHBoxLayout;
  middle->addLayout(left, 1);
  middle->addWidget(newSideCard());
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(10, 6, 10, 10);
  layout->setSpacing(gap);
  layout->addWidget(newTapeCard());
  layout->addWidget(new JobBar(session_->job()));
  layout->addLayout(middle, 1);

  addGoActions();
  connect(session_, &Session::changed, this, &PracticePage::shareRoom);
}

void PracticePage::exportResult() {
  exportSheet(true);
}

void PracticePage::copyResult() {
  if (session_->phase() != Phase::none) copyMenu_->actions().front()->trigger();
}

void PracticePage::showEvent(QShowEvent*) {
  session_->setAwake(true);
}

void PracticePage::hideEvent(QHideEvent*) {
  session_->setAwake(false);
}

void PracticePage::resizeEvent(QResizeEvent*) {
  shareRoom();
}

// These are no shortcuts, which would take the keys from the fields.
void PracticePage::keyPressEvent(QKeyEvent* event) {
  const int key = event->key();
  const bool goesOn = key == Qt::Key_Return || key == Qt::Key_Enter || key == Qt::Key_Space;
  if (key == Qt::Key_Escape) {
    if (tabs_->currentIndex() == predictTab) session_->takeBackMiss();
    showTab(predictTab);
  } else if (goesOn && hasFocus()) {
    session_->next();
  } else if (hasFocus() && session_->phase() == Phase::victim && !event->text().isEmpty()) {
    showTab(predictTab);
    QCoreApplication::sendEvent(focusWidget(), event);
  } else {
    Page::keyPressEvent(event);
  }
}

QWidget* PracticePage::newTapeCard() {
  QLabel* progress = named(plainLabel(), "Progress");
  QLabel* score = named(mutedLabel(), "Score");
  auto* figures = new QVBoxLayout;
  figures->setSpacing(2);
  figures->addStretch();
  figures->addWidget(progress);
  figures->addWidget(score);
  figures->addStretch();
  auto* card = new Card;
  auto* layout = new QHBoxLayout(card);
  layout->setContentsMargins(14, 7, 10, 3);
  layout->addLayout(figures);
  layout->addWidget(new RoundTape(*session_), 1);
  connect(session_, &Session::changed, card, [this, progress, score] {
    progress->setText(progressText(*session_));
    score->setText(scoreText(*session_));
    score->setMinimumWidth(13 * em(*this));  // The tape stands still.
  });
  return card;
}

QWidget* PracticePage::newStageCard() {
  auto* stage = new StageView;
  QSizePolicy keepsRoom = stage->sizePolicy();
  keepsRoom.setRetainSizeWhenHidden(true);
  stage->setSizePolicy(keepsRoom);
  auto* card = new Card;
  auto* layout = new QVBoxLayout(card);
  layout->setContentsMargins(10, 8, 10, 4);
  layout->addWidget(exercises_);
  layout->addWidget(stage, 1);
  connect(stage, &StageView::pageClicked, session_, &Session::pickVictim);
  connect(&session_->playing(), &Stepper::timeChanged, stage, &StageView::setTime);
  connect(session_, &Session::changed, stage, [this, stage] {
    stage->setVisible(session_->phase() != Phase::none);
    stage->setCursor(session_->phase() == Phase::victim ? Qt::PointingHandCursor : Qt::ArrowCursor);
    if (!stage->isHidden()) stage->setStory(session_->story(), session_->playing().time());
  });
  return card;
}

QWidget* PracticePage::newTableCard() {
  auto* sheets = named(new QPushButton("Export"), "Export");
  sheets->setMenu(new QMenu(sheets));
  sheets->menu()->addAction("&Blank exercise…", this, [this] { exportSheet(true); });
  sheets->menu()->addAction("&Answer key…", this, [this] { exportSheet(false); });
  copyMenu_ = sheets->menu()->addMenu("&Copy the blank exercise");
  addCopyActions(*copyMenu_, this,
                 [this] { return frameTable(session_->round().timeline(), sheet(true)); });
  QLabel* legend = mutedLabel();
  auto* side = new QVBoxLayout;
  side->setContentsMargins(0, 4, 0, 4);
  side->addWidget(headingLabel("Frame table"));
  side->addWidget(legend);
  side->addStretch();
  side->addWidget(sheets, 0, Qt::AlignLeft);

  auto* card = new Card;
  auto* layout = new QHBoxLayout(card);
  layout->setContentsMargins(12, 5, 8, 5);
  layout->addLayout(side);
  layout->addSpacing(4);
  layout->addWidget(table_, 1);
  connect(session_, &Session::changed, card, [this, legend, sheets] {
    sheets->setEnabled(session_->phase() != Phase::none);
    legend->setText(sheets->isEnabled() ? table_->legend() : "");
  });
  return card;
}

QWidget* PracticePage::newSideCard() {
  tabs_->addTab("Predict");
  tabs_->addTab("My answer differs");
  tabs_->setExpanding(false);
  tabs_->setUsesScrollButtons(false);
  auto* stack = new QStackedWidget;
  QScrollArea* predict = scrolling(newPredictTab());
  question_->keepMistakeInView(*predict);
  stack->addWidget(predict);
  stack->addWidget(scrolling(differs_));
  side_ = new Card;
  auto* layout = new QVBoxLayout(side_);
  layout->setContentsMargins(14, 0, 6, 10);
  layout->addWidget(tabs_);
  layout->addWidget(stack, 1);
  connect(tabs_, &QTabBar::currentChanged, stack, &QStackedWidget::setCurrentIndex);
  connect(tabs_, &QTabBar::tabBarClicked, this, &PracticePage::showTab, Qt::QueuedConnection);
  return side_;
}

QWidget* PracticePage::newPredictTab() {
  auto* line = new QFrame;
  line->setFrameStyle(QFrame::HLine | QFrame::Plain);
  line->setForegroundRole(QPalette::Mid);
  QLabel* heading = headingLabel({});
  heading->setWordWrap(true);
  auto* options = new OptionsForm;
  auto* rule = new RuleView(session_->playing());
  auto* tab = new QWidget;
  auto* layout = new QVBoxLayout(tab);
  layout->addWidget(question_, 1);
  layout->addWidget(line);
  layout->addWidget(heading);
  layout->addWidget(rule);
  layout->addWidget(options);
  connect(options, &OptionsForm::edited, this, [this](const PolicySpec& spec) {
    std::vector<Pane> panes = workspace_.panes();
    panes.front().spec = spec;
    workspace_.setPanes(std::move(panes));
  });
  connect(session_, &Session::changed, rule, [this, heading, options, rule] {
    const PolicySpec& spec = workspace_.panes().front().spec;
    heading->setText("The rule: " + qs(spec.info().title));
    options->setSpec(spec);
    rule->setVisible(session_->phase() != Phase::none);
    heading->setHidden(rule->isHidden());
  });
  return tab;
}

void PracticePage::addGoActions() {
  const auto add = [this](const QString& text, Qt::Key key, Tab tab, const auto& act) {
    auto* action = new QAction(text, this);
    action->setShortcut(key);
    action->setAutoRepeat(false);
    connect(action, &QAction::triggered, this, [this, tab, act] {
      showTab(tab);
      act();
    });
    goActions_.append(action);
  };
  add("Predict a &hit", Qt::Key_H, predictTab, [this] { session_->predict(true); });
  add("Predict a &miss", Qt::Key_M, predictTab, [this] { session_->predict(false); });
  add("Ne&xt question", Qt::Key_Right, predictTab, [this] { session_->next(); });
  add("&Replay the step", Qt::Key_R, predictTab, [this] { session_->replay(); });
  add("Try &again", Qt::Key_A, predictTab, [this] {
    if (session_->phase() == Phase::review) session_->startAt(session_->round().begin());
  });
  add("&New exercise", Qt::Key_N, predictTab, [this] { exercises_->newExercise(); });
  add("My answer &differs", Qt::Key_D, differsTab, [] {});
}

void PracticePage::showTab(int index) {
  tabs_->setCurrentIndex(index);
  if (tabs_->currentIndex() == predictTab) {
    question_->takeFocus();
  } else {
    differs_->setFocus();
  }
}

void PracticePage::shareRoom() {
  side_->setFixedWidth(std::min(27 * em(*this), width() * 2 / 5));
  if (session_->phase() == Phase::none) return;
  const int room = height() * 32 / 100;
  std::uint32_t rows = std::min(session_->round().timeline()->frames(), 12U);
  while (rows > 3 && table_->heightFor(rows) > room) --rows;
  // Zoomed in for a projector, there is room only for the stage.
  table_->parentWidget()->setVisible(table_->heightFor(rows) <= room);
  table_->setMinimumHeight(table_->heightFor(rows));
  table_->setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Ignored);
}

FrameTableOptions PracticePage::sheet(bool blank) const {
  const Round& round = session_->round();
  FrameTableOptions options{.begin = round.begin(),
                            .end = round.end(),
                            .traceName = workspace_.name().toStdString(),
                            .title = blank ? "" : "Answer key",
                            .blank = blank};
  if (!blank && round.timeline()->spec().info().needsFuture) {
    options.notes.emplace_back("Where several pages are not used again, each is a valid victim.");
  }
  return options;
}

void PracticePage::exportSheet(bool blank) {
  if (session_->phase() == Phase::none) return;
  exportFrameTable(this, session_->round().timeline(), sheet(blank),
                   blank ? "blank-exercise" : "answer-key");
}

}  // namespace clockhand
