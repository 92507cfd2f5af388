#include "ui/pages/practice/practice_page.h"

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
#include "ui/dialogs/export/export_actions.h"
#include "ui/pages/practice/differs_panel.h"
#include "ui/pages/practice/exercise_bar.h"
#include "ui/pages/practice/question_panel.h"
#include "ui/pages/practice/session.h"
#include "ui/playback/playback.h"
#include "ui/playback/rule_and_options.h"
#include "ui/playback/stage_and_table.h"
#include "ui/playback/stage_view.h"
#include "ui/playback/stepper_frame.h"
#include "ui/widgets/folding_panel.h"
#include "ui/widgets/widgets.h"
#include "ui/widgets/wrapping_row.h"

namespace clockhand {
namespace {

using Phase = Session::Phase;

enum Tab { predictTab, differsTab };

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
  return QString("%1 right (✓) · %2 wrong (!)")
      .arg(round.score())
      .arg(round.answers().size() - round.score());
}

}  // namespace

PracticePage::PracticePage(Playback& playback)
    : playback_(playback),
      session_(new Session(playback, this)),
      exercises_(new ExerciseBar(playback, *session_)),
      question_(new QuestionPanel(*session_, *this)),
      differs_(new DiffersPanel(playback)),
      tabs_(newTabBar("Ways to check")) {
  auto* main = new StageAndTable(playback.stepper(), newStageCard(), {newSheetsButton()});
  auto* frame = new StepperFrame(playback, main, newSideCard(), {});
  frame->panel().setPanelShare(0.28);
  newLayout<QVBoxLayout>(this, {}, 0)->addWidget(frame);
  addGoActions();
  goActions_ << newSeparator(this) << playback.actions() << rule_->switchAction()
             << main->foldAction();
}

void PracticePage::exportResult() {
  exportSheet(true);
}

void PracticePage::copyResult() {
  if (session_->phase() != Phase::none) copyMenu_->actions().front()->trigger();
}

void PracticePage::showEvent(QShowEvent*) {
  session_->setInFront(true);
}

void PracticePage::hideEvent(QHideEvent*) {
  session_->setInFront(false);
}

// These are no shortcuts, which would take the keys from the fields.
void PracticePage::keyPressEvent(QKeyEvent* event) {
  const int key = event->key();
  const bool goesOn = key == Qt::Key_Return || key == Qt::Key_Enter;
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

QWidget* PracticePage::newStageCard() {
  auto* stage = new StageView;
  auto* card = new Card;
  auto* layout = newLayout<QVBoxLayout>(card, {10, 8, 10, 4}, 4);
  layout->addWidget(exercises_);
  layout->addWidget(stage, 1);

  const Stepper& stepper = playback_.stepper();
  connect(stage, &StageView::pageClicked, session_, &Session::pickVictim);
  connect(&stepper, &Stepper::timeChanged, stage, &StageView::setTime);
  connect(&stepper, &Stepper::stepChanged, stage, [&stepper, stage] {
    if (stepper.quiz()) stage->setAnimation(stepper.animation(), stepper.time());
  });
  connect(session_, &Session::changed, stage, [this, stage] {
    stage->setCursor(session_->phase() == Phase::victim ? Qt::PointingHandCursor : Qt::ArrowCursor);
  });
  return card;
}

QWidget* PracticePage::newSheetsButton() {
  auto* sheets = named(new QPushButton("Export"), "Export");
  sheets->setMenu(new QMenu(sheets));
  sheets->menu()->addAction("&Blank exercise…", this, [this] { exportSheet(true); });
  sheets->menu()->addAction("&Answer key…", this, [this] { exportSheet(false); });
  copyMenu_ = sheets->menu()->addMenu("&Copy the blank exercise");
  addCopyActions(
      *copyMenu_, this, [this] { return std::vector{session_->round().timeline()}; },
      [this] { return sheet(true); });
  sheets->setEnabled(false);
  connect(session_, &Session::changed, sheets,
          [this, sheets] { sheets->setEnabled(session_->phase() != Phase::none); });
  return sheets;
}

QWidget* PracticePage::newSideCard() {
  tabs_->addTab("Predict");
  tabs_->addTab("My answer differs");
  auto* stack = new QStackedWidget;
  stack->addWidget(newPredictTab());
  stack->addWidget(newScroller(differs_));

  auto* card = new Card;
  auto* layout = newLayout<QVBoxLayout>(card, {14, 0, 8, 8}, 6);
  layout->addWidget(tabs_);
  layout->addWidget(stack, 1);
  connect(tabs_, &QTabBar::currentChanged, stack, &QStackedWidget::setCurrentIndex);
  connect(tabs_, &QTabBar::tabBarClicked, this, &PracticePage::showTab, Qt::QueuedConnection);
  return card;
}

QWidget* PracticePage::newPredictTab() {
  QLabel* progress = named(plainLabel(), "Progress");
  QLabel* score = named(mutedLabel(), "Score");
  auto* figures = new WrappingRow;
  figures->addWidget(progress);
  figures->addStretch();
  figures->addWidget(score);

  auto* tab = new QWidget;
  auto* layout = newLayout<QVBoxLayout>(tab, {}, 6);
  layout->addLayout(figures);
  layout->addWidget(question_, 3);
  rule_ = new RuleAndOptions(playback_);
  layout->addWidget(newDivider());
  layout->addWidget(rule_, 2);
  connect(session_, &Session::changed, tab, [this, progress, score] {
    progress->setText(progressText(*session_));
    score->setText(scoreText(*session_));
  });
  return tab;
}

void PracticePage::addGoActions() {
  const auto add = [this](const QString& text, const QKeySequence& keys, Tab tab, const auto& act) {
    goActions_.append(newAction(text, keys, this, [this, tab, act] {
      showTab(tab);
      act();
    }));
    goActions_.back()->setAutoRepeat(false);
  };
  add("Predict a &hit", Qt::Key_H, predictTab, [this] { session_->predict(true); });
  add("Predict a &miss", Qt::Key_M, predictTab, [this] { session_->predict(false); });
  add("Tr&y again", Qt::Key_Y, predictTab, [this] {
    if (session_->phase() == Phase::review) session_->startAt(session_->round().begin());
  });
  add("New e&xercise", Qt::Key_X, predictTab, [this] { exercises_->newExercise(); });
  add("My answer &differs", Qt::Key_Question, differsTab, [] {});
}

void PracticePage::showTab(int index) {
  tabs_->setCurrentIndex(index);
  if (tabs_->currentIndex() == predictTab) {
    question_->takeFocus();
  } else {
    differs_->setFocus();
  }
}

FrameTableOptions PracticePage::sheet(bool blank) const {
  const Round& round = session_->round();
  FrameTableOptions options{.begin = round.begin(),
                            .end = round.end(),
                            .traceName = playback_.document().name().toStdString(),
                            .title = blank ? "" : "Answer key",
                            .blank = blank};
  if (!blank && round.timeline()->spec().info().needsFuture) {
    options.notes.emplace_back("Where several pages are not used again, each is a valid victim.");
  }
  return options;
}

void PracticePage::exportSheet(bool blank) {
  if (session_->phase() == Phase::none) return;
  exportFrameTable(this, {session_->round().timeline()}, sheet(blank),
                   blank ? "blank-exercise" : "answer-key");
}

}  // namespace clockhand
