#include "ui/widgets/job_status.h"

#include "ui/model/job_runner.h"
#include "ui/widgets/job_bar.h"
#include "ui/widgets/layouts.h"
#include "ui/widgets/widgets.h"

namespace clockhand {

JobStatus::JobStatus(JobRunner& runner, const std::function<QString()>& stillShown) {
  QLabel* problem = errorLabel("Run problem");
  QPushButton* again = newButton({"Run again"}, &runner, &JobRunner::retry);
  laidOut(this, newRow({{problem, 1}, again, {new JobBar(runner), 1}}, cardGap));
  setSizePolicy(QSizePolicy::Preferred, QSizePolicy::Maximum);
  const auto showState = [=, &runner] {
    const QString rest = stillShown && !runner.problem().isEmpty() ? stillShown() : QString();
    problem->setText(("⚠ " + runner.problem() + " " + rest).trimmed());
    problem->setVisible(!runner.problem().isEmpty());
    again->setVisible(runner.wasCancelled());
  };

  connect(&runner, &JobRunner::stateChanged, this, showState);
  showState();
}

}  // namespace clockhand
