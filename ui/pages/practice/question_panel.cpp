#include "ui/pages/practice/question_panel.h"

#include <QEvent>
#include <QLineEdit>
#include <QListWidget>

#include "core/base/lists.h"
#include "core/base/text.h"
#include "core/report/narration/step_words.h"
#include "ui/base/events.h"
#include "ui/pages/practice/banner.h"
#include "ui/pages/practice/quiz_runner.h"
#include "ui/pages/practice/victim_picker.h"
#include "ui/playback/narration_list.h"
#include "ui/render/theme.h"
#include "ui/widgets/apply_theme.h"
#include "ui/widgets/flat_style.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

namespace clockhand {
namespace {

using Phase = QuizRunner::Phase;

}  // namespace

QuestionPanel::QuestionPanel(QuizRunner& quiz, QWidget& keys)
    : quiz_(quiz),
      keys_(keys),
      question_(named(wrappingLabel(), "Question")),
      hint_(named(muted(wrappingLabel()), "Hint")),
      fields_(newFields()),
      hit_(newButton({"Hit", {}, "The page is in the cache (H)"}, this,
                     [&] { quiz.predict(true); })),
      miss_(newButton({"Miss", {}, "The page is not in the cache (M)"}, this,
                      [&] { quiz.predict(false); })),
      outcomes_(laidOut(new QWidget, newRow({hit_, miss_}))),
      victims_(new VictimPicker(quiz)),
      mistakes_(named(new QListWidget, "Mistakes")),
      verdict_(new Banner("Verdict")),
      remark_(named(wrappingLabel(), "Remark")),
      narration_(new NarrationList(quiz.stepper())),
      scroller_(newScroller(newColumn({question_, fields_, outcomes_, hint_, victims_, mistakes_,
                                       verdict_, remark_, narration_, spareRoom},
                                      6))),
      replay_(newButton({"Replay", {}, "Show this step again (R)"}, &quiz, &QuizRunner::replay)),
      again_(newButton({"Try again", {}, "Start this round anew (Y)", true}, &quiz,
                       &QuizRunner::tryAgain)),
      next_(newButton({"Next", {}, "Go on (Enter, Space or →)", true}, &quiz, &QuizRunner::next)) {
  // Enter presses them too.
  for (QPushButton* button : {hit_, miss_, replay_, again_, next_}) button->setAutoDefault(true);
  for (QPushButton* button : {hit_, miss_}) button->setCheckable(true);
  mistakes_->setFrameShape(QFrame::NoFrame);
  giveZoom(*this, Zoom::text);
  mistakes_->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  mistakes_->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  // Try again keeps clear of where Next was, so that a double click does not lose the score.
  QLayout* moves = newRow({again_, replay_, {next_, 1000}, {spareRoom, 1}});
  laidOut(this, newColumn({{scroller_, 1}, moves}, 6), {0, 2, 0, 0});

  connect(mistakes_, &QListWidget::currentItemChanged, this, &QuestionPanel::revisit);
  connect(&quiz, &QuizRunner::changed, this, &QuestionPanel::showPhase);
  passOnLayoutRequests(*scroller_->widget(), *this);
  enlargeQuestion();
  showPhase();
}

int QuestionPanel::wantedHeight(int width) const {
  return minimumSizeHint().height() - scroller_->minimumSizeHint().height() +
         scroller_->widget()->heightForWidth(width);
}

QWidget* QuestionPanel::newFields() {
  std::vector<BoxPart> parts;
  for (const auto& [key, title] :
       {std::pair("tag", "Tag"), {"set", "Set"}, {"physical", "Physical address"}}) {
    QLineEdit* edit = edits_[key] = named(new QLineEdit, title);
    edit->setToolTip("Write it as 0x6, as 6 or in bits. If you leave it empty, it is not marked.");
    connect(edit, &QLineEdit::returnPressed, &keys_, qOverload<>(&QWidget::setFocus));
    connect(edit, &QLineEdit::textEdited, this, [this, name = key](const QString& text) {
      quiz_.fillIn(name, text.trimmed().toStdString());
    });
    parts.emplace_back(labelled(title, edit));
  }
  return laidOut(new QWidget, newRow(parts));
}

void QuestionPanel::showFields() {
  const std::vector<StepFact> asked =
      quiz_.asking() ? quiz_.round().askedFields() : std::vector<StepFact>();
  for (const auto& [key, edit] : edits_) {
    edit->parentWidget()->setVisible(contains(asked, key, &StepFact::key));
    if (!quiz_.fields().contains(key)) edit->clear();
  }
  fields_->setVisible(!asked.empty());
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

// The list has no scroll bar of its own.
void QuestionPanel::revisit(const QListWidgetItem* mistake) {
  if (!mistake) return;
  quiz_.revisit(mistake->data(Qt::UserRole).toUInt());
  const QPoint middle = mistakes_->visualItemRect(mistake).center();
  scroller_->ensureVisible(0, mistakes_->mapTo(scroller_->widget(), middle).y(), 0, 5 * em(*this));
}

void QuestionPanel::showPhase() {
  const Phase phase = quiz_.phase();
  const bool hasKeys = isVisible() && (keys_.hasFocus() || isAncestorOf(window()->focusWidget()));
  if (hasKeys) keys_.setFocus();  // Before the control that has it goes.

  question_->setVisible(phase != Phase::feedback);
  outcomes_->setVisible(quiz_.asking());
  showFields();
  hit_->setChecked(false);
  miss_->setChecked(phase == Phase::victim);
  victims_->setVisible(phase == Phase::victim);
  next_->setVisible(phase == Phase::feedback);
  again_->setVisible(phase == Phase::review);
  hint_->setVisible(phase != Phase::victim && phase != Phase::feedback);
  if (phase != Phase::review) mistakes_->clear();

  switch (phase) {
    case Phase::none:
      question_->setText(quiz_.problem().isEmpty() ? "" : "No round");
      hint_->setText(quiz_.problem());
      break;
    case Phase::outcome:
      question_->setText(qs(quiz_.round().question()));
      hint_->setText(
          QString(fields_->isHidden() ? "Look at the cache, then click your answer or press H or M."
                                      : "Fill in what you want to have marked, as 0x6, as 6 or in "
                                        "bits. Then click Hit or Miss.") +
          (quiz_.round().timeline()->frameCount() > 12 ? " The frame table scrolls to every frame."
                                                       : ""));
      break;
    case Phase::victim:
      victims_->offer();
      break;
    case Phase::feedback:
      next_->setText(quiz_.round().finished() ? "See my score (Enter)" : "Next (Enter)");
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
  const Round& round = quiz_.round();
  const std::size_t wrong = round.answers().size() - round.score();
  question_->setText(QString("Your score: %1 of %2").arg(round.score()).arg(round.questionCount()));
  hint_->setText(wrong == 0 ? "No mistakes. Try a new exercise, or another policy."
                            : qs(counted(wrong, "mistake")) + " to revisit:");
  if (mistakes_->count() > 0 || wrong == 0) return;

  const Trace& trace = round.timeline()->trace();
  for (uint number = 0; const Answer& answer : round.answers()) {
    if (!answer.right) {
      QString said = answer.given.victim != noPage
                         ? "victim " + qs(trace.names().text(answer.given.victim))
                         : QString(answer.given.hit ? "hit" : "miss");
      for (const auto& [key, typed] : answer.given.fields)
        said += QString(", %1 %2").arg(qs(key), qs(typed));
      auto* item = new QListWidgetItem(
          QString("%1 (%2 %3): you said %4")
              .arg(qs(stepNumber(trace, answer.index)), trace.keepsAddresses() ? "address" : "page",
                   qs(referenceText(trace, answer.index)), said),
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
  const Answer* answer = quiz_.shown();
  for (QWidget* part : std::initializer_list<QWidget*>{verdict_, remark_, narration_, replay_}) {
    part->setVisible(answer != nullptr && (part != narration_ || !quiz_.asking()));
  }
  if (!answer) return;
  verdict_->tell(answer->right, (!answer->right   ? "Not quite.\n"
                                 : quiz_.asking() ? "Your last answer was right.\n"
                                                  : "Right.\n") +
                                    qs(answer->verdict));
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
