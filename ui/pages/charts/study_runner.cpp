#include "ui/pages/charts/study_runner.h"

#include <algorithm>
#include <mutex>
#include <utility>

#include <QElapsedTimer>
#include <QWidget>

#include "core/analysis/measurement.h"

namespace clockhand {
namespace {

constexpr int lookMilliseconds = 100;

}  // namespace

// The runs at one study. After a run is stopped, the next goes on from what it had measured.
class StudyRunner::Attempts {
 public:
  explicit Attempts(StudyResult earlier) : earlier_(std::move(earlier)) {}

  StudyResult run(const Study& study, Progress& progress) {
    if (earlier_.finished && earlier_.study == study) return earlier_;
    const StudyResult reached = soFar();
    const auto measurement =
        std::make_shared<Measurement>(study, reached.planned ? reached : earlier_);
    {
      const std::scoped_lock lock(mutex_);
      if (progress.cancelled()) throw Cancelled();
      latest_ = measurement;
    }
    return measurement->run(progress);
  }

  StudyResult soFar() const {
    const std::scoped_lock lock(mutex_);
    return latest_ ? latest_->soFar() : StudyResult();
  }

 private:
  const StudyResult earlier_;
  mutable std::mutex mutex_;
  std::shared_ptr<Measurement> latest_;
};

StudyRunner::StudyRunner(QWidget& viewer) : QObject(&viewer), job_("Running the policies", this) {
  job_.addViewer(viewer);
  connect(&timer_, &QTimer::timeout, this, [this] {
    QElapsedTimer took;
    took.start();
    look();
    // However much there is to show, most of the time is left to the user and the work.
    timer_.setInterval(std::max(lookMilliseconds, 8 * static_cast<int>(took.elapsed())));
  });
  connect(&job_, &BackgroundJob::runningChanged, this,
          [this] { job_.running() ? timer_.start(lookMilliseconds) : timer_.stop(); });
  connect(&job_, &BackgroundJob::cancelled, this, &StudyRunner::look);
  connect(&job_, &BackgroundJob::failed, this, &StudyRunner::look);
}

void StudyRunner::measure(const Study& study) {
  if (std::exchange(wanted_, study) == study) return;
  // A former trace may be large, so nothing here keeps it alive.
  for (auto& [kind, result] : byKind_) {
    if (kind != shown_ && result.planned && result.study.traces[0] != study.traces[0]) result = {};
  }
  attempts_ = std::make_shared<Attempts>(byKind_[study.kind]);
  job_.want(
      study,
      [attempts = attempts_](const Study& input, Progress& progress) {
        return attempts->run(input, progress);
      },
      [this](StudyResult result) {
        attempts_.reset();
        accept(std::move(result));
      });
}

void StudyRunner::look() {
  if (!attempts_) return;
  // A zoom only adds detail, so a whole chart is not given up for part of one.
  Study zoomed = result().study;
  zoomed.focus = wanted_.focus;
  if (result().finished && zoomed == wanted_) return;
  StudyResult reached = attempts_->soFar();
  reached.study = wanted_;
  accept(std::move(reached));
}

void StudyRunner::accept(StudyResult result) {
  shown_ = result.study.kind;
  byKind_[shown_] = std::move(result);
  Q_EMIT found();
}

}  // namespace clockhand
