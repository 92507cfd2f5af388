#pragma once

#include <QObject>

#include "ui/common/background_job.h"
#include "ui/model/open_request.h"

namespace clockhand {

class Workspace;
struct OpenedInput;
struct PaneSetting;
struct Scenario;

// Reads input in the background and puts it into the workspace. A failed or cancelled read
// leaves the workspace as it was.
class Loader : public QObject {
  Q_OBJECT

 public:
  Loader(Workspace& workspace, QObject* parent);

  void open(OpenRequest request);
  // References as they are being typed: the panes, preload and position stay.
  void type(const QString& text);
  // Shows a generated trace, in panes that suit it.
  void adopt(Scenario scenario);

  // The latest that was asked for, whether or not it could be read. Empty once superseded.
  const OpenRequest& request() const { return request_; }
  bool typing() const { return typing_; }
  BackgroundJob& job() { return job_; }

 Q_SIGNALS:
  void opened(const clockhand::Reading& reading);
  void failed(const QString& message);
  // The workspace has got a trace that was not read from any input, such as an exercise.
  void superseded();

 private:
  void accept(OpenedInput input);
  void forgetRequest();
  std::vector<PaneSetting> panesFor(const Reading& reading) const;

  Workspace& workspace_;
  BackgroundJob job_;
  OpenRequest request_;
  bool typing_ = false;
  bool accepting_ = false;
  std::string lastFormat_;  // Files of one format are looked at with the same panes.
};

}  // namespace clockhand
