#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include <QObject>
#include <QTimer>

#include "ui/playback/player.h"
#include "ui/render/stage/step_animation.h"

namespace clockhand {

// The stepper moves through timelines of one trace in lockstep, for all views. The place is a
// position, whose step is the
// one on show, and a substep within that step. It changes at once; the motion only catches up, so
// no input is lost to an animation. Invariant: there is an animation for each timeline, and a move
// ends within reach().
class Stepper : public QObject {
  Q_OBJECT

 public:
  // How a page has the steps told.
  struct Options {
    std::string noun = "page";
    // A factor for the time of each substep of the active pane; null gives all the same time.
    std::vector<double> (*pace)(const StepAnimation&) = nullptr;
  };

  // While a student predicts the steps, nothing may show or reach those still to come.
  struct Quiz {
    Position begin = 0;  // The stretch that is asked about.
    Position end = 0;
    Position reach = 0;   // The furthest position that may be shown.
    bool asking = false;  // About the step at `reach`. The cache then stands there unmarked.
    std::map<Position, bool> verdicts;  // By step: whether the answer was right.
  };

  // A place that the user has left by a link, in order to see what became of `page`.
  struct Detour {
    Position from = 0;
    std::size_t pane = 0;
    PageId page = noPage;
  };

  explicit Stepper(QObject* parent);

  void setOptions(Options options);
  const std::optional<Quiz>& quiz() const { return quiz_; }
  // It takes effect with the next move.
  void setQuiz(std::optional<Quiz> quiz) { quiz_ = std::move(quiz); }
  Position reach() const { return quiz_ ? std::min(quiz_->reach, length()) : length(); }

  // At least one. Until this is called, ready() is false and all else does nothing.
  void setTimelines(std::vector<TimelinePtr> timelines, Position position);
  bool ready() const { return !timelines_.empty(); }
  const std::vector<TimelinePtr>& timelines() const { return timelines_; }
  const Trace& trace() const { return timelines_.front()->trace(); }

  // The pane that views of a single cache follow.
  std::size_t active() const { return active_; }
  void setActive(std::size_t pane);
  const TimelinePtr& timeline() const { return timelines_[active_]; }

  Position position() const { return position_; }
  Position length() const { return ready() ? trace().length() : 0; }
  const Animations& animations() const { return animations_; }
  const StepAnimationPtr& animation() const { return animations_[active_]; }
  double time() const { return player_.time(); }
  int substep() const { return substep_; }  // The one on show; 0 if no step is.
  bool moving() const { return player_.moving(); }
  bool atEnd() const { return position_ == reach() && player_.target() == substeps_; }

  // The user's moves. Each pauses play.
  void forward();
  void back();
  void goTo(Position position);
  // Plays the step on show again.
  void replay();
  void replayToEnd();  // Even if the user steps by action.
  // Plays only this substep of the step on show.
  void goToSubstep(int substep);

  // Goes there and keeps `page` marked, until the user returns or the timelines change.
  void followLink(Position position, std::size_t pane, PageId page);
  void returnFromLink();
  const std::optional<Detour>& detour() const { return detour_; }
  PageId followed() const { return detour_ && !quiz_ ? detour_->page : noPage; }

  bool playing() const { return playing_; }
  void setPlaying(bool on);
  // The substep whose sentence matters most: the one on show, or after a whole step its reason.
  int leadingSubstep() const {
    const bool isOver = !byAction() && substep() >= animation()->length();
    return isOver ? animation()->reason() : substep();
  }
  bool byAction() const { return byAction_; }
  void setByAction(bool on);
  void setSpeed(double speed) { speed_ = speed; }
  bool reduceMotion() const { return reduceMotion_; }
  void setReduceMotion(bool on) { reduceMotion_ = on; }

 Q_SIGNALS:
  // timelinesChanged(), stepChanged() and substepChanged() are each followed by those below them,
  // down to timeChanged().
  void timelinesChanged();  // Also when the active pane changes.
  void stepChanged();
  void substepChanged();
  void timeChanged(double time);
  void playingChanged();
  // The user tried to step past Quiz::reach.
  void heldBack();

 private:
  void advance();
  void loadStep(Position position, bool toPlay = false);
  void showStep(bool finished);
  void glideTo(int substep);
  void onTime(double time);

  Options options_;
  std::optional<Quiz> quiz_;
  std::optional<Detour> detour_;
  std::vector<TimelinePtr> timelines_;
  std::vector<Playhead> playheads_;
  Animations animations_;
  std::size_t active_ = 0;
  Position position_ = 0;
  int substeps_ = 0;  // Of the longest animation.
  int substep_ = 0;
  Player player_;
  QTimer pause_;
  bool playing_ = false;
  bool byAction_ = false;
  bool reduceMotion_ = false;
  double speed_ = 1;
};

}  // namespace clockhand
