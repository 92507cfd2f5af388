#include "ui/common/background_job.h"

#include <algorithm>
#include <new>

#include <QFutureWatcher>
#include <QThreadPool>
#include <QtConcurrentRun>

namespace clockhand {
namespace {

// So that a long job of one page does not hold up a short one of another.
constexpr int leastThreads = 8;

std::optional<QString> failureOf(const std::function<void(Progress&)>& work, Progress& progress) {
  try {
    progress.stopIfCancelled();
    work(progress);
    return std::nullopt;
  } catch (const std::bad_alloc&) {
    return "Out of memory. Try a shorter trace or fewer frames.";
  } catch (const std::exception& problem) {
    return QString::fromUtf8(problem.what());
  }
}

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

  auto* watcher = new QFutureWatcher<std::optional<QString>>(this);
  connect(watcher, &QFutureWatcherBase::finished, this,
          [this, watcher, progress = progress_, done = std::move(done)] {
            watcher->deleteLater();
            if (progress != progress_) return;
            progress_.reset();
            if (const std::optional<QString> failure = watcher->result()) {
              Q_EMIT failed(*failure);
            } else {
              done();
            }
            if (!running()) Q_EMIT runningChanged();
          });
  QThreadPool& pool = *QThreadPool::globalInstance();
  pool.setMaxThreadCount(std::max(pool.maxThreadCount(), leastThreads));
  watcher->setFuture(QtConcurrent::run(
      [work = std::move(work), progress = progress_] { return failureOf(work, *progress); }));
  Q_EMIT runningChanged();
}

}  // namespace clockhand
