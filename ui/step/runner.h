#pragma once

#include <QObject>

#include "ui/common/background_job.h"
#include "ui/model/workspace.h"

namespace clockhand {

class Stepper;

// Keeps a stepper on the workspace: runs the panes in the background, and carries the position
// both ways. When a run fails or is cancelled, the stepper stays on the last good one.
class Runner : public QObject {
  Q_OBJECT

 public:
  Runner(Workspace& workspace, Stepper& stepper, QObject* parent);

  // It starts no run until it is awake.
  void setAwake(bool on);
  // Runs what the stepper does not show yet.
  void catchUp();
  BackgroundJob& job() { return job_; }

 Q_SIGNALS:
  // Why the stepper is behind the workspace; empty when nothing is wrong any more.
  void problem(const QString& text);

 private:
  bool onPresentTrace() const;
  void fallBehind(const QString& reason);

  Workspace& workspace_;
  Stepper& stepper_;
  BackgroundJob job_;
  bool awake_ = false;
  // What the job is running.
  TracePtr trace_;
  std::vector<Pane> panes_;
};

}  // namespace clockhand
