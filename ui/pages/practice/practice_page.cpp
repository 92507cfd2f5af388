#include "ui/pages/practice/practice_page.h"

#include <algorithm>

#include <QCoreApplication>
#include <QMenu>
#include <QStackedWidget>
#include <QTabBar>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/practice/worksheet.h"
#include "ui/base/events.h"
#include "ui/dialogs/export/export_actions.h"
#include "ui/pages/practice/differs_panel.h"
#include "ui/pages/practice/exam_view.h"
#include "ui/pages/practice/exercise_bar.h"
#include "ui/pages/practice/question_panel.h"
#include "ui/pages/practice/quiz_runner.h"
#include "ui/playback/playback.h"
#include "ui/playback/rule_and_options.h"
#include "ui/playback/stage_and_table.h"
#include "ui/playback/stage_view.h"
#include "ui/playback/stepper_frame.h"
#include "ui/widgets/apply_theme.h"
#include "ui/widgets/folding_panel.h"
#include "ui/widgets/widgets.h"
#include "ui/widgets/wrapping_row.h"

namespace clockhand {
namespace {

using Phase = QuizRunner::Phase;

enum Tab { predictTab, differsTab };

QString progressText(const QuizRunner& quiz) {
  if (quiz.phase() == Phase::none) return {};
  if (quiz.phase() == Phase::review) return "Round over";
  const Round& round = quiz.round();
  return QString("Question %1 of %2")
      .arg(round.answers().size() + (quiz.asking() ? 1 : 0))
      .arg(round.questionCount());
}

QString scoreText(const QuizRunner& quiz) {
  if (quiz.phase() == Phase::none) return {};
  const Round& round = quiz.round();
  return QString("%1 right (✓) · %2 wrong (!)")
      .arg(round.score())
      .arg(round.answers().size() - round.score());
}

}  // namespace

PracticePage::PracticePage(Playback& playback)
    : playback_(playback),
      quiz_(new QuizRunner(playback, this)),
      exercises_(new ExerciseBar(playback, *quiz_)),
      question_(new QuestionPanel(*quiz_, *this)),
      differs_(new DiffersPanel(playback)),
      tabs_(newTabBar("Ways to check", {"Predict", "My answer differs"})),
      modes_(new QStackedWidget),
      exam_(new ExamView(*quiz_)) {
  stageCard_ = newStageCard();
  auto* main = new StageAndTable(playback.stepper(), stageCard_, newSheetsButton());
  auto* frame = new StepperFrame(playback, main, newSideCard(), {});
  frame->panel().setPanelShare(0.28);
  playback.runner().addViewer(*exam_);
  modes_->addWidget(frame);
  modes_->addWidget(laidOut(new QWidget, newColumn({exam_}), {10, 6, 10, 10}));
  laidOut(this, newColumn({modes_}));
  connect(exercises_->examButton(), &QPushButton::toggled, this, &PracticePage::showMode);
  // Work that was saved in an exam goes on there.
  connect(&playback.document(), &Document::replaced, this, [this] {
    const std::vector<PracticeRound>& rounds = playback_.document().scenario().rounds;
    if (!rounds.empty() && !rounds.back().exam.empty()) exercises_->examButton()->setChecked(true);
  });
  addGoActions();
  goActions_ << newSeparator(this) << playback.actions() << rule_->switchAction()
             << main->foldAction();
}

void PracticePage::exportResult() {
  exportSheet(true);
}

void PracticePage::copyResult() {
  if (quiz_->phase() != Phase::none) copyMenu_->actions().front()->trigger();
}

void PracticePage::showEvent(QShowEvent*) {
  quiz_->setInFront(true);
}

void PracticePage::hideEvent(QHideEvent*) {
  quiz_->setInFront(false);
}

// Handled here and not as shortcuts, which would take these keys from the fields.
void PracticePage::keyPressEvent(QKeyEvent* event) {
  if (event->key() == Qt::Key_Escape) {
    if (tabs_->currentIndex() == predictTab) quiz_->takeBackMiss();
    showTab(predictTab);
  } else if (isEnter(*event) && hasFocus()) {
    quiz_->next();
  } else if (hasFocus() && quiz_->phase() == Phase::victim && !event->text().isEmpty()) {
    showTab(predictTab);
    QCoreApplication::sendEvent(focusWidget(), event);
  } else {
    Page::keyPressEvent(event);
  }
}

QWidget* PracticePage::newStageCard() {
  auto* stage = new StageView;

  const Stepper& stepper = playback_.stepper();
  connect(stage, &StageView::pageClicked, quiz_, &QuizRunner::pickVictim);
  connect(&stepper, &Stepper::timeChanged, stage, &StageView::setTime);
  connect(&stepper, &Stepper::stepChanged, stage, [&stepper, stage] {
    if (stepper.quiz()) stage->setAnimation(stepper.animation(), stepper.time());
  });
  connect(quiz_, &QuizRunner::changed, stage, [this, stage] {
    stage->setCursor(quiz_->phase() == Phase::victim ? Qt::PointingHandCursor : Qt::ArrowCursor);
  });
  return laidOut(new Card, newColumn({exercises_, {stage, 1}}, 4), {10, 8, 10, 4});
}

QWidget* PracticePage::newSheetsButton() {
  QPushButton* sheets = newMenuButton({"Export"});
  sheets->menu()->addAction("&Blank exercise…", this, [this] { exportSheet(true); });
  sheets->menu()->addAction("&Answer key…", this, [this] { exportSheet(false); });
  sheets->menu()->addAction("&Worksheets for a class…", this, &PracticePage::exportWorksheets);
  copyMenu_ = sheets->menu()->addMenu("&Copy the blank exercise");
  addCopyActions(
      *copyMenu_, this, [this] { return std::vector{quiz_->round().timeline()}; },
      [this] { return sheet(true); });
  sheets->setEnabled(false);
  connect(quiz_, &QuizRunner::changed, sheets,
          [this, sheets] { sheets->setEnabled(quiz_->phase() != Phase::none); });
  return sheets;
}

QWidget* PracticePage::newSideCard() {
  auto* stack = new QStackedWidget;
  stack->addWidget(newPredictTab());
  stack->addWidget(newScroller(newColumn({differs_})));
  connect(tabs_, &QTabBar::currentChanged, stack, &QStackedWidget::setCurrentIndex);
  connect(tabs_, &QTabBar::tabBarClicked, this, &PracticePage::showTab, Qt::QueuedConnection);
  return laidOut(new Card, newColumn({tabs_, {stack, 1}}, 6), {14, 0, 8, 8});
}

QWidget* PracticePage::newPredictTab() {
  QLabel* progress = named(plainLabel(), "Progress");
  QLabel* score = named(mutedLabel(), "Score");
  rule_ = new RuleAndOptions(playback_);
  connect(quiz_, &QuizRunner::changed, score, [this, progress, score] {
    progress->setText(progressText(*quiz_));
    score->setText(scoreText(*quiz_));
  });
  auto* answers = new WrappingRow({progress, spareRoom, score});
  QWidget* tab = laidOut(new QWidget, newColumn({answers, {question_, 1}, newDivider(), rule_}, 6));
  // The question comes first. At a far zoom the rule makes way for it altogether.
  for (const QEvent::Type type : {QEvent::Resize, QEvent::LayoutRequest}) {
    filterEvents(*tab, type, *tab, [this, tab, answers](QObject&, QEvent&) {
      const int width = tab->width();
      const int left =
          tab->height() - answers->heightForWidth(width) - question_->wantedHeight(width) - 20;
      const int least = rule_->leastRuleHeight(width);
      rule_->setHidden(isZoomedFar() && left < least);
      rule_->setFixedHeight(std::max(least, std::min(left, tab->height() * 2 / 5)));
      return false;
    });
  }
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
  add("Predict a &hit", Qt::Key_H, predictTab, [this] { quiz_->predict(true); });
  add("Predict a &miss", Qt::Key_M, predictTab, [this] { quiz_->predict(false); });
  add("Tr&y again", Qt::Key_Y, predictTab, [this] { quiz_->tryAgain(); });
  add("New e&xercise", Qt::Key_X, predictTab, [this] { exercises_->newExercise(); });
  add("My answer &differs", Qt::Key_Question, differsTab, [] {});
}

// The stage and the tape would give the answers away, and their keys are needed for typing.
void PracticePage::showMode(bool exam) {
  static_cast<QBoxLayout*>((exam ? exam_ : stageCard_)->layout())->insertWidget(0, exercises_);
  modes_->setCurrentIndex(exam ? 1 : 0);
  setFocusProxy(exam ? exam_ : nullptr);
  Q_EMIT goActionsChanged();
  setFocus();
}

void PracticePage::exportWorksheets() {
  WorksheetRequest usual;
  const Document& document = playback_.document();
  for (const Pane& pane : document.panes()) {
    PolicySpec spec = pane.spec.within(nullptr).numberedFrom(1);
    spec.clearStart();
    addOnce(usual.policies, spec);
  }
  if (playback_.pane().frames <= mostExerciseFrames) usual.frames = playback_.pane().frames;
  if (document.scenario().exercise) usual.length = document.trace()->length();
  clockhand::exportWorksheets(this, usual);
}

QList<QAction*> PracticePage::goActions() const {
  return modes_->currentIndex() == 0 ? goActions_ : QList<QAction*>();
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
  const Round& round = quiz_->round();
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
  if (quiz_->phase() == Phase::none) return;
  exportFrameTable(this, {quiz_->round().timeline()}, sheet(blank),
                   blank ? "blank-exercise" : "answer-key");
}

}  // namespace clockhand
