#pragma once

#include <optional>

#include <QObject>

#include "core/practice/round.h"
#include "ui/common/background_job.h"
#include "ui/playback/stepper.h"

namespace clockhand {

class Workspace;

// A round on the workspace's trace and first pane, and what of it may be shown. No view is given
// a step before the student has answered it.
class Session : public QObject {
  Q_OBJECT

 public:
  enum class Phase {
    none,      // There is no round; problem() may say why.
    outcome,   // Hit or miss?
    victim,    // A miss was rightly predicted; which page goes?
    feedback,  // On the last answer.
    review,    // The round is over.
  };

  Session(Workspace& workspace, QObject* parent);

  // It starts no run until it is awake.
  void setAwake(bool on);
  BackgroundJob& job() { return job_; }
  const QString& problem() const { return problem_; }

  Phase phase() const { return phase_; }
  bool asking() const { return phase_ == Phase::outcome || phase_ == Phase::victim; }
  // Not in Phase::none.
  const Round& round() const { return *round_; }
  // Whether the trace is too long for one round.
  bool coversPart() const;
  // The answer whose step is on the stage; may be null.
  const Answer* shown() const;

  // Stands after the last step that is revealed: for the tape and the frame table.
  Stepper& revealed() { return revealed_; }
  // Plays the step on show, and rests at the start while there is none: for the rule.
  Stepper& playing() { return playing_; }
  // That step, or else the cache as it stands.
  StoryPtr story() const;

  // The student's moves. Each does nothing in a phase where it has no meaning.
  void predict(bool hit);
  void pickVictim(PageId page);
  void takeBackMiss();
  void next();
  void replay();
  void revisit(std::size_t answer);
  void startAt(Position begin);

 Q_SIGNALS:
  void changed();

 private:
  void catchUp();
  void start(const TimelinePtr& timeline, Position begin);
  void giveUp(const QString& problem);
  void submit(const Prediction& prediction);
  void enter(Phase phase, std::optional<std::size_t> answer = {});

  Workspace& workspace_;
  BackgroundJob job_;
  Stepper revealed_;
  Stepper playing_;
  bool awake_ = false;
  QString problem_;
  Phase phase_ = Phase::none;
  std::optional<Round> round_;
  std::optional<std::size_t> shown_;
};

}  // namespace clockhand
