#include "ui/model/job_runner.h"

#include <utility>

#include <QEvent>

namespace clockhand {

JobRunner::JobRunner(QString activity, QObject* parent)
    : BackgroundJob(parent), name_(std::move(activity)) {
  connect(this, &BackgroundJob::failed, this, [this](const QString& message) {
    problem_ = message;
    Q_EMIT stateChanged();
  });
  connect(this, &BackgroundJob::cancelled, this, [this] {
    problem_ = "The run was cancelled.";
    cancelled_ = true;
    Q_EMIT stateChanged();
  });
}

void JobRunner::addViewer(QObject& widget) {
  widget.installEventFilter(this);
}

void JobRunner::wantNothing() {
  input_.reset();
  pending_ = nullptr;
  retry();
}

void JobRunner::retry() {
  drop();
  problem_.clear();
  cancelled_ = false;
  if (pending_ && !visibleViewers_.empty()) pending_();
  Q_EMIT stateChanged();
}

bool JobRunner::eventFilter(QObject* watched, QEvent* event) {
  if (event->type() == QEvent::Hide) std::erase(visibleViewers_, watched);
  if (event->type() == QEvent::Show) {
    visibleViewers_.push_back(watched);
    if (pending_ && !running() && problem_.isEmpty()) pending_();
  }
  return false;
}

}  // namespace clockhand
