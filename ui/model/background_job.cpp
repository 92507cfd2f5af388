// Each piece of work has a thread of its own, so a long one never holds up a short one. Starting
// and joining that thread are the only hand-overs: ThreadSanitizer can follow those, whereas it
// cannot see the locks inside Qt's thread pool.

#include "ui/model/background_job.h"

#include <new>
#include <stdexcept>
#include <system_error>
#include <thread>
#include <utility>

#include <QCoreApplication>
#include <QEvent>
#include <QPointer>

#include "core/system/platform.h"
#include "ui/system/host.h"

namespace clockhand {
namespace {

using Failure = std::optional<std::string>;

constexpr const char* outOfMemory =
    onDesktop ? "Out of memory. Try a shorter trace or fewer frames."
              : "This is too large for the browser’s memory. Try a shorter trace or fewer "
                "frames, or use the desktop program.";

Failure failureOf(const std::function<void(Progress&)>& work, Progress& progress) {
  try {
    progress.stopIfCancelled();
    work(progress);
    return std::nullopt;
  } catch (const std::bad_alloc&) {
    return outOfMemory;
  } catch (const std::length_error&) {  // More than 32 bits can count.
    return outOfMemory;
  } catch (const std::exception& problem) {
    return problem.what();
  }
}

// Workers may outlive their jobs. This ends them before the application goes.
QObject* ownerOfWorkers() {
  static QPointer<QObject> owner;
  if (!owner) {
    owner = new QObject;
    qAddPostRoutine([] { delete owner; });
  }
  return owner;
}

// Runs `work` on its thread, then `finish` on the UI's, and deletes itself.
class Worker : public QObject {
 public:
  Worker(std::function<void(Progress&)> work, std::shared_ptr<Progress> progress,
         std::function<void(const Failure&)> finish)
      : QObject(ownerOfWorkers()), progress_(std::move(progress)), finish_(std::move(finish)) {
    const auto run = [this, work = std::move(work), ended = new QEvent(QEvent::User)] {
      failure_ = failureOf(work, *progress_);
      QCoreApplication::postEvent(this, ended);
    };
    try {
      thread_ = std::jthread(run);
    } catch (const std::system_error&) {
      host::runWithoutThread(*this, [this, run](const std::function<void()>& pause) {
        progress_->setPause(pause);
        run();
      });
    }
  }
  ~Worker() override { progress_->cancel(); }

 protected:
  void customEvent(QEvent*) override {
    if (thread_.joinable()) thread_.join();
    finish_(failure_);
    finish_ = nullptr;
    deleteLater();
  }

 private:
  std::shared_ptr<Progress> progress_;
  std::function<void(const Failure&)> finish_;
  Failure failure_;
  std::jthread thread_;  // Last, so that it is joined first.
};

}  // namespace

BackgroundJob::~BackgroundJob() {
  if (progress_) progress_->cancel();
}

void BackgroundJob::drop() {
  if (!progress_) return;
  std::exchange(progress_, nullptr)->cancel();
  Q_EMIT runningChanged();
}

void BackgroundJob::cancel() {
  if (!running()) return;
  drop();
  Q_EMIT cancelled();
}

void BackgroundJob::launch(const QString& activity, std::function<void(Progress&)> work,
                           std::function<void()> done) {
  if (progress_) progress_->cancel();
  progress_ = std::make_shared<Progress>();
  activity_ = activity;

  new Worker(
      std::move(work), progress_,
      [job = QPointer(this), progress = progress_, done = std::move(done)](const Failure& failure) {
        if (!job || progress != job->progress_) return;
        job->progress_.reset();
        if (failure) {
          Q_EMIT job->failed(QString::fromStdString(*failure));
        } else {
          done();
        }
        if (job && !job->running()) Q_EMIT job->runningChanged();
      });
  Q_EMIT runningChanged();
}

}  // namespace clockhand
