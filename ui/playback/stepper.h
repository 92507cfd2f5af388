#pragma once

#include <string>
#include <vector>

#include <QObject>
#include <QTimer>

#include "ui/stage/player.h"
#include "ui/stage/story.h"

namespace clockhand {

class Workspace;

// Moves through timelines of one trace in lockstep. The place is a position, whose step is the
// one on show, and a beat within that step. It changes at once; the motion only catches up, so no
// input is lost to an animation.
class Stepper : public QObject {
  Q_OBJECT

 public:
  // The workspace is asked only whether to reduce motion. `noun` is said in place of "page".
  Stepper(const Workspace& workspace, QObject* parent, std::string noun = "page");

  // At least one. Until this is called, ready() is false and all else does nothing.
  void setTimelines(std::vector<TimelinePtr> timelines, Position position);
  bool ready() const { return !timelines_.empty(); }
  const std::vector<TimelinePtr>& timelines() const { return timelines_; }
  const Trace& trace() const { return timelines_.front()->trace(); }

  // The pane that views of a single cache follow.
  std::size_t active() const { return active_; }
  void setActive(std::size_t pane);

  Position position() const { return position_; }
  Position length() const { return ready() ? trace().length() : 0; }
  const StoryPtr& story(std::size_t pane) const { return stories_[pane]; }
  double time() const { return player_.time(); }
  int beat() const { return beat_; }  // The one on show; 0 only at position 0.
  bool moving() const { return player_.moving(); }
  bool atEnd() const { return position_ == length() && player_.target() == beats_; }

  // The user's moves. Each pauses play.
  void forward();
  void back();
  void goTo(Position position);

  bool playing() const { return playing_; }
  void setPlaying(bool on);
  bool byAction() const { return byAction_; }
  void setByAction(bool on);
  void setSpeed(double speed) { speed_ = speed; }

 Q_SIGNALS:
  // Each of the first three is followed by those below it.
  void timelinesChanged();  // Also when the active pane changes.
  void stepChanged();
  void beatChanged();
  void timeChanged(double time);
  void playingChanged();

 private:
  void advance();
  void loadStep(Position position);
  void showStep(bool finished);
  void glideTo(int beat);
  void onTime(double time);

  const Workspace& workspace_;
  std::string noun_;
  std::vector<TimelinePtr> timelines_;
  std::vector<Playhead> playheads_;
  std::vector<StoryPtr> stories_;
  std::size_t active_ = 0;
  Position position_ = 0;
  int beats_ = 0;  // Of the longest story.
  int beat_ = 0;
  Player player_;
  QTimer pause_;
  bool playing_ = false;
  bool byAction_ = false;
  double speed_ = 1;
};

}  // namespace clockhand
