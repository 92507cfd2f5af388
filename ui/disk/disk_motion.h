#pragma once

#include <cstddef>
#include <vector>

#include <QObject>
#include <QVariantAnimation>

#include "core/disk/transfer.h"
#include "ui/playback/stepper.h"

namespace clockhand {

class DiskSession;
class Workspace;
struct SteppedRun;

// The cache and the disk at one point of a step.
struct DiskInstant {
  double stageTime = 0;   // The stage waits while a block is on its way.
  double share = 1;       // Of the whole step.
  std::size_t begun = 0;  // Transfers; the last of them may be under way.
  double seek = 1;        // That transfer's two parts, each from 0 to 1.
  double travel = 1;
  DiskLog::Moment settled;  // After the transfers that are over.
  double track = 0;         // Of the head.
  Milliseconds clock = 0;
};

// Turns the stepper's time into the disk's. A beat with a seek and a journey has more to show than
// the others, so it gets a larger part of its step's time.
class DiskMotion : public QObject {
  Q_OBJECT

 public:
  DiskMotion(const Workspace& workspace, const DiskSession& session, Stepper& stepper,
             QObject* parent);

  // Stands at the beat that the scene shows, for views that must keep in time with it.
  Stepper& echo() { return echo_; }

  // All of these need a stepper that is ready.
  const Stepper& stepper() const { return stepper_; }
  const SteppedRun& run() const;
  const std::vector<Transfer>& transfers() const { return transfers_; }
  const DiskInstant& instant() const { return instant_; }
  // The one that is under way or was last; null before the step's first.
  const Transfer* latest() const;
  // Whether a fetched block goes to where the stage shows it as missing, and the stage takes it
  // on from there. A list has no place for it until it has made room.
  bool fetchesToWing() const;

 Q_SIGNALS:
  void stepChanged();
  void moved();

 private:
  void readStep();
  void follow(double time);
  double warped(double time) const;
  void show(double time);
  void moveEcho(int beat);
  void placeHead(const Transfer& transfer, double progress);

  const DiskSession& session_;
  Stepper& stepper_;
  Stepper echo_;
  std::vector<Transfer> transfers_;
  std::vector<double> weights_;  // By beat.
  DiskLog::Moment start_;
  DiskInstant instant_;
  double lastTime_ = 0;
  QVariantAnimation brake_;  // Stretches one beat, when stepping by action.
};

}  // namespace clockhand
