#pragma once

#include <map>
#include <memory>

#include <QObject>
#include <QTimer>

#include "core/analysis/study.h"
#include "ui/model/job_runner.h"

namespace clockhand {

// Shows a study's result while it grows, and keeps the latest result of each kind.
class StudyRunner : public QObject {
  Q_OBJECT

 public:
  // It works only while `viewer`, which owns it, is visible.
  explicit StudyRunner(QWidget& viewer);

  // Does no work if that study is finished or under way.
  void measure(const Study& study);

  // It may lag a moment behind measure().
  const StudyResult& result() const { return byKind_.at(shown_); }
  JobRunner& job() { return job_; }

 Q_SIGNALS:
  void found();

 private:
  class Attempts;

  // Shows what has been measured so far.
  void look();
  void accept(StudyResult result);

  JobRunner job_;
  QTimer timer_;
  std::shared_ptr<Attempts> attempts_;  // The runs of `wanted_`, until it is finished.
  Study wanted_;
  ChartKind shown_ = ChartKind::size;
  std::map<ChartKind, StudyResult> byKind_{{shown_, {}}};
};

}  // namespace clockhand
