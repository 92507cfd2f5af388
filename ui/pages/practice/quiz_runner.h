#pragma once

#include <optional>

#include <QObject>

#include "core/practice/round.h"
#include "core/scenario/scenario.h"
#include "ui/playback/stepper.h"

namespace clockhand {

class Playback;

// A round on the active pane, which the stepper shows as a quiz: no view is given a step before the
// student has answered it. The round has its own place, and leaves the document's position alone.
// The document keeps the answers, so a round goes on where it was when its cache comes back.
class QuizRunner : public QObject {
  Q_OBJECT

 public:
  enum class Phase {
    none,      // There is no round; problem() may say why.
    outcome,   // Hit or miss?
    victim,    // A miss was rightly predicted; which page goes?
    feedback,  // On the last answer, if it was wrong, needs a remark or ended the round.
    review,    // The round is over.
  };

  QuizRunner(Playback& playback, QObject* parent);

  // The quiz controls the stepper only while its page is in front.
  void setInFront(bool on);
  const QString& problem() const { return problem_; }

  Stepper& stepper() { return stepper_; }
  Phase phase() const { return phase_; }
  bool asking() const { return phase_ == Phase::outcome || phase_ == Phase::victim; }
  // Not in Phase::none.
  const Round& round() const { return *round_; }
  // Whether the trace is too long for one round.
  bool coversPart() const;
  const std::map<std::string, std::string>& fields() const { return fields_; }
  // The answer whose step is on the stage; may be null.
  const Answer* shown() const;

  // The student's moves. Each does nothing in a phase where it has no meaning.
  void fillIn(const std::string& key, const std::string& typed);  // One of the asked fields.
  void predict(bool hit);
  void pickVictim(PageId page);
  void takeBackMiss();
  void next();
  void replay();
  void revisit(std::size_t answer);
  void startAt(Position begin);
  void tryAgain();

  // The round's work in exam mode. Not in Phase::none.
  const PracticeRound& record() const { return *record_; }
  void setExam(std::vector<std::vector<std::string>> cells, bool handedIn);

 Q_SIGNALS:
  void changed();

 private:
  void follow();
  PracticeRound recordOfActivePane() const;
  void keepRecord();
  void start(const TimelinePtr& timeline);
  void giveUp(const QString& problem);
  void submit(Prediction prediction);
  void enter(Phase phase, std::optional<std::size_t> answer = {});
  // Once the last answer's step has been played, the stage turns to the next question.
  void showQuestionAtRest();

  Playback& playback_;
  Stepper& stepper_;
  bool inFront_ = false;
  QString problem_;
  Phase phase_ = Phase::none;
  std::optional<Round> round_;
  std::optional<std::size_t> shown_;
  std::map<std::string, std::string> fields_;  // For the next answer.
  std::optional<PracticeRound> record_;        // Of `round_`.
};

}  // namespace clockhand
