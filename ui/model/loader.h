#pragma once

#include <QObject>

#include "ui/common/background_job.h"
#include "ui/model/open_request.h"

namespace clockhand {

class Workspace;
struct OpenedInput;

// Reads input in the background and puts it into the workspace. A failed or cancelled read
// leaves the workspace as it was.
class Loader : public QObject {
  Q_OBJECT

 public:
  Loader(Workspace& workspace, QObject* parent);

  void open(OpenRequest request);
  // References as they are being typed: the panes, preload and position stay.
  void type(const QString& text);

  // The latest that was asked for, whether or not it could be read.
  const OpenRequest& request() const { return request_; }
  bool typing() const { return typing_; }
  BackgroundJob& job() { return job_; }

 Q_SIGNALS:
  void opened(const clockhand::Reading& reading);
  void failed(const QString& message);

 private:
  void accept(OpenedInput input);

  Workspace& workspace_;
  BackgroundJob job_;
  OpenRequest request_;
  bool typing_ = false;
  std::string lastFormat_;  // Files of one format are looked at with the same panes.
};

}  // namespace clockhand
