#pragma once

#include <QObject>

#include "ui/model/job_runner.h"
#include "ui/render/stage/disk_layer.h"

class QWidget;

namespace clockhand {

class Playback;
class Stepper;

// The disk's side of the stepper: runs the active pane on the document's disk, and gives the layer
// of the step on show.
class DiskStepper : public QObject {
  Q_OBJECT

 public:
  // It works only while `page` is visible.
  DiskStepper(Playback& playback, QWidget& page);

  JobRunner& runner() { return runner_; }
  const Stepper& stepper() const;
  // Null until the disk has run the stepper's timeline.
  const DiskLayerPtr& layer() const { return layer_; }
  // The run of the document as it is now; null while that is not ready.
  const SteppedRun* presentRun() const;
  // Plays the step on show once the next run is ready.
  void playWhenReady() { plays_ = true; }

 Q_SIGNALS:
  // Both are sent only while there is a layer.
  void stepChanged();
  void moved(const clockhand::DiskInstant& instant);

 private:
  void run();
  void showStep();

  Playback& playback_;
  JobRunner runner_;
  SteppedRunPtr run_;
  DiskLayerPtr layer_;
  bool plays_ = false;
};

}  // namespace clockhand
