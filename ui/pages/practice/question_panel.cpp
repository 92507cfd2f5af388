#include "ui/pages/practice/question_panel.h"

#include <QBoxLayout>
#include <QEvent>
#include <QListWidget>
#include <QPushButton>
#include <QScrollArea>

#include "core/base/text.h"
#include "ui/pages/practice/banner.h"
#include "ui/pages/practice/session.h"
#include "ui/pages/practice/victim_picker.h"
#include "ui/playback/narration_list.h"
#include "ui/render/theme.h"
#include "ui/widgets/flat_style.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

using Phase = Session::Phase;

QPushButton* newButton(const QString& text, const QString& name, const QString& toolTip) {
  auto* button = named(new QPushButton(text), name);
  button->setToolTip(toolTip);
  button->setAutoDefault(true);  // Enter presses it too.
  return button;
}

}  // namespace

QuestionPanel::QuestionPanel(Session& session, QWidget& keys)
    : session_(session),
      keys_(keys),
      question_(named(wrappingLabel(), "Question")),
      hint_(named(wrappingLabel(), "Hint")),
      hit_(newButton("Hit", "Hit", "The page is in the cache (H)")),
      miss_(newButton("Miss", "Miss", "The page is not in the cache (M)")),
      outcomes_(newOutcomeButtons()),
      victims_(new VictimPicker(session)),
      mistakes_(named(new QListWidget, "Mistakes")),
      verdict_(new Banner("Verdict")),
      remark_(named(wrappingLabel(), "Remark")),
      narration_(new NarrationList(session.stepper())),
      replay_(newButton("Replay", "Replay", "Show this step again (R)")),
      again_(newButton("Try again", "Try again", "Start this round anew (Y)")),
      next_(newButton("Next", "Next", "Go on (Enter, Space or →)")) {
  hint_->setForegroundRole(QPalette::PlaceholderText);
  mistakes_->setFrameShape(QFrame::NoFrame);
  mistakes_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  mistakes_->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  next_->setProperty(FlatStyle::primary, true);
  again_->setProperty(FlatStyle::primary, true);
  auto* moves = new QHBoxLayout;
  // Try again keeps clear of where Next was, so that a double click does not lose the score.
  moves->addWidget(again_);
  moves->addWidget(replay_);
  moves->addWidget(next_, 1000);
  moves->addStretch(1);

  auto* content = new QWidget;
  auto* column = newLayout<QVBoxLayout>(content, {}, 6);
  for (QWidget* part : std::initializer_list<QWidget*>{question_, outcomes_, hint_, victims_,
                                                       mistakes_, verdict_, remark_, narration_}) {
    column->addWidget(part);
  }
  column->addStretch();
  scroller_ = newScroller(content);
  auto* layout = newLayout<QVBoxLayout>(this, {0, 2, 0, 0}, 6);
  layout->addWidget(scroller_, 1);
  layout->addLayout(moves);

  connect(replay_, &QPushButton::clicked, &session, &Session::replay);
  connect(next_, &QPushButton::clicked, &session, &Session::next);
  connect(again_, &QPushButton::clicked, this,
          [this] { session_.startAt(session_.round().begin()); });
  connect(mistakes_, &QListWidget::currentItemChanged, this, &QuestionPanel::revisit);
  connect(&session, &Session::changed, this, &QuestionPanel::showPhase);
  enlargeQuestion();
  showPhase();
}

void QuestionPanel::takeFocus() {
  if (!victims_->isHidden()) {
    victims_->setFocus();
  } else if (!mistakes_->isHidden()) {
    mistakes_->setFocus();
  } else {
    keys_.setFocus();
  }
}

void QuestionPanel::changeEvent(QEvent* event) {
  if (event->type() == QEvent::FontChange) enlargeQuestion();
}

QWidget* QuestionPanel::newOutcomeButtons() {
  auto* row = new QWidget;
  auto* layout = new QHBoxLayout(row);
  layout->setContentsMargins(0, 0, 0, 0);
  for (QPushButton* button : {hit_, miss_}) {
    button->setCheckable(true);
    layout->addWidget(button);
    connect(button, &QPushButton::clicked, this,
            [this, button] { session_.predict(button == hit_); });
  }
  return row;
}

// The list has no scroll bar of its own.
void QuestionPanel::revisit(const QListWidgetItem* mistake) {
  if (!mistake) return;
  session_.revisit(mistake->data(Qt::UserRole).toUInt());
  const QPoint middle = mistakes_->visualItemRect(mistake).center();
  scroller_->ensureVisible(0, mistakes_->mapTo(scroller_->widget(), middle).y(), 0, 5 * em(*this));
}

void QuestionPanel::showPhase() {
  const Phase phase = session_.phase();
  const bool hasKeys = isVisible() && (keys_.hasFocus() || isAncestorOf(window()->focusWidget()));
  if (hasKeys) keys_.setFocus();  // Before the control that has it goes.

  question_->setVisible(phase != Phase::feedback);
  outcomes_->setVisible(session_.asking());
  hit_->setChecked(false);
  miss_->setChecked(phase == Phase::victim);
  victims_->setVisible(phase == Phase::victim);
  next_->setVisible(phase == Phase::feedback);
  again_->setVisible(phase == Phase::review);
  hint_->setVisible(phase != Phase::victim && phase != Phase::feedback);
  if (phase != Phase::review) mistakes_->clear();

  switch (phase) {
    case Phase::none:
      question_->setText(session_.problem().isEmpty() ? "" : "No round");
      hint_->setText(session_.problem());
      break;
    case Phase::outcome:
      question_->setText(qs(session_.round().question()));
      hint_->setText(QString("Look at the cache, then click your answer or press H or M.") +
                     (session_.round().timeline()->frameCount() > 12
                          ? " The frame table scrolls to every frame."
                          : ""));
      break;
    case Phase::victim:
      victims_->offer();
      break;
    case Phase::feedback:
      next_->setText(session_.round().finished() ? "See my score (Enter)" : "Next (Enter)");
      break;
    case Phase::review:
      showScore();
      break;
  }
  mistakes_->setVisible(mistakes_->count() > 0);
  showAnswer();
  if (hasKeys) takeFocus();
}

void QuestionPanel::showScore() {
  const Round& round = session_.round();
  const std::size_t wrong = round.answers().size() - round.score();
  question_->setText(QString("Your score: %1 of %2").arg(round.score()).arg(round.questionCount()));
  hint_->setText(wrong == 0 ? "No mistakes. Try a new exercise, or another policy."
                            : qs(counted(wrong, "mistake")) + " to revisit:");
  if (mistakes_->count() > 0 || wrong == 0) return;

  const Trace& trace = round.timeline()->trace();
  for (uint number = 0; const Answer& answer : round.answers()) {
    if (!answer.right) {
      const QString said = answer.given.victim != noPage
                               ? "victim " + qs(trace.names().text(answer.given.victim))
                               : QString(answer.given.hit ? "hit" : "miss");
      auto* item = new QListWidgetItem(
          QString("%1 %2 (page %3): you said %4")
              .arg(qs(stepNoun(trace)), qs(grouped(answer.index + 1)),
                   qs(trace.names().text(trace.steps()[answer.index].page())), said),
          mistakes_);
      item->setData(Qt::UserRole, number);
      item->setSizeHint({0, 2 * em(*this) - 4});
    }
    ++number;
  }
  mistakes_->setFixedHeight(mistakes_->count() * mistakes_->sizeHintForRow(0) +
                            2 * mistakes_->frameWidth());
  mistakes_->setCurrentRow(0);
}

void QuestionPanel::showAnswer() {
  const Answer* answer = session_.shown();
  for (QWidget* part : std::initializer_list<QWidget*>{verdict_, remark_, narration_, replay_}) {
    part->setVisible(answer != nullptr);
  }
  if (!answer) return;
  verdict_->tell(answer->right,
                 (answer->right ? "Right.\n" : "Not quite.\n") + qs(answer->verdict));
  showText(*remark_, qs(answer->remark));
}

void QuestionPanel::enlargeQuestion() {
  QFont large = font();
  large.setPixelSize(em(*this) * 13 / 10);
  for (QPushButton* button : {hit_, miss_}) button->setFont(large);
  large.setBold(true);
  question_->setFont(large);
}

}  // namespace clockhand
