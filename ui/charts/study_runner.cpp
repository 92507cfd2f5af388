#include "ui/charts/study_runner.h"

#include <algorithm>

#include <QElapsedTimer>

namespace clockhand {
namespace {

constexpr int lookMilliseconds = 100;

}  // namespace

StudyRunner::StudyRunner(QObject* parent) : QObject(parent), job_(this) {
  connect(&timer_, &QTimer::timeout, this, [this] {
    QElapsedTimer took;
    took.start();
    look();
    // However much there is to show, most of the time is left to the user and the work.
    timer_.setInterval(std::max(lookMilliseconds, 8 * static_cast<int>(took.elapsed())));
  });
  connect(&job_, &BackgroundJob::cancelled, this, &StudyRunner::stop);
  connect(&job_, &BackgroundJob::failed, this, &StudyRunner::stop);
}

void StudyRunner::measure(const Study& study) {
  if (measurement_ && wanted_ == study) return;
  timer_.stop();
  // A former trace may be large, so nothing here keeps it alive.
  for (auto& [kind, findings] : byKind_) {
    if (kind != shown_ && !findings.runs.empty() && findings.study.traces[0] != study.traces[0]) {
      findings = {};
    }
  }
  wanted_ = study;
  const Findings& earlier = byKind_[study.kind];
  if (earlier.finished && earlier.study == study) {
    job_.drop();
    measurement_.reset();
    accept(earlier);
    return;
  }
  measurement_ = std::make_shared<Measurement>(study, earlier);
  job_.start(
      "Running the policies",
      [measurement = measurement_](Progress& progress) { return measurement->run(progress); },
      [this](Findings findings) {
        timer_.stop();
        measurement_.reset();
        accept(std::move(findings));
      });
  timer_.start(lookMilliseconds);
}

void StudyRunner::stop() {
  job_.drop();
  timer_.stop();
  look();
  measurement_.reset();
}

void StudyRunner::look() {
  if (!measurement_) return;
  // A zoom only adds detail, so a whole chart is not given up for part of one.
  Study zoomed = findings().study;
  zoomed.focus = wanted_.focus;
  if (!findings().finished || zoomed != wanted_) accept(measurement_->soFar());
}

void StudyRunner::accept(Findings findings) {
  shown_ = findings.study.kind;
  byKind_[shown_] = std::move(findings);
  Q_EMIT found();
}

}  // namespace clockhand
