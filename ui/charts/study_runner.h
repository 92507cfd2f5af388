#pragma once

#include <map>
#include <memory>

#include <QObject>
#include <QTimer>

#include "core/analysis/study.h"
#include "ui/common/background_job.h"

namespace clockhand {

// Measures studies in the background, and keeps the latest findings of each kind.
class StudyRunner : public QObject {
  Q_OBJECT

 public:
  explicit StudyRunner(QObject* parent);

  // Does no work if that study is finished or under way.
  void measure(const Study& study);
  // Keeps what there is so far.
  void stop();
  // Brings findings() up to date at once.
  void look();

  // They may lag a moment behind measure().
  const Findings& findings() const { return byKind_.at(shown_); }
  BackgroundJob& job() { return job_; }

 Q_SIGNALS:
  void found();

 private:
  void accept(Findings findings);

  BackgroundJob job_;
  QTimer timer_;
  std::shared_ptr<Measurement> measurement_;  // Of `wanted_`, while it runs.
  Study wanted_;
  Study::Kind shown_ = Study::Kind::size;
  std::map<Study::Kind, Findings> byKind_{{shown_, {}}};
};

}  // namespace clockhand
